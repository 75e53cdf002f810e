package org.titrate.design.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Interval;
import org.titrate.design.Outcome;
import org.titrate.design.math.Cutoffs;
import org.titrate.design.math.RegimenSets;

/** The outcomes so far, under the regimen received. Mutable, so that a simulation can reuse it. */
public final class Counts {
  /** One regimen's counts. As one object, they cost a simulation one bounds check and not five. */
  private static final class OnRegimen {
    int patients;
    int toxicityKnown;
    int toxicities;
    int efficacyKnown;
    int responses;
  }

  private final OnRegimen[] on;
  private final @Nullable Cutoffs watch;
  private long watched;
  private int treated;
  private int current = -1;
  private int toxicityPending;
  private int efficacyPending;

  public Counts(int regimens) {
    this(regimens, null);
  }

  /** Counts that also keep track of which regimens have reached the toxicities to {@code watch}. */
  public Counts(int regimens, @Nullable Cutoffs watch) {
    this.watch = watch;
    on = new OnRegimen[regimens];
    Arrays.setAll(on, unused -> new OnRegimen());
  }

  /** Counts a history. A patient's efficacy counts only once their toxicity is known. */
  public static Counts of(TrialHistory history, Plan plan, EfficacyUse efficacy) {
    Counts counts = new Counts(plan.size());
    history.forEachGroup((patient, size) -> counts.add(patient, size, efficacy));
    for (PatientOutcome patient : history.latestCohort()) {
      if (patient.regimen() == patient.assigned()) {
        counts.current = patient.assigned();
        break;
      }
      if (counts.current < 0 || plan.ordering().moreToxic(counts.current, patient.regimen())) {
        counts.current = patient.regimen();
      }
    }
    return counts;
  }

  private void add(PatientOutcome patient, int size, EfficacyUse use) {
    int regimen = patient.regimen();
    on[regimen].patients += size;
    treated += patient.backfill() ? 0 : size;
    if (patient.pending()) {
      toxicityPending += size;
      return;
    }
    addToxicity(regimen, size, patient.toxic() ? size : 0);
    if (use == EfficacyUse.ALL || (use == EfficacyUse.WITHOUT_TOXICITY && !patient.toxic())) {
      if (patient.efficacy() == Outcome.PENDING) {
        efficacyPending += size;
      } else if (patient.efficacy() != Outcome.MISSING) {
        addEfficacy(regimen, size, patient.efficacy() == Outcome.YES ? size : 0);
      }
    }
  }

  /** Forgets every patient of a simulated trial, which begins by enrolling a cohort. */
  public void reset() {
    if (current < 0) {
      // WE without safeguards keeps its own counts, and should not pay for these.
      return;
    }
    for (int i = 0; i < on.length; i++) {
      on[i].patients = 0;
      on[i].toxicityKnown = 0;
      on[i].toxicities = 0;
      on[i].efficacyKnown = 0;
      on[i].responses = 0;
    }
    watched = 0;
    treated = 0;
    current = -1;
    toxicityPending = 0;
    efficacyPending = 0;
  }

  /** Adds a cohort whose toxicity is known; its regimen becomes the current one. */
  public void addCohort(int regimen, int size, int withEvent) {
    enrol(regimen, size);
    addToxicity(regimen, size, withEvent);
  }

  /** Adds patients of a cohort, without outcomes; their regimen becomes the current one. */
  public void enrol(int regimen, int size) {
    on[regimen].patients += size;
    treated += size;
    current = regimen;
  }

  /** Adds a backfill patient, without outcomes. */
  public void enrolBackfill(int regimen) {
    on[regimen].patients++;
  }

  /** Adds the toxicity outcomes of patients who are already enrolled. */
  public void addToxicity(int regimen, int known, int withEvent) {
    on[regimen].toxicityKnown += known;
    on[regimen].toxicities += withEvent;
    if (watch != null && watch.reached(on[regimen].toxicityKnown, on[regimen].toxicities)) {
      watched |= 1L << regimen;
    }
  }

  /** Adds the efficacy outcomes of patients whose efficacy counts. */
  public void addEfficacy(int regimen, int known, int withResponse) {
    on[regimen].efficacyKnown += known;
    on[regimen].responses += withResponse;
  }

  /** Everybody on a regimen, pending and backfill patients too. */
  public int patients(int regimen) {
    return on[regimen].patients;
  }

  public int toxicityKnown(int regimen) {
    return on[regimen].toxicityKnown;
  }

  public int toxicities(int regimen) {
    return on[regimen].toxicities;
  }

  public int efficacyKnown(int regimen) {
    return on[regimen].efficacyKnown;
  }

  public int responses(int regimen) {
    return on[regimen].responses;
  }

  /**
   * The set of regimens that have at some time reached the toxicities to watch, or all if none were
   * given. Simulation is a tenth quicker when the safeguards need look only at these.
   */
  public long watched() {
    return watch == null ? RegimenSets.upTo(on.length - 1) : watched;
  }

  /** The set of regimens on which some toxicity outcome is known. */
  public long tried() {
    long tried = 0;
    for (int i = 0; i < on.length; i++) {
      tried |= RegimenSets.when(on[i].toxicityKnown > 0, i);
    }
    return tried;
  }

  /** The patients who count towards the sample size: pending ones too, but not backfill. */
  public int treated() {
    return treated;
  }

  /**
   * The latest cohort's regimen, or -1 before the first. If none of its patients received the one
   * assigned, it is the least toxic that they did receive.
   */
  public int current() {
    return current;
  }

  /** The patients of a history whose toxicity is pending. */
  public int toxicityPending() {
    return toxicityPending;
  }

  /** The patients of a history with toxicity known, whose pending efficacy would count. */
  public int efficacyPending() {
    return efficacyPending;
  }

  /** Whether any outcome that would count is pending. */
  public boolean anyPending() {
    return toxicityPending + efficacyPending > 0;
  }

  List<Interval> toxicityIntervals() {
    return intervals(this::toxicityKnown, this::toxicities);
  }

  List<Interval> efficacyIntervals() {
    return intervals(this::efficacyKnown, this::responses);
  }

  private List<Interval> intervals(IntUnaryOperator known, IntUnaryOperator events) {
    return IntStream.range(0, on.length)
        .mapToObj(
            i ->
                BetaDistribution.of(
                    1 + events.applyAsInt(i), 1 + known.applyAsInt(i) - events.applyAsInt(i)))
        .map(
            beta ->
                new Interval(
                    beta.inverseCumulativeProbability(0.025),
                    beta.inverseSurvivalProbability(0.025)))
        .toList();
  }
}
