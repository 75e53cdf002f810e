package org.titrate.cli.user;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.WithHelp;
import org.titrate.cli.user.UserOptions.Named;
import org.titrate.formats.error.BadInputException;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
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
    subcommands = LoginCommand.class)
public final class UserCommand extends WithHelp {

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

  @Command(description = "Add a user, and print a one-time password.")
  void add(
      @Mixin Named user,
      @Mixin RoleOptions role,
      @Option(
              names = "--full-name",
              required = true,
              paramLabel = "TEXT",
              description = "As printed on a signature.")
          String fullName,
      @Option(names = "--email", paramLabel = "ADDRESS", description = "Where their mail goes.")
          @Nullable String email) {
    List<Grant> grants = role.given() ? List.of(role.grant()) : List.of();
    user.print(
        users -> {
          Credential added = users.add(user.name, fullName, email, grants);
          users.list().stream().filter(one -> one.name().equals(added.name())).forEach(user::warn);
          return added;
        },
        UserText::password);
  }

  @Command(description = "Change a user's email address, or which mail they get.")
  void set(
      @Mixin Named user,
      @Option(names = "--email", paramLabel = "ADDRESS", description = "Empty to remove it.")
          @Nullable String email,
      @Option(
              names = "--routine-mail",
              negatable = true,
              description = "Send routine mail too. Safety mail is always sent.")
          @Nullable Boolean routineMail) {
    if (email == null && routineMail == null) {
      throw new BadInputException("give --email, --routine-mail or --no-routine-mail");
    }
    user.change(users -> users.setMail(user.name, email, routineMail));
  }

  @Command(description = "Let an account at the OpenID provider sign in as this user.")
  void link(
      @Mixin Named user,
      @Option(
              names = "--subject",
              required = true,
              paramLabel = "ID",
              description = "The identifier that Titrate showed them.")
          String subject,
      @Option(names = "--issuer", paramLabel = "URL", description = "Default: oidc.issuer.")
          @Nullable String issuer) {
    user.change(users -> users.link(user.name, issuer, subject));
  }

  @Command(description = "Undo 'link', and end the user's sessions.")
  void unlink(@Mixin Named user) {
    user.change(users -> users.unlink(user.name));
  }

  @Command(description = "List users and their roles.")
  void list(@Mixin UserOptions options) {
    options.print(Users::list, UserText::users);
  }

  @Command(description = "Give a user a role in a trial.")
  void grant(@Mixin Named user, @Mixin RoleOptions role) {
    user.change(users -> users.grant(user.name, role.grant()));
  }

  @Command(description = "Take a role away, at once.")
  void revoke(@Mixin Named user, @Mixin RoleOptions role) {
    user.change(users -> users.revoke(user.name, role.grant()));
  }

  @Command(description = "Give a new one-time password; end sessions and tokens.")
  void reset(@Mixin Named user) {
    user.print(users -> users.resetPassword(user.name), UserText::password);
  }

  @Command(description = "End all of a user's access.")
  void disable(@Mixin Named user) {
    user.change(users -> users.disable(user.name));
  }

  @Command(description = "Let a disabled user sign in again.")
  void enable(@Mixin Named user) {
    user.change(users -> users.enable(user.name));
  }

  @Command(description = "Print a new API token for a user that is a program.")
  void token(@Mixin Named user, @Mixin TokenOptions token) {
    user.print(
        users -> users.issueToken(user.name, token.label, token.days),
        issued -> List.of(issued.secret()));
  }

  @Command(description = "List a user's API tokens.")
  void tokens(@Mixin Named user) {
    user.print(users -> users.tokens(user.name), UserText::tokens);
  }

  @Command(name = "revoke-token", description = "Revoke an API token, at once.")
  void revokeToken(
      @Mixin Named user,
      @Parameters(index = "1", paramLabel = "ID", description = "As 'tokens' lists it.")
          String id) {
    user.print(
        users -> {
          users.revokeToken(user.name, id);
          return Map.of("revoked", id);
        },
        done -> List.of("Token " + id + " is revoked."));
  }

  @Command(description = "Print every change of access, oldest first.")
  void log(@Mixin UserOptions options) {
    options.print(Users::wholeLog, UserText::log);
  }
}
