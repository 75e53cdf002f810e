package org.titrate.design;

import java.util.Objects;

/**
 * The patients' outcomes, counted under the regimen each received. It depends on the set of facts,
 * never on their order, and suits any design with the same number of regimens.
 *
 * <p>Mutable and not thread-safe; each change takes constant time. Start from {@link
 * Design#noEvidence()}.
 */
public final class Evidence {
  private static final int OUTCOMES = 4;

  private final int[] patients;
  private int current = -1;
  private int currentToxicities;

  Evidence(int regimens) {
    this(new int[regimens * OUTCOMES * OUTCOMES]);
  }

  private Evidence(int[] patients) {
    this.patients = patients;
  }

  /** Adds one patient. One whose toxicity is missing is not evaluable, and counts nowhere. */
  public void add(int regimen, Outcome toxicity, Outcome efficacy) {
    add(regimen, toxicity, efficacy, 1);
  }

  /** Adds several patients with the same outcomes. */
  public void add(int regimen, Outcome toxicity, Outcome efficacy, int count) {
    patients[cell(regimen, toxicity, efficacy)] +=
        Domain.count("count", count, 0, Integer.MAX_VALUE);
  }

  /**
   * Takes out one patient, as before a change to that patient's outcomes.
   *
   * @throws IllegalStateException if no such patient was added
   */
  public void remove(int regimen, Outcome toxicity, Outcome efficacy) {
    int cell = cell(regimen, toxicity, efficacy);
    if (patients[cell] == 0) {
      throw new IllegalStateException(
          "regimen %s has no patient with toxicity %s and efficacy %s"
              .formatted(regimen, toxicity.label(), efficacy.label()));
    }
    patients[cell]--;
  }

  /**
   * Names the latest cohort with any toxicity outcome known, against which coherence is judged.
   * Until this is called there is none, and the next cohort is chosen as a first cohort is.
   *
   * @param regimen that cohort's regimen
   * @param toxicities the toxicities in that cohort
   */
  public void current(int regimen, int toxicities) {
    current = Objects.checkIndex(regimen, regimens());
    currentToxicities = toxicities;
  }

  /** Returns an independent copy. */
  public Evidence copy() {
    Evidence copy = new Evidence(patients.clone());
    copy.current = current;
    copy.currentToxicities = currentToxicities;
    return copy;
  }

  int regimens() {
    return patients.length / (OUTCOMES * OUTCOMES);
  }

  int currentRegimen() {
    return current;
  }

  int currentToxicities() {
    return currentToxicities;
  }

  int withToxicity(int regimen, Outcome toxicity) {
    int first = cell(regimen, toxicity, Outcome.YES);
    return patients[first] + patients[first + 1] + patients[first + 2] + patients[first + 3];
  }

  /**
   * Counts the patients with this efficacy outcome whose efficacy counts. When it is ignored after
   * a toxicity, it counts only once the patient is known to have had none.
   */
  int withEfficacy(int regimen, Outcome efficacy, boolean countedAfterToxicity) {
    int count = patients[cell(regimen, Outcome.NO, efficacy)];
    if (countedAfterToxicity) {
      count += patients[cell(regimen, Outcome.YES, efficacy)];
      count += patients[cell(regimen, Outcome.PENDING, efficacy)];
    }
    return count;
  }

  private int cell(int regimen, Outcome toxicity, Outcome efficacy) {
    Objects.checkIndex(regimen, regimens());
    return (regimen * OUTCOMES + index(toxicity)) * OUTCOMES + index(efficacy);
  }

  private static int index(Outcome outcome) {
    return switch (outcome) {
      case YES -> 0;
      case NO -> 1;
      case PENDING -> 2;
      case MISSING -> 3;
    };
  }
}
