package org.titrate.trial.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.titrate.trial.rules.CommandContext.refusal;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.state.Observation;
import org.titrate.trial.state.Patient;

/** Reports of toxicity and efficacy, and their corrections. No hold ever stops one. */
final class OutcomeRules {

  private OutcomeRules() {}

  static RuleResult toxicity(CommandContext context, Command.RecordToxicity report) {
    Outcome value = report.toxicity() ? Outcome.YES : Outcome.NO;
    Endpoint endpoint = Endpoint.TOXICITY;
    Observation old = context.patient(report).toxicity();
    boolean regrades = old.value() == value && isNewGrade(context, old, report.grade());
    // A further grade leaves the date of a "no toxicity" alone, so it need not wait for the window.
    Patient patient =
        reportedOn(context, report, endpoint, regrades ? Outcome.YES : value, report.occurredAt());
    List<String> late =
        report.toxicity() ? lateness(context, patient, report.occurredAt()) : List.of();
    if (report.toxicity() && old.value() == Outcome.NO) {
      return dispute(context, report).warning(late);
    }
    if (regrades) {
      EventTime onset = requireNonNull(old.occurredAt());
      boolean earlier = report.toxicity() && report.occurredAt().isBefore(onset, context.zone());
      return regraded(patient, endpoint, earlier ? report.occurredAt() : onset, report.grade())
          .warning(notDoseLimiting(report));
    }
    Integer grade = report.grade();
    EventTime at = report.occurredAt();
    Fact.ToxicityDisputed settled = report.toxicity() ? settled(context, patient) : null;
    if (settled != null && isWorse(settled.grade(), grade)) {
      grade = settled.grade();
    }
    Fact first =
        new Fact.ToxicityRecorded(report.site(), report.patient(), report.toxicity(), at, grade);
    RuleResult result = record(patient, endpoint, value, at, grade, first);
    return result.fact() == null ? result : result.warning(late).warning(notDoseLimiting(report));
  }

  private static List<String> notDoseLimiting(Command.RecordToxicity report) {
    return !report.toxicity() && isWorse(report.grade(), Observation.LAST_MILD_GRADE)
        ? List.of(
            "This counts as no toxicity, though its grade is "
                + report.grade()
                + "; correct it if it was dose-limiting.")
        : List.of();
  }

  private static List<String> lateness(CommandContext context, Patient patient, EventTime at) {
    LocalDate due = patient.due(Endpoint.TOXICITY, context.protocol());
    return patient.isPastDue(Endpoint.TOXICITY, context.protocol(), at.start(context.zone()))
        ? List.of(
            "This toxicity is dated %s, after its window ended on %s. It is taken as a DLT all the same; correct it if the date is wrong."
                .formatted(at, due))
        : List.of();
  }

  private static boolean isNewGrade(
      CommandContext context, Observation old, @Nullable Integer grade) {
    if (!context.edition().keepsGrades()) {
      return old.value() == Outcome.YES && isWorse(grade, old.grade());
    }
    return grade != null && (isWorse(grade, old.grade()) || !old.gradesReported().contains(grade));
  }

  /** A further report of the same outcome can raise its grade; only a correction can lower it. */
  private static RuleResult regraded(
      Patient patient, Endpoint endpoint, EventTime at, @Nullable Integer grade) {
    Observation old = patient.observation(endpoint);
    boolean worse = isWorse(grade, old.grade());
    return RuleResult.of(
        new Fact.OutcomeCorrected(
            patient.site(),
            patient.id(),
            endpoint,
            old.value(),
            old.value(),
            at,
            old.version(),
            worse ? grade : null,
            worse ? null : grade),
        onRecord(patient, endpoint)
            + ", which counts once; "
            + (worse
                ? "the worse grade is recorded."
                : "this grade is noted, and grade "
                    + old.grade()
                    + " stays on record unless it is corrected."));
  }

  /** What a toxicity takes from the disputes that it ends: the worst grade, the first onset. */
  private static Fact.@Nullable ToxicityDisputed settled(CommandContext context, Patient patient) {
    Event worst = context.trial().disputes().worstOf(patient.id());
    if (worst == null || !context.edition().keepsDisputes()) {
      return null;
    }
    Fact.ToxicityDisputed dispute = (Fact.ToxicityDisputed) worst.fact();
    EventTime onset =
        context.trial().disputes().of(patient.id()).stream()
            .map(Fact.ToxicityDisputed::occurredAt)
            .min(Comparator.comparing(at -> at.start(context.zone())))
            .orElseThrow();
    return new Fact.ToxicityDisputed(
        patient.site(), patient.id(), dispute.report(), onset, dispute.grade());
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
    Endpoint endpoint = report.endpoint();
    Observation old = patient.observation(endpoint);
    if (endpoint == Endpoint.TOXICITY && old.value() == Outcome.YES) {
      throw refusal(
          "already-recorded",
          "%s. A patient who withdraws after a toxicity keeps it, so there is nothing to mark missing.%s",
          onRecord(patient, endpoint),
          isWorse(report.grade(), old.grade())
              ? " To record the worse grade, report the toxicity again with that grade."
              : "");
    }
    if (old.value() == Outcome.MISSING && isNewGrade(context, old, report.grade())) {
      return regraded(patient, endpoint, report.occurredAt(), report.grade());
    }
    Fact first =
        new Fact.MissingRecorded(
            report.site(), report.patient(), endpoint, report.occurredAt(), report.grade());
    return record(patient, endpoint, Outcome.MISSING, report.occurredAt(), report.grade(), first);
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
    boolean toToxicity = endpoint == Endpoint.TOXICITY && correction.value() == Outcome.YES;
    Fact.ToxicityDisputed settled =
        toToxicity ? settled(context, context.patient(correction)) : null;
    EventTime occurredAt =
        requireNonNullElse(
            correction.occurredAt(), settled == null ? oldDate : settled.occurredAt());
    // A dispute hands on its grade, but only a grade that the site states can take back a death.
    Integer grade =
        correction.grade() == null && settled != null && !old.isDeath()
            ? settled.grade()
            : correction.grade();
    Patient patient = reportedOn(context, correction, endpoint, correction.value(), occurredAt);
    boolean disputed =
        endpoint == Endpoint.TOXICITY && !context.trial().disputes().of(patient.id()).isEmpty();
    boolean sameValue = correction.value() == old.value();
    boolean sameDate = occurredAt.equals(oldDate);
    boolean describes =
        correction.term() != null
            || (correction.grade() != null && !correction.grade().equals(old.grade()));
    boolean disputeStands = disputed && !toToxicity && context.edition().keepsDisputes();
    List<String> warnings =
        disputeStands
            ? List.of(
                "The toxicity remains in dispute until a correction records it or the report is dismissed.")
            : List.of();
    if (sameValue && sameDate && !describes && (!disputed || disputeStands)) {
      return RuleResult.nothingNew(
              onRecord(patient, endpoint) + "; the correction changes nothing.")
          .warning(warnings);
    }
    return RuleResult.of(corrected(patient, endpoint, correction.value(), occurredAt, grade))
        .warning(toToxicity ? lateness(context, patient, occurredAt) : warnings);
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
    if (context.trial().disputes().of(report.patient()).stream()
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
        patient.site(),
        patient.id(),
        endpoint,
        old.value(),
        to,
        occurredAt,
        old.version(),
        grade,
        null);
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
