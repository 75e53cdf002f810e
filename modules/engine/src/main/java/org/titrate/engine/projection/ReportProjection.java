package org.titrate.engine.projection;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.axonframework.eventhandling.EventHandler;
import org.titrate.design.Outcome;
import org.titrate.engine.aggregate.CachedTrial;
import org.titrate.engine.store.UnreadReportRows;
import org.titrate.engine.store.UnreadReportRows.Unread;
import org.titrate.engine.transaction.PendingWrites;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;

/** Clears the unread reports that an event settles, and removes the text that it redacts. */
public final class ReportProjection {
  @EventHandler
  void on(Event event, PendingWrites writes) {
    CachedTrial trial = writes.trial(event.trial());
    Fact fact = event.fact();
    Instant at = event.recordedAt();
    if (fact instanceof Fact.TextRedacted redacted) {
      writes.afterInserts(() -> TextRedaction.remove(writes, trial.id(), redacted.version()));
    } else if (fact instanceof Fact.ReportDismissed dismissed) {
      clear(writes, trial, at, unread -> unread.report().id().equals(dismissed.report()));
    } else if (fact instanceof Fact.ToxicityRecorded recorded) {
      clear(
          writes,
          trial,
          at,
          supersededBy(recorded.site(), recorded.patient(), recorded.toxicity(), at));
    } else if (fact instanceof Fact.ToxicityDisputed disputed) {
      clear(writes, trial, at, supersededBy(disputed.site(), disputed.patient(), true, at));
    } else if (fact instanceof Fact.OutcomeCorrected corrected
        && corrected.endpoint() == Endpoint.TOXICITY) {
      boolean toxicity = corrected.to() == Outcome.YES;
      clear(writes, trial, at, supersededBy(corrected.site(), corrected.patient(), toxicity, at));
    }
  }

  /** A toxicity that the trial has already makes no event, yet it settles a refused report. */
  public static void repeated(
      PendingWrites writes, CachedTrial trial, Command.AboutPatient report, Instant at) {
    clear(writes, trial, at, supersededBy(report.site(), report.patient(), true, at));
  }

  /**
   * "No toxicity" never settles a refused report that may have said there was one: that would lose
   * it without anybody having looked.
   */
  private static Predicate<Unread> supersededBy(
      String site, String patient, boolean toxicity, Instant at) {
    return unread -> {
      UnreadReport report = unread.report();
      return patient.equals(report.patient())
          && (report.site() == null || report.site().equals(site))
          && (toxicity || !unread.stated())
          && !report.receivedAt().isAfter(at);
    };
  }

  private static void clear(
      PendingWrites writes, CachedTrial trial, Instant at, Predicate<Unread> cleared) {
    if (trial.unread().isEmpty()) {
      return;
    }
    List<Unread> gone = trial.unread().stream().filter(cleared).toList();
    trial.unread().removeAll(gone);
    for (Unread one : gone) {
      writes.afterInserts(
          () -> UnreadReportRows.clear(writes.sql(), trial.id(), one.report().id(), at));
    }
  }
}
