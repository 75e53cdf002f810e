package org.titrate.simulation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Ordering;
import org.titrate.design.api.FastPath;
import org.titrate.design.api.SimulatedTrial;
import org.titrate.design.api.StopReason;
import org.titrate.design.safeguards.SafeguardedDesign;

/**
 * One simulated trial: what its design has done so far, and to whom. Cohort {@code k} starts at
 * patient {@code k * cohortSize}. The object is reused.
 */
public final class VirtualTrial implements SimulatedTrial {
  static final int NO_SELECTION = -1;

  private final SimulationSettings settings;
  private final VirtualPatients patients;
  private final SimulationClock clock;
  private final int cohortSize;
  private final int places;
  private final boolean countedAfterToxicity;
  private final boolean usesEfficacy;
  private final boolean anyMissing;
  private final @Nullable IntToDoubleFunction givenDraws;

  private final int[] regimens;
  private final int[] toxicities;
  private final int[] efficacyKnown;
  private final int[] responses;
  private final int[] patientsOn;
  private final int[] toxicitiesOn;
  private final Ordering ordering;
  private boolean leapt;
  private int cohorts;
  private int treated;
  private int draws;
  private int allToxicities;
  private int allResponses;
  private int observedResponses;
  private int selected;
  private StopReason stop = StopReason.NO_SELECTION;

  VirtualTrial(
      SafeguardedDesign design,
      VirtualPatients patients,
      SimulationSettings settings,
      @Nullable IntToDoubleFunction givenDraws) {
    this.settings = settings;
    this.patients = patients;
    this.givenDraws = givenDraws;
    cohortSize = design.cohortSize();
    places = design.maxPatients();
    countedAfterToxicity = design.countsEfficacyAfterToxicity();
    usesEfficacy = design.usesEfficacy();
    anyMissing = settings.missingEfficacy() > 0;
    clock = new SimulationClock(settings, patients, cohortSize, places);
    regimens = new int[(places + cohortSize - 1) / cohortSize];
    toxicities = new int[regimens.length];
    efficacyKnown = new int[regimens.length];
    responses = new int[regimens.length];
    patientsOn = new int[design.regimens().size()];
    toxicitiesOn = new int[patientsOn.length];
    ordering = design.plan().ordering();
  }

  /** Runs a trial on the patients as they are now drawn. */
  void run(FastPath path) {
    Arrays.fill(patientsOn, 0);
    Arrays.fill(toxicitiesOn, 0);
    leapt = false;
    cohorts = 0;
    treated = 0;
    draws = 0;
    allToxicities = 0;
    allResponses = 0;
    observedResponses = 0;
    stop = StopReason.NO_SELECTION;
    clock.reset();
    selected = path.run(this);
    if (treated == places || selected >= 0) {
      stop = StopReason.NO_SELECTION;
    }
    if (stop == StopReason.NO_SELECTION) {
      clock.await(treated, usesEfficacy);
    }
  }

  @Override
  public int treat(int regimen) {
    int first = treated;
    int end = Math.min(first + cohortSize, places);
    int toxic = 0;
    int responding = 0;
    int both = 0;
    for (int patient = first; patient < end; patient++) {
      int toxicity = patients.toxicity(patient, regimen);
      int response = patients.response(patient, regimen);
      toxic += toxicity;
      responding += response;
      both += toxicity & response;
    }
    int cohort = cohorts++;
    regimens[cohort] = regimen;
    toxicities[cohort] = toxic;
    efficacyKnown[cohort] = end - first - (countedAfterToxicity ? 0 : toxic);
    responses[cohort] = responding - (countedAfterToxicity ? 0 : both);
    if (anyMissing) {
      dropMissing(cohort, first, end);
    }
    if (patientsOn[regimen] == 0 && allToxicities > 0) {
      leapt |= isAboveMostlyToxic(regimen);
    }
    patientsOn[regimen] += end - first;
    toxicitiesOn[regimen] += toxic;
    allToxicities += toxic;
    allResponses += responding;
    observedResponses += responses[cohort];
    treated = end;
    clock.enrol(cohort, first, end);
    return cohort;
  }

  private boolean isAboveMostlyToxic(int regimen) {
    for (int other = 0; other < patientsOn.length; other++) {
      if (2 * toxicitiesOn[other] > patientsOn[other] && ordering.moreToxic(regimen, other)) {
        return true;
      }
    }
    return false;
  }

  private void dropMissing(int cohort, int first, int end) {
    int regimen = regimens[cohort];
    for (int patient = first; patient < end; patient++) {
      if (patients.efficacyMissing(patient)
          && (countedAfterToxicity || !patients.toxic(patient, regimen))) {
        efficacyKnown[cohort]--;
        responses[cohort] -= patients.response(patient, regimen);
      }
    }
  }

  @Override
  public void awaitToxicity() {
    clock.await(treated, false);
  }

  @Override
  public void awaitEfficacy() {
    clock.await(treated, true);
  }

  @Override
  public double efficacyFollowUp(int patient) {
    return clock.followUp(patient);
  }

  @Override
  public double draw() {
    return givenDraws == null
        ? patients.uniform(IndexedRandom.DESIGN, draws++)
        : givenDraws.applyAsDouble(cohorts);
  }

  @Override
  public int stop(StopReason reason) {
    stop = reason;
    return NO_SELECTION;
  }

  /** Returns every patient, treated or not, with their outcomes on every regimen. */
  public VirtualPatients patients() {
    return patients;
  }

  @Override
  public int efficacyLag() {
    boolean byCohort = settings.calendar() == null && settings.earlyNoResponse() == 0;
    return byCohort ? settings.efficacyLag() : -1;
  }

  @Override
  public int regimenOf(int patient) {
    return regimens[patient / cohortSize];
  }

  @Override
  public boolean toxic(int patient) {
    return patients.toxic(patient, regimenOf(patient));
  }

  @Override
  public boolean responds(int patient) {
    return patients.responds(patient, regimenOf(patient));
  }

  @Override
  public boolean efficacyMissing(int patient) {
    return patients.efficacyMissing(patient);
  }

  @Override
  public boolean earlyNoResponse(int patient) {
    return patients.earlyNoResponse(patient, regimenOf(patient));
  }

  @Override
  public double responseTime(int patient) {
    return patients.responseTime(patient, regimenOf(patient));
  }

  @Override
  public int treated() {
    return treated;
  }

  @Override
  public int remaining() {
    return places - treated;
  }

  @Override
  public int cohorts() {
    return cohorts;
  }

  /** Returns the number of patients given a regimen so far. */
  public int patientsOn(int regimen) {
    return patientsOn[regimen];
  }

  @Override
  public int regimen(int cohort) {
    return regimens[cohort];
  }

  @Override
  public int size(int cohort) {
    return Math.min(cohortSize, places - cohort * cohortSize);
  }

  @Override
  public int toxicities(int cohort) {
    return toxicities[cohort];
  }

  @Override
  public int efficacyKnown(int cohort) {
    return efficacyKnown[cohort];
  }

  @Override
  public int responses(int cohort) {
    return responses[cohort];
  }

  /** Returns the regimen that the finished trial selected, or -1. */
  public int selected() {
    return selected;
  }

  StopReason stopReason() {
    return stop;
  }

  /** Whether it gave an untried regimen above one on which more than half had a toxicity. */
  boolean leapt() {
    return leapt;
  }

  int allToxicities() {
    return allToxicities;
  }

  int allResponses() {
    return allResponses;
  }

  int observedResponses() {
    return observedResponses;
  }

  int days() {
    return (int) Math.round(clock.now());
  }
}
