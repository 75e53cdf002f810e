package org.titrate.web.account;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.Sql;

/**
 * Slows guessing. An attempt is counted before it is checked and refunded if it was right, so
 * guesses sent all at once, or to several engines, gain nothing.
 */
final class Throttle {
  /** Something that is guessed at or from. After {@code free} failures each one brings a wait. */
  record Subject(String hash, int free) {
    // Hashed, because people type passwords into the box for the name.
    static Subject of(String words, int free) {
      return new Subject(Secrets.hash(words), free);
    }
  }

  private static final Duration FIRST_WAIT = Duration.ofSeconds(30);
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);
  private static final Duration MEMORY = Duration.ofHours(1);

  private final Database database;
  private final Clock clock;

  Throttle(Database database, Clock clock) {
    this.database = database;
    this.clock = clock;
  }

  /** Counts a failure against each subject, or throws if one of them must still wait. */
  void count(List<Subject> subjects) {
    Instant now = clock.instant();
    database.write(
        sql -> sql.update("DELETE FROM web_attempt WHERE tried_at < ?", now.minus(MEMORY)));
    database.change(
        sql -> {
          for (Subject subject : subjects) {
            count(sql, subject, now);
          }
        });
  }

  void requireOpen(Sql sql, Subject subject) {
    Instant now = clock.instant();
    Instant until =
        sql.first(
                "SELECT blocked_until FROM web_attempt WHERE subject_hash = ?",
                row -> Sql.instant(row, 1),
                subject.hash())
            .orElse(now);
    if (until.isAfter(now)) {
      throw new ThrottledException(Duration.between(now, until));
    }
  }

  static void refund(Sql sql, Subject subject) {
    sql.update(
        "UPDATE web_attempt SET failures = failures - 1, blocked_until = 0"
            + " WHERE subject_hash = ? AND failures > 0",
        subject.hash());
  }

  static void forget(Sql sql, Subject subject) {
    sql.update("DELETE FROM web_attempt WHERE subject_hash = ?", subject.hash());
  }

  private void count(Sql sql, Subject subject, Instant now) {
    // The update comes first: it locks the row against other attempts until this one is counted.
    String add =
        "UPDATE web_attempt SET failures = failures + 1, tried_at = ? WHERE subject_hash = ?";
    if (sql.update(add, now, subject.hash()) == 0) {
      sql.update(
          "INSERT INTO web_attempt (subject_hash, failures, tried_at, blocked_until)"
              + " VALUES (?, 1, ?, 0)",
          subject.hash(),
          now);
    }
    requireOpen(sql, subject);
    long failures =
        sql.first(
                "SELECT failures FROM web_attempt WHERE subject_hash = ?",
                row -> row.getLong(1),
                subject.hash())
            .orElseThrow();
    if (failures >= subject.free()) {
      Duration wait = FIRST_WAIT.multipliedBy(1L << Math.min(failures - subject.free(), 10));
      sql.update(
          "UPDATE web_attempt SET blocked_until = ? WHERE subject_hash = ?",
          now.plus(wait.compareTo(LONGEST_WAIT) < 0 ? wait : LONGEST_WAIT),
          subject.hash());
    }
  }
}
