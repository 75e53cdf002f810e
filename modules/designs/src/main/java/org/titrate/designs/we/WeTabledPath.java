package org.titrate.designs.we;

import org.titrate.design.Design;
import org.titrate.design.Rules;
import org.titrate.design.api.Counts;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.Ranks;
import org.titrate.design.math.RegimenSets;

/**
 * WE and WE(R) in their usual simulation, where efficacy lags by whole cohorts and the trial is
 * small enough for {@link WeTables}.
 *
 * <p>It restates the rules of {@link Design#decide} as one loop, because keeping the sets of
 * regimens in local variables is much quicker than {@link WeFastPath}. Tests hold it to the
 * explained decisions on random protocols.
 */
final class WeTabledPath implements FastPath {
  private final WeTables tables;
  private final Counts counts;
  private final Restrictions restrictions;
  private final Rules rules;
  private final boolean safeguarded;
  private final boolean randomised;
  private final int coherenceThreshold;
  private final int stopAtPatients;
  private final long offered;
  private final long untriedAtStart;

  // By regimen.
  private final int[] toxicityCells;
  private final int[] efficacyCells;
  private final double[] tradeOffs;
  private final long[] ranks;
  private final double[] tradeOffsAtStart;

  // The safeguards' usual answers, by cell and by regimen: asking at each cohort is slower.
  private final boolean[] barringCells;
  private final long[] tooFarUp;

  private final long unsafeAtStart;
  private final long futileAtStart;
  private final long skipsAtStart;
  private final int first;

  /** The regimens that the next trial must reset; few, after one that stopped early. */
  private long changed;

  WeTabledPath(
      Design design, Plan plan, WeTables tables, Counts counts, Restrictions restrictions) {
    this.tables = tables;
    this.counts = counts;
    this.restrictions = restrictions;
    rules = design.rules();
    safeguarded = restrictions.any();
    randomised = design.randomised();
    coherenceThreshold = design.coherenceThreshold();
    stopAtPatients = restrictions.stopAtPatients();
    offered = plan.offered();
    toxicityCells = new int[plan.size()];
    efficacyCells = new int[plan.size()];
    ranks = new long[plan.size()];
    tradeOffs = new double[plan.size()];
    tradeOffsAtStart = new double[plan.size()];
    barringCells = new boolean[safeguarded ? tables.unsafe.length : 0];
    tooFarUp = new long[plan.size()];
    if (safeguarded) {
      tableSafeguards(plan.maxPatients());
    }
    long unsafe = 0;
    long futile = 0;
    for (int i = 0; i < ranks.length; i++) {
      int cell = tables.untried(i);
      tradeOffsAtStart[i] = tables.tradeOff(cell, cell);
      reset(i);
      unsafe |= (long) tables.unsafe[cell] << i;
      futile |= (long) tables.futile[cell] << i;
    }
    unsafeAtStart = unsafe;
    futileAtStart = futile;
    int start = restrictions.start();
    long untried = start < 0 ? offered : offered & ~tables.below[start];
    untriedAtStart = rules.forbidSkipping() ? untried : 0;
    skipsAtStart = tables.aboveAny(untriedAtStart);
    long admissible = offered & ~(unsafe | tables.aboveAny(unsafe) | futile);
    first = best(admissible & (start < 0 ? ~skipsAtStart : 1L << start));
  }

  private void tableSafeguards(int maxPatients) {
    for (int regimen = 0; regimen < tooFarUp.length; regimen++) {
      tooFarUp[regimen] = restrictions.tooFarUp(regimen, 0);
      for (int known = 0; known <= maxPatients; known++) {
        for (int events = known; events >= 0 && restrictions.barsAt(known, events); events--) {
          barringCells[tables.untried(regimen) + WeTables.step(known, events)] = true;
        }
      }
    }
  }

