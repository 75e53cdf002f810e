package org.titrate.simulation;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Ordering;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.safeguards.SafeguardedDesign;

/**
 * One simulated trial: what its design has done so far, and to whom. Cohort {@code k} starts at
 * patient {@code k * cohortSize}, and backfill patients are numbered on from the sample size, so
 * that the cohorts meet the same patients with backfill or without. The object is reused.
 */
public final class VirtualTrial implements SimulatedTrial {
  static final int NO_SELECTION = -1;

  private static final int COHORTS_SHOWN = 500;

  private final SimulationSettings settings;
  private final VirtualPatients patients;
  private final SimulationClock clock;
  private final int cohortSize;
  private final int places;
  private final boolean countedAfterToxicity;
  private final boolean usesEfficacy;
  private final boolean anyMissing;
  private final @Nullable IntToDoubleFunction givenDraws;

  private final VirtualCohort[] byCohort;
  // By regimen: patients in the low half and toxicities in the high, so that one addition does
  // both.
  private final long[] countsOn;
  private final long[][] allocation;
  private final int[] backfillRegimens;
  private final boolean enrolsWhilePending;
  private final Ordering ordering;
  // Negative once a leap is possible, for which some cohort must have been mostly toxic. Most
  // trials thus need no search for one, which would take a tenth of the time.
  private int leapPossible;
  // Until a design first waits, everybody is enrolled at time 0 and the clock need not be told.
  private boolean timePasses;
  private long tried;
  private boolean leapt;
  private int cohorts;
  private int treated;
  private int backfilled;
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
    clock = new SimulationClock(settings, patients, design);
    backfillRegimens = new int[mostPatients(design) - places];
    enrolsWhilePending = settings.calendar() != null && enrolsWhilePending(design);
    byCohort = new VirtualCohort[(places + cohortSize - 1) / cohortSize];
    countsOn = new long[design.regimens().size()];
    allocation = new long[Math.min(COHORTS_SHOWN, byCohort.length)][countsOn.length];
    long[] notShown = new long[countsOn.length];
    for (int i = 0; i < byCohort.length; i++) {
      int size = Math.min(cohortSize, places - i * cohortSize);
      byCohort[i] = new VirtualCohort(size, i < allocation.length ? allocation[i] : notShown);
    }
    timePasses = settings.calendar() != null;
    ordering = design.plan().ordering();
  }

  /** The sample size, and all the backfill that the doses below the top have room for. */
  static int mostPatients(SafeguardedDesign design) {
    return design.maxPatients() + design.plan().backfillCap() * (design.regimens().size() - 1);
  }

  static boolean enrolsWhilePending(SafeguardedDesign design) {
    return design.usesFollowUp() || design.plan().backfillCap() > 0;
  }

  /** Runs a trial on the patients as they are now drawn. */
  void run(FastPath path) {
    for (; tried != 0; tried &= tried - 1) {
      countsOn[Long.numberOfTrailingZeros(tried)] = 0;
    }
    leapPossible = enrolsWhilePending ? -1 : 0;
    leapt = false;
    cohorts = 0;
    treated = 0;
    backfilled = 0;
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
    if (timePasses && stop == StopReason.NO_SELECTION) {
      clock.await(treated, usesEfficacy);
    }
  }

  @Override
  public int treat(int regimen) {
    int number = cohorts;
    int first = treated;
    VirtualCohort cohort = byCohort[number];
    int size = cohort.size;
    patients.count(cohort, first, size, regimen);
    int toxic = cohort.toxicities;
    cohort.regimen = regimen;
    cohort.efficacyKnown = size - (countedAfterToxicity ? 0 : toxic);
    cohort.observedResponses =
        cohort.responses - (countedAfterToxicity ? 0 : cohort.responsesWithToxicity);
    if (anyMissing) {
      dropMissing(cohort, first);
    }
    if (countsOn[regimen] == 0) {
      leapt |= leapPossible < 0 && isAboveMostlyToxic(regimen);
      tried |= 1L << regimen;
    }
    leapPossible |= size - 2 * toxic;
    cohort.allocation[regimen]++;
    add(regimen, size, toxic);
    allResponses += cohort.responses;
    observedResponses += cohort.observedResponses;
    cohorts = number + 1;
    treated = first + size;
    if (timePasses) {
      clock.enrol(number, regimen, first, first + size);
    }
    return number;
  }

  private void add(int regimen, int more, int toxicities) {
    countsOn[regimen] += more + ((long) toxicities << Integer.SIZE);
    allToxicities += toxicities;
  }

  private boolean isAboveMostlyToxic(int regimen) {
    for (long rest = tried; rest != 0; rest &= rest - 1) {
      int other = Long.numberOfTrailingZeros(rest);
      if (isMostlyToxic(other) && ordering.moreToxic(regimen, other)) {
        return true;
      }
    }
    return false;
  }

  /** Judges by the outcomes that are known, which is all of them unless enrolment runs ahead. */
  private boolean isMostlyToxic(int regimen) {
    long toxicities = countsOn[regimen] >> Integer.SIZE;
    if (!enrolsWhilePending || toxicities == 0) {
      return 2 * toxicities > patientsOn(regimen);
    }
    int excess = 0;
    for (int i = 0; i < treated + backfilled; i++) {
      int patient = i < treated ? i : places + i - treated;
      if (regimenOf(patient) == regimen && toxicityFollowUp(patient) == 1) {
        excess += toxic(patient) ? 1 : -1;
      }
    }
    return excess > 0;
  }

  @Override
  public int backfill(int regimen) {
    int patient = places + backfilled;
    backfillRegimens[backfilled++] = regimen;
    int toxicity = patients.toxicity(patient, regimen);
    int response = patients.response(patient, regimen);
    tried |= 1L << regimen;
    add(regimen, 1, toxicity);
    allResponses += response;
    boolean counted = !efficacyMissing(patient) && (countedAfterToxicity || toxicity == 0);
    observedResponses += counted ? response : 0;
    clock.enrolBackfill(patient, regimen);
    return patient;
  }

  @Override
  public boolean observesSentinel(int regimen) {
    return clock.observesSentinel(regimen);
  }

  @Override
  public void turnAway() {
    timePasses = true;
    clock.turnAway();
  }

  @Override
  public boolean hasCalendar() {
    return settings.calendar() != null;
  }

  @Override
  public double toxicityFollowUp(int patient) {
    return clock.now() >= toxicityKnownAt(patient) ? 1 : clock.toxicityFollowUp(patient);
  }

  @Override
  public boolean responseSeen(int patient) {
    return responds(patient) && efficacyFollowUp(patient) == 1 && !efficacyMissing(patient);
  }

  /** Returns the days from the first enrolment to a patient's, in calendar time. */
  public double enrolledAt(int patient) {
    return clock.enrolledAt(patient);
  }

  /** Returns the days from the first enrolment until a patient's toxicity outcome is known. */
  public double toxicityKnownAt(int patient) {
    int regimen = regimenOf(patient);
    boolean toxic = patients.toxic(patient, regimen);
    return clock.toxicityKnownAt(patient, toxic ? patients.toxicityTime(patient, regimen) : 1);
  }

  /** Returns the number of backfill patients so far. */
  public int backfilled() {
    return backfilled;
  }

  private void dropMissing(VirtualCohort cohort, int first) {
    int regimen = cohort.regimen;
    for (int patient = first; patient < first + cohort.size; patient++) {
      if (patients.efficacyMissing(patient)
          && (countedAfterToxicity || !patients.toxic(patient, regimen))) {
        cohort.efficacyKnown--;
        cohort.observedResponses -= patients.response(patient, regimen);
      }
    }
  }

  @Override
  public void awaitToxicity() {
    timePasses = true;
    clock.await(treated, false);
  }

  @Override
  public void awaitEfficacy() {
    timePasses = true;
    clock.await(treated, true);
  }

  @Override
  public double efficacyFollowUp(int patient) {
    return clock.efficacyFollowUp(patient);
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
    boolean inCohorts = settings.calendar() == null && settings.earlyNoResponse() == 0;
    return inCohorts ? settings.efficacyLag() : -1;
  }

  @Override
  public int regimenOf(int patient) {
    return patient < places ? regimen(patient / cohortSize) : backfillRegimens[patient - places];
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
    return (int) countsOn[regimen];
  }

  @Override
  public int regimen(int cohort) {
    return byCohort[cohort].regimen;
  }

  @Override
  public int size(int cohort) {
    return byCohort[cohort].size;
  }

  @Override
  public int toxicities(int cohort) {
    return byCohort[cohort].toxicities;
  }

  @Override
  public int efficacyKnown(int cohort) {
    return byCohort[cohort].efficacyKnown;
  }

  @Override
  public int responses(int cohort) {
    return byCohort[cohort].observedResponses;
  }

  /** Returns the regimen that the finished trial selected, or -1. */
  public int selected() {
    return selected;
  }

  /** The set of regimens that anybody got. Loops over these alone keep a short trial cheap. */
  long tried() {
    return tried;
  }

  /** Over all the trials run, how often each of the first cohorts got each regimen. */
  long[][] allocation() {
    return allocation;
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
