package org.titrate.trial.view;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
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
    if (fact instanceof Fact.OfPatient one) {
      return ofPatient(one, before.roster().patient(one.patient()));
    }
    if (fact instanceof Fact.CohortEnrolled enrolled) {
      String names =
          patients.stream().map(one -> one.id() + " (" + one.site() + ")").collect(joining(", "));
      String what =
          "Enrolled cohort "
              + enrolled.cohort()
              + " on "
              + enrolled.regimen()
              + ": "
              + names
              + "."
              + how(enrolled);
      return new EventDescription(what, enrolled.occurredAt(), null, enrolled.regimen());
    }
    if (fact instanceof Fact.ProtocolAmended amended) {
      return ProtocolChanges.between(before.protocol().json(), amended.protocol());
    }
    return new EventDescription(ofTrial(fact), null, null, null);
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

  private static String ofTrial(Fact fact) {
    if (fact instanceof Fact.TrialOpened opened) {
      return opened.simulated()
          ? "Opened the trial, with simulated patients."
          : "Opened the trial.";
    } else if (fact instanceof Fact.EnrolmentSuspended) {
      return "Suspended enrolment.";
    } else if (fact instanceof Fact.EnrolmentResumed) {
      return "Resumed enrolment.";
    } else if (fact instanceof Fact.TrialClosed closed) {
      return "Closed the trial, recommending "
          + requireNonNullElse(closed.regimen(), "no regimen")
          + "."
          + overriding(closed.override(), closed.decision());
    } else if (fact instanceof Fact.InterimAnalysisLocked locked) {
      return "Locked the interim analysis '"
          + locked.name()
          + "' as of "
          + locked.asOf()
          + ": "
          + DecisionSummary.inWords(locked.decision())
          + ".";
    } else if (fact instanceof Fact.DecisionApproved approved) {
      String signed = "Signed the decision at version " + approved.version();
      return approved.override() == null
          ? signed + ": " + DecisionSummary.inWords(approved.decision()) + "."
          : signed + "." + overriding(approved.override(), approved.decision());
    } else if (fact instanceof Fact.ReportDismissed dismissed) {
      String about = dismissed.patient() == null ? "" : " about patient " + dismissed.patient();
      return "Dismissed the report " + dismissed.report() + about + " (" + dismissed.hold() + ").";
    }
    return "Removed the free text of version " + ((Fact.TextRedacted) fact).version() + ".";
  }

  private static EventDescription ofPatient(Fact.OfPatient fact, @Nullable Patient before) {
    String patient = "Patient " + fact.patient() + " (" + fact.site() + ")";
    if (fact instanceof Fact.CohortJoined joined) {
      return new EventDescription(
          patient + " joined cohort " + joined.cohort() + " on " + joined.regimen() + ".",
          joined.occurredAt(),
          null,
          joined.regimen());
    } else if (fact instanceof Fact.ToxicityRecorded report) {
      return reported(
          patient,
          (report.toxicity() ? "toxicity" : "no toxicity") + graded(report.grade()),
          report.occurredAt());
    } else if (fact instanceof Fact.EfficacyRecorded report) {
      return reported(patient, report.response() ? "response" : "no response", report.occurredAt());
    } else if (fact instanceof Fact.MissingRecorded report) {
      return reported(patient, report.endpoint().inWords(Outcome.MISSING), report.occurredAt());
    } else if (fact instanceof Fact.ToxicityDisputed report) {
      return new EventDescription(
          patient
              + ": a toxicity"
              + graded(report.grade())
              + " was reported against the recorded \"no toxicity\" ("
              + report.report()
              + ").",
          report.occurredAt(),
          null,
          null);
    } else if (fact instanceof Fact.OutcomeCorrected change) {
      Observation old = requireNonNull(before).observation(change.endpoint());
      EventTime oldDate = old.occurredAt();
      boolean redated = !change.occurredAt().equals(oldDate);
      String from =
          change.endpoint().inWords(change.from())
              + graded(old.grade())
              + (redated ? " on " + oldDate : "");
      String to =
          change.endpoint().inWords(change.to())
              + graded(change.grade())
              + (redated ? " on " + change.occurredAt() : "");
      return new EventDescription(
          patient + ": corrected from \"" + from + "\" to \"" + to + "\".",
          change.occurredAt(),
          from,
          to);
    } else if (fact instanceof Fact.DosingRecorded dosing) {
      return dosed(patient, dosing, requireNonNull(before));
    }
    return new EventDescription(
        patient + " was never dosed; the enrolment is void.", null, null, "never dosed");
  }

  private static EventDescription dosed(
      String patient, Fact.DosingRecorded dosing, Patient before) {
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