  @Override
  public int run(SimulatedTrial trial) {
    for (; changed != 0; changed &= changed - 1) {
      reset(Long.numberOfTrailingZeros(changed));
    }
    int lag = trial.efficacyLag();
    long unsafe = unsafeAtStart;
    long futile = futileAtStart;
    long untried = untriedAtStart;
    long skips = skipsAtStart;
    // Regimens whose own counts reach a safeguard's bar, and those that the safeguards bar.
    long barring = 0;
    long excluded = 0;
    long safe = offered & ~(unsafe | tables.aboveAny(unsafe));
    // The first cohort whose efficacy is still to come.
    int unfinished = 0;
    int current = first;
    if (current < 0) {
      return stop(trial, safe, futile);
    }
    while (true) {
      int cohort = trial.treat(current);
      int toxicities = trial.toxicities(cohort);
      int cell = toxicityCells[current] += WeTables.step(trial.size(cohort), toxicities);
      rank(current, tables.tradeOff(cell, efficacyCells[current]));
      long bit = 1L << current;
      changed |= bit;
      if ((untried & bit) != 0) {
        untried &= ~bit;
        skips = tables.aboveAny(untried);
      }
      if (tables.unsafe[cell] != (unsafe >>> current & 1)) {
        unsafe ^= bit;
        safe = offered & ~(unsafe | tables.aboveAny(unsafe) | excluded);
      }
      if (safeguarded) {
        boolean bars = barringCells[cell];
        if (bars || (barring & bit) != 0) {
          // Other regimens' counts may be out of date there, but only while they bar nothing.
          copyToxicity(current);
          barring = (barring & ~bit) | RegimenSets.when(bars, current);
          long barred = restrictions.barred(counts);
          if (barred != excluded) {
            excluded = barred;
            safe = offered & ~(unsafe | tables.aboveAny(unsafe) | excluded);
          }
        }
      }
      if (cohort - lag >= unfinished) {
        futile = addEfficacy(trial, unfinished++, futile);
      }
      if (trial.remaining() == 0) {
        break;
      }
      // 1 after a toxic cohort, by the sign bit: that is too random for a branch.
      int toxic = (coherenceThreshold - 1 - toxicities) >>> 31;
      long incoherent = tables.incoherent[2 * current + toxic];
      long candidates =
          candidates(current, safe & ~skips, futile, incoherent, toxic, safe, excluded);
      if (completes(candidates)) {
        // That is provisional while efficacy is pending: as a live trial does, wait and ask again.
        futile = awaitEfficacy(trial, unfinished, futile);
        unfinished = cohort + 1;
        candidates = candidates(current, safe & ~skips, futile, incoherent, toxic, safe, excluded);
        if (completes(candidates)) {
          break;
        }
      }
      if (candidates == 0) {
        return stop(trial, safe, futile);
      }
      current = randomised ? drawn(trial, candidates) : best(candidates);
    }
    return recommend(trial, safe, excluded, awaitEfficacy(trial, unfinished, futile));
  }

  /** The regimens among which the next cohort's is chosen; none if the trial stops. */
  private long candidates(
      int current, long open, long futile, long incoherent, int toxic, long safe, long excluded) {
    long reachable = open & ~futile;
    if (safeguarded) {
      boolean futileAbove = (tables.above[current] & futile) != 0;
      reachable &= ~(futileAbove ? restrictions.tooFarUp(current, futile) : tooFarUp[current]);
    }
    if ((reachable & ~incoherent) != 0) {
      return reachable & ~incoherent;
    }
    if ((safe & ~futile) == 0) {
      return 0;
    }
    if (rules.stepDown() && toxic == 0 && reachable != 0) {
      return reachable;
    }
    return (rules.stepDown() ? safe : ~excluded) & 1L << current;
  }

  private boolean completes(long candidates) {
    if (stopAtPatients == 0 || candidates == 0) {
      return false;
    }
    int best = best(candidates);
    return tables.patients(best, toxicityCells[best]) >= stopAtPatients;
  }

