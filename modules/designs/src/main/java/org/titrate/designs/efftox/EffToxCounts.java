package org.titrate.designs.efftox;

/** The patients on each dose whose toxicity is known, by their pair of outcomes. */
final class EffToxCounts {
  final int[] patients;
  final int[] toxicities;
  final int[] efficacyKnown;
  final int[] responses;

  /** Toxicities among those whose efficacy is known. */
  final int[] pairedToxicities;

  /** Patients with both a toxicity and a response. */
  final int[] both;

  EffToxCounts(int doses) {
    patients = new int[doses];
    toxicities = new int[doses];
    efficacyKnown = new int[doses];
    responses = new int[doses];
    pairedToxicities = new int[doses];
    both = new int[doses];
  }

  /** Adds a patient whose efficacy is not known, and who so informs on toxicity alone. */
  void add(int dose, boolean toxic) {
    patients[dose]++;
    toxicities[dose] += toxic ? 1 : 0;
  }

  void add(int dose, boolean toxic, boolean responded) {
    add(dose, toxic);
    efficacyKnown[dose]++;
    responses[dose] += responded ? 1 : 0;
    pairedToxicities[dose] += toxic ? 1 : 0;
    both[dose] += toxic && responded ? 1 : 0;
  }
}
