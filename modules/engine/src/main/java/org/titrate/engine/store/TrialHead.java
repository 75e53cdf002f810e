package org.titrate.engine.store;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.sql.Sql;

/**
 * The row that says where a trial stands.
 *
 * @param turn a random number, replaced at each change. A count could come round to the same value
 *     with other events, after a restore or a failover.
 * @param quarantine why the trial must never be continued or signed, if that is so
 */
@SuppressWarnings("ArrayRecordComponent") // Heads are compared by their turns.
public record TrialHead(
    String trial, long turn, long version, byte[] seal, @Nullable String quarantine) {
  /** The turn of a trial that has no row. */
  static final long NONE = 0;

  /** Rows are locked in one order, so that two engines cannot each wait for the other. */
  public static Map<String, TrialHead> read(Sql sql, Collection<String> trials, boolean lock) {
    Map<String, TrialHead> heads = new HashMap<>();
    trials.forEach(trial -> heads.put(trial, new TrialHead(trial, NONE, 0, new byte[0], null)));
    sql.list(
            "SELECT trial, turn, version, seal, quarantine FROM trial_head WHERE trial = ANY(?)"
                + (lock ? " ORDER BY trial COLLATE \"C\" FOR UPDATE" : ""),
            row ->
                new TrialHead(
                    row.getString(1),
                    row.getLong(2),
                    row.getLong(3),
                    row.getBytes(4),
                    row.getString(5)),
            trials)
        .forEach(head -> heads.put(head.trial(), head));
    return heads;
  }

  public static TrialHead read(Sql sql, String trial) {
    return read(sql, List.of(trial), false).values().iterator().next();
  }

  public static List<String> trials(Sql sql) {
    return sql.texts("SELECT trial FROM trial_head");
  }

  public static List<String> quarantined(Sql sql) {
    return sql.texts("SELECT trial FROM trial_head WHERE quarantine IS NOT NULL");
  }

  public boolean exists() {
    return turn != NONE;
  }
}