  private int best(long candidates) {
    long least = Ranks.NONE;
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      least = Ranks.lower(least, ranks[Long.numberOfTrailingZeros(rest)]);
    }
    return candidates == 0 ? -1 : Ranks.regimen(least);
  }

  private int drawn(SimulatedTrial trial, long candidates) {
    long least = Ranks.NONE;
    long next = Ranks.NONE;
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      long rank = ranks[Long.numberOfTrailingZeros(rest)];
      long lower = Ranks.lower(least, rank);
      next = Ranks.lower(next, rank - lower + least);
      least = lower;
    }
    int best = Ranks.regimen(least);
    if (next == Ranks.NONE || Ranks.onTarget(least)) {
      return best;
    }
    int other = Ranks.regimen(next);
    double chance = tradeOffs[other] / (tradeOffs[best] + tradeOffs[other]);
    // By the sign bit: a branch on a random draw would be mispredicted.
    int below = (int) (Double.doubleToRawLongBits(trial.draw() - chance) >> 63);
    return (best & below) | (other & ~below);
  }

  private void reset(int regimen) {
    toxicityCells[regimen] = efficacyCells[regimen] = tables.untried(regimen);
    rank(regimen, tradeOffsAtStart[regimen]);
  }

  private void rank(int regimen, double tradeOff) {
    ranks[regimen] = Ranks.of(tradeOff, regimen);
    if (randomised) {
      tradeOffs[regimen] = tradeOff;
    }
  }

  /** Adds a cohort's efficacy, and returns the regimens that are then futile. */
  private long addEfficacy(SimulatedTrial trial, int cohort, long futile) {
    int regimen = trial.regimen(cohort);
    int cell =
        efficacyCells[regimen] +=
            WeTables.step(trial.efficacyKnown(cohort), trial.responses(cohort));
    rank(regimen, tables.tradeOff(toxicityCells[regimen], cell));
    return (futile & ~(1L << regimen)) | (long) tables.futile[cell] << regimen;
  }

  private long awaitEfficacy(SimulatedTrial trial, int unfinished, long futileBefore) {
    long futile = futileBefore;
    for (int cohort = unfinished; cohort < trial.cohorts(); cohort++) {
      futile = addEfficacy(trial, cohort, futile);
    }
    return futile;
  }

  private int recommend(SimulatedTrial trial, long safe, long excluded, long futile) {
    long open = safe & ~futile;
    if (rules.terminalLimits() || rules.finalMinPatients() > 0) {
      long unsafe = 0;
      open = offered & ~excluded;
      for (int i = 0; i < ranks.length; i++) {
        unsafe |= (long) tables.unsafeAtEnd[toxicityCells[i]] << i;
        open &= ~((long) tables.futileAtEnd[efficacyCells[i]] << i);
        open &=
            ~RegimenSets.when(tables.patients(i, toxicityCells[i]) < rules.finalMinPatients(), i);
      }
      open &= ~(unsafe | tables.aboveAny(unsafe));
    }
    int best = best(open);
    // The safeguards judge only the best, until one passes: it is nearly always the first.
    while (safeguarded && best >= 0 && !recommendable(best)) {
      open &= ~(1L << best);
      best = best(open);
    }
    return best < 0 ? trial.stop(StopReason.NO_SELECTION) : best;
  }

  private boolean recommendable(int regimen) {
    copyToxicity(regimen);
    int cell = efficacyCells[regimen];
    counts.addEfficacy(regimen, tables.patients(regimen, cell), WeTables.events(cell));
    return !restrictions.failsFinal(counts, regimen);
  }

  /** Brings a regimen up to date in the counts that the safeguards read. */
  private void copyToxicity(int regimen) {
    int cell = toxicityCells[regimen];
    counts.addCohort(
        regimen,
        tables.patients(regimen, cell) - counts.toxicityKnown(regimen),
        WeTables.events(cell) - counts.toxicities(regimen));
  }

  private int stop(SimulatedTrial trial, long safe, long futile) {
    if ((safe & ~futile) != 0) {
      return trial.stop(StopReason.BLOCKED);
    } else if (safe == 0) {
      return trial.stop(StopReason.SAFETY);
    }
    return trial.stop(
        (offered & ~futile) == 0 ? StopReason.FUTILITY : StopReason.SAFETY_AND_FUTILITY);
  }
}
