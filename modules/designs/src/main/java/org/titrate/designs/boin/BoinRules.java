package org.titrate.designs.boin;

import java.util.Comparator;
import java.util.List;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.math.Cutoffs;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.ladder.DoseLadder;

/** The rules that BOIN, its backfill and TITE-BOIN share, live and in simulation. Immutable. */
public final class BoinRules {
  private final Plan plan;
  private final BoinBoundaries boundaries;
  private final int stopAtPatients;
  private final boolean boundMtd;
  private final int lowest;

  /** Throws {@link IllegalArgumentException} naming the key at fault. */
  public BoinRules(Plan plan, DesignParameters keys) {
    plan.requireListedOrder("BOIN");
    this.plan = plan;
    boundaries = new BoinBoundaries(keys, plan.maxPatients() + plan.backfillCap());
    stopAtPatients = keys.count("stopAtPatients", 100);
    boundMtd = keys.flag("boundMtd", false);
    lowest = RegimenSets.lowest(plan.offered());
  }

  public Plan plan() {
    return plan;
  }

  public BoinBoundaries boundaries() {
    return boundaries;
  }

  /** The number of patients on a dose that ends the trial, if the next cohort would stay there. */
  public int stopAtPatients() {
    return stopAtPatients;
  }

  boolean boundMtd() {
    return boundMtd;
  }

  /** The set of doses that these counts on one dose eliminate. */
  public long eliminatedBy(int dose, int patients, int toxicities) {
    Cutoffs rule = dose == lowest ? boundaries.stopping() : boundaries.eliminating();
    return rule.reached(patients, toxicities) ? DoseLadder.from(dose) : 0;
  }

  /**
   * The set of doses eliminated now or when any earlier cohort opened, on the outcomes as they now
   * stand. A cohort's pending patient counts as free of toxicity, so that the outcome cannot reopen
   * a dose; a backfill patient counts only once evaluated.
   */
  public long eliminated(TrialHistory history) {
    List<PatientOutcome> all = history.patients();
    List<PatientOutcome> reported =
        all.stream()
            .filter(one -> !one.pending())
            .sorted(Comparator.comparingInt(PatientOutcome::knownAtCohort))
            .toList();
    int[] patients = new int[plan.size()];
    int[] toxicities = new int[plan.size()];
    long eliminated = 0;
    int enrolled = 0;
    int known = 0;
    while (enrolled < all.size()) {
      int cohort = all.get(enrolled).cohort();
      for (; enrolled < all.size() && all.get(enrolled).cohort() <= cohort; enrolled++) {
        patients[all.get(enrolled).regimen()] += all.get(enrolled).backfill() ? 0 : 1;
      }
      int opened = enrolled < all.size() ? all.get(enrolled).cohort() : Integer.MAX_VALUE;
      for (; known < reported.size() && reported.get(known).knownAtCohort() < opened; known++) {
        PatientOutcome one = reported.get(known);
        patients[one.regimen()] += one.backfill() ? 1 : 0;
        toxicities[one.regimen()] += one.toxic() ? 1 : 0;
      }
      for (int dose = 0; dose < patients.length; dose++) {
        eliminated |= eliminatedBy(dose, patients[dose], toxicities[dose]);
      }
    }
    return eliminated;
  }

  /** The dose that a move aims at, before any bar. */
  public int aim(int current, BoinMove move) {
    return switch (move) {
      case ESCALATE -> DoseLadder.oneUp(plan, current);
      case STAY -> current;
      case DE_ESCALATE -> DoseLadder.oneDown(plan, current);
    };
  }

  /** The highest dose that can be given at or below an aim, or -1. */
  public int reach(int aim, long eliminated, Counts counts, Restrictions restrictions) {
    return RegimenSets.atOrBelow(~(eliminated | restrictions.barredNext(counts, 0)), aim);
  }

  /** Whether the trial ends because the next cohort would stay on a dose with enough patients. */
  public boolean ends(Counts counts, int next) {
    return counts.patients(next) >= stopAtPatients && next == counts.current();
  }

  /** The set of doses that could be the MTD: tried, and neither eliminated nor withdrawn. */
  long candidates(Counts counts, long eliminated) {
    return counts.tried() & plan.offered() & ~eliminated;
  }

  /** The candidate whose estimate is nearest the target, before any safeguard, or -1. */
  int nearest(IsotonicEstimates estimates, long candidates) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int dose = 0; dose < plan.size(); dose++) {
      if (RegimenSets.has(candidates, dose)
          && !(boundMtd && estimates.of(dose) > boundaries.deescalation())) {
        double distance = Math.abs(estimates.of(dose) - boundaries.target());
        if (distance < least) {
          least = distance;
          best = dose;
        }
      }
    }
    return best;
  }

  /** Fits the estimates, and returns the MTD or -1. */
  public int select(
      IsotonicEstimates estimates, long eliminated, Counts counts, Restrictions restrictions) {
    long candidates = candidates(counts, eliminated);
    estimates.fit(counts, candidates);
    return RegimenSets.atOrBelow(
        candidates & ~restrictions.barredFinal(counts), nearest(estimates, candidates));
  }
}
