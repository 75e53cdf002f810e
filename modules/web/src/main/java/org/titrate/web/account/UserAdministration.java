package org.titrate.web.account;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.TrialSummary;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.Sql;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Role;

/** Changes of access made by one user, within that user's rights, each with its line in the log. */
final class UserAdministration implements Users {
  private final Database database;
  private final AccessLog log;
  private final Clock clock;
  private final SignInPolicy policy;
  private final Supplier<List<TrialSummary>> trials;
  private final User by;
  private final String actor;

  UserAdministration(
      Database database,
      AccessLog log,
      Clock clock,
      SignInPolicy policy,
      Supplier<List<TrialSummary>> trials,
      User by,
      String actor) {
    this.database = database;
    this.log = log;
    this.clock = clock;
    this.policy = policy;
    this.trials = trials;
    this.by = by;
    this.actor = actor;
  }

  @Override
  public List<User> list() {
    require(by.holdsAnywhere(Role.ADMIN), "Only an administrator can list users.");
    List<TrialSummary> existing = trials.get();
    return database.read(UserRows::all).stream().map(user -> visible(user, existing)).toList();
  }

  @Override
  public Credential add(String name, String fullName, @Nullable String email, List<Grant> grants) {
    requireAdministersAll("add a user");
    Credential credential = new Credential(UserRows.validName(name), Secrets.randomPassword());
    String printed = UserRows.validLine("fullName", fullName);
    String hash = Passwords.hash(credential.password());
    database.change(
        sql -> {
          if (UserRows.find(sql, name).isPresent()) {
            throw new RefusedException(
                "user-exists", "There is already a user " + credential.name() + ".");
          }
          UserRows.insert(sql, credential.name(), printed, hash);
          log.add(sql, actor, "user-added", credential.name(), printed);
          if (email != null && !email.isBlank()) {
            setEmail(sql, credential.name(), User.validEmail("email", email));
          }
          for (Grant grant : grants) {
            grant(sql, name, grant);
          }
        });
    return credential;
  }

  @Override
  public User grant(String name, Grant grant) {
    requireAdministers(grant);
    return visible(database.write(sql -> grant(sql, name, grant)));
  }

  private User grant(Sql sql, String name, Grant grant) {
    User user = UserRows.get(sql, name);
    if (!user.grants().contains(grant)) {
      UserRows.addGrant(sql, user.name(), grant);
      log.add(sql, actor, "granted", user.name(), grant.inWords());
    }
    return UserRows.get(sql, name);
  }

  @Override
  public User revoke(String name, Grant grant) {
    requireAdministers(grant);
    if (grant.equals(Grant.admin())) {
      requireAnother(name);
    }
    return visible(
        database.write(
            sql -> {
              User user = UserRows.get(sql, name);
              // Refused, not passed over: a mistyped revocation must not look as if it worked.
              if (!UserRows.removeGrant(sql, user.name(), grant)) {
                throw new RefusedException(
                    "unknown-grant", user.name() + " was not granted " + grant.inWords() + ".");
              }
              log.add(sql, actor, "revoked", user.name(), grant.inWords());
              return UserRows.get(sql, name);
            }));
  }

  @Override
  public User setMail(String name, @Nullable String email, @Nullable Boolean routineMail) {
    boolean removes = email != null && email.isBlank();
    if (removes || !by.name().equals(UserRows.normalized(name))) {
      requireAdministersAll("remove an email address or change another user's");
    }
    String address = email == null || removes ? null : User.validEmail("email", email);
    return visible(
        database.write(
            sql -> {
              User user = UserRows.get(sql, name);
              if (email != null && !Objects.equals(address, user.email())) {
                setEmail(sql, user.name(), address);
              }
              if (routineMail != null
                  && sql.update(
                          "UPDATE web_user SET routine_mail = ? WHERE name = ? AND routine_mail <> ?",
                          routineMail,
                          user.name(),
                          routineMail)
                      > 0) {
                log.add(
                    sql,
                    actor,
                    routineMail ? "routine-mail-on" : "routine-mail-off",
                    user.name(),
                    "");
              }
              return UserRows.get(sql, name);
            }));
  }

  private void setEmail(Sql sql, String name, @Nullable String address) {
    sql.update("UPDATE web_user SET email = ? WHERE name = ?", address, name);
    log.add(
        sql,
        actor,
        address == null ? "email-removed" : "email-set",
        name,
        requireNonNullElse(address, ""));
  }

  @Override
  public User link(String name, @Nullable String issuer, String subject) {
    requireAdministersAll("link a user to single sign-on");
    String provider = issuer == null ? policy.issuer() : issuer;
    if (provider == null) {
      throw new BadInputException(
          "issuer: the configuration has no oidc section, so name the issuer");
    }
    Identity identity = new Identity(provider, subject.strip());
    return visible(
        database.write(
            sql -> {
              User user = UserRows.get(sql, name);
              Optional<User> other =
                  UserRows.linkedTo(sql, identity)
                      .filter(linked -> !linked.name().equals(user.name()));
              if (other.isPresent()) {
                throw new RefusedException(
                    "already-linked",
                    "That account already signs in as "
                        + other.get().name()
                        + ". Unlink it first.");
              }
              UnlinkedSignIn.remove(sql, identity);
              log.add(sql, actor, "linked", user.name(), identity.subject() + " at " + provider);
              return setIdentity(sql, user, provider, identity.subject());
            }));
  }

