package org.titrate.simulation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.titrate.design.api.StopReason;

/**
 * One simulated trial, as the design that conducts it sees it. The design {@linkplain #treat
 * treats} a cohort, waits for the outcomes it needs, and reads them.
 *
 * <p>Patients and cohorts are numbered from 0; cohort {@code k} starts at patient {@code k *
 * cohortSize}. The counts given here are the eventual ones, so a design that does not {@linkplain
 * #awaitEfficacy() wait for efficacy} must heed {@link #followUp}. The object is reused.
 */
public final class VirtualTrial {
  static final int NO_SELECTION = -1;

  private final SimulationSettings settings;
  private final VirtualPatients patients;
  private final SimulationClock clock;
  private final int cohortSize;
  private final int places;
  private final boolean countedAfterToxicity;
  private final boolean anyMissing;
  private final @Nullable IntToDoubleFunction givenDraws;

  private final int[] regimens;
  private final int[] toxicities;
  private final int[] efficacyKnown;
  private final int[] responses;
  private final int[] patientsOn;
  private int cohorts;
  private int treated;
  private int draws;
  private int allToxicities;
  private int allResponses;
  private int observedResponses;
  private int selected;
  private StopReason stop = StopReason.NO_SELECTION;

  VirtualTrial(
      TrialDesign design,
      VirtualPatients patients,
      SimulationSettings settings,
      @Nullable IntToDoubleFunction givenDraws) {
    this.settings = settings;
    this.patients = patients;
    this.givenDraws = givenDraws;
    cohortSize = design.cohortSize();
    places = design.maxPatients();
    countedAfterToxicity = design.countsEfficacyAfterToxicity();
    anyMissing = settings.missingEfficacy() > 0;
    clock = new SimulationClock(settings, patients, cohortSize, places);
    regimens = new int[(places + cohortSize - 1) / cohortSize];
    toxicities = new int[regimens.length];
    efficacyKnown = new int[regimens.length];
    responses = new int[regimens.length];
    patientsOn = new int[design.regimens().size()];
  }

  /** Runs a trial on the patients as they are now drawn. */
  void run(TrialDesign.Conduct conduct) {
    Arrays.fill(patientsOn, 0);
    cohorts = 0;
    treated = 0;
    draws = 0;
    allToxicities = 0;
    allResponses = 0;
    observedResponses = 0;
    stop = StopReason.NO_SELECTION;
    clock.reset();
    selected = conduct.run(this);
    if (treated == places) {
      stop = StopReason.NO_SELECTION;
      awaitEfficacy();
    }
  }

  /**
   * Gives a regimen to the next cohort, which is short if few places remain.
   *
   * @return the cohort's number
   */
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
    patientsOn[regimen] += end - first;
    allToxicities += toxic;
    allResponses += responding;
    observedResponses += responses[cohort];
    treated = end;
    clock.enrol(cohort, first, end);
    return cohort;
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

  /** Lets time pass until every toxicity outcome is known and the next patient is at hand. */
  public void awaitToxicity() {
    clock.await(treated, false);
  }

  /** Lets time pass until every outcome is known and the next patient is at hand. */
  public void awaitEfficacy() {
    clock.await(treated, true);
  }

  /** Returns the share of a treated patient's efficacy window that has run; exactly 1 once over. */
  public double followUp(int patient) {
    return clock.followUp(patient);
  }

  /** Returns the next uniform in [0, 1) of the design's own stream, which no patient depends on. */
  public double draw() {
    return givenDraws == null
        ? patients.uniform(IndexedRandom.DESIGN, draws++)
        : givenDraws.applyAsDouble(cohorts);
  }

  /**
   * Notes why no regimen is selected; with no place left, that is {@link StopReason#NO_SELECTION}.
   *
   * @return what {@link TrialDesign.Conduct#run} must return
   */
  public int stop(StopReason reason) {
    stop = reason;
    return NO_SELECTION;
  }

  /** Returns every patient, treated or not, with their outcomes on every regimen. */
  public VirtualPatients patients() {
    return patients;
  }

  public SimulationSettings settings() {
    return settings;
  }

  /** Returns the number of patients treated so far. */
  public int treated() {
    return treated;
  }

  /** Returns the number of places left. */
  public int remaining() {
    return places - treated;
  }

  /** Returns the number of cohorts treated so far. */
  public int cohorts() {
    return cohorts;
  }

  /** Returns the number of patients given a regimen so far. */
  public int patientsOn(int regimen) {
    return patientsOn[regimen];
  }

  public int regimen(int cohort) {
    return regimens[cohort];
  }

  public int size(int cohort) {
    return Math.min(cohortSize, places - cohort * cohortSize);
  }

  public int toxicities(int cohort) {
    return toxicities[cohort];
  }

  /** Returns how many of a cohort's efficacy outcomes will be known, and count for this design. */
  public int efficacyKnown(int cohort) {
    return efficacyKnown[cohort];
  }

  /** Returns the responses among {@link #efficacyKnown}. */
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
