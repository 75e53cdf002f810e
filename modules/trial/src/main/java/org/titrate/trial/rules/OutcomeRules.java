package org.titrate.trial.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.titrate.trial.rules.CommandContext.refusal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Fact;
import org.titrate.trial.state.Observation;
import org.titrate.trial.state.Patient;

/** Reports of toxicity and efficacy, and their corrections. No hold ever stops one. */
final class OutcomeRules {
  private static final int LAST_MILD_GRADE = 2;

  private OutcomeRules() {}

  static RuleResult toxicity(CommandContext context, Command.RecordToxicity report) {
    Outcome value = report.toxicity() ? Outcome.YES : Outcome.NO;
    Patient patient = reportedOn(context, report, Endpoint.TOXICITY, value, report.occurredAt());
    if (report.toxicity() && patient.toxicity().value() == Outcome.NO) {
      return dispute(context, report);
    }
    Observation old = patient.toxicity();
    if (report.toxicity() && old.value() == Outcome.YES && isWorse(report.grade(), old.grade())) {
      EventTime onset = requireNonNull(old.occurredAt());
      return RuleResult.of(
          corrected(
              patient,
              Endpoint.TOXICITY,
              value,
              report.occurredAt().isBefore(onset, context.zone()) ? report.occurredAt() : onset,
              report.grade()),
          "This patient already has a toxicity, which counts once; the worse grade is recorded.");
    }
    Fact first =
        new Fact.ToxicityRecorded(
            report.site(),
            report.patient(),
            report.toxicity(),
            report.occurredAt(),
            report.grade());
    if (!report.toxicity()
        && old.value() == Outcome.PENDING
        && isWorse(report.grade(), LAST_MILD_GRADE)) {
      return RuleResult.of(
          first,
          "This counts as no toxicity, though its grade is "
              + report.grade()
              + "; correct it if it was dose-limiting.");
    }
    return record(patient, Endpoint.TOXICITY, value, report.occurredAt(), report.grade(), first);
  }

  static RuleResult efficacy(CommandContext context, Command.RecordEfficacy report) {
    Outcome value = report.response() ? Outcome.YES : Outcome.NO;
    Patient patient = reportedOn(context, report, Endpoint.EFFICACY, value, report.occurredAt());
    Fact first =
        new Fact.EfficacyRecorded(
            report.site(), report.patient(), report.response(), report.occurredAt());
    return record(patient, Endpoint.EFFICACY, value, report.occurredAt(), null, first);
  }

  static RuleResult missing(CommandContext context, Command.RecordMissing report) {
    Patient patient =
        reportedOn(context, report, report.endpoint(), Outcome.MISSING, report.occurredAt());
    Fact first =
        new Fact.MissingRecorded(
            report.site(), report.patient(), report.endpoint(), report.occurredAt());
    return record(patient, report.endpoint(), Outcome.MISSING, report.occurredAt(), null, first);
  }

  static RuleResult correct(CommandContext context, Command.CorrectOutcome correction) {
    Endpoint endpoint = correction.endpoint();
    Observation old = context.patient(correction).observation(endpoint);
    EventTime oldDate = old.occurredAt();
    if (oldDate == null) {
      throw refusal(
          "nothing-to-correct",
          "Patient '%s' has no %s outcome on record to correct; report it instead.",
          correction.patient(),
          endpoint.label());
    }
    EventTime occurredAt = requireNonNullElse(correction.occurredAt(), oldDate);
    Patient patient = reportedOn(context, correction, endpoint, correction.value(), occurredAt);
    boolean disputed =
        endpoint == Endpoint.TOXICITY && !context.trial().disputesOf(patient.id()).isEmpty();
    boolean sameValue = correction.value() == old.value();
    boolean sameDate = occurredAt.equals(oldDate);
    boolean describes =
        correction.term() != null
            || (correction.grade() != null && !correction.grade().equals(old.grade()));
    if (sameValue && sameDate && !describes && !disputed) {
      return RuleResult.nothingNew(
          onRecord(patient, endpoint) + "; the correction changes nothing.");
    }
    Fact fact = corrected(patient, endpoint, correction.value(), occurredAt, correction.grade());
    return disputed && sameValue && !sameDate
        ? RuleResult.of(
            fact, "Only the date is corrected; the dispute stands until it is dismissed.")
        : RuleResult.of(fact);
  }

  private static boolean isWorse(@Nullable Integer grade, @Nullable Integer onRecord) {
    return grade != null && (onRecord == null || grade > onRecord);
  }

  private static Patient reportedOn(
      CommandContext context,
      Command.AboutPatient report,
      Endpoint endpoint,
      Outcome value,
      EventTime occurredAt) {
    Patient patient = context.patient(report);
    if (patient.voided()) {
      throw refusal(
          "voided",
          "Patient '%s' is on record as never dosed; if that is wrong, first record the dosing, with a reason.",
          patient.id());
    }
    context.checkPast("occurredAt", occurredAt);
    OutcomeDates.check(
        context.protocol(), patient.id(), patient.start(), endpoint, value, occurredAt);
    return patient;
  }

  private static RuleResult record(
      Patient patient,
      Endpoint endpoint,
      Outcome value,
      EventTime occurredAt,
      @Nullable Integer grade,
      Fact first) {
    Observation old = patient.observation(endpoint);
    if (old.value() == Outcome.PENDING) {
      return RuleResult.of(first);
    }
    if (old.value() == value) {
      return RuleResult.nothingNew(
          onRecord(patient, endpoint) + "; only a correction can change its details.");
    }
    if (old.value() == Outcome.MISSING) {
      return RuleResult.of(
          corrected(patient, endpoint, value, occurredAt, grade),
          "This outcome had been marked missing, so it is recorded as a correction.");
    }
    throw refusal(
        "already-recorded",
        "%s; only a correction, with a reason, can change that.",
        onRecord(patient, endpoint));
  }

  private static RuleResult dispute(CommandContext context, Command.RecordToxicity report) {
    String warning =
        "Patient '"
            + report.patient()
            + "' is on record as having no toxicity, so this report is in dispute and is not yet"
            + " counted. Enrolment is on hold until the outcome is corrected or the report dismissed.";
    // Another date or grade is another report, which must outlive the dismissal of the first.
    if (context.trial().disputesOf(report.patient()).stream()
        .anyMatch(
            open ->
                open.occurredAt().equals(report.occurredAt())
                    && Objects.equals(open.grade(), report.grade()))) {
      return RuleResult.nothingNew(warning);
    }
    String id = Fact.ToxicityDisputed.reportAt(context.trial().version() + 1);
    return RuleResult.of(
        new Fact.ToxicityDisputed(
            report.site(), report.patient(), id, report.occurredAt(), report.grade()),
        warning);
  }

  private static Fact corrected(
      Patient patient,
      Endpoint endpoint,
      Outcome to,
      EventTime occurredAt,
      @Nullable Integer grade) {
    Observation old = patient.observation(endpoint);
    return new Fact.OutcomeCorrected(
        patient.site(), patient.id(), endpoint, old.value(), to, occurredAt, old.version(), grade);
  }

  private static String onRecord(Patient patient, Endpoint endpoint) {
    Observation old = patient.observation(endpoint);
    return "Patient '"
        + patient.id()
        + "' already has \""
        + endpoint.inWords(old.value())
        + "\" on record, dated "
        + old.occurredAt();
  }
}
