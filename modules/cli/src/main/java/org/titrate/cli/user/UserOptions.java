package org.titrate.cli.user;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.titrate.cli.common.WithHelp;
import org.titrate.cli.config.StoreOptions;
import org.titrate.cli.remote.ServerOption;
import org.titrate.engine.Engine;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.json.Json;
import org.titrate.report.table.TextPage;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.SignInPolicy;
import org.titrate.web.account.User;
import org.titrate.web.account.UserText;
import org.titrate.web.account.Users;
import org.titrate.web.signin.OidcSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options of every {@code titrate user} command: whose users, and how to print the result. */
class UserOptions extends WithHelp {
  /** The same, for a command on one user. */
  static final class Named extends UserOptions {
    @Parameters(index = "0", paramLabel = "NAME", description = "The user's name.")
    String name;
  }

  @Mixin StoreOptions store;
  @Mixin ServerOption server;

  @Option(names = "--json", description = "Print only JSON on standard output.")
  boolean json;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  /** Only {@code add} makes a store: for the others, a mistyped folder is an error. */
  <T> T call(Function<Users, T> work) {
    Optional<Users> remote = server.users();
    if (remote.isPresent()) {
      return work.apply(remote.get());
    }
    Configuration configuration = store.configuration();
    SignInPolicy policy =
        OidcSettings.from(configuration.section("oidc"))
            .map(OidcSettings::policy)
            .orElse(SignInPolicy.PASSWORDS);
    try (Engine engine =
        command.name().equals("add") ? configuration.open() : configuration.openExisting()) {
      return work.apply(
          Accounts.in(engine, policy).asOperator("operator:" + System.getProperty("user.name")));
    }
  }

  <T> void print(Function<Users, T> work, Function<T, List<String>> text) {
    T result = call(work);
    (json ? List.of(Json.write(result)) : text.apply(result))
        .forEach(command.commandLine().getOut()::println);
  }

  void change(Function<Users, User> work) {
    print(work.andThen(this::warn), user -> UserText.users(List.of(user)));
  }

  User warn(User user) {
    user.warnings()
        .forEach(
            warning ->
                TextPage.wrap("warning: ", warning)
                    .forEach(command.commandLine().getErr()::println));
    return user;
  }
}
