package org.titrate.trial.state;

import java.util.List;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;

/** What each fact makes of the patients that it names. */
final class PatientFacts {
  private PatientFacts() {}

  /** The patients that the event adds or changes, as it leaves them. The roster is not changed. */
  static List<Patient> after(TrialPatients roster, Event event) {
    Fact fact = event.fact();
    long version = event.version();
    return switch (fact.kind()) {
      case COHORT_ENROLLED -> {
        var it = (Fact.CohortEnrolled) fact;
        yield it.patients().stream()
            .map(
                one ->
                    Patient.enrolled(
                        one.id(), one.site(), it.cohort(), it.regimen(), it.occurredAt()))
            .toList();
      }
      case COHORT_JOINED -> {
        var it = (Fact.CohortJoined) fact;
        yield List.of(
            Patient.enrolled(it.patient(), it.site(), it.cohort(), it.regimen(), it.occurredAt()));
      }
      case TOXICITY_RECORDED -> {
        var it = (Fact.ToxicityRecorded) fact;
        var observed =
            new Observation(yesOrNo(it.toxicity()), it.occurredAt(), version, it.grade());
        yield List.of(patient(roster, it).with(Endpoint.TOXICITY, observed));
      }
      case EFFICACY_RECORDED -> {
        var it = (Fact.EfficacyRecorded) fact;
        var observed = new Observation(yesOrNo(it.response()), it.occurredAt(), version, null);
        yield List.of(patient(roster, it).with(Endpoint.EFFICACY, observed));
      }
      case MISSING_RECORDED -> {
        var it = (Fact.MissingRecorded) fact;
        var observed = new Observation(Outcome.MISSING, it.occurredAt(), version, null);
        yield List.of(patient(roster, it).with(it.endpoint(), observed));
      }
      case OUTCOME_CORRECTED -> {
        var it = (Fact.OutcomeCorrected) fact;
        Patient patient = patient(roster, it);
        boolean keepsGrade = it.grade() == null && it.from() == it.to();
        Integer grade = keepsGrade ? patient.observation(it.endpoint()).grade() : it.grade();
        yield List.of(
            patient.with(it.endpoint(), new Observation(it.to(), it.occurredAt(), version, grade)));
      }
      case DOSING_RECORDED -> {
        var it = (Fact.DosingRecorded) fact;
        Patient dosed =
            patient(roster, it).dosed(new Patient.Dosing(it.regimen(), it.occurredAt()));
        var pending =
            new Observation(Outcome.PENDING, dosed.toxicity().occurredAt(), version, null);
        yield List.of(it.reopens() == null ? dosed : dosed.with(Endpoint.TOXICITY, pending));
      }
      case ENROLMENT_VOIDED -> List.of(patient(roster, (Fact.OfPatient) fact).neverDosed());
      case TOXICITY_DISPUTED -> List.of(patient(roster, (Fact.OfPatient) fact));
      case TRIAL_OPENED,
          PROTOCOL_AMENDED,
          REPORT_DISMISSED,
          ENROLMENT_SUSPENDED,
          ENROLMENT_RESUMED,
          TRIAL_CLOSED,
          INTERIM_ANALYSIS_LOCKED,
          DECISION_APPROVED,
          TEXT_REDACTED ->
          List.of();
    };
  }

  private static Patient patient(TrialPatients roster, Fact.OfPatient fact) {
    Patient patient = roster.patient(fact.patient());
    if (patient == null) {
      throw new IllegalStateException("a " + fact.type() + " names a patient who is not enrolled");
    }
    return patient;
  }

  private static Outcome yesOrNo(boolean value) {
    return value ? Outcome.YES : Outcome.NO;
  }
}
