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
      UserCommand.SetMail.class,
      UserCommand.LinkAccount.class,
      UserCommand.UnlinkAccount.class,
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
      warn(user);
    }

    final void warn(User user) {
      user.warnings()
          .forEach(warning -> TextPage.wrap("warning: ", warning).forEach(err()::println));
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

    @Option(names = "--email", paramLabel = "ADDRESS", description = "Where their mail goes.")
    @Nullable String email;

    @Mixin RoleOptions role;

    @Override
    Engine open(Configuration configuration) {
      return configuration.open();
    }

    @Override
    void run(Users users) {
      Credential added =
          users.add(name, fullName, email, role.given() ? List.of(role.grant()) : List.of());
      print(added);
      users.list().stream().filter(user -> user.name().equals(added.name())).forEach(this::warn);
    }
  }

  @Command(name = "set", description = "Change a user's email address, or which mail they get.")
  static final class SetMail extends OnUser {
    @Option(
        names = "--email",
        paramLabel = "ADDRESS",
        description = "Where their mail goes; '' for nowhere.")
    @Nullable String email;

    @Option(
        names = "--routine-mail",
        negatable = true,
        description = "Send routine mail too. Safety mail is always sent.")
    @Nullable Boolean routineMail;

    @Override
    void run(Users users) {
      if (email == null && routineMail == null) {
        throw new BadInputException("give --email, --routine-mail or --no-routine-mail");
      }
      print(users.setMail(name, email, routineMail));
    }
  }

  @Command(
      name = "link",
      description = "Let an account at the OpenID provider sign in as this user.")
  static final class LinkAccount extends OnUser {
    @Option(
        names = "--subject",
        required = true,
        paramLabel = "ID",
        description = "The identifier that Titrate showed them.")
    String subject;

    @Option(
        names = "--issuer",
        paramLabel = "URL",
        description = "The provider (default: oidc.issuer).")
    @Nullable String issuer;

    @Override
    void run(Users users) {
      print(users.link(name, issuer, subject));
    }
  }

  @Command(name = "unlink", description = "Undo 'link', and end the user's sessions.")
  static final class UnlinkAccount extends OnUser {
    @Override
    void run(Users users) {
      print(users.unlink(name));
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
