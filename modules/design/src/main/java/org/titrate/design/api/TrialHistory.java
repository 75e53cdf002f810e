package org.titrate.design.api;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.Outcome;

/**
 * A trial's evidence, real or supposed.
 *
 * @param patients in order of enrolment; those not evaluable for toxicity are dropped
 */
public record TrialHistory(List<PatientOutcome> patients) {
  /** A trial with no patients. */
  public static final TrialHistory EMPTY = new TrialHistory(List.of());

  /** Copies the list. */
  public TrialHistory {
    patients = patients.stream().filter(one -> one.toxicity() != Outcome.MISSING).toList();
  }

  /**
   * Reads an outcome string such as {@code 1NNN 2NTN}. A cohort after a {@code +} is backfill. A
   * bar may follow, with each patient's share of the toxicity window, as in {@code 1NNN | 1 1 .5};
   * a patient with no toxicity and a share under 1 is pending.
   *
   * @throws IllegalArgumentException naming the first fault and its place
   */
  public static TrialHistory parse(String text, int regimens) {
    return HistoryNotation.parse(text, regimens);
  }

  /** The outcome string; a cohort is split where its patients received different regimens. */
  public String format() {
    return HistoryNotation.format(patients);
  }

  /** The patients of each cohort, earliest first, without backfill patients. */
  public List<List<PatientOutcome>> cohorts() {
    List<List<PatientOutcome>> cohorts = new ArrayList<>();
    List<PatientOutcome> latest = new ArrayList<>();
    for (PatientOutcome patient : patients) {
      if (patient.backfill()) {
        continue;
      }
      if (latest.isEmpty() || latest.get(0).cohort() != patient.cohort()) {
        latest = new ArrayList<>();
        cohorts.add(latest);
      }
      latest.add(patient);
    }
    return cohorts;
  }

  /** The patients of the latest cohort; none before the first. */
  public List<PatientOutcome> latestCohort() {
    List<PatientOutcome> latest = new ArrayList<>();
    for (int i = patients.size() - 1; i >= 0; i--) {
      PatientOutcome patient = patients.get(i);
      if (patient.backfill()) {
        continue;
      }
      if (!latest.isEmpty() && latest.get(0).cohort() != patient.cohort()) {
        break;
      }
      latest.add(0, patient);
    }
    return latest;
  }

  /** A number for a new cohort. */
  public int nextCohort() {
    List<PatientOutcome> latest = latestCohort();
    return latest.isEmpty() ? 0 : latest.get(0).cohort() + 1;
  }

  /** This history with more patients at its end. */
  public TrialHistory plus(List<PatientOutcome> more) {
    List<PatientOutcome> all = new ArrayList<>(patients);
    all.addAll(more);
    return new TrialHistory(all);
  }
}
