package org.titrate.designs.we;

import java.util.Arrays;
import org.titrate.design.Design;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.Ranks;

/**
 * WE and WE(R) in their usual simulation, where efficacy lags by whole cohorts and the trial is
 * small enough for {@link WeTables}.
 *
 * <p>It restates the rules of {@link Design#decide} over those tables, which is much quicker than
 * {@link WeFastPath}. Tests hold it to the explained decisions on random protocols.
 */
final class WeTabledPath implements FastPath {
  /** One regimen's state. As one object, it costs a cohort one bounds check and few registers. */
  private static final class RegimenState {
    final long bit;
    final long above;
    final long below;
    // What the safeguards bar as the next move from here, while no regimen above is futile.
    final long tooFarUp;
    // The toxicity cells from here on have enough patients to complete the trial.
    final int completingCell;
    final int untriedCell;
    final long untriedRank;
    int toxicityCell;
    int efficacyCell;
    // The set that its toxicities bar.
    long barred;
    long rank;

    RegimenState(WeTables tables, int regimen) {
      bit = 1L << regimen;
      above = tables.above[regimen];
      below = tables.below[regimen];
      tooFarUp = tables.restrictions.tooFarUp(regimen, 0);
      untriedCell = tables.untried(regimen);
      untriedRank = Ranks.of(tables.tradeOff(untriedCell, untriedCell), regimen);
      int enough = tables.restrictions.stopAtPatients();
      completingCell = enough > 0 ? untriedCell + tables.step(enough, 0) : Integer.MAX_VALUE;
    }
  }

  private final WeTables tables;
  private final Restrictions restrictions;
  private final boolean stepDown;
  private final boolean randomised;
  private final int coherenceThreshold;
  private final boolean completesEarly;
  private final long offered;
  private final RegimenState[] states;

  private final long safeAtStart;
  private final long futileAtStart;
  private final long untriedAtStart;
  private final long skipsAtStart;
  private final int first;

  // The trial under way. The next one resets only the regimens tried: few, after an early stop.
  private long tried;
  private long safe;
  private long futile;
  private long untried;
  private long skips;
  // The first cohort whose efficacy is still to come.
  private int unfinished;

  WeTabledPath(Design design, Plan plan, WeTables tables) {
    this.tables = tables;
    restrictions = tables.restrictions;
    stepDown = design.rules().stepDown();
    randomised = design.randomised();
    coherenceThreshold = design.coherenceThreshold();
    completesEarly = restrictions.stopAtPatients() > 0;
    offered = plan.offered();
    states = new RegimenState[plan.size()];
    Arrays.setAll(states, regimen -> new RegimenState(tables, regimen));
    for (int i = 0; i < states.length; i++) {
      reset(i);
      futile |= tables.futile(tables.untried(i));
    }
    futileAtStart = futile;
    safeAtStart = offered & ~barred();
    int start = restrictions.start();
    long toTry = start < 0 ? offered : offered & ~tables.below[start];
    untriedAtStart = design.rules().forbidSkipping() ? toTry : 0;
    skipsAtStart = tables.aboveAny(untriedAtStart);
    first = best(safeAtStart & ~futile & (start < 0 ? ~skipsAtStart : 1L << start));
  }

  @Override
  public int run(SimulatedTrial trial) {
    for (; tried != 0; tried &= tried - 1) {
      reset(Long.numberOfTrailingZeros(tried));
    }
    safe = safeAtStart;
    futile = futileAtStart;
    untried = untriedAtStart;
    skips = skipsAtStart;
    unfinished = 0;
    int lag = trial.efficacyLag();
    int current = first;
    while (current >= 0) {
      markTried(current);
      if (randomised || lag != 1) {
        treatOnce(trial, current, lag);
      } else {
        int next = treatWhileBest(trial, current);
        if (next >= 0) {
          current = next;
          continue;
        }
      }
      if (trial.remaining() == 0) {
        return recommend(trial);
      }
      int toxicities = trial.toxicities(trial.cohorts() - 1);
      long candidates = candidates(current, toxicities);
      if (completes(candidates)) {
        // That is provisional while efficacy is pending: as a live trial does, wait and ask again.
        awaitEfficacy(trial);
        candidates = candidates(current, toxicities);
        if (completes(candidates)) {
          return recommend(trial);
        }
      }
      current = (randomised && candidates != 0) ? drawn(trial, candidates) : best(candidates);
    }
    return trial.stop(stopReason());
  }

