package org.titrate.cli.user;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.Engine;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.error.BadInputException;
import org.titrate.web.account.AccessChange;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
import org.titrate.web.account.Token;
import org.titrate.web.account.User;
import org.titrate.web.account.Users;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code titrate user}: each of an administrator's jobs, and how its result is told. */
@Command(
    description = "Manage users, their roles and their API tokens.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      UserCommand.Add.class,
      UserCommand.Listing.class,
      UserCommand.Granting.class,
      UserCommand.Revoking.class,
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

  /** A job on one named user. */
  abstract static class OnUser extends UserJob {
    @Parameters(index = "0", paramLabel = "NAME", description = "The user's name.")
    String name;

    final void tell(User user) {
      tell(user, () -> describe(this, user));
    }

    final void tell(Credential credential) {
      tell(
          credential,
          () -> {
            say("", "One-time password for " + credential.name() + ", shown only now:");
            out().println(credential.password());
          });
    }
  }

  private static void describe(UserJob job, User user) {
    String state =
        user.disabled() ? ", disabled" : user.mustChangePassword() ? ", one-time password" : "";
    job.say("", user.name() + " (" + user.fullName() + ")" + state);
    user.grants().forEach(grant -> job.say("  ", grant.inWords()));
    if (user.grants().isEmpty()) {
      job.say("  ", "no role");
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
      tell(users.add(name, fullName, role.given() ? List.of(role.grant()) : List.of()));
    }
  }

  @Command(name = "list", description = "List users and their roles.")
  static final class Listing extends UserJob {
    @Override
    void run(Users users) {
      List<User> all = users.list();
      tell(all, () -> all.forEach(user -> describe(this, user)));
    }
  }

  @Command(name = "grant", description = "Give a user a role in a trial.")
  static final class Granting extends OnUser {
    @Mixin RoleOptions role;

    @Override
    void run(Users users) {
      tell(users.grant(name, role.grant()));
    }
  }

  @Command(name = "revoke", description = "Take a role away, at once.")
  static final class Revoking extends OnUser {
    @Mixin RoleOptions role;

    @Override
    void run(Users users) {
      tell(users.revoke(name, role.grant()));
    }
  }

  @Command(name = "reset", description = "Give a new one-time password; end sessions and tokens.")
  static final class Reset extends OnUser {
    @Override
    void run(Users users) {
      tell(users.resetPassword(name));
    }
  }

  @Command(name = "disable", description = "End all of a user's access.")
  static final class Disable extends OnUser {
    @Override
    void run(Users users) {
      tell(users.disable(name));
    }
  }

  @Command(name = "enable", description = "Let a disabled user sign in again.")
  static final class Enable extends OnUser {
    @Override
    void run(Users users) {
      tell(users.enable(name));
    }
  }

  @Command(name = "token", description = "Print a new API token for a user that is a program.")
  static final class IssueToken extends OnUser {
    @Mixin TokenOptions token;

    @Override
    void run(Users users) {
      Token.Issued issued = users.issueToken(name, token.label, token.days);
      tell(issued, () -> out().println(issued.secret()));
    }
  }

  @Command(name = "tokens", description = "List a user's API tokens.")
  static final class ListTokens extends OnUser {
    @Override
    void run(Users users) {
      List<Token> tokens = users.tokens(name);
      tell(tokens, () -> tokens.forEach(this::describeToken));
    }

    private void describeToken(Token token) {
      String state = token.stateAt(Instant.now());
      say(token.id() + "  ", token.label() + ": " + state + ", expiry " + token.expiresAt());
    }
  }

  @Command(name = "revoke-token", description = "Revoke an API token, at once.")
  static final class RevokeToken extends OnUser {
    @Parameters(index = "1", paramLabel = "ID", description = "As 'tokens' lists it.")
    String id;

    @Override
    void run(Users users) {
      users.revokeToken(name, id);
      tell(Map.of("revoked", id), () -> say("", "Token " + id + " is revoked."));
    }
  }

  @Command(name = "log", description = "Print every change of access, oldest first.")
  static final class Log extends UserJob {
    @Override
    void run(Users users) {
      List<AccessChange> changes = new ArrayList<>();
      List<AccessChange> page = users.log(null);
      changes.addAll(page);
      while (page.size() == Users.LOG_PAGE) {
        page = users.log(page.get(page.size() - 1).recordedAt());
        changes.addAll(page);
      }
      Collections.reverse(changes);
      tell(changes, () -> changes.forEach(this::describeChange));
    }

    private void describeChange(AccessChange change) {
      String what = (change.change() + " " + change.detail()).strip();
      say(
          change.recordedAt().truncatedTo(ChronoUnit.SECONDS) + "  ",
          change.user() + ": " + what + ", by " + change.actor());
    }
  }
}
