package org.titrate.trial.state;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;

/** What each fact makes of the patients that it names. */
public final class PatientFacts {
  private PatientFacts() {}

  /** The patients that the event adds or changes, as it leaves them. The trial is not changed. */
  public static List<Patient> after(Trial trial, Event event) {
    Fact fact = event.fact();
    return switch (fact.kind()) {
      case COHORT_ENROLLED -> {
        var it = (Fact.CohortEnrolled) fact;
        var allocation =
            allocation(trial, event, it.cohort(), it.regimen(), it.occurredAt(), false);
        yield it.patients().stream()
            .map(one -> Patient.enrolled(one.id(), one.site(), allocation))
            .toList();
      }
      case COHORT_JOINED, BACKFILL_ENROLLED -> {
        var it = (Fact.Admitted) fact;
        boolean backfill = fact instanceof Fact.BackfillEnrolled;
        var allocation =
            allocation(trial, event, it.cohort(), it.regimen(), it.occurredAt(), backfill);
        yield List.of(Patient.enrolled(it.patient(), it.site(), allocation));
      }
      case TOXICITY_RECORDED -> {
        var it = (Fact.ToxicityRecorded) fact;
        yield observed(trial, event, Endpoint.TOXICITY, yesOrNo(it.toxicity()), it.occurredAt());
      }
      case EFFICACY_RECORDED -> {
        var it = (Fact.EfficacyRecorded) fact;
        yield observed(trial, event, Endpoint.EFFICACY, yesOrNo(it.response()), it.occurredAt());
      }
      case MISSING_RECORDED -> {
        var it = (Fact.MissingRecorded) fact;
        yield observed(trial, event, it.endpoint(), Outcome.MISSING, it.occurredAt());
      }
      case OUTCOME_CORRECTED -> {
        var it = (Fact.OutcomeCorrected) fact;
        yield observed(trial, event, it.endpoint(), it.to(), it.occurredAt());
      }
      case DOSING_RECORDED -> {
        var it = (Fact.DosingRecorded) fact;
        Patient dosed = patient(trial, fact).dosed(it.regimen(), it.occurredAt(), trial.protocol());
        yield List.of(it.reopens() == null ? dosed : reopened(trial, dosed, event));
      }
      case ENROLMENT_CORRECTED -> {
        var it = (Fact.EnrolmentCorrected) fact;
        Patient corrected = patient(trial, fact).corrected(it.newSite(), it.occurredAt());
        yield List.of(it.reopens() == null ? corrected : reopened(trial, corrected, event));
      }
      case ENROLMENT_VOIDED -> List.of(patient(trial, fact).neverDosed());
      case TOXICITY_DISPUTED -> List.of(patient(trial, fact));
      case TRIAL_OPENED,
          PROTOCOL_AMENDED,
          REPORT_DISMISSED,
          ENROLMENT_SUSPENDED,
          ENROLMENT_RESUMED,
          TRIAL_CLOSED,
          INTERIM_ANALYSIS_LOCKED,
          DECISION_APPROVED,
          DECISION_DECLINED,
          SAFETY_REVIEWED,
          TEXT_REDACTED ->
          List.of();
    };
  }

  private static Patient.Allocation allocation(
      Trial trial, Event event, int cohort, String regimen, EventTime at, boolean backfill) {
    String label = trial.protocol().regimen(regimen).label();
    return new Patient.Allocation(cohort, regimen, label, at, event.recordedAt(), backfill);
  }

  private static List<Patient> observed(
      Trial trial, Event event, Endpoint endpoint, Outcome value, EventTime at) {
    Patient patient = patient(trial, event.fact());
    Observation old = patient.observation(endpoint);
    Integer stated = event.fact() instanceof Fact.Graded graded ? graded.grade() : null;
    Fact.OutcomeCorrected change = event.fact() instanceof Fact.OutcomeCorrected it ? it : null;
    Integer milder = change == null ? null : change.milderGrade();
    boolean corrects = change != null && event.hasText("reason") && milder == null;
    boolean sameValue = change != null && change.from() == value;
    boolean keepsDeath =
        event.edition().keepsGrades()
            && old.isDeath()
            && !(corrects && (stated != null || value == Outcome.PENDING));
    Event dispute = trial.disputes().worstOf(patient.id());
    // A severe event that turns out to be dose-limiting is still the same event.
    boolean keepsSevere =
        event.edition().keepsGrades()
            && value == Outcome.YES
            && stated == null
            && dispute == null
            && old.value() != Outcome.PENDING
            && requireNonNullElse(old.grade(), 0) > Observation.LAST_MILD_GRADE;
    boolean keeps = keepsDeath || keepsSevere;
    Integer grade = keeps || (sameValue && stated == null) ? old.grade() : stated;
    long termVersion = sameValue || keeps ? old.termVersion() : 0;

    if (event.hasText("term") && milder == null) {
      termVersion = event.version();
    } else if (endpoint == Endpoint.TOXICITY && value == Outcome.YES && dispute != null) {
      termVersion =
          dispute.hasText("term") && !(keepsDeath && termVersion > 0)
              ? dispute.version()
              : termVersion;
    }
    Set<Integer> grades = new HashSet<>(sameValue ? old.gradesReported() : Set.of());
    Stream.of(stated, milder, grade).filter(Objects::nonNull).forEach(grades::add);
    return List.of(
        patient.with(
            endpoint,
            new Observation(
                value,
                at,
                event.version(),
                grade,
                termVersion,
                Set.copyOf(grades),
                old.known() ? old.knownAtCohort() : trial.roster().cohorts().size(),
                trial.reliedOnNo(old))));
  }

  /** The "no toxicity" came too early to count, but what it said of a grade is still true. */
  private static Patient reopened(Trial trial, Patient patient, Event event) {
    Observation old = patient.toxicity();
    boolean keeps = event.edition().keepsGrades();
    return patient.with(
        Endpoint.TOXICITY,
        new Observation(
            Outcome.PENDING,
            old.occurredAt(),
            event.version(),
            keeps ? old.grade() : null,
            keeps ? old.termVersion() : 0,
            Set.of(),
            0,
            trial.reliedOnNo(old)));
  }

  private static Patient patient(Trial trial, Fact fact) {
    Patient patient = trial.roster().patient(((Fact.OfPatient) fact).patient());
    if (patient == null) {
      throw new IllegalStateException("a " + fact.type() + " names a patient who is not enrolled");
    }
    return patient;
  }

  private static Outcome yesOrNo(boolean value) {
    return value ? Outcome.YES : Outcome.NO;
  }
}
