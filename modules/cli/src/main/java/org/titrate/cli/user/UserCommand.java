package org.titrate.cli.user;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.Engine;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.report.table.TextPage;
import org.titrate.web.account.AccessChange;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
import org.titrate.web.account.Token;
import org.titrate.web.account.User;
import org.titrate.web.account.UserText;
import org.titrate.web.account.Users;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code titrate user} and its subcommands. */
@Command(
    description = "Manage users, their roles and their API tokens.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      UserCommand.Add.class,
      UserCommand.ListUsers.class,
      UserCommand.GrantRole.class,
      UserCommand.RevokeRole.class,
      UserCommand.Reset.class,
      UserCommand.Disable.class,
      UserCommand.Enable.class,
      LoginCommand.class,
      UserCommand.IssueToken.class,
      UserCommand.ListTokens.class,
      UserCommand.RevokeToken.class,
      UserCommand.Log.class
    })
public final class UserCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** {@code --role}, {@code --trial} and {@code --site}. */
  static final class RoleOptions {
    @Option(
        names = "--role",
        paramLabel = "ROLE",
        description = "admin, statistician, committee, site or auditor.")
    @Nullable String role;

    @Option(
        names = "--trial",
        paramLabel = "ID",
        description = "The trial, or '*' for every trial.")
    @Nullable String trial;

    @Option(names = "--site", paramLabel = "ID", description = "The site, for the role site.")
    @Nullable String site;

    boolean given() {
      return role != null || trial != null || site != null;
    }

    Grant grant() {
      if (role == null || trial == null) {
        throw new BadInputException("a role needs --role and --trial ('*' for every trial)");
      }
      return Grant.parse(role, trial, site);
    }
  }

  /** A command on one named user. */
  abstract static class OnUser extends UserSubcommand {
    @Parameters(index = "0", paramLabel = "NAME", description = "The user's name.")
    String name;

    final void print(User user) {
      print(user, UserText.users(List.of(user)));
    }

    final void print(Credential credential) {
      String lead = "One-time password for " + credential.name() + ", shown only now:";
      print(credential, new TextPage().line(lead).line(credential.password()));
    }
  }

  @Command(name = "add", description = "Add a user, and print a one-time password.")
  static final class Add extends OnUser {
    @Option(
        names = "--full-name",
        required = true,
        paramLabel = "TEXT",
        description = "As printed on a signature.")
    String fullName;

    @Mixin RoleOptions role;

    @Override
    Engine open(Configuration configuration) {
      return configuration.open();
    }

    @Override
    void run(Users users) {
      print(users.add(name, fullName, role.given() ? List.of(role.grant()) : List.of()));
    }
  }

  @Command(name = "list", description = "List users and their roles.")
  static final class ListUsers extends UserSubcommand {
    @Override
    void run(Users users) {
      List<User> all = users.list();
      print(all, UserText.users(all));
    }
  }

  @Command(name = "grant", description = "Give a user a role in a trial.")
  static final class GrantRole extends OnUser {
    @Mixin RoleOptions role;

    @Override
    void run(Users users) {
      print(users.grant(name, role.grant()));
    }
  }

  @Command(name = "revoke", description = "Take a role away, at once.")
  static final class RevokeRole extends OnUser {
    @Mixin RoleOptions role;

    @Override
    void run(Users users) {
      print(users.revoke(name, role.grant()));
    }
  }

  @Command(name = "reset", description = "Give a new one-time password; end sessions and tokens.")
  static final class Reset extends OnUser {
    @Override
    void run(Users users) {
      print(users.resetPassword(name));
    }
  }

  @Command(name = "disable", description = "End all of a user's access.")
  static final class Disable extends OnUser {
    @Override
    void run(Users users) {
      print(users.disable(name));
    }
  }

  @Command(name = "enable", description = "Let a disabled user sign in again.")
  static final class Enable extends OnUser {
    @Override
    void run(Users users) {
      print(users.enable(name));
    }
  }

  @Command(name = "token", description = "Print a new API token for a user that is a program.")
  static final class IssueToken extends OnUser {
    @Mixin TokenOptions token;

    @Override
    void run(Users users) {
      Token.Issued issued = users.issueToken(name, token.label, token.days);
      out().println(json ? Json.write(issued) : issued.secret());
    }
  }

  @Command(name = "tokens", description = "List a user's API tokens.")
  static final class ListTokens extends OnUser {
    @Override
    void run(Users users) {
      List<Token> tokens = users.tokens(name);
      print(tokens, UserText.tokens(tokens));
    }
  }

  @Command(name = "revoke-token", description = "Revoke an API token, at once.")
  static final class RevokeToken extends OnUser {
    @Parameters(index = "1", paramLabel = "ID", description = "As 'tokens' lists it.")
    String id;

    @Override
    void run(Users users) {
      users.revokeToken(name, id);
      print(Map.of("revoked", id), new TextPage().line("Token " + id + " is revoked."));
    }
  }

  @Command(name = "log", description = "Print every change of access, oldest first.")
  static final class Log extends UserSubcommand {
    @Override
    void run(Users users) {
      List<AccessChange> changes = users.wholeLog();
      print(changes, UserText.log(changes));
    }
  }
}
