package org.titrate.engine;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.titrate.trial.event.UnreadReport;

/** The unread reports of each trial: those that hold it, and those that once did. */
final class UnreadReportRows {
  /** {@code stated} is false if its value was blank, or a mistyped "no". */
  record Unread(UnreadReport report, boolean stated) {}

  private static final Comparator<UnreadReport> OLDEST_FIRST =
      Comparator.comparing(UnreadReport::receivedAt).thenComparing(UnreadReport::id);

  private UnreadReportRows() {}

  static void add(EngineTables tables, String trial, Unread unread) {
    tables.insert(
        "INSERT INTO unread_report VALUES (?, ?, ?, ?, NULL)",
        trial,
        unread.report().id(),
        unread.stated(),
        EngineTables.toJson(unread.report()));
  }

  /** A record that holds no trial any longer has been dealt with. */
  static void clear(EngineTables tables, String trial, String id, Instant at) {
    tables.update(
        "UPDATE unread_report SET cleared_at = ? WHERE trial = ? AND id = ?",
        at.toString(),
        trial,
        id);
    if (trialsHeldBy(tables, id).isEmpty()) {
      tables.update("UPDATE rejected_record SET is_open = FALSE WHERE id = ?", id);
    }
  }

  static List<String> trialsHeldBy(EngineTables tables, String id) {
    return tables.list(
        "SELECT trial FROM unread_report WHERE id = ? AND cleared_at IS NULL ORDER BY trial",
        row -> row.getString(1),
        id);
  }

  /** What holds these trials now, by trial. */
  static Map<String, List<Unread>> holding(EngineTables tables, Collection<String> trials) {
    return tables
        .list(
            "SELECT content, cleared_at, stated, trial FROM unread_report"
                + " WHERE trial = ANY(?) AND cleared_at IS NULL",
            row -> Map.entry(row.getString(4), new Unread(report(row), row.getBoolean(3))),
            trials)
        .stream()
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
  }

  static List<UnreadReport> ever(EngineTables tables, String trial) {
    return tables
        .list(
            "SELECT content, cleared_at FROM unread_report WHERE trial = ?",
            UnreadReportRows::report,
            trial)
        .stream()
        .sorted(OLDEST_FIRST)
        .toList();
  }

  private static UnreadReport report(ResultSet row) throws SQLException {
    UnreadReport open = EngineTables.fromJson(row.getBytes(1), UnreadReport.class);
    String cleared = row.getString(2);
    return cleared == null
        ? open
        : new UnreadReport(
            open.id(),
            open.site(),
            open.patient(),
            open.commandId(),
            open.cause(),
            open.receivedAt(),
            Instant.parse(cleared));
  }
}
