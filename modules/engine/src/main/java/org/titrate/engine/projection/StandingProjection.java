package org.titrate.engine.projection;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.axonframework.eventhandling.EventHandler;
import org.axonframework.messaging.annotation.MetaDataValue;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.titrate.engine.TransactionListener;
import org.titrate.engine.aggregate.CachedTrial;
import org.titrate.engine.aggregate.TrialAggregate;
import org.titrate.engine.outbox.MessageFormats;
import org.titrate.engine.outbox.NoticeQueue;
import org.titrate.engine.sql.UncheckedSqlException;
import org.titrate.engine.transaction.PendingWrites;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.alert.Alerts;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.view.CurrentRecommendation;

/**
 * Keeps each trial's standing current, publishes it when the recommendation changes, and tells
 * sites of new alerts.
 */
public final class StandingProjection {
  private final List<TransactionListener> listeners;

  public StandingProjection(List<TransactionListener> listeners) {
    this.listeners = listeners;
  }

  /** Restored events come many at a time, so whoever restores them announces the outcome once. */
  @EventHandler
  void on(
      Event event,
      @MetaDataValue(TrialAggregate.RESTORED) @Nullable Boolean restored,
      PendingWrites writes) {
    CachedTrial trial = writes.trial(event.trial());
    if (event.fact() instanceof Fact.ProtocolAmended) {
      rewrite(writes, trial);
    }
    if (restored == null) {
      refresh(writes, trial, event, null, event.recordedAt());
    }
  }

  /** Follows a change to a trial's unread reports, which makes no event. */
  public void unreadChanged(
      PendingWrites writes, CachedTrial trial, @Nullable UnreadReport added, Instant at) {
    refresh(writes, trial, null, added, at);
  }

  /**
   * Computes the trial's row again, and publishes the standing if it differs from the stored one.
   * An earlier release sent no notices, so the sites are now notified of the alerts that stand.
   */
  public static void rebuild(PendingWrites writes, CachedTrial trial) {
    new StandingRows(writes.sql())
        .stored(trial.id())
        .ifPresent(
            stored -> {
              if (!Arrays.equals(stored.json(), trial.standingJson())) {
                announce(writes, trial, writes.now());
              }
              if (stored.isFromEarlierRelease()) {
                notifySites(writes, trial, trial.alerts(), writes.now());
              }
            });
    rewrite(writes, trial);
  }

  /**
   * Publishes the standing as of now, changed or not, and any alerts that are new since it was last
   * worked out.
   */
  public static void republish(PendingWrites writes, CachedTrial trial) {
    List<Alert> before = trial.alerts();
    PendingWrites.isolating(trial, () -> trial.refreshStanding(writes.now()));
    announce(writes, trial, writes.now());
    notifySites(writes, trial, Alerts.raised(before, trial.alerts()), writes.now());
  }

  private static void notifySites(
      PendingWrites writes, CachedTrial trial, List<Alert> alerts, Instant at) {
    alerts.forEach(
        alert ->
            NoticeQueue.add(
                writes.sql(), MessageFormats.notice(trial.id(), trial.version(), alert, at)));
  }

  /** Has the trial's whole row written again, title and sites included. */
  private static void rewrite(PendingWrites writes, CachedTrial trial) {
    writes.touch(trial);
    writes.afterInserts(() -> new StandingRows(writes.sql()).remove(trial.id()));
  }

  private static void announce(PendingWrites writes, CachedTrial trial, Instant at) {
    writes.touch(trial);
    writes.send(
        MessageFormats.recommendation(trial.id(), trial.version(), trial.standingJson(), at));
  }

  private void refresh(
      PendingWrites writes,
      CachedTrial trial,
      @Nullable Event event,
      @Nullable UnreadReport added,
      Instant at) {
    writes.touch(trial);
    if (trial.damage() != null) {
      return;
    }
    CurrentRecommendation before = trial.standingIfOpen();
    List<Alert> alertsBefore = trial.alerts();
    // What was last published of a timed trial may be newer than the standing in memory.
    if (PendingWrites.isolating(trial, () -> trial.refreshStanding(at)) || trial.isTimed()) {
      announce(writes, trial, at);
    }
    List<Alert> raised = Alerts.raised(alertsBefore, trial.alerts());
    notifySites(writes, trial, raised, at);
    var change =
        new TransactionListener.TrialChange(
            trial.trial(), event, added, before, trial.standing(), raised, at);
    for (TransactionListener listener : listeners) {
      try {
        listener.changed(writes.sql(), change);
      } catch (UncheckedSqlException e) {
        throw e;
      } catch (RuntimeException e) {
        // A report of a toxicity must be stored even if nobody can be told of it.
        LoggerFactory.getLogger(StandingProjection.class)
            .error("A listener failed on trial {}", trial.id(), e);
      }
    }
  }
}
