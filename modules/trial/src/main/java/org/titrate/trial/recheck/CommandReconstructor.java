package org.titrate.trial.recheck;

import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommandHeader;
import org.titrate.trial.command.CommitteeOverride;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;

/**
 * The command that an event claims to follow from. Its free text is not in the log, so stands in.
 */
final class CommandReconstructor {
  private static final String TEXT = "text";

  private CommandReconstructor() {}

  static Command from(Event event) {
    CommandHeader header =
        new CommandHeader(
            event.commandId(), event.trial(), text(event, "note"), null, event.metadata().source());
    Fact fact = event.fact();
    String term = text(event, "term");
    return switch (fact.kind()) {
      case TRIAL_OPENED -> new Command.OpenTrial(header, ((Fact.TrialOpened) fact).protocol());
      case PROTOCOL_AMENDED ->
          new Command.AmendProtocol(header, ((Fact.ProtocolAmended) fact).protocol(), TEXT);
      case COHORT_ENROLLED -> {
        var it = (Fact.CohortEnrolled) fact;
        // With no reason of its own, an override is the signed one, which the rules supply.
        yield new Command.EnrolCohort(
            header,
            it.patients(),
            it.occurredAt(),
            event.hasText("override") ? override(it.override()) : null);
      }
      case COHORT_JOINED -> {
        var it = (Fact.CohortJoined) fact;
        yield new Command.JoinCohort(header, it.site(), it.patient(), it.occurredAt());
      }
      case TOXICITY_RECORDED -> {
        var it = (Fact.ToxicityRecorded) fact;
        yield new Command.RecordToxicity(
            header, it.site(), it.patient(), it.toxicity(), it.occurredAt(), it.grade(), term);
      }
      case TOXICITY_DISPUTED -> {
        var it = (Fact.ToxicityDisputed) fact;
        yield new Command.RecordToxicity(
            header, it.site(), it.patient(), true, it.occurredAt(), it.grade(), term);
      }
      case EFFICACY_RECORDED -> {
        var it = (Fact.EfficacyRecorded) fact;
        yield new Command.RecordEfficacy(
            header, it.site(), it.patient(), it.response(), it.occurredAt());
      }
      case MISSING_RECORDED -> {
        var it = (Fact.MissingRecorded) fact;
        yield new Command.RecordMissing(
            header, it.site(), it.patient(), it.endpoint(), TEXT, it.occurredAt(), it.grade());
      }
      case OUTCOME_CORRECTED ->
          correction(header, (Fact.OutcomeCorrected) fact, text(event, "reason"), term);
      case DOSING_RECORDED -> {
        var it = (Fact.DosingRecorded) fact;
        yield new Command.RecordDosing(
            header, it.site(), it.patient(), it.occurredAt(), it.regimen(), text(event, "reason"));
      }
      case ENROLMENT_VOIDED -> {
        var it = (Fact.EnrolmentVoided) fact;
        yield new Command.VoidEnrolment(header, it.site(), it.patient(), TEXT);
      }
      case DECISION_APPROVED -> {
        var it = (Fact.DecisionApproved) fact;
        yield new Command.ApproveDecision(
            header, it.version(), TEXT, override(it.override()), it.replaces());
      }
      case INTERIM_ANALYSIS_LOCKED -> {
        var it = (Fact.InterimAnalysisLocked) fact;
        yield new Command.LockInterimAnalysis(header, it.name(), it.asOf());
      }
      case ENROLMENT_CORRECTED -> {
        var it = (Fact.EnrolmentCorrected) fact;
        yield new Command.CorrectEnrolment(
            header, it.site(), it.patient(), TEXT, it.occurredAt(), it.newSite());
      }
      case BACKFILL_ENROLLED -> {
        var it = (Fact.BackfillEnrolled) fact;
        yield new Command.EnrolBackfill(header, it.site(), it.patient(), it.occurredAt());
      }
      case DECISION_DECLINED ->
          new Command.DeclineDecision(header, ((Fact.DecisionDeclined) fact).version(), TEXT);
      case SAFETY_REVIEWED ->
          new Command.ReviewSafety(header, ((Fact.SafetyReviewed) fact).version(), TEXT);
      case ENROLMENT_SUSPENDED -> new Command.SuspendEnrolment(header, TEXT);
      case ENROLMENT_RESUMED -> new Command.ResumeEnrolment(header, TEXT);
      case TRIAL_CLOSED -> new Command.CloseTrial(header, TEXT, override(fact.override()));
      case REPORT_DISMISSED ->
          new Command.DismissReport(header, ((Fact.ReportDismissed) fact).report(), TEXT);
      case TEXT_REDACTED ->
          new Command.RedactText(header, ((Fact.TextRedacted) fact).version(), TEXT);
    };
  }

  private static Command correction(
      CommandHeader header,
      Fact.OutcomeCorrected it,
      @Nullable String reason,
      @Nullable String term) {
    String site = it.site();
    EventTime at = it.occurredAt();
    Integer grade = it.milderGrade() == null ? it.grade() : it.milderGrade();
    if (reason != null) {
      return it.milderGrade() == null
          ? new Command.CorrectOutcome(
              header, site, it.patient(), it.endpoint(), it.to(), reason, at, grade, term)
          : new Command.RecordMissing(header, site, it.patient(), it.endpoint(), reason, at, grade);
    }
    // With no reason, it is an outcome that turned up after being missing, or a new grade.
    boolean value = it.to() == Outcome.YES;
    return it.endpoint() == Endpoint.TOXICITY
        ? new Command.RecordToxicity(header, site, it.patient(), value, at, grade, term)
        : new Command.RecordEfficacy(header, site, it.patient(), value, at);
  }

  private static @Nullable String text(Event event, String field) {
    return event.hasText(field) ? TEXT : null;
  }

  private static @Nullable CommitteeOverride override(Fact.@Nullable Overridden overridden) {
    return overridden == null
        ? null
        : new CommitteeOverride(overridden.regimen(), TEXT, overridden.passes());
  }
}