  private void reset(int regimen) {
    RegimenState state = states[regimen];
    state.toxicityCell = state.efficacyCell = state.untriedCell;
    state.barred = tables.barred(state.untriedCell);
    state.rank = state.untriedRank;
  }

  private void markTried(int regimen) {
    long bit = 1L << regimen;
    tried |= bit;
    if ((untried & bit) != 0) {
      untried &= ~bit;
      skips = tables.aboveAny(untried);
    }
  }

  private void treatOnce(SimulatedTrial trial, int regimen, int lag) {
    RegimenState state = states[regimen];
    int cohort = trial.treat(regimen);
    int step = tables.step(trial.size(cohort), trial.toxicities(cohort));
    if (unfinished <= cohort - lag) {
      addNextEfficacy(trial);
    }
    state.toxicityCell += step;
    state.rank = Ranks.of(tradeOff(state), regimen);
    updateSafe(state);
  }

  /**
   * Treats cohorts until another regimen outranks this one or a bar changes, with efficacy one
   * cohort behind. Four cohorts in five stay on their regimen, and no other's rank can change
   * meanwhile, so those decisions are one comparison.
   *
   * @return the regimen that outranked it, or -1 if the next step needs all the rules
   */
  private int treatWhileBest(SimulatedTrial trial, int regimen) {
    // The last cohort's efficacy is known by the next decision, and may be of another regimen.
    if (unfinished < trial.cohorts()) {
      addNextEfficacy(trial);
    }
    RegimenState state = states[regimen];
    long reachable = reachable(state, regimen);
    if ((reachable & state.bit) == 0) {
      treatOnce(trial, regimen, 1);
      return -1;
    }
    long rival = least(reachable & ~(state.bit | state.below));
    long rivalIfToxic = least(reachable & ~(state.bit | state.above));
    return treatUntilOutranked(trial, regimen, rival, rivalIfToxic);
  }

  private int treatUntilOutranked(
      SimulatedTrial trial, int regimen, long rival, long rivalIfToxic) {
    RegimenState state = states[regimen];
    int toxicityCell = state.toxicityCell;
    int efficacyCell = state.efficacyCell;
    while (true) {
      int cohort = trial.treat(regimen);
      int toxicities = trial.toxicities(cohort);
      toxicityCell += tables.step(trial.size(cohort), toxicities);
      long rank = Ranks.of(tables.tradeOff(toxicityCell, efficacyCell), regimen);
      long toBeat = select(toxic(toxicities), rivalIfToxic, rival);
      boolean needsRules =
          ((tables.barred(toxicityCell) ^ state.barred) | tables.futile(efficacyCell)) != 0
              || toxicityCell >= state.completingCell
              || trial.remaining() == 0;
      if (needsRules || rank > toBeat) {
        state.toxicityCell = toxicityCell;
        state.efficacyCell = efficacyCell;
        state.rank = rank;
        unfinished = cohort;
        if (!needsRules && !completesEarly) {
          return Ranks.regimen(toBeat);
        }
        futile |= tables.futile(efficacyCell);
        updateSafe(state);
        return -1;
      }
      efficacyCell += efficacyStep(trial, cohort);
    }
  }

  private void updateSafe(RegimenState state) {
    long barred = tables.barred(state.toxicityCell);
    boolean lifted = (state.barred & ~barred) != 0;
    state.barred = barred;
    safe = lifted ? offered & ~barred() : safe & ~barred;
  }

  /** All ones after a toxic cohort, by the sign bit: that is too random for a branch. */
  private long toxic(int toxicities) {
    return (coherenceThreshold - 1L - toxicities) >> 63;
  }

  private static long select(long mask, long ifSet, long otherwise) {
    return otherwise ^ ((ifSet ^ otherwise) & mask);
  }

  private void awaitEfficacy(SimulatedTrial trial) {
    while (unfinished < trial.cohorts()) {
      addNextEfficacy(trial);
    }
  }

