package org.titrate.web.account;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.titrate.engine.Engine;
import org.titrate.engine.TrialSummary;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.Sql;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Actor;
import org.titrate.web.account.Throttle.Subject;

/** The users of one store: checks their passwords and tokens, and hands out their management. */
public final class Accounts {
  private static final String FIRST_ADMIN = "admin";
  private static final String START_UP = "start-up";

  private final Database database;
  private final Clock clock;
  private final AccessLog log;
  private final Throttle throttle;

  private final SignInPolicy policy;
  private final Supplier<List<TrialSummary>> trials;

  Accounts(
      Database database, Clock clock, SignInPolicy policy, Supplier<List<TrialSummary>> trials) {
    database.migrate("web", Accounts.class);
    this.database = database;
    this.clock = clock;
    this.policy = policy;
    this.trials = trials;
    log = new AccessLog(clock);
    throttle = new Throttle(database, clock);
  }

  /** The accounts in the engine's store, whose tables are made or brought up to date. */
  public static Accounts in(Engine engine) {
    return in(engine, SignInPolicy.PASSWORDS);
  }

  public static Accounts in(Engine engine, SignInPolicy policy) {
    // Never the engine's clock, which a demonstration sets back by months.
    return new Accounts(engine.database(), Clock.systemUTC(), policy, engine::trials);
  }

  /** The enabled users who have an email address and a role in this trial. */
  public static List<User> withEmailIn(Sql sql, String trial) {
    return sql
        .texts(
            "SELECT DISTINCT u.name FROM web_user u JOIN web_grant g ON g.user_name = u.name"
                + " WHERE u.email IS NOT NULL AND NOT u.disabled AND g.trial IN (?, ?) ORDER BY u.name",
            trial,
            Grant.EVERY_TRIAL)
        .stream()
        .map(name -> UserRows.get(sql, name))
        .toList();
  }

  /** Empty if the actor is a site's topic or the centre. */
  public Optional<String> fullNameOf(Actor actor) {
    return database
        .read(
            sql ->
                sql.texts("SELECT full_name FROM web_user WHERE 'user:' || name = ?", actor.id()))
        .stream()
        .findFirst();
  }

  public SignInPolicy policy() {
    return policy;
  }

  /** Makes the user {@code admin}, with a one-time password, if nobody administers the store. */
  public Optional<Credential> createFirstAdmin() {
    boolean needed =
        database.read(UserRows::all).stream()
            .noneMatch(user -> user.administersAll() || user.name().equals(FIRST_ADMIN));
    try {
      return needed
          ? Optional.of(
              asOperator(START_UP).add(FIRST_ADMIN, "Administrator", List.of(Grant.admin())))
          : Optional.empty();
    } catch (RefusedException anotherEngineWasFirst) {
      return Optional.empty();
    }
  }

  /** For demonstrations: makes or renews a user whose random password need not be changed. */
  public Credential createReady(String name, String fullName, List<Grant> grants) {
    Users users = asOperator(START_UP);
    Credential credential =
        database.read(sql -> UserRows.find(sql, name)).isPresent()
            ? users.resetPassword(name)
            : users.add(name, fullName, List.of());
    grants.forEach(grant -> users.grant(name, grant));
    database.write(
        sql ->
            sql.update(
                "UPDATE web_user SET must_change = FALSE WHERE name = ?", credential.name()));
    return credential;
  }

  /** Management within the rights of a signed-in user. */
  public Users as(User user) {
    return new UserAdministration(database, log, clock, policy, trials, user, user.actorId());
  }

  /** Management by whoever holds the store itself, named in the log as {@code actor}. */
  public Users asOperator(String actor) {
    User operator = new User("", actor, List.of(Grant.admin()));
    return new UserAdministration(database, log, clock, policy, trials, operator, actor);
  }

  public Sessions sessions(Duration idle) {
    return new Sessions(database, clock, idle);
  }

  /**
   * The user whose password this is. Every use of a password comes through here, so all are
   * throttled together.
   *
   * @param address where the attempt came from
   * @throws ThrottledException after too many wrong guesses
   */
  public Optional<User> authenticate(String name, String password, String address) {
    String folded = UserRows.normalized(name);
    // The limit on a name alone is the looser, so that a stranger cannot cheaply lock out its user.
    Subject nameFromAddress = Subject.of("name " + folded + " from " + address, 5);
    List<Subject> wider =
        List.of(Subject.of("name " + folded, 20), Subject.of("from " + address, 50));
    throttle.count(List.of(nameFromAddress, wider.get(0), wider.get(1)));
    Optional<User> user = database.read(sql -> UserRows.active(sql, name));
    String hash =
        user.map(known -> database.read(sql -> UserRows.passwordHash(sql, known)))
            .orElse(Passwords.DUMMY_HASH);
    if (!Passwords.matches(password, hash)) {
      user.ifPresent(known -> logAccess(known, "unknown", "wrong-password", "from " + address));
      return Optional.empty();
    }
    database.change(
        sql -> {
          Throttle.forget(sql, nameFromAddress);
          for (Subject subject : wider) {
            Throttle.refund(sql, subject);
          }
        });
    return user;
  }

