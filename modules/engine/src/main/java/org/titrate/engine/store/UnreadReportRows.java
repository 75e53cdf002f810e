package org.titrate.engine.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.titrate.engine.sql.Sql;
import org.titrate.trial.event.UnreadReport;

/** The unread reports of each trial: those that hold it, and those that once did. */
public final class UnreadReportRows {
  /** {@code stated} is false if its value was blank, or a mistyped "no". */
  public record Unread(UnreadReport report, boolean stated) {}

  private static final Comparator<UnreadReport> OLDEST_FIRST =
      Comparator.comparing(UnreadReport::receivedAt).thenComparing(UnreadReport::id);

  private UnreadReportRows() {}

  public static void add(Sql sql, String trial, Unread unread) {
    sql.insertLater(
        "INSERT INTO unread_report VALUES (?, ?, ?, ?, NULL)",
        trial,
        unread.report().id(),
        unread.stated(),
        Encoding.toJson(unread.report()));
  }

  /** A record that holds no trial any longer has been dealt with. */
  public static void clear(Sql sql, String trial, String id, Instant at) {
    sql.update(
        "UPDATE unread_report SET cleared_at = ? WHERE trial = ? AND id = ?",
        at.toString(),
        trial,
        id);
    if (trialsHeldBy(sql, id).isEmpty()) {
      sql.update("UPDATE rejected_record SET is_open = FALSE WHERE id = ?", id);
    }
  }

  static List<String> trialsHeldBy(Sql sql, String id) {
    return sql.texts(
        "SELECT trial FROM unread_report WHERE id = ? AND cleared_at IS NULL ORDER BY trial", id);
  }

  /** What holds these trials now, by trial. */
  public static Map<String, List<Unread>> holding(Sql sql, Collection<String> trials) {
    return sql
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

  public static List<UnreadReport> ever(Sql sql, String trial) {
    return sql
        .list(
            "SELECT content, cleared_at FROM unread_report WHERE trial = ?",
            UnreadReportRows::report,
            trial)
        .stream()
        .sorted(OLDEST_FIRST)
        .toList();
  }

  private static UnreadReport report(ResultSet row) throws SQLException {
    UnreadReport open = Encoding.fromJson(row.getBytes(1), UnreadReport.class);
    String cleared = row.getString(2);
    return cleared == null ? open : open.withClearedAt(Instant.parse(cleared));
  }
}
