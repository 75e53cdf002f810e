package org.titrate.engine.projection;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.axonframework.eventhandling.EventHandler;
import org.jspecify.annotations.Nullable;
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
import org.titrate.trial.protocol.Protocol;

/** Clears the unread reports that an event settles, and removes the text that it redacts. */
public final class ReportProjection {
  /** What a site has now put on record about a patient. */
  private record Recorded(String site, String patient, boolean toxicity, @Nullable Integer grade) {}

  @EventHandler
  void on(Event event, PendingWrites writes) {
    CachedTrial trial = writes.trial(event.trial());
    if (event.fact() instanceof Fact.TextRedacted redacted) {
      writes.afterInserts(() -> TextRedaction.remove(writes, trial.id(), redacted.version()));
    }
    if (!trial.unread().isEmpty()) {
      clear(writes, trial, event.recordedAt(), settledBy(event, trial.trial().protocol()));
    }
  }

  /** A report that the trial has already makes no event, yet it settles a refused one. */
  public static void repeated(
      PendingWrites writes, CachedTrial trial, Command.AboutPatient report, Instant at) {
    Recorded recorded =
        new Recorded(report.site(), report.patient(), report.reportsToxicity(), report.grade());
    clear(writes, trial, at, supersededBy(recorded, trial.trial().protocol(), at));
  }

  private static Predicate<Unread> settledBy(Event event, Protocol protocol) {
    if (event.fact() instanceof Fact.ReportDismissed dismissed) {
      return unread -> unread.report().id().equals(dismissed.report());
    }
    Recorded recorded = recordedBy(event.fact());
    return recorded == null
        ? unread -> false
        : supersededBy(recorded, protocol, event.recordedAt());
  }

  private static @Nullable Recorded recordedBy(Fact fact) {
    return switch (fact.kind()) {
      case TOXICITY_RECORDED -> recorded(fact, ((Fact.ToxicityRecorded) fact).toxicity());
      case TOXICITY_DISPUTED -> recorded(fact, true);
      case OUTCOME_CORRECTED -> {
        var corrected = (Fact.OutcomeCorrected) fact;
        Integer grade = corrected.grade() == null ? corrected.milderGrade() : corrected.grade();
        yield corrected.endpoint() == Endpoint.TOXICITY
            ? new Recorded(
                corrected.site(), corrected.patient(), corrected.to() == Outcome.YES, grade)
            : null;
      }
      case MISSING_RECORDED ->
          ((Fact.MissingRecorded) fact).grade() == null ? null : recorded(fact, false);
      case TRIAL_OPENED,
          COHORT_ENROLLED,
          COHORT_JOINED,
          BACKFILL_ENROLLED,
          EFFICACY_RECORDED,
          DOSING_RECORDED,
          ENROLMENT_VOIDED,
          REPORT_DISMISSED,
          PROTOCOL_AMENDED,
          ENROLMENT_SUSPENDED,
          ENROLMENT_RESUMED,
          TRIAL_CLOSED,
          INTERIM_ANALYSIS_LOCKED,
          DECISION_APPROVED,
          DECISION_DECLINED,
          SAFETY_REVIEWED,
          ENROLMENT_CORRECTED,
          TEXT_REDACTED ->
          null;
    };
  }

  private static Recorded recorded(Fact fact, boolean toxicity) {
    Fact.OfPatient about = (Fact.OfPatient) fact;
    return new Recorded(about.site(), about.patient(), toxicity, ((Fact.Graded) fact).grade());
  }

  /**
   * "No toxicity" never settles a refused report that may have said there was one, nor a lower
   * grade a severe one: that would lose it without anybody having looked.
   */
  private static Predicate<Unread> supersededBy(Recorded recorded, Protocol protocol, Instant at) {
    return unread -> {
      UnreadReport report = unread.report();
      int gradeNeeded = protocol.isSevere(report.grade()) ? requireNonNull(report.grade()) : 0;
      return recorded.patient().equals(report.patient())
          && (report.site() == null || report.site().equals(recorded.site()))
          && (recorded.toxicity() || !unread.stated())
          && requireNonNullElse(recorded.grade(), 0) >= gradeNeeded
          && !report.receivedAt().isAfter(at);
    };
  }

  private static void clear(
      PendingWrites writes, CachedTrial trial, Instant at, Predicate<Unread> cleared) {
    List<Unread> gone = trial.unread().stream().filter(cleared).toList();
    trial.unread().removeAll(gone);
    for (Unread one : gone) {
      writes.afterInserts(
          () -> UnreadReportRows.clear(writes.sql(), trial.id(), one.report().id(), at));
    }
  }
}
