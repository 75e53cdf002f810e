package org.titrate.engine;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.sql.Sql;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.CurrentRecommendation;

/**
 * Is called with a change to a trial inside the transaction that stores it, so that rows written
 * here are stored if and only if the change is. A transaction that loses a race is run again, so a
 * listener must have no other effect. Restoring, recovering and rebuilding call no listener.
 *
 * <p>It runs on the engine's one writer, and must be quick. If it throws anything but a database
 * failure, that is logged and the change is stored all the same.
 */
@FunctionalInterface
public interface TransactionListener {
  /**
   * One new event, or a change to a trial's unread reports.
   *
   * @param trial as it is after the change; it must not be kept or changed
   * @param event null if only the unread reports changed
   * @param unread the report that has begun to hold the trial, if that is the change; null for a
   *     hold that comes back after a restore
   * @param alerts those that the change raised on patients already assigned
   * @param before null when the trial is opened
   */
  record TrialChange(
      Trial trial,
      @Nullable Event event,
      @Nullable UnreadReport unread,
      @Nullable CurrentRecommendation before,
      CurrentRecommendation after,
      List<Alert> alerts,
      Instant at) {}

  void changed(Sql sql, TrialChange change);
}
