package org.titrate.trial.view;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Fact;
import org.titrate.trial.state.Observation;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.Trial;

/** A fact as a sentence, with the values that it changed. */
record EventDescription(
    String what,
    @Nullable EventTime occurredAt,
    @Nullable String oldValue,
    @Nullable String newValue) {

  static List<Enrollee> patientsOf(Fact fact) {
    if (fact instanceof Fact.OfPatient one) {
      return List.of(new Enrollee(one.patient(), one.site()));
    }
    if (fact instanceof Fact.ReportDismissed dismissed
        && dismissed.patient() != null
        && dismissed.site() != null) {
      return List.of(new Enrollee(dismissed.patient(), dismissed.site()));
    }
    return fact instanceof Fact.CohortEnrolled enrolled ? enrolled.patients() : List.of();
  }

  /** Tells a fact that is about to be applied to {@code before}, naming only {@code patients}. */
  static EventDescription of(Fact fact, Trial before, List<Enrollee> patients) {
    String patient =
        fact instanceof Fact.OfPatient one
            ? "Patient " + one.patient() + " (" + one.site() + ")"
            : "";
    return switch (fact.kind()) {
      case TRIAL_OPENED ->
          plain(
              ((Fact.TrialOpened) fact).simulated()
                  ? "Opened the trial, with simulated patients."
                  : "Opened the trial.");
      case PROTOCOL_AMENDED ->
          ProtocolChanges.between(
              before.protocol().json(), ((Fact.ProtocolAmended) fact).protocol());
      case COHORT_ENROLLED -> enrolled((Fact.CohortEnrolled) fact, patients);
      case COHORT_JOINED -> {
        var it = (Fact.CohortJoined) fact;
        String what = patient + " joined cohort " + it.cohort() + " on " + it.regimen() + ".";
        yield new EventDescription(what, it.occurredAt(), null, it.regimen());
      }
      case TOXICITY_RECORDED -> {
        var it = (Fact.ToxicityRecorded) fact;
        String value = (it.toxicity() ? "toxicity" : "no toxicity") + graded(it.grade());
        yield reported(patient, value, it.occurredAt());
      }
      case EFFICACY_RECORDED -> {
        var it = (Fact.EfficacyRecorded) fact;
        yield reported(patient, it.response() ? "response" : "no response", it.occurredAt());
      }
      case MISSING_RECORDED -> {
        var it = (Fact.MissingRecorded) fact;
        yield reported(patient, it.endpoint().inWords(Outcome.MISSING), it.occurredAt());
      }
      case TOXICITY_DISPUTED -> {
        var it = (Fact.ToxicityDisputed) fact;
        String what =
            "%s: a toxicity%s was reported against the recorded \"no toxicity\" (%s)."
                .formatted(patient, graded(it.grade()), it.report());
        yield new EventDescription(what, it.occurredAt(), null, null);
      }
      case OUTCOME_CORRECTED -> corrected(patient, (Fact.OutcomeCorrected) fact, before);
      case DOSING_RECORDED -> dosed(patient, (Fact.DosingRecorded) fact, before);
      case ENROLMENT_VOIDED ->
          new EventDescription(
              patient + " was never dosed; the enrolment is void.", null, null, "never dosed");
      case ENROLMENT_SUSPENDED -> plain("Suspended enrolment.");
      case ENROLMENT_RESUMED -> plain("Resumed enrolment.");
      case TRIAL_CLOSED -> {
        var it = (Fact.TrialClosed) fact;
        yield plain(
            "Closed the trial, recommending "
                + requireNonNullElse(it.regimen(), "no regimen")
                + "."
                + overriding(it.override(), it.decision()));
      }
      case INTERIM_ANALYSIS_LOCKED -> {
        var it = (Fact.InterimAnalysisLocked) fact;
        yield plain(
            "Locked the interim analysis '%s' as of %s: %s."
                .formatted(it.name(), it.asOf(), DecisionSummary.inWords(it.decision())));
      }
      case DECISION_APPROVED -> {
        var it = (Fact.DecisionApproved) fact;
        String advice = it.override() == null ? ": " + DecisionSummary.inWords(it.decision()) : "";
        yield plain(
            "Signed the decision at version "
                + it.version()
                + advice
                + "."
                + overriding(it.override(), it.decision()));
      }
      case REPORT_DISMISSED -> {
        var it = (Fact.ReportDismissed) fact;
        String about = it.patient() == null ? "" : " about patient " + it.patient();
        yield plain("Dismissed the report " + it.report() + about + " (" + it.hold() + ").");
      }
      case TEXT_REDACTED ->
          plain("Removed the free text of version " + ((Fact.TextRedacted) fact).version() + ".");
    };
  }

  private static EventDescription plain(String what) {
    return new EventDescription(what, null, null, null);
  }

  private static EventDescription enrolled(Fact.CohortEnrolled it, List<Enrollee> patients) {
    String names =
        patients.stream().map(one -> one.id() + " (" + one.site() + ")").collect(joining(", "));
    String what = "Enrolled cohort " + it.cohort() + " on " + it.regimen() + ": " + names + ".";
    return new EventDescription(what + how(it), it.occurredAt(), null, it.regimen());
  }

  private static String how(Fact.CohortEnrolled enrolled) {
    if (enrolled.override() != null) {
      return overriding(enrolled.override(), enrolled.decision());
    }
    return enrolled.decision().probabilities().size() > 1
        ? " Drawn from " + DecisionSummary.chances(enrolled.decision()) + "."
        : "";
  }

  private static String overriding(Fact.@Nullable Overridden override, Decision decision) {
    if (override == null) {
      return "";
    }
    String passes =
        override.passes().isEmpty() ? "" : ", passing " + String.join(", ", override.passes());
    return " Override to "
        + override.regimen()
        + passes
        + "; the design advised: "
        + DecisionSummary.inWords(decision)
        + ".";
  }

  private static EventDescription corrected(
      String patient, Fact.OutcomeCorrected change, Trial before) {
    Endpoint endpoint = change.endpoint();
    Observation old =
        requireNonNull(before.roster().patient(change.patient())).observation(endpoint);
    boolean redated = !change.occurredAt().equals(old.occurredAt());
    String from =
        endpoint.inWords(change.from())
            + graded(old.grade())
            + (redated ? " on " + old.occurredAt() : "");
    String to =
        endpoint.inWords(change.to())
            + graded(change.grade())
            + (redated ? " on " + change.occurredAt() : "");
    String what = patient + ": corrected from \"" + from + "\" to \"" + to + "\".";
    return new EventDescription(what, change.occurredAt(), from, to);
  }

  private static EventDescription dosed(String patient, Fact.DosingRecorded dosing, Trial trial) {
    Patient before = requireNonNull(trial.roster().patient(dosing.patient()));
    String given = dosing.regimen() + " on " + dosing.occurredAt();
    String old = null;
    if (before.voided()) {
      old = "never dosed";
    } else if (before.dosing() != null) {
      old = before.received() + " on " + before.start();
    } else if (!before.assigned().equals(dosing.regimen())) {
      old = before.assigned() + " as assigned";
    }
    return new EventDescription(
        patient
            + " received "
            + given
            + (old == null
                ? "."
                : ", in place of " + (before.voided() ? '"' + old + '"' : old) + ".")
            + (dosing.reopens() == null
                ? ""
                : " The \"no toxicity\" of version "
                    + dosing.reopens()
                    + " came too early, and is pending again."),
        dosing.occurredAt(),
        old,
        given);
  }

  private static EventDescription reported(String patient, String value, EventTime occurredAt) {
    return new EventDescription(patient + ": " + value + ".", occurredAt, null, value);
  }

  private static String graded(@Nullable Integer grade) {
    return grade == null ? "" : " (grade " + grade + ")";
  }
}