  /** As {@link #authenticate}, and leaves a line in the access log. */
  public Optional<User> signIn(String name, String password, String address) {
    Optional<User> user = authenticate(name, password, address);
    if (user.isPresent() && !policy.signsInWithPassword(user.get())) {
      throw new RefusedException(
          "single-sign-on", "Your account does not use a Titrate password. Use single sign-on.");
    }
    user.ifPresent(known -> logAccess(known, known.actorId(), "signed-in", "from " + address));
    return user;
  }

  /**
   * The user to whom the provider's account is linked. If there is none, the attempt is kept for an
   * administrator to see.
   */
  public Optional<User> signIn(Identity identity, String statedName, String address) {
    return database.write(
        sql -> {
          Optional<User> linked = UserRows.linkedTo(sql, identity);
          if (linked.isEmpty()) {
            UnlinkedSignIn.record(sql, identity, statedName, clock.instant());
            return linked;
          }
          User user = linked.get();
          if (user.disabled()) {
            throw new RefusedException(
                "forbidden", "Your Titrate account is disabled. Ask your administrator.");
          } else if (user.mustChangePassword()) {
            // Somebody else has seen the one-time password, and it is no longer needed.
            UserRows.setPassword(sql, user.name(), Passwords.DUMMY_HASH, false);
          }
          log.add(
              sql, user.actorId(), "signed-in", user.name(), "by single sign-on, from " + address);
          return UserRows.active(sql, user.name());
        });
  }

  /** Empty unless {@code viewer} may link them. */
  public List<UnlinkedSignIn> unlinkedSignIns(User viewer) {
    String issuer = policy.issuer();
    return issuer == null || !viewer.administersAll()
        ? List.of()
        : database.read(sql -> UnlinkedSignIn.latest(sql, issuer, clock.instant()));
  }

  /** Asks a signed-in user for the password again, as a signature does. */
  public void confirm(User user, String password, String address) {
    if (!policy.signsWithPassword(user)) {
      throw new RefusedException(
          "single-sign-on",
          policy.isLinked(user)
              ? "You confirm who you are through single sign-on, so do this in the browser."
              : "This needs single sign-on, and your account is not linked to it. Ask an administrator.");
    }
    requirePassword(user, password, address);
  }

  public void requirePassword(User user, String password, String address) {
    if (authenticate(user.name(), password, address).isEmpty()) {
      throw new RefusedException("wrong-password", "That is not your password.");
    }
  }

  /** Ends all the user's sessions. The caller has checked {@code current}. */
  public void changePassword(User user, String current, String chosen) {
    Passwords.requireAcceptable(chosen, user.name());
    if (chosen.equals(current)) {
      throw new BadInputException("The new password must differ from the old one.");
    }
    String hash = Passwords.hash(chosen);
    database.change(
        sql -> {
          UserRows.setPassword(sql, user.name(), hash, false);
          log.add(sql, user.actorId(), "password-changed", user.name(), "");
        });
  }

  /**
   * The user whose active token this is.
   *
   * @throws ThrottledException after too many wrong guesses
   */
  public Optional<User> bearer(String secret, String address) {
    Optional<TokenRows.Stored> claimed = database.read(sql -> TokenRows.claimedBy(sql, secret));
    // By token, so that one program with a stale token cannot lock out its neighbours.
    String id = claimed.map(stored -> stored.token().id()).orElse("unknown");
    Subject subject = Subject.of("token " + id + " from " + address, 20);
    Optional<User> user =
        database.read(
            sql -> {
              throttle.requireOpen(sql, subject);
              return claimed.isEmpty() ? Optional.empty() : owner(sql, claimed.get(), secret);
            });
    if (user.isEmpty()) {
      throttle.count(List.of(subject));
    }
    return user;
  }

  private Optional<User> owner(Sql sql, TokenRows.Stored stored, String secret) {
    boolean valid =
        Secrets.same(stored.hash(), Secrets.hash(secret))
            && stored.token().stateAt(clock.instant()).equals("active");
    return valid ? UserRows.active(sql, stored.token().user()) : Optional.empty();
  }

  public void logAccess(User user, String actor, String change, String detail) {
    database.change(sql -> log.add(sql, actor, change, user.name(), detail));
  }
}