  private void addNextEfficacy(SimulatedTrial trial) {
    int cohort = unfinished++;
    int regimen = trial.regimen(cohort);
    RegimenState state = states[regimen];
    int cell = state.efficacyCell += efficacyStep(trial, cohort);
    state.rank = Ranks.of(tables.tradeOff(state.toxicityCell, cell), regimen);
    futile = (futile & ~state.bit) | tables.futile(cell);
  }

  private int efficacyStep(SimulatedTrial trial, int cohort) {
    return tables.step(trial.efficacyKnown(cohort), trial.responses(cohort));
  }

  private long barred() {
    long barred = 0;
    for (RegimenState state : states) {
      barred |= state.barred;
    }
    return barred;
  }

  /** The regimens that the next cohort may get, coherence aside. */
  private long reachable(RegimenState state, int current) {
    long tooFarUp = state.tooFarUp;
    if (tooFarUp != 0 && (state.above & futile) != 0) {
      tooFarUp = restrictions.tooFarUp(current, futile);
    }
    return safe & ~(futile | skips | tooFarUp);
  }

  /** The regimens among which the next cohort's is chosen; none if the trial stops. */
  private long candidates(int current, int toxicities) {
    RegimenState state = states[current];
    long reachable = reachable(state, current);
    long toxic = toxic(toxicities);
    long coherent = reachable & ~select(toxic, state.above, state.below);
    if (coherent != 0) {
      return coherent;
    }
    if ((safe & ~futile) == 0) {
      return 0;
    }
    if (stepDown) {
      return toxic == 0 && reachable != 0 ? reachable : safe & state.bit;
    }
    return restrictions.any() ? state.bit & ~excluded() : state.bit;
  }

  private long excluded() {
    long excluded = 0;
    for (RegimenState state : states) {
      excluded |= tables.barredBySafeguards(state.toxicityCell);
    }
    return excluded;
  }

  private boolean completes(long candidates) {
    if (!completesEarly || candidates == 0) {
      return false;
    }
    RegimenState best = states[best(candidates)];
    return best.toxicityCell >= best.completingCell;
  }

  private int best(long candidates) {
    return candidates == 0 ? -1 : Ranks.regimen(least(candidates));
  }

  /** The best rank among these regimens. */
  private long least(long candidates) {
    long least = Ranks.NONE;
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      least = Ranks.lower(least, states[Long.numberOfTrailingZeros(rest)].rank);
    }
    return least;
  }

  private int drawn(SimulatedTrial trial, long candidates) {
    long least = Ranks.NONE;
    long next = Ranks.NONE;
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      long rank = states[Long.numberOfTrailingZeros(rest)].rank;
      long lower = Ranks.lower(least, rank);
      next = Ranks.lower(next, rank - lower + least);
      least = lower;
    }
    int best = Ranks.regimen(least);
    if (next == Ranks.NONE || Ranks.onTarget(least)) {
      return best;
    }
    int other = Ranks.regimen(next);
    double worse = tradeOff(states[other]);
    double chance = worse / (tradeOff(states[best]) + worse);
    // By the sign bit: a branch on a random draw would be mispredicted.
    int below = (int) (Double.doubleToRawLongBits(trial.draw() - chance) >> 63);
    return (best & below) | (other & ~below);
  }

  private double tradeOff(RegimenState state) {
    return tables.tradeOff(state.toxicityCell, state.efficacyCell);
  }

  private int recommend(SimulatedTrial trial) {
    awaitEfficacy(trial);
    long barred = 0;
    for (RegimenState state : states) {
      barred |= tables.barredAtEnd(state.toxicityCell, state.efficacyCell);
    }
    int best = best(offered & ~barred);
    return best < 0 ? trial.stop(StopReason.NO_SELECTION) : best;
  }

  private StopReason stopReason() {
    if ((safe & ~futile) != 0) {
      return StopReason.BLOCKED;
    } else if (safe == 0) {
      return StopReason.SAFETY;
    }
    return (offered & ~futile) == 0 ? StopReason.FUTILITY : StopReason.SAFETY_AND_FUTILITY;
  }
}
