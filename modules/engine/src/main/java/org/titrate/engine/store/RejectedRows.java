package org.titrate.engine.store;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.LenientHeader;
import org.titrate.engine.RecordPosition;
import org.titrate.engine.RejectedRecord;
import org.titrate.engine.sql.Sql;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Actor;

/** Rejected records, shown until someone deals with them. */
public final class RejectedRows {
  record Details(
      Instant recordedAt,
      String sender,
      @Nullable String site,
      @Nullable RecordPosition origin,
      String code,
      String message,
      int size) {}

  public record Settlement(Instant at, Actor actor, String reason) {}

  private static final int MAX_LISTED = 1_000;

  private RejectedRows() {}

  public static void add(Sql sql, RejectedRecord one) {
    Details details =
        new Details(
            one.recordedAt(),
            one.sender(),
            one.site(),
            one.origin(),
            one.code(),
            one.message(),
            one.size());
    sql.insertLater(
        "INSERT INTO rejected_record VALUES (?, ?, ?, TRUE, ?, ?, NULL)",
        one.id(),
        one.trial(),
        one.recordedAt().toEpochMilli(),
        Encoding.toJson(details),
        one.bytes());
  }

  public static boolean has(Sql sql, String id) {
    return sql.number("SELECT 1 FROM rejected_record WHERE id = ?", id) > 0;
  }

  public static long count(Sql sql) {
    return sql.number("SELECT COUNT(*) FROM rejected_record WHERE is_open = TRUE");
  }

  public static List<RejectedRecord> open(Sql sql, @Nullable String trial, int limit) {
    String ofTrial = " AND (trial = ? OR id IN (SELECT id FROM unread_report WHERE trial = ?))";
    return sql.list(
        "SELECT id, trial, details, content FROM rejected_record WHERE is_open = TRUE"
            + (trial == null ? "" : ofTrial)
            + " ORDER BY recorded_at, id LIMIT "
            + Math.max(0, Math.min(limit, MAX_LISTED)),
        row -> {
          Details details = Encoding.fromJson(row.getBytes(3), Details.class);
          return new RejectedRecord(
              row.getString(1),
              details.recordedAt(),
              details.sender(),
              details.site(),
              row.getString(2),
              details.origin(),
              details.code(),
              details.message(),
              row.getBytes(4),
              details.size(),
              UnreadReportRows.trialsHeldBy(sql, row.getString(1)));
        },
        trial == null ? new Object[0] : new Object[] {trial, trial});
  }

  /** The first settlement stands. */
  public static int settle(Sql sql, String id, Settlement settlement) {
    requireKnown(sql, id);
    List<String> held = UnreadReportRows.trialsHeldBy(sql, id);
    if (!held.isEmpty()) {
      throw new RefusedException(
          "unread-report",
          "Record " + id + " holds trial " + held.get(0) + ": dismiss the report there.");
    }
    return sql.update(
        "UPDATE rejected_record SET is_open = FALSE, settlement = ? WHERE id = ? AND is_open = TRUE",
        Encoding.toJson(settlement),
        id);
  }

  public static int erase(Sql sql, String id) {
    requireKnown(sql, id);
    String statement = "UPDATE rejected_record SET content = ? WHERE id = ? AND is_open = FALSE";
    if (sql.update(statement, new byte[0], id) == 0) {
      throw new RefusedException("not-settled", "Nobody has dealt with record " + id + " yet.");
    }
    return 1;
  }

  private static void requireKnown(Sql sql, String id) {
    if (!LenientHeader.isName(id) || !has(sql, id)) {
      throw new RefusedException("unknown-report", "There is no such rejected record.");
    }
  }
}
