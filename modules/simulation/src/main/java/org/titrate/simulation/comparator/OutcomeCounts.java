package org.titrate.simulation.comparator;

import java.util.Arrays;
import java.util.List;
import org.titrate.design.Outcome;
import org.titrate.design.OutcomeString.Cohort;
import org.titrate.design.OutcomeString.Patient;

/** The outcomes so far, by regimen. Efficacy counts after a toxicity too. */
final class OutcomeCounts {
  final int[] toxicityKnown;
  final int[] toxicities;
  final int[] efficacyKnown;
  final int[] responses;

  /** Patients treated, those with an outcome pending too. */
  int treated;

  /** The latest cohort's regimen, or -1. */
  int current = -1;

  OutcomeCounts(int regimens) {
    toxicityKnown = new int[regimens];
    toxicities = new int[regimens];
    efficacyKnown = new int[regimens];
    responses = new int[regimens];
  }

  static OutcomeCounts of(List<Cohort> history, int regimens) {
    OutcomeCounts counts = new OutcomeCounts(regimens);
    for (Cohort cohort : history) {
      int regimen = cohort.regimen();
      counts.current = regimen;
      for (Patient patient : cohort.patients()) {
        if (patient.toxicity() == Outcome.PENDING) {
          counts.treated++;
        } else if (isKnown(patient.toxicity())) {
          counts.addToxicity(regimen, 1, events(patient.toxicity()));
          counts.addEfficacy(
              regimen, isKnown(patient.efficacy()) ? 1 : 0, events(patient.efficacy()));
        }
      }
    }
    return counts;
  }

  static boolean isKnown(Outcome outcome) {
    return outcome == Outcome.YES || outcome == Outcome.NO;
  }

  private static int events(Outcome outcome) {
    return outcome == Outcome.YES ? 1 : 0;
  }

  void reset() {
    Arrays.fill(toxicityKnown, 0);
    Arrays.fill(toxicities, 0);
    Arrays.fill(efficacyKnown, 0);
    Arrays.fill(responses, 0);
    treated = 0;
    current = -1;
  }

  void addToxicity(int regimen, int patients, int withToxicity) {
    toxicityKnown[regimen] += patients;
    toxicities[regimen] += withToxicity;
    treated += patients;
    current = regimen;
  }

  void addEfficacy(int regimen, int patients, int withResponse) {
    efficacyKnown[regimen] += patients;
    responses[regimen] += withResponse;
  }
}
