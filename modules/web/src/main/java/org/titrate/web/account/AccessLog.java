package org.titrate.web.account;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.sql.Sql;

/** Every change of access, written in the transaction that makes it. Lines are only ever added. */
final class AccessLog {
  private static final Instant END_OF_TIME = Instant.parse("9999-12-31T00:00:00Z");

  private final Clock clock;
  private final AtomicReference<Instant> latest = new AtomicReference<>(Instant.EPOCH);

  AccessLog(Clock clock) {
    this.clock = clock;
  }

  void add(Sql sql, String actor, String change, String user, String detail) {
    // The time is also the order, so no two lines may share one.
    Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
    Instant at = latest.updateAndGet(last -> now.isAfter(last) ? now : last.plusNanos(1_000));
    sql.update(
        "INSERT INTO web_access_log (id, recorded_at, actor, change_name, user_name, detail)"
            + " VALUES (?, ?, ?, ?, ?, ?)",
        Secrets.randomHex(16),
        at,
        actor,
        change,
        user,
        detail);
  }

  List<AccessChange> page(Sql sql, @Nullable Instant before) {
    return sql.list(
        "SELECT recorded_at, actor, change_name, user_name, detail FROM web_access_log"
            + " WHERE recorded_at < ? ORDER BY recorded_at DESC LIMIT "
            + Users.LOG_PAGE,
        row ->
            new AccessChange(
                Sql.instant(row, 1),
                row.getString(2),
                row.getString(3),
                row.getString(4),
                row.getString(5)),
        before == null || before.isAfter(END_OF_TIME) ? END_OF_TIME : before);
  }
}
