package org.titrate.trial.state;

import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Fact;

/** What each fact about a patient makes of that patient. */
final class PatientFacts {
  private PatientFacts() {}

  static Patient apply(TrialPatients roster, Fact.OfPatient fact, long version) {
    if (fact instanceof Fact.CohortJoined joined) {
      return Patient.enrolled(
          joined.patient(), joined.site(), joined.cohort(), joined.regimen(), joined.occurredAt());
    }
    Patient patient = roster.patient(fact.patient());
    if (patient == null) {
      throw new IllegalStateException(
          "version " + version + " names a patient who is not enrolled");
    }
    if (fact instanceof Fact.ToxicityRecorded recorded) {
      return patient.with(
          Endpoint.TOXICITY,
          new Observation(
              yesOrNo(recorded.toxicity()), recorded.occurredAt(), version, recorded.grade()));
    }
    if (fact instanceof Fact.EfficacyRecorded recorded) {
      return patient.with(
          Endpoint.EFFICACY,
          new Observation(yesOrNo(recorded.response()), recorded.occurredAt(), version, null));
    }
    if (fact instanceof Fact.MissingRecorded missing) {
      return patient.with(
          missing.endpoint(),
          new Observation(Outcome.MISSING, missing.occurredAt(), version, null));
    }
    if (fact instanceof Fact.OutcomeCorrected corrected) {
      boolean keepsGrade = corrected.grade() == null && corrected.from() == corrected.to();
      Integer grade =
          keepsGrade ? patient.observation(corrected.endpoint()).grade() : corrected.grade();
      return patient.with(
          corrected.endpoint(),
          new Observation(corrected.to(), corrected.occurredAt(), version, grade));
    }
    if (fact instanceof Fact.DosingRecorded dosing) {
      Patient dosed = patient.dosed(new Patient.Dosing(dosing.regimen(), dosing.occurredAt()));
      return dosing.reopens() == null
          ? dosed
          : dosed.with(
              Endpoint.TOXICITY,
              new Observation(Outcome.PENDING, patient.toxicity().occurredAt(), version, null));
    }
    return fact instanceof Fact.EnrolmentVoided ? patient.neverDosed() : patient;
  }

  private static Outcome yesOrNo(boolean value) {
    return value ? Outcome.YES : Outcome.NO;
  }
}
