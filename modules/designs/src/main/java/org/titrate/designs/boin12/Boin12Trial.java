package org.titrate.designs.boin12;

import static org.titrate.design.math.RegimenSets.has;

import org.jspecify.annotations.Nullable;
import org.titrate.design.api.Counts;
import org.titrate.design.api.Restrictions;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.RegimenSets;

/** One trial at a time under BOIN12's rules, live or simulated. */
final class Boin12Trial {
  /** Which rule applies at the current dose. */
  enum Move {
    EXPLORE,
    DOWN,
    HOLD,
    ANY
  }

  static final int HOLD_FROM = 6;
  private static final int EXPLORE_FROM = 9;
  private static final double TIE = 1e-12;

  private final Boin12 design;
  private final Counts counts;
  private final Restrictions restrictions;
  private final boolean safeguarded;
  private final long offered;
  private final double untried;

  /** Summed in steps of {@link Boin12#utilityStep}, which spares a division at each look-up. */
  private final int[] utility;

  private final double[] desirability;

  /** Desirabilities by patients and summed utility; null until computed. */
  private final @Nullable Double[][] remembered;

  private final int[] pooledPatients;
  private final int[] pooledToxicities;
  private final long[] pooledDoses;
  private long unsafe;
  private long futile;

  Boin12Trial(
      Boin12 design, Counts counts, Restrictions restrictions, @Nullable Double[][] remembered) {
    int doses = design.plan().size();
    this.design = design;
    this.counts = counts;
    this.restrictions = restrictions;
    safeguarded = restrictions.any();
    offered = design.plan().offered();
    untried = design.desirability(0, 0);
    utility = new int[doses];
    desirability = new double[doses];
    this.remembered = remembered;
    pooledPatients = new int[doses];
    pooledToxicities = new int[doses];
    pooledDoses = new long[doses];
  }

  void reset() {
    for (int dose = 0; dose < utility.length; dose++) {
      utility[dose] = 0;
      desirability[dose] = untried;
    }
    unsafe = 0;
    futile = 0;
  }

  /** Takes in patients that the counts already hold. A removed dose gets no more, so stays so. */
  void update(int dose, int addedSteps) {
    int scored = counts.efficacyKnown(dose);
    utility[dose] += addedSteps;
    desirability[dose] = desirabilityOf(scored, utility[dose]);
    if (design.unsafe.reached(counts.toxicityKnown(dose), counts.toxicities(dose))) {
      unsafe |= 1L << dose;
    }
    if (design.futile.reached(scored, scored - counts.responses(dose))) {
      futile |= 1L << dose;
    }
  }

  private double desirabilityOf(int patients, int steps) {
    if (patients >= remembered.length) {
      return design.desirability(patients, steps * design.utilityStep);
    }
    Double known = remembered[patients][steps];
    if (known == null) {
      known = design.desirability(patients, steps * design.utilityStep);
      remembered[patients][steps] = known;
    }
    return known;
  }

  private long open() {
    return safeguarded ? left() & ~restrictions.barredNext(counts, futile) : left();
  }

  /** The next cohort's dose, or -1. */
  int next() {
    int current = counts.current();
    long open = open();
    if (current < 0) {
      return has(open, restrictions.first()) ? restrictions.first() : -1;
    }
    int stay = has(open, current) ? current : -1;
    int down = RegimenSets.nextBelow(open, current);
    // No switch: it would look the move up and branch on it a second time.
    Move move = move(open);
    if (move == Move.DOWN) {
      return down < 0 ? stay : down;
    } else if (move == Move.EXPLORE) {
      return RegimenSets.nextAbove(offered, current);
    }
    int held = moreDesirable(down, stay);
    return move == Move.HOLD ? held : moreDesirable(held, RegimenSets.nextAbove(open, current));
  }

  Move move() {
    return move(open());
  }

  private Move move(long open) {
    int current = counts.current();
    int patients = counts.toxicityKnown(current);
    int toxicities = counts.toxicities(current);
    if (toxicities >= design.deEscalation * patients) {
      return Move.DOWN;
    }
    if (patients >= EXPLORE_FROM) {
      int above = RegimenSets.nextAbove(offered, current);
      if (has(open, above) && counts.toxicityKnown(above) == 0) {
        return Move.EXPLORE;
      }
    }
    return patients >= HOLD_FROM && toxicities > design.escalation * patients
        ? Move.HOLD
        : Move.ANY;
  }

  private int moreDesirable(int lower, int higher) {
    if (lower < 0 || higher < 0) {
      return Math.max(lower, higher);
    }
    return desirability[higher] >= desirability[lower] ? higher : lower;
  }

  /** The dose to recommend, or -1. */
  int select() {
    int best = -1;
    int highest = maximumTolerated();
    long open = left() & ~restrictions.barredFinal(counts);
    for (int dose = 0; dose <= highest; dose++) {
      if (has(open, dose)
          && counts.toxicityKnown(dose) > 0
          && (best < 0 || meanUtility(dose) > meanUtility(best) + TIE)) {
        best = dose;
      }
    }
    return best;
  }

  /** Of doses that share a rate, the highest if it is within the limit, else the lowest. */
  int maximumTolerated() {
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    int pools = poolAdjacentViolators();
    for (int pool = 0; pool < pools; pool++) {
      double excess = (double) pooledToxicities[pool] / pooledPatients[pool] - design.toxicityLimit;
      if (Math.abs(excess) < least - TIE) {
        least = Math.abs(excess);
        nearest =
            excess > TIE
                ? RegimenSets.lowest(pooledDoses[pool])
                : RegimenSets.highest(pooledDoses[pool]);
      }
    }
    return nearest;
  }

  /** Isotonic regression over the tried doses; returns how many pools of equal rate result. */
  private int poolAdjacentViolators() {
    int pools = 0;
    for (int dose = 0; dose < utility.length; dose++) {
      int patients = counts.toxicityKnown(dose);
      int toxicities = counts.toxicities(dose);
      long doses = 1L << dose;
      if (patients == 0) {
        continue;
      }
      while (pools > 0
          && pooledToxicities[pools - 1] * patients >= toxicities * pooledPatients[pools - 1]) {
        pools--;
        patients += pooledPatients[pools];
        toxicities += pooledToxicities[pools];
        doses |= pooledDoses[pools];
      }
      pooledPatients[pools] = patients;
      pooledToxicities[pools] = toxicities;
      pooledDoses[pools++] = doses;
    }
    return pools;
  }

  /** Why there is no dose. */
  StopReason stop() {
    long safe = safe() & ~restrictions.barred(counts);
    if ((safe & ~futile) != 0) {
      return StopReason.BLOCKED;
    } else if (safe == 0) {
      return StopReason.SAFETY;
    }
    return (offered & ~futile) == 0 ? StopReason.FUTILITY : StopReason.SAFETY_AND_FUTILITY;
  }

  private long safe() {
    // Those below the lowest unsafe dose, and all if there is none.
    return offered & (Long.lowestOneBit(unsafe) - 1);
  }

  private long left() {
    return safe() & ~futile;
  }

  boolean isUnsafe(int dose) {
    return has(unsafe, dose);
  }

  boolean isFutile(int dose) {
    return has(futile, dose);
  }

  double desirability(int dose) {
    return desirability[dose];
  }

  double meanUtility(int dose) {
    return (1 + (double) (utility[dose] * design.utilityStep) / Boin12.BEST)
        / (2 + counts.efficacyKnown(dose));
  }
}
