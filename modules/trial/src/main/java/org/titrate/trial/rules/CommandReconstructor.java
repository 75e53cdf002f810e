package org.titrate.trial.rules;

import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommandHeader;
import org.titrate.trial.command.CommitteeOverride;
import org.titrate.trial.command.Endpoint;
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
    if (fact instanceof Fact.OfPatient ofPatient) {
      return aboutPatient(event, header, ofPatient);
    } else if (fact instanceof Fact.TrialOpened opened) {
      return new Command.OpenTrial(header, opened.protocol());
    } else if (fact instanceof Fact.ProtocolAmended amended) {
      return new Command.AmendProtocol(header, amended.protocol(), TEXT);
    } else if (fact instanceof Fact.CohortEnrolled enrolled) {
      return new Command.EnrolCohort(
          header, enrolled.patients(), enrolled.occurredAt(), override(enrolled.override()));
    } else if (fact instanceof Fact.DecisionApproved approved) {
      return new Command.ApproveDecision(
          header, approved.version(), TEXT, override(approved.override()));
    } else if (fact instanceof Fact.EnrolmentSuspended) {
      return new Command.SuspendEnrolment(header, TEXT);
    } else if (fact instanceof Fact.EnrolmentResumed) {
      return new Command.ResumeEnrolment(header, TEXT);
    } else if (fact instanceof Fact.TrialClosed closed) {
      return new Command.CloseTrial(header, TEXT, override(closed.override()));
    } else if (fact instanceof Fact.InterimAnalysisLocked locked) {
      return new Command.LockInterimAnalysis(header, locked.name(), locked.asOf());
    } else if (fact instanceof Fact.ReportDismissed dismissed) {
      return new Command.DismissReport(header, dismissed.report(), TEXT);
    }
    return new Command.RedactText(header, ((Fact.TextRedacted) fact).version(), TEXT);
  }

  private static Command aboutPatient(Event event, CommandHeader header, Fact.OfPatient fact) {
    String site = fact.site();
    String patient = fact.patient();
    String term = text(event, "term");
    if (fact instanceof Fact.CohortJoined joined) {
      return new Command.JoinCohort(header, site, patient, joined.occurredAt());
    } else if (fact instanceof Fact.ToxicityRecorded report) {
      return new Command.RecordToxicity(
          header, site, patient, report.toxicity(), report.occurredAt(), report.grade(), term);
    } else if (fact instanceof Fact.ToxicityDisputed report) {
      return new Command.RecordToxicity(
          header, site, patient, true, report.occurredAt(), report.grade(), term);
    } else if (fact instanceof Fact.EfficacyRecorded report) {
      return new Command.RecordEfficacy(
          header, site, patient, report.response(), report.occurredAt());
    } else if (fact instanceof Fact.MissingRecorded report) {
      return new Command.RecordMissing(
          header, site, patient, report.endpoint(), TEXT, report.occurredAt());
    } else if (fact instanceof Fact.DosingRecorded dosing) {
      return new Command.RecordDosing(
          header, site, patient, dosing.occurredAt(), dosing.regimen(), text(event, "reason"));
    } else if (fact instanceof Fact.OutcomeCorrected change) {
      if (text(event, "reason") != null) {
        return new Command.CorrectOutcome(
            header,
            site,
            patient,
            change.endpoint(),
            change.to(),
            TEXT,
            change.occurredAt(),
            change.grade(),
            term);
      }
      // With no reason, it is an outcome that turned up after being missing, or a worse grade.
      boolean value = change.to() == Outcome.YES;
      return change.endpoint() == Endpoint.TOXICITY
          ? new Command.RecordToxicity(
              header, site, patient, value, change.occurredAt(), change.grade(), term)
          : new Command.RecordEfficacy(header, site, patient, value, change.occurredAt());
    }
    return new Command.VoidEnrolment(header, site, patient, TEXT);
  }

  private static @Nullable String text(Event event, String field) {
    return event.metadata().texts().containsKey(field) ? TEXT : null;
  }

  private static @Nullable CommitteeOverride override(Fact.@Nullable Overridden overridden) {
    return overridden == null
        ? null
        : new CommitteeOverride(overridden.regimen(), TEXT, overridden.passes());
  }
}