  @Override
  public User unlink(String name) {
    requireAdministersAll("unlink a user from single sign-on");
    return visible(
        database.write(
            sql -> {
              User user = UserRows.get(sql, name);
              if (user.identity() == null) {
                throw new RefusedException(
                    "not-linked", user.name() + " is not linked to single sign-on.");
              }
              log.add(sql, actor, "unlinked", user.name(), user.identity().subject());
              return setIdentity(sql, user, null, null);
            }));
  }

  /** Also ends the user's sessions, which another account may have opened. */
  private static User setIdentity(
      Sql sql, User user, @Nullable String issuer, @Nullable String subject) {
    sql.update(
        "UPDATE web_user SET issuer = ?, subject = ? WHERE name = ?", issuer, subject, user.name());
    Sessions.endAll(sql, user.name());
    return UserRows.get(sql, user.name());
  }

  @Override
  public Credential resetPassword(String name) {
    requireAdministersAll("reset a password");
    String password = Secrets.randomPassword();
    String hash = Passwords.hash(password);
    return database.write(
        sql -> {
          User user = UserRows.get(sql, name);
          UserRows.setPassword(sql, user.name(), hash, true);
          log.add(sql, actor, "password-reset", user.name(), "");
          revokeTokens(sql, TokenRows.of(sql, user.name()));
          return new Credential(user.name(), password);
        });
  }

  @Override
  public User disable(String name) {
    requireAdministersAll("disable a user");
    requireAnother(name);
    return database.write(
        sql -> {
          User user = setDisabled(sql, name, true);
          Sessions.endAll(sql, user.name());
          revokeTokens(sql, TokenRows.of(sql, user.name()));
          return user;
        });
  }

  @Override
  public User enable(String name) {
    requireAdministersAll("enable a user");
    return database.write(sql -> setDisabled(sql, name, false));
  }

  @Override
  public Token.Issued issueToken(String name, String label, int days) {
    requireSelfOrAdministrator(name);
    return database.write(
        sql -> {
          User user = UserRows.get(sql, name);
          if (user.disabled()) {
            throw new RefusedException("user-disabled", user.name() + " is disabled.");
          }
          Token.Issued issued = TokenRows.issue(sql, user.name(), label, days, clock.instant());
          log.add(sql, actor, "token-issued", user.name(), named(issued.token()));
          return issued;
        });
  }

  @Override
  public List<Token> tokens(String name) {
    requireSelfOrAdministrator(name);
    return database.read(sql -> TokenRows.of(sql, UserRows.get(sql, name).name()));
  }

  @Override
  public void revokeToken(String name, String id) {
    List<Token> named = tokens(name).stream().filter(token -> token.id().equals(id)).toList();
    if (named.isEmpty()) {
      throw new RefusedException(
          "unknown-token", UserRows.normalized(name) + " has no token of that id.");
    }
    database.change(sql -> revokeTokens(sql, named));
  }

  @Override
  public List<AccessChange> log(@Nullable Instant before) {
    require(
        by.administersAll() || by.holds(Role.AUDITOR, Grant.EVERY_TRIAL),
        "Only an administrator or auditor of every trial can read the access log.");
    return database.read(sql -> log.page(sql, before));
  }

  private User setDisabled(Sql sql, String name, boolean disabled) {
    User user = UserRows.get(sql, name);
    if (user.disabled() != disabled) {
      sql.update("UPDATE web_user SET disabled = ? WHERE name = ?", disabled, user.name());
      log.add(sql, actor, disabled ? "disabled" : "enabled", user.name(), "");
    }
    return UserRows.get(sql, name);
  }

  private void revokeTokens(Sql sql, List<Token> tokens) {
    for (Token token : tokens) {
      if (!token.revoked()) {
        TokenRows.revoke(sql, token);
        log.add(sql, actor, "token-revoked", token.user(), named(token));
      }
    }
  }

  private User visible(User user) {
    return visible(user, trials.get());
  }

  /** The administrator of one trial learns nothing of the others. */
  private User visible(User user, List<TrialSummary> existing) {
    List<Grant> grants =
        user.grants().stream()
            .filter(
                grant ->
                    user.name().equals(by.name())
                        || grant.trial().equals(Grant.EVERY_TRIAL)
                        || by.holds(Role.ADMIN, grant.trial()))
            .toList();
    return new User(
        user.name(),
        user.fullName(),
        user.disabled(),
        user.mustChangePassword(),
        grants,
        user.email(),
        user.routineMail(),
        user.identity(),
        grants.stream()
            .filter(grant -> by.holds(Role.ADMIN, grant.trial()))
            .flatMap(grant -> grant.warning(existing).stream())
            .toList());
  }

  private static String named(Token token) {
    return token.id() + " (" + token.label() + ")";
  }

  private void requireAdministers(Grant grant) {
    require(
        by.holds(Role.ADMIN, grant.trial()),
        "Only an administrator of that trial can change its roles.");
  }

  private void requireAdministersAll(String action) {
    require(by.administersAll(), "Only an administrator of every trial can " + action + ".");
  }

  private void requireSelfOrAdministrator(String name) {
    if (!by.name().equals(UserRows.normalized(name))) {
      requireAdministersAll("see or change another user's tokens");
    }
  }

  /** So that one administrator always remains. */
  private void requireAnother(String name) {
    if (by.name().equals(UserRows.normalized(name))) {
      throw new RefusedException(
          "own-access", "You cannot end your own administration. Ask another administrator.");
    }
  }

  private static void require(boolean allowed, String otherwise) {
    if (!allowed) {
      throw new RefusedException("forbidden", otherwise);
    }
  }
}
