package org.titrate.simulation.pathways;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.titrate.design.Design;
import org.titrate.design.Evidence;
import org.titrate.design.Outcome;
import org.titrate.design.OutcomeString;

/**
 * A trial so far, real or supposed. Unlike an outcome string, it can hold a patient who received
 * another regimen than the cohort's.
 */
public record PathwayState(List<Cohort> cohorts) {
  /** A patient who is evaluable for toxicity, under the regimen received. */
  public record Patient(int regimen, Outcome toxicity, Outcome efficacy) {
    OutcomeString.Patient outcomes() {
      return new OutcomeString.Patient(toxicity, efficacy);
    }
  }

  /** Patients enrolled on one decision, for {@code regimen}. */
  public record Cohort(int regimen, List<Patient> patients) {
    public Cohort {
      patients = List.copyOf(patients);
    }

    int with(Outcome toxicity) {
      int count = 0;
      for (Patient patient : patients) {
        count += patient.toxicity() == toxicity ? 1 : 0;
      }
      return count;
    }
  }

  public PathwayState {
    cohorts = List.copyOf(cohorts);
  }

  public static PathwayState of(List<OutcomeString.Cohort> history) {
    List<Cohort> cohorts = new ArrayList<>();
    for (OutcomeString.Cohort cohort : history) {
      List<Patient> patients =
          cohort.patients().stream()
              .filter(one -> one.toxicity() != Outcome.MISSING)
              .map(one -> new Patient(cohort.regimen(), one.toxicity(), one.efficacy()))
              .toList();
      cohorts.add(new Cohort(cohort.regimen(), patients));
    }
    return new PathwayState(cohorts);
  }

  /** In the terms of an outcome string: a cohort is split where its patients' regimens differ. */
  public List<OutcomeString.Cohort> history() {
    List<OutcomeString.Cohort> history = new ArrayList<>();
    for (Cohort cohort : cohorts) {
      IntStream others =
          cohort.patients().stream()
              .mapToInt(Patient::regimen)
              .filter(regimen -> regimen != cohort.regimen())
              .distinct();
      IntStream.concat(others, IntStream.of(cohort.regimen()))
          .mapToObj(regimen -> part(cohort, regimen))
          .filter(part -> !part.patients().isEmpty())
          .forEach(history::add);
    }
    return history;
  }

  public Evidence evidence(Design design) {
    Evidence evidence = design.noEvidence();
    for (Cohort cohort : cohorts) {
      cohort.patients().forEach(one -> evidence.add(one.regimen(), one.toxicity(), one.efficacy()));
    }
    int current = current();
    if (current >= 0) {
      Cohort cohort = cohorts.get(current);
      int toxicities = cohort.with(Outcome.YES);
      int[] received =
          cohort.patients().stream()
              .filter(one -> one.toxicity() != Outcome.PENDING)
              .mapToInt(Patient::regimen)
              .toArray();
      evidence.current(design.currentRegimen(cohort.regimen(), toxicities, received), toxicities);
    }
    return evidence;
  }

  /** The index of the latest cohort with any toxicity outcome known, or -1. */
  int current() {
    int index = cohorts.size() - 1;
    while (index >= 0
        && cohorts.get(index).with(Outcome.PENDING) == cohorts.get(index).patients().size()) {
      index--;
    }
    return index;
  }

  int patients() {
    return cohorts.stream().mapToInt(cohort -> cohort.patients().size()).sum();
  }

  PathwayState plus(int regimen, List<Patient> patients) {
    List<Cohort> longer = new ArrayList<>(cohorts);
    longer.add(new Cohort(regimen, patients));
    return new PathwayState(longer);
  }

  private static OutcomeString.Cohort part(Cohort cohort, int regimen) {
    return new OutcomeString.Cohort(
        regimen,
        cohort.patients().stream()
            .filter(patient -> patient.regimen() == regimen)
            .map(Patient::outcomes)
            .toList());
  }
}
