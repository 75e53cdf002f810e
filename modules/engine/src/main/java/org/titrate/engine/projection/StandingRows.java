package org.titrate.engine.projection;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.TrialSummary;
import org.titrate.engine.aggregate.CachedTrial;
import org.titrate.engine.aggregate.PendingToxicities;
import org.titrate.engine.sql.Sql;
import org.titrate.engine.store.Encoding;
import org.titrate.engine.transaction.PendingWrites;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.CurrentRecommendation;

/**
 * Each trial's current standing, with a token that says which change it reflects. Both are written
 * in the transaction of that change. A row that is missing or whose token is not the head's turn is
 * never served: it is computed again from the events.
 */
public final class StandingRows {
  /** {@code current} is false if the row must be computed again. */
  public record Listed(TrialSummary summary, boolean current, boolean quarantined) {
    public TrialSummary damaged() {
      return new TrialSummary(
          summary.id(),
          summary.title(),
          "damaged",
          summary.version(),
          summary.sites(),
          summary.unreadReports(),
          summary.change());
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Compared by its bytes alone.
  record Stored(long token, byte[] json) {
    /** A migration marks these. */
    boolean isFromEarlierRelease() {
      return token == 0;
    }
  }

  record About(String title, List<String> sites) {}

  private static final String LISTED =
      "SELECT h.trial, h.turn, h.version, h.quarantine, s.token, s.state, s.unread, s.about"
          + " FROM trial_head h LEFT JOIN trial_standing s ON s.trial = h.trial";

  private final Sql sql;

  public StandingRows(Sql sql) {
    this.sql = sql;
  }

  /** Makes the next {@link #write} take the trial's title and sites again. */
  void remove(String trial) {
    sql.update("DELETE FROM trial_standing WHERE trial = ?", trial);
  }

  public void write(List<CachedTrial> changed) {
    List<CachedTrial> updated = changed.stream().filter(trial -> trial.damage() == null).toList();
    List<CachedTrial> missing = new ArrayList<>();
    int[] counts =
        sql.batch(
            "UPDATE trial_standing SET token = ?, timed = ?, state = ?, unread = ?, overdue_from = ?,"
                + " standing = ? WHERE trial = ?",
            updated.stream().map(trial -> row(trial).toArray()).toList());
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] == 0) {
        missing.add(updated.get(i));
      }
    }
    insert(missing);
  }

  private List<Object> row(CachedTrial trial) {
    return List.of(
        trial.head().turn(),
        trial.isTimed(),
        trial.standing().state().label(),
        trial.unread().size(),
        PendingWrites.isolating(trial, () -> trial.root().awaited().overdueFrom(trial.trial())),
        Encoding.compress(trial.standingJson()),
        trial.id());
  }

  private void insert(List<CachedTrial> trials) {
    if (trials.isEmpty()) {
      return;
    }
    List<String> ids = trials.stream().map(CachedTrial::id).toList();

    sql.update("DELETE FROM trial_site WHERE trial = ANY(?)", ids);
    for (CachedTrial trial : trials) {
      Protocol protocol = trial.trial().protocol();
      List<Object> row = new ArrayList<>(row(trial));
      row.add(Encoding.toJson(new About(protocol.title(), protocol.sites())));
      sql.insertLater(
          "INSERT INTO trial_standing (token, timed, state, unread, overdue_from, standing, trial, about)"
              + " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
          row.toArray());
      protocol
          .sites()
          .forEach(
              site -> sql.insertLater("INSERT INTO trial_site VALUES (?, ?)", trial.id(), site));
    }
  }

  Optional<Stored> stored(String trial) {
    return sql.first(
        "SELECT token, standing FROM trial_standing WHERE trial = ?",
        row -> new Stored(row.getLong(1), expandedOrEmpty(row.getBytes(2))),
        trial);
  }

  /** A rebuild must get past a row that is corrupt. */
  private static byte[] expandedOrEmpty(byte[] standing) {
    try {
      return Encoding.expand(standing);
    } catch (RuntimeException corrupt) {
      return new byte[0];
    }
  }

  /** These trials, or all of them by id. */
  public List<Listed> list(@Nullable List<String> trials) {
    if (trials != null) {
      return sql.list(LISTED + " WHERE h.trial = ANY(?)", StandingRows::listed, trials);
    }
    return sql.list(LISTED, StandingRows::listed).stream()
        .sorted(Comparator.comparing(one -> one.summary().id()))
        .toList();
  }

  private static Listed listed(ResultSet row) throws SQLException {
    byte[] stored = row.getBytes(8);
    About about =
        stored == null ? new About("", List.of()) : Encoding.fromJson(stored, About.class);
    long turn = row.getLong(2);
    TrialSummary summary =
        new TrialSummary(
            row.getString(1),
            about.title(),
            stored == null ? "" : row.getString(6),
            row.getLong(3),
            about.sites(),
            row.getInt(7),
            turn);
    return new Listed(summary, row.getLong(5) == turn, row.getString(4) != null);
  }

  /** Empty if it must be computed from the events. */
  public Optional<CurrentRecommendation> standing(String trial) {
    return sql.first(
        "SELECT s.standing FROM trial_head h JOIN trial_standing s ON s.trial = h.trial"
            + " WHERE h.trial = ? AND s.token = h.turn AND NOT s.timed AND h.quarantine IS NULL",
        row -> Encoding.fromJson(Encoding.expand(row.getBytes(1)), CurrentRecommendation.class),
        trial);
  }

  public List<String> timed() {
    return sql.texts("SELECT trial FROM trial_standing WHERE timed");
  }

  public List<String> sites() {
    return sql.texts("SELECT DISTINCT site FROM trial_site").stream().sorted().toList();
  }

  public List<String> trialsOf(String site) {
    return sql.texts("SELECT trial FROM trial_site WHERE site = ?", site);
  }

  public long overdueToxicities(Instant now) {
    return sql
        .list(
            "SELECT overdue_from FROM trial_standing",
            row -> PendingToxicities.overdueAt(now, row.getBytes(1)))
        .stream()
        .mapToLong(Integer::longValue)
        .sum();
  }
}
