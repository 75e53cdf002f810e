package org.titrate.engine;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Actor;

/** Rejected records, shown until someone deals with them. */
final class RejectedRows {
  record Details(
      Instant recordedAt,
      String sender,
      @Nullable String site,
      @Nullable RecordPosition origin,
      String code,
      String message,
      int size) {}

  record Settlement(Instant at, Actor actor, String reason) {}

  private static final int MAX_LISTED = 1_000;

  private RejectedRows() {}

  static void add(EngineTables tables, RejectedRecord one) {
    Details details =
        new Details(
            one.recordedAt(),
            one.sender(),
            one.site(),
            one.origin(),
            one.code(),
            one.message(),
            one.size());
    tables.insert(
        "INSERT INTO rejected_record VALUES (?, ?, ?, TRUE, ?, ?, NULL)",
        one.id(),
        one.trial(),
        one.recordedAt().toEpochMilli(),
        EngineTables.toJson(details),
        one.bytes());
  }

  static boolean has(EngineTables tables, String id) {
    return tables.number("SELECT 1 FROM rejected_record WHERE id = ?", id) > 0;
  }

  static long count(EngineTables tables) {
    return tables.number("SELECT COUNT(*) FROM rejected_record WHERE is_open = TRUE");
  }

  static List<RejectedRecord> open(EngineTables tables, @Nullable String trial, int limit) {
    String ofTrial = " AND (trial = ? OR id IN (SELECT id FROM unread_report WHERE trial = ?))";
    return tables.list(
        "SELECT id, trial, details, content FROM rejected_record WHERE is_open = TRUE"
            + (trial == null ? "" : ofTrial)
            + " ORDER BY recorded_at, id LIMIT "
            + Math.max(0, Math.min(limit, MAX_LISTED)),
        row -> {
          Details details = EngineTables.fromJson(row.getBytes(3), Details.class);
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
              UnreadReportRows.trialsHeldBy(tables, row.getString(1)));
        },
        trial == null ? new Object[0] : new Object[] {trial, trial});
  }

  /** The first settlement stands. */
  static int settle(EngineTables tables, String id, Settlement settlement) {
    requireKnown(tables, id);
    List<String> held = UnreadReportRows.trialsHeldBy(tables, id);
    if (!held.isEmpty()) {
      throw new RefusedException(
          "unread-report",
          "Record " + id + " holds trial " + held.get(0) + ": dismiss the report there.");
    }
    return tables.update(
        "UPDATE rejected_record SET is_open = FALSE, settlement = ? WHERE id = ? AND is_open = TRUE",
        EngineTables.toJson(settlement),
        id);
  }

  static int erase(EngineTables tables, String id) {
    requireKnown(tables, id);
    String sql = "UPDATE rejected_record SET content = ? WHERE id = ? AND is_open = FALSE";
    if (tables.update(sql, new byte[0], id) == 0) {
      throw new RefusedException("not-settled", "Nobody has dealt with record " + id + " yet.");
    }
    return 1;
  }

  private static void requireKnown(EngineTables tables, String id) {
    if (!LenientHeader.isName(id) || !has(tables, id)) {
      throw new RefusedException("unknown-report", "There is no such rejected record.");
    }
  }
}
