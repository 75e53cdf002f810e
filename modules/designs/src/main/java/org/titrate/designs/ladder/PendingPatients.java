package org.titrate.designs.ladder;

import java.util.Arrays;
import org.titrate.design.api.Counts;
import org.titrate.design.fastpath.SimulatedTrial;

/** A simulated trial's patients whose toxicity is still pending, in order of enrolment. */
public final class PendingPatients {
  /** Receives each outcome as it becomes known. */
  @FunctionalInterface
  public interface OutcomeListener {
    void known(int dose, int patients, int toxicities);
  }

  private int[] patients = new int[16];
  private int size;

  public void clear() {
    size = 0;
  }

  public void add(int patient) {
    if (size == patients.length) {
      patients = Arrays.copyOf(patients, 2 * size);
    }
    patients[size++] = patient;
  }

  /** Treats a cohort, and adds its patients here and to the counts. */
  public void treat(SimulatedTrial trial, Counts counts, int dose) {
    int first = trial.treated();
    counts.enrol(dose, trial.size(trial.treat(dose)));
    for (int patient = first; patient < trial.treated(); patient++) {
      add(patient);
    }
  }

  /** As {@link #treat}, but returns false and enrols nobody while a sentinel holds the dose. */
  public boolean treatOrTurnAway(SimulatedTrial trial, Counts counts, int dose) {
    if (trial.observesSentinel(dose)) {
      trial.turnAway();
      return false;
    }
    treat(trial, counts, dose);
    return true;
  }

  /** Takes out the patients whose outcome is known by now. */
  public void update(SimulatedTrial trial, OutcomeListener listener) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int patient = patients[i];
      if (trial.toxicityFollowUp(patient) < 1) {
        patients[kept++] = patient;
      } else {
        listener.known(trial.regimenOf(patient), 1, trial.toxic(patient) ? 1 : 0);
      }
    }
    size = kept;
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return patients[index];
  }
}
