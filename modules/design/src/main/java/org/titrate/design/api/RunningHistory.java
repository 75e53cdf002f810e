package org.titrate.design.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.titrate.design.Outcome;

/** A live trial's evidence, kept up to date in constant time for each change. Not thread-safe. */
public final class RunningHistory {
  private final List<PatientOutcome> enrolled = new ArrayList<>();
  private final Map<PatientOutcome, Integer> groups = new LinkedHashMap<>();

  /** Replaces the patient at a place in the order of enrolment, or adds the next one. */
  public void set(int place, PatientOutcome patient) {
    if (place == enrolled.size()) {
      enrolled.add(patient);
    } else {
      count(enrolled.set(place, patient), -1);
    }
    count(patient, 1);
  }

  /** The history as it stands, which must not be used after the next change. */
  public TrialHistory view() {
    return new TrialHistory(enrolled, groups);
  }

  private void count(PatientOutcome patient, int change) {
    if (patient.toxicity() != Outcome.MISSING) {
      PatientOutcome group =
          new PatientOutcome(
              0,
              0,
              patient.regimen(),
              patient.toxicity(),
              patient.efficacy(),
              0,
              patient.backfill());
      groups.merge(group, change, (size, more) -> size + more == 0 ? null : size + more);
    }
  }
}
