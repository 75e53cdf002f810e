package org.titrate.simulation.comparator;

import java.util.Arrays;
import org.titrate.design.api.StopReason;

/** One trial under BOIN12's rules. Sets of doses are the bits of a long; -1 is no dose. */
final class Boin12Trial {
  /** Which rule applies at the current dose. */
  enum Move {
    EXPLORE,
    DOWN,
    HOLD,
    ANY
  }

  /** A simulation remembers two to the power of this many desirabilities. */
  static final int SIMULATION_MEMORY = 13;

  private static final int HOLD_FROM = 6;
  private static final int EXPLORE_FROM = 9;
  private static final double TIE = 1e-12;

  private final Boin12 design;
  private final OutcomeCounts counts;
  private final long all;
  private final double untried;
  private final int[] utility;
  private final double[] desirability;
  private final long[] rememberedKeys;
  private final double[] remembered;
  private final int[] pooledPatients;
  private final int[] pooledToxicities;
  private final long[] pooledDoses;
  private long unsafe;
  private long futile;

  Boin12Trial(Boin12 design, OutcomeCounts counts, int memory) {
    int doses = design.plan.size();
    this.design = design;
    this.counts = counts;
    all = -1L >>> (Long.SIZE - doses);
    untried = design.desirability(0, 0);
    utility = new int[doses];
    desirability = new double[doses];
    Arrays.fill(desirability, untried);
    rememberedKeys = new long[1 << memory];
    Arrays.fill(rememberedKeys, -1);
    remembered = new double[1 << memory];
    pooledPatients = new int[doses];
    pooledToxicities = new int[doses];
    pooledDoses = new long[doses];
  }

  void reset() {
    counts.reset();
    Arrays.fill(utility, 0);
    Arrays.fill(desirability, untried);
    unsafe = 0;
    futile = 0;
  }

  /** Takes in a cohort that the counts already hold. A removed dose gets no more, so stays so. */
  void update(int dose, int cohortUtility) {
    int scored = counts.efficacyKnown[dose];
    utility[dose] += cohortUtility;
    long key = (long) scored << 32 | utility[dose];
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> 48) & (remembered.length - 1);
    if (rememberedKeys[slot] != key) {
      rememberedKeys[slot] = key;
      remembered[slot] = design.desirability(scored, utility[dose]);
    }
    desirability[dose] = remembered[slot];
    if (design.unsafe.reached(counts.toxicityKnown[dose], counts.toxicities[dose])) {
      unsafe |= 1L << dose;
    }
    if (design.futile.reached(scored, scored - counts.responses[dose])) {
      futile |= 1L << dose;
    }
  }

  int next() {
    int current = counts.current;
    if (current < 0) {
      return 0;
    }
    long left = left();
    int stay = (left >>> current & 1) == 0 ? -1 : current;
    int down = Long.SIZE - 1 - Long.numberOfLeadingZeros(left & ((1L << current) - 1));
    long above = left & (-2L << current);
    return switch (move()) {
      case EXPLORE -> current + 1;
      case DOWN -> down < 0 ? stay : down;
      case HOLD -> moreDesirable(down, stay);
      case ANY ->
          moreDesirable(
              moreDesirable(down, stay), above == 0 ? -1 : Long.numberOfTrailingZeros(above));
    };
  }

  Move move() {
    int current = counts.current;
    int patients = counts.toxicityKnown[current];
    int toxicities = counts.toxicities[current];
    if (toxicities >= design.deEscalation() * patients) {
      return Move.DOWN;
    }
    if (patients >= EXPLORE_FROM
        && (left() & (2L << current)) != 0
        && counts.toxicityKnown[current + 1] == 0) {
      return Move.EXPLORE;
    }
    return patients >= HOLD_FROM && toxicities > design.escalation() * patients
        ? Move.HOLD
        : Move.ANY;
  }

  private int moreDesirable(int lower, int higher) {
    if (lower < 0 || higher < 0) {
      return Math.max(lower, higher);
    }
    return desirability[higher] >= desirability[lower] ? higher : lower;
  }

  int select() {
    int best = -1;
    int highest = maximumTolerated();
    long left = left();
    for (int dose = 0; dose <= highest; dose++) {
      if ((left >>> dose & 1) != 0
          && counts.toxicityKnown[dose] > 0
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
                ? Long.numberOfTrailingZeros(pooledDoses[pool])
                : Long.SIZE - 1 - Long.numberOfLeadingZeros(pooledDoses[pool]);
      }
    }
    return nearest;
  }

  /** Isotonic regression over the tried doses; returns how many pools of equal rate result. */
  private int poolAdjacentViolators() {
    int pools = 0;
    for (int dose = 0; dose < utility.length; dose++) {
      int patients = counts.toxicityKnown[dose];
      int toxicities = counts.toxicities[dose];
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
    if (left() != 0) {
      return StopReason.BLOCKED;
    } else if (isUnsafe(0)) {
      return StopReason.SAFETY;
    }
    return futile == all ? StopReason.FUTILITY : StopReason.SAFETY_AND_FUTILITY;
  }

  private long left() {
    return all & ~futile & (Long.lowestOneBit(unsafe) - 1);
  }

  boolean isUnsafe(int dose) {
    return (unsafe >>> dose & 1) != 0;
  }

  boolean isFutile(int dose) {
    return (futile >>> dose & 1) != 0;
  }

  double desirability(int dose) {
    return desirability[dose];
  }

  double meanUtility(int dose) {
    return (1 + (double) utility[dose] / Boin12.BEST) / (2 + counts.efficacyKnown[dose]);
  }
}
