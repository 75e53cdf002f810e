package org.titrate.engine;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.CurrentRecommendation;

/**
 * Each trial's current standing, with a token that says which change it reflects. Both are written
 * in the transaction of that change. A row that is missing or whose token is not the head's turn is
 * never served: it is computed again from the events.
 */
final class Projection {
  /** {@code current} is false if the row must be computed again. */
  record Listed(TrialSummary summary, boolean current, boolean quarantined) {
    TrialSummary damaged() {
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

  record About(String title, List<String> sites) {}

  private static final String LISTED =
      "SELECT h.trial, h.turn, h.version, h.quarantine, s.token, s.state, s.unread, s.about"
          + " FROM trial_head h LEFT JOIN trial_standing s ON s.trial = h.trial";

  private final EngineTables tables;
  private final IdentityHashMap<CurrentRecommendation, byte[]> written = new IdentityHashMap<>();

  Projection(EngineTables tables) {
    this.tables = tables;
  }

  /** Made once for both the topic and the table. */
  byte[] json(CachedTrial trial) {
    return written.computeIfAbsent(trial.standing(), EngineTables::toJson);
  }

  /** {@code described} are the trials whose protocol may have changed too. */
  void write(List<CachedTrial> changed, Set<String> described) {
    List<CachedTrial> whole = new ArrayList<>();
    List<CachedTrial> updated = new ArrayList<>();
    for (CachedTrial trial : changed) {
      if (trial.damage() == null) {
        (described.contains(trial.id()) ? whole : updated).add(trial);
      }
    }
    int[] counts =
        tables.batch(
            "UPDATE trial_standing SET token = ?, state = ?, unread = ?, overdue_from = ?,"
                + " standing = ? WHERE trial = ?",
            updated.stream().map(trial -> row(trial).toArray()).toList());
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] == 0) {
        whole.add(updated.get(i));
      }
    }
    replace(whole);
  }

  private List<Object> row(CachedTrial trial) {
    return List.of(
        trial.head().turn(),
        trial.standing().state().label(),
        trial.unread().size(),
        PendingWrites.isolating(trial, () -> trial.root().awaited().overdueFrom(trial.trial())),
        Lz4.compress(json(trial)),
        trial.id());
  }

  private void replace(List<CachedTrial> trials) {
    if (trials.isEmpty()) {
      return;
    }
    List<String> ids = trials.stream().map(CachedTrial::id).toList();
    tables.update("DELETE FROM trial_standing WHERE trial = ANY(?)", ids);
    tables.update("DELETE FROM trial_site WHERE trial = ANY(?)", ids);
    for (CachedTrial trial : trials) {
      Protocol protocol = trial.trial().protocol();
      List<Object> row = new ArrayList<>(row(trial));
      row.add(EngineTables.toJson(new About(protocol.title(), protocol.sites())));
      tables.insert(
          "INSERT INTO trial_standing (token, state, unread, overdue_from, standing, trial, about)"
              + " VALUES (?, ?, ?, ?, ?, ?, ?)",
          row.toArray());
      protocol
          .sites()
          .forEach(site -> tables.insert("INSERT INTO trial_site VALUES (?, ?)", trial.id(), site));
    }
    tables.flush();
  }

  /** One trial, or all of them by id. */
  List<Listed> list(@Nullable String trial) {
    if (trial != null) {
      return tables.list(LISTED + " WHERE h.trial = ?", Projection::listed, trial);
    }
    return tables.list(LISTED, Projection::listed).stream()
        .sorted(Comparator.comparing(one -> one.summary().id()))
        .toList();
  }

  private static Listed listed(ResultSet row) throws SQLException {
    byte[] stored = row.getBytes(8);
    About about =
        stored == null ? new About("", List.of()) : EngineTables.fromJson(stored, About.class);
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

  Optional<CurrentRecommendation> standing(String trial) {
    return tables.first(
        "SELECT s.standing FROM trial_head h JOIN trial_standing s ON s.trial = h.trial"
            + " WHERE h.trial = ? AND s.token = h.turn AND h.quarantine IS NULL",
        row -> EngineTables.fromJson(Lz4.expand(row.getBytes(1)), CurrentRecommendation.class),
        trial);
  }

  List<String> sites() {
    return tables.list("SELECT DISTINCT site FROM trial_site", row -> row.getString(1)).stream()
        .sorted()
        .toList();
  }

  List<String> trialsOf(String site) {
    return tables.list(
        "SELECT trial FROM trial_site WHERE site = ?", row -> row.getString(1), site);
  }

  long overdueToxicities(Instant now) {
    return tables
        .list(
            "SELECT overdue_from FROM trial_standing",
            row -> PendingToxicities.overdueAt(now, row.getBytes(1)))
        .stream()
        .mapToLong(Integer::longValue)
        .sum();
  }
}
