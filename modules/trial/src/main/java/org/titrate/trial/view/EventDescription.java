package org.titrate.trial.view;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.state.Cohort;
import org.titrate.trial.state.Observation;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.PatientFacts;
import org.titrate.trial.state.Trial;

/** A fact as a sentence, with the values that it changed. */
record EventDescription(
    String what,
    @Nullable EventTime occurredAt,
    @Nullable String oldValue,
    @Nullable String newValue) {

  static List<Enrollee> patientsOf(Fact fact) {
    if (fact instanceof Fact.EnrolmentCorrected moved && moved.newSite() != null) {
      return List.of(
          new Enrollee(moved.patient(), moved.site()),
          new Enrollee(moved.patient(), moved.newSite()));
    }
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

  /**
   * Describes an event that is about to be applied to {@code before}, naming only {@code patients}.
   */
  static EventDescription of(Event event, Trial before, List<Enrollee> patients) {
    Fact fact = event.fact();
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
      case COHORT_ENROLLED -> enrolled((Fact.CohortEnrolled) fact, patients, before);
      case COHORT_JOINED, BACKFILL_ENROLLED -> {
        var it = (Fact.Admitted) fact;
        String how =
            fact instanceof Fact.CohortJoined
                ? " joined cohort " + it.cohort()
                : " was enrolled as backfill";
        String what = patient + how + " on " + before.protocol().named(it.regimen()) + ".";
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
        yield reported(
            patient, it.endpoint().inWords(Outcome.MISSING) + graded(it.grade()), it.occurredAt());
      }
      case TOXICITY_DISPUTED -> {
        var it = (Fact.ToxicityDisputed) fact;
        String what =
            "%s: a DLT%s was reported against the recorded \"no DLT\" (%s)."
                .formatted(patient, graded(it.grade()), it.report());
        yield new EventDescription(what, it.occurredAt(), null, null);
      }
      case OUTCOME_CORRECTED -> corrected(patient, event, before);
      case ENROLMENT_CORRECTED ->
          enrolmentCorrected(patient, (Fact.EnrolmentCorrected) fact, before);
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
                + (it.regimen() == null ? "no regimen" : before.protocol().named(it.regimen()))
                + "."
                + overriding(it.override(), it.decision(), before));
      }
      case INTERIM_ANALYSIS_LOCKED -> {
        var it = (Fact.InterimAnalysisLocked) fact;
        yield plain(
            "Locked the interim analysis '%s' as of %s. The design advised: %s."
                .formatted(it.name(), it.asOf(), advice(it.decision(), before.protocol())));
      }
      case DECISION_APPROVED -> {
        var it = (Fact.DecisionApproved) fact;
        String advice =
            it.override() == null ? ": " + advice(it.decision(), before.protocol()) : "";
        int needed = before.protocol().signatures();
        String count =
            needed == 1
                ? ""
                : " This is signature " + it.signatures() + " of the " + needed + " needed.";
        String replaces =
            it.replaces() == null
                ? ""
                : " It replaces the proposal signed in version " + it.replaces() + ".";
        yield plain(
            "Signed the decision at version "
                + it.version()
                + advice
                + "."
                + overriding(it.override(), it.decision(), before)
                + count
                + replaces);
      }
      case DECISION_DECLINED ->
          plain(
              "Declined the decision at version "
                  + ((Fact.DecisionDeclined) fact).version()
                  + ", which cancels any signatures.");
      case SAFETY_REVIEWED -> {
        long seen = ((Fact.SafetyReviewed) fact).version();
        String items =
            before.reviews().items().stream()
                .takeWhile(item -> item.version() <= seen)
                .map(item -> item.kind().title() + " (version " + item.version() + ")")
                .collect(joining(", "));
        yield plain("Reviewed safety up to version " + seen + ". Items closed: " + items + ".");
      }
      case REPORT_DISMISSED -> {
        var it = (Fact.ReportDismissed) fact;
        String about = it.patient() == null ? "" : " about patient " + it.patient();
        String which =
            it.hold().equals(Hold.DISPUTE.label())
                ? ", which disputed a \"no DLT\"."
                : ", which had not been recorded.";
        yield plain("Dismissed the report " + it.report() + graded(it.grade()) + about + which);
      }
      case TEXT_REDACTED ->
          plain("Removed the free text of version " + ((Fact.TextRedacted) fact).version() + ".");
    };
  }

  private static EventDescription plain(String what) {
    return new EventDescription(what, null, null, null);
  }

  private static EventDescription enrolled(
      Fact.CohortEnrolled it, List<Enrollee> patients, Trial before) {
    String names =
        patients.stream().map(one -> one.id() + " (" + one.site() + ")").collect(joining(", "));
    String what =
        "Enrolled cohort "
            + it.cohort()
            + " on "
            + before.protocol().named(it.regimen())
            + ": "
            + names
            + ".";
    return new EventDescription(what + how(it, before), it.occurredAt(), null, it.regimen());
  }

  private static String how(Fact.CohortEnrolled enrolled, Trial before) {
    if (enrolled.override() != null) {
      return overriding(enrolled.override(), enrolled.decision(), before);
    }
    return enrolled.decision().probabilities().size() > 1
        ? " Drawn from " + DecisionSummary.chances(enrolled.decision(), before.protocol()) + "."
        : "";
  }

  private static String overriding(
      Fact.@Nullable Overridden override, Decision decision, Trial before) {
    if (override == null) {
      return "";
    }
    Protocol protocol = before.protocol();
    Cohort latest = before.roster().latestCohort();
    String current = latest == null ? null : latest.regimen();
    String passes =
        override.passes().isEmpty()
            ? ""
            : override.passes().stream()
                .map(code -> OverrideWords.clause(code, protocol, override.regimen(), current))
                .collect(joining(" and ", ", although ", ""));
    return " Override to "
        + protocol.named(override.regimen())
        + passes
        + "; the design advised: "
        + advice(decision, protocol)
        + ".";
  }

  private static EventDescription corrected(String patient, Event event, Trial before) {
    Fact.OutcomeCorrected change = (Fact.OutcomeCorrected) event.fact();
    Endpoint endpoint = change.endpoint();
    Observation old =
        requireNonNull(before.roster().patient(change.patient())).observation(endpoint);
    if (change.milderGrade() != null) {
      return reported(
          patient,
          "a further report of " + endpoint.inWords(change.to()) + graded(change.milderGrade()),
          change.occurredAt());
    }
    Integer grade = PatientFacts.after(before, event).get(0).observation(endpoint).grade();
    boolean redated = !change.occurredAt().equals(old.occurredAt());
    String from =
        endpoint.inWords(change.from())
            + graded(old.grade())
            + (redated ? " on " + old.occurredAt() : "");
    String to =
        endpoint.inWords(change.to())
            + graded(grade)
            + (redated ? " on " + change.occurredAt() : "");
    String what =
        patient + ": corrected from \"" + inSentence(from) + "\" to \"" + inSentence(to) + "\".";
    return new EventDescription(what, change.occurredAt(), from, to);
  }

  private static EventDescription enrolmentCorrected(
      String patient, Fact.EnrolmentCorrected change, Trial trial) {
    Patient before = requireNonNull(trial.roster().patient(change.patient()));
    Patient after = before.corrected(change.newSite(), change.occurredAt());
    String from = before.site() + " on " + before.enrolledAt();
    String to = after.site() + " on " + after.enrolledAt();
    String what = patient + ": enrolment corrected from " + from + " to " + to + ".";
    return new EventDescription(what + reopening(change.reopens()), change.occurredAt(), from, to);
  }

  private static String reopening(@Nullable Long version) {
    return version == null
        ? ""
        : " The \"no DLT\" of version " + version + " came too early, and is pending again.";
  }

  private static EventDescription dosed(String patient, Fact.DosingRecorded dosing, Trial trial) {
    Patient before = requireNonNull(trial.roster().patient(dosing.patient()));
    String given = trial.protocol().named(dosing.regimen()) + " on " + dosing.occurredAt();
    String old = null;
    if (before.voided()) {
      old = "never dosed";
    } else if (before.dosing() != null) {
      old = trial.protocol().named(before.received()) + " on " + before.start();
    } else if (!before.assigned().equals(dosing.regimen())) {
      old = trial.protocol().named(before.assigned()) + " as assigned";
    }
    return new EventDescription(
        patient
            + " received "
            + given
            + (old == null
                ? "."
                : ", in place of " + (before.voided() ? '"' + old + '"' : old) + ".")
            + reopening(dosing.reopens()),
        dosing.occurredAt(),
        old,
        given);
  }

  private static EventDescription reported(String patient, String value, EventTime occurredAt) {
    return new EventDescription(patient + ": " + inSentence(value) + ".", occurredAt, null, value);
  }

  /** Programs read the old and new values, so those keep the word "toxicity". */
  static String inSentence(String value) {
    return value
        .replaceFirst("toxicity (missing|pending)", "DLT assessment $1")
        .replaceFirst("toxicity", "DLT");
  }

  private static String advice(Decision decision, Protocol protocol) {
    return DecisionSummary.inWords(decision, protocol)
        .replaceFirst("^allocate ", "give the next cohort ");
  }

  private static String graded(@Nullable Integer grade) {
    return grade == null
        ? ""
        : " (grade " + grade + (grade == Protocol.DEATH_GRADE ? ", death)" : ")");
  }
}
