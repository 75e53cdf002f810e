package org.titrate.cli.user;

import java.util.List;
import java.util.Optional;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.config.StoreOptions;
import org.titrate.cli.remote.ServerOption;
import org.titrate.engine.Engine;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.json.Json;
import org.titrate.report.table.TextPage;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.SignInPolicy;
import org.titrate.web.account.Users;
import org.titrate.web.signin.OidcSettings;
import picocli.CommandLine.Mixin;

/** A command on the users of a store, or of a server. */
abstract class UserSubcommand extends Subcommand {
  @Mixin StoreOptions store;

  @Mixin ServerOption server;

  abstract void run(Users users);

  /** A mistyped folder is an error, not a new store. */
  Engine open(Configuration configuration) {
    return configuration.openExisting();
  }

  @Override
  public final Integer call() {
    Optional<Users> remote = server.users();
    if (remote.isPresent()) {
      run(remote.get());
      return DONE;
    }
    Configuration configuration = store.configuration();
    SignInPolicy policy =
        OidcSettings.from(configuration.section("oidc"))
            .map(OidcSettings::policy)
            .orElse(SignInPolicy.PASSWORDS);
    try (Engine engine = open(configuration)) {
      run(Accounts.in(engine, policy).asOperator("operator:" + System.getProperty("user.name")));
    }
    return DONE;
  }

  /** Prints {@code result} for a program, or else {@code text} for a person. */
  final void print(Object result, TextPage text) {
    (json ? List.of(Json.write(result)) : text.lines()).forEach(out()::println);
  }
}
