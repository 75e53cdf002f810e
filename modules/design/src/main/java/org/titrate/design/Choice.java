package org.titrate.design;

import org.titrate.design.math.Ranks;

/**
 * The decision rules, written once for the live trial, the verifier and the simulator.
 *
 * <p>It is told each regimen's trade-off and which regimens are tried, unsafe and futile, and picks
 * among them without allocating memory. A set of regimens is the bits of a long.
 */
final class Choice {
  /** The rule that settled an allocation or a stop. */
  enum Ground {
    NONE_ADMISSIBLE,
    NONE_REACHABLE,
    FIRST_COHORT,
    START,
    START_BARRED,
    COHERENT,
    STEPPED_DOWN,
    STAYED,
    BLOCKED
  }

  static final int NONE = -1;

  private final Ordering ordering;
  private final Exclusions exclusions;
  private final long offered;
  private final boolean forbidSkipping;
  private final boolean stepDown;
  private final boolean randomised;
  private final int coherenceThreshold;
  private final double[] tradeOffs;
  private final long[] ranks;

  private long untried;
  private long unsafe;
  private long futile;
  private long skips;
  private long aboveUnsafe;
  private long incoherent;
  private long excluded;
  private int first;
  private int second;

  Choice(Design design, Exclusions exclusions) {
    this.exclusions = exclusions;
    ordering = design.ordering();
    offered = design.offered();
    forbidSkipping = design.rules().forbidSkipping();
    stepDown = design.rules().stepDown();
    randomised = design.randomised();
    coherenceThreshold = design.coherenceThreshold();
    tradeOffs = new double[ordering.size()];
    ranks = new long[ordering.size()];
    setUntried(
        exclusions.start() == NONE ? offered : offered & ~ordering.below(exclusions.start()));
  }

  void copy(Choice other) {
    System.arraycopy(other.tradeOffs, 0, tradeOffs, 0, tradeOffs.length);
    System.arraycopy(other.ranks, 0, ranks, 0, ranks.length);
    untried = other.untried;
    unsafe = other.unsafe;
    futile = other.futile;
    skips = other.skips;
    aboveUnsafe = other.aboveUnsafe;
  }

  void tradeOff(int regimen, double value) {
    tradeOffs[regimen] = value;
    ranks[regimen] = Ranks.of(value, regimen);
  }

  void tried(int regimen) {
    if (forbidSkipping && has(untried, regimen)) {
      setUntried(untried & ~(1L << regimen));
    }
  }

  void unsafe(int regimen, boolean breached) {
    if (breached != has(unsafe, regimen)) {
      unsafe ^= 1L << regimen;
      aboveUnsafe = ordering.aboveAny(unsafe);
    }
  }

  void futile(int regimen, boolean breached) {
    futile = (futile & ~(1L << regimen)) | (breached ? 1L : 0L) << regimen;
  }

  private void setUntried(long regimens) {
    untried = regimens;
    skips = forbidSkipping ? ordering.aboveAny(regimens) : 0;
  }

  /** Chooses for the next cohort, given the current regimen (or none) and its toxicities. */
  Ground allocate(int current, int toxicities) {
    boolean toxic = toxicities >= coherenceThreshold;
    incoherent = current == NONE ? 0 : toxic ? ordering.above(current) : ordering.below(current);
    exclude();
    long reachable = admissible() & ~skips & ~exclusions.unreachable(futile);
    long candidates = reachable & ~incoherent;
    if (candidates == 0 || current == NONE) {
      return allocateOtherwise(current, reachable, toxic);
    }
    take(candidates, randomised);
    return Ground.COHERENT;
  }

  /** Asks afresh which regimens are excluded for the next cohort. */
  void exclude() {
    excluded = exclusions.inadmissible() & offered;
  }

  private Ground allocateOtherwise(int current, long reachable, boolean toxic) {
    take(0, false);
    if (admissible() == 0) {
      return Ground.NONE_ADMISSIBLE;
    }
    if (current == NONE && exclusions.start() != NONE) {
      take(admissible() & 1L << exclusions.start(), false);
      return first == NONE ? Ground.START_BARRED : Ground.START;
    }
    if (current == NONE) {
      take(reachable, false);
      return reachable == 0 ? Ground.NONE_REACHABLE : Ground.FIRST_COHORT;
    }
    boolean canStay = has(offered, current);
    if ((stepDown || !canStay) && !toxic && reachable != 0) {
      incoherent = 0;
      take(reachable, randomised);
      return Ground.STEPPED_DOWN;
    }
    if (!canStay || has(excluded, current) || (stepDown && has(unsafe | aboveUnsafe, current))) {
      return Ground.BLOCKED;
    }
    first = current;
    return Ground.STAYED;
  }

  /** Makes the final choice among the regimens that have enough patients. */
  void recommend(long withEnoughPatients) {
    excluded = exclusions.notRecommendable() & offered;
    take(admissible() & withEnoughPatients, false);
  }

  private void take(long candidates, boolean two) {
    long least = Ranks.NONE;
    long next = Ranks.NONE;
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      long rank = ranks[Long.numberOfTrailingZeros(rest)];
      long lower = Ranks.lower(least, rank);
      next = Ranks.lower(next, rank - lower + least);
      least = lower;
    }
    first = candidates == 0 ? NONE : Ranks.regimen(least);
    second = two && next != Ranks.NONE && !Ranks.onTarget(least) ? Ranks.regimen(next) : NONE;
  }

  /** Fails if the rules named a regimen that they promise never to name. */
  void checkSafe() {
    long named = (first == NONE ? 0 : 1L << first) | (second == NONE ? 0 : 1L << second);
    long forbidden = ~offered | excluded | (stepDown ? unsafe | aboveUnsafe : 0);
    if ((named & forbidden) != 0) {
      throw new IllegalStateException("The design named an unsafe or withdrawn regimen");
    }
  }

  int first() {
    return first;
  }

  int second() {
    return second;
  }

  double firstProbability() {
    return second == NONE ? 1 : tradeOffs[second] / (tradeOffs[first] + tradeOffs[second]);
  }

  long admissible() {
    return offered & ~(unsafe | aboveUnsafe | futile | excluded);
  }

  long excluded() {
    return excluded;
  }

  int start() {
    return exclusions.start();
  }

  /** Returns whether a bar holds; that of coherence as the last allocation judged it. */
  boolean bars(Bar bar, int regimen) {
    long barred =
        switch (bar) {
          case UNSAFE -> unsafe;
          case FUTILE -> futile;
          case ABOVE_UNSAFE -> aboveUnsafe;
          case WITHDRAWN -> ~offered;
          case SKIP -> skips;
          case INCOHERENT -> incoherent;
          case TOO_FEW_PATIENTS, ELIMINATED, ABOVE_CEILING, INACTIVE, STEP -> 0;
        };
    return has(barred, regimen);
  }

  /** Returns whether safety alone rules out every regimen on offer. */
  boolean noneSafe() {
    return (offered & ~(unsafe | aboveUnsafe | excluded)) == 0;
  }

  /** Returns whether futility alone rules out every regimen on offer. */
  boolean allFutile() {
    return (offered & ~futile) == 0;
  }

  static boolean has(long regimens, int regimen) {
    return (regimens >>> regimen & 1) != 0;
  }
}
