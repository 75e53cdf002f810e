package org.titrate.engine;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.titrate.design.Outcome;
import org.titrate.engine.UnreadReportRows.Unread;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;

/** What an event does to the things beside the log, whether it is new or restored. */
record EventSideEffects(PendingWrites writes) {
  void of(CachedTrial trial, Event event) {
    Fact fact = event.fact();
    Instant at = event.recordedAt();
    if (fact instanceof Fact.TrialOpened || fact instanceof Fact.ProtocolAmended) {
      writes.describe(trial);
    } else if (fact instanceof Fact.TextRedacted redacted) {
      writes.afterInserts(() -> TextRedaction.remove(writes, trial.id(), redacted.version()));
    } else if (fact instanceof Fact.ReportDismissed dismissed) {
      clear(trial, at, unread -> unread.report().id().equals(dismissed.report()));
    } else if (fact instanceof Fact.ToxicityRecorded recorded) {
      clear(trial, at, supersededBy(recorded.site(), recorded.patient(), recorded.toxicity(), at));
    } else if (fact instanceof Fact.ToxicityDisputed disputed) {
      clear(trial, at, supersededBy(disputed.site(), disputed.patient(), true, at));
    } else if (fact instanceof Fact.OutcomeCorrected corrected
        && corrected.endpoint() == Endpoint.TOXICITY) {
      boolean toxicity = corrected.to() == Outcome.YES;
      clear(trial, at, supersededBy(corrected.site(), corrected.patient(), toxicity, at));
    }
  }

  /** A toxicity that the trial has already makes no event, yet it settles a refused report. */
  void ofRepeat(CachedTrial trial, Command command, Instant now) {
    if (command instanceof Command.AboutPatient about && command.reportsToxicity()) {
      Instant at = trial.timeBesideLog(now);
      clear(trial, at, supersededBy(about.site(), about.patient(), true, at));
      writes.reconsider(trial, at);
    }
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

  private void clear(CachedTrial trial, Instant at, Predicate<Unread> cleared) {
    if (trial.unread().isEmpty()) {
      return;
    }
    List<Unread> gone = trial.unread().stream().filter(cleared).toList();
    trial.unread().removeAll(gone);
    for (Unread one : gone) {
      writes.afterInserts(
          () -> UnreadReportRows.clear(writes.tables(), trial.id(), one.report().id(), at));
    }
  }
}
