package org.titrate.web.account;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.Sql;

/** Browsers that are signed in. Roles are read afresh each time, so a revocation acts at once. */
public final class Sessions {
  private static final Duration LONGEST = Duration.ofHours(12);

  private record Seen(User user, Instant at) {}

  private final Database database;
  private final Clock clock;
  private final Duration idle;

  Sessions(Database database, Clock clock, Duration idle) {
    this.database = database;
    this.clock = clock;
    this.idle = idle;
  }

  /** Returns the secret for the browser's cookie. */
  public String start(User user) {
    String secret = Secrets.randomHex(32);
    Instant now = clock.instant();
    database.change(
        sql -> {
          sql.update("DELETE FROM web_session WHERE created_at < ?", now.minus(LONGEST));
          sql.update(
              "INSERT INTO web_session (secret_hash, user_name, created_at, seen_at)"
                  + " VALUES (?, ?, ?, ?)",
              Secrets.hash(secret),
              user.name(),
              now,
              now);
        });
    return secret;
  }

  /**
   * Whose session this is, if it is still open.
   *
   * @param attended false when a page asks by itself, which must not keep its session open
   */
  public Optional<User> user(String secret, boolean attended) {
    Instant now = clock.instant();
    String hash = Secrets.hash(secret);
    Optional<Seen> seen = database.read(sql -> find(sql, hash, now));
    // Not at every request: each write costs a sync.
    if (attended && seen.isPresent() && seen.get().at().isBefore(now.minus(idle.dividedBy(30)))) {
      database.write(
          sql -> sql.update("UPDATE web_session SET seen_at = ? WHERE secret_hash = ?", now, hash));
    }
    return seen.map(Seen::user);
  }

  public void end(String secret) {
    database.write(
        sql -> sql.update("DELETE FROM web_session WHERE secret_hash = ?", Secrets.hash(secret)));
  }

  static void endAll(Sql sql, String name) {
    sql.update("DELETE FROM web_session WHERE user_name = ?", name);
  }

  private Optional<Seen> find(Sql sql, String hash, Instant now) {
    return sql.first(
            "SELECT user_name, seen_at FROM web_session WHERE secret_hash = ? AND created_at > ? AND seen_at > ?",
            row -> Map.entry(row.getString(1), Sql.instant(row, 2)),
            hash,
            now.minus(LONGEST),
            now.minus(idle))
        .flatMap(
            open ->
                UserRows.active(sql, open.getKey()).map(user -> new Seen(user, open.getValue())));
  }
}
