package org.titrate.design.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;

/**
 * A trial's evidence, real or supposed. A design that needs only {@link #forEachGroup} and {@link
 * #latestCohort} decides in a time that does not grow with the trial.
 */
public final class TrialHistory {
  /** A trial with no patients. */
  public static final TrialHistory EMPTY = new TrialHistory(List.of());

  private final List<PatientOutcome> enrolled;
  private final @Nullable Map<PatientOutcome, Integer> groups;
  private @Nullable List<PatientOutcome> evaluable;

  /** Copies the patients, who are in order of enrolment, but for those not evaluable. */
  public TrialHistory(List<PatientOutcome> patients) {
    enrolled = evaluable(patients);
    evaluable = enrolled;
    groups = null;
  }

  /** A view of a {@link RunningHistory}. */
  TrialHistory(List<PatientOutcome> enrolled, Map<PatientOutcome, Integer> groups) {
    this.enrolled = enrolled;
    this.groups = groups;
  }

  private static List<PatientOutcome> evaluable(List<PatientOutcome> patients) {
    return patients.stream().filter(one -> one.toxicity() != Outcome.MISSING).toList();
  }

  /** The patients evaluable for toxicity, in order of enrolment. */
  public List<PatientOutcome> patients() {
    if (evaluable == null) {
      evaluable = evaluable(enrolled);
    }
    return evaluable;
  }

  /**
   * Visits every evaluable patient, in groups that are alike in regimen received, outcomes and
   * backfill. Only those components of the patient who stands for a group mean anything.
   */
  public void forEachGroup(ObjIntConsumer<PatientOutcome> withSize) {
    if (groups == null) {
      enrolled.forEach(patient -> withSize.accept(patient, 1));
    } else {
      groups.forEach(withSize::accept);
    }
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
    return HistoryNotation.format(patients());
  }

  /** The patients of each cohort, earliest first, without backfill patients. */
  public List<List<PatientOutcome>> cohorts() {
    List<List<PatientOutcome>> cohorts = new ArrayList<>();
    List<PatientOutcome> latest = new ArrayList<>();
    for (PatientOutcome patient : patients()) {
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
    return latestCohort(patient -> true);
  }

  /** The patients who meet a test, of the latest cohort that has any. */
  public List<PatientOutcome> latestCohort(Predicate<PatientOutcome> test) {
    List<PatientOutcome> latest = new ArrayList<>();
    for (int i = enrolled.size() - 1; i >= 0; i--) {
      PatientOutcome patient = enrolled.get(i);
      if (patient.backfill() || patient.toxicity() == Outcome.MISSING || !test.test(patient)) {
        continue;
      }
      if (!latest.isEmpty() && latest.get(0).cohort() != patient.cohort()) {
        break;
      }
      latest.add(patient);
    }
    Collections.reverse(latest);
    return latest;
  }

  /** A number for a new cohort. */
  public int nextCohort() {
    List<PatientOutcome> latest = latestCohort();
    return latest.isEmpty() ? 0 : latest.get(0).cohort() + 1;
  }

  /** This history with more patients at its end. */
  public TrialHistory plus(List<PatientOutcome> more) {
    List<PatientOutcome> all = new ArrayList<>(patients());
    all.addAll(more);
    return new TrialHistory(all);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TrialHistory that && patients().equals(that.patients());
  }

  @Override
  public int hashCode() {
    return patients().hashCode();
  }

  @Override
  public String toString() {
    return patients().toString();
  }
}
