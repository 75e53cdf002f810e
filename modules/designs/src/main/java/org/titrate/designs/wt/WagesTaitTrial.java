package org.titrate.designs.wt;

import static org.titrate.design.math.RegimenSets.has;

import java.util.Arrays;
import org.titrate.design.api.Counts;
import org.titrate.design.api.Restrictions;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.Weights;

/** One trial at a time under Wages and Tait's rules, live or simulated. */
final class WagesTaitTrial implements FastPath {
  final PowerModels.Fit toxicityFit;
  final PowerModels.Fit efficacyFit;
  final double[] toxicityRates;
  final double[] efficacyRates;

  /** Each regimen's chance over all the tied models; what they lack of 1 would stop the trial. */
  final double[] chances;

  private final WagesTait design;
  private final Counts counts;
  private final Restrictions restrictions;

  /** Each regimen's weight in the next draw, under the models assumed. */
  private final double[] weights;

  private int leastToxic;
  private StopReason stop = StopReason.BLOCKED;

  WagesTaitTrial(WagesTait design, Counts counts, Restrictions restrictions) {
    this.design = design;
    this.counts = counts;
    this.restrictions = restrictions;
    toxicityFit = design.toxicity.new Fit();
    efficacyFit = design.efficacy.new Fit();
    int size = design.plan().size();
    toxicityRates = new double[size];
    efficacyRates = new double[size];
    chances = new double[size];
    weights = new double[size];
  }

  @Override
  public int run(SimulatedTrial trial) {
    toxicityFit.reset();
    efficacyFit.reset();
    int regimen = first();
    stop = StopReason.BLOCKED;
    while (regimen >= 0) {
      int cohort = trial.treat(regimen);
      trial.awaitEfficacy();
      counts.addCohort(regimen, trial.size(cohort), trial.toxicities(cohort));
      counts.addEfficacy(regimen, trial.efficacyKnown(cohort), trial.responses(cohort));
      toxicityFit.add(regimen, trial.size(cohort), trial.toxicities(cohort));
      efficacyFit.add(regimen, trial.efficacyKnown(cohort), trial.responses(cohort));
      boolean last = trial.remaining() == 0 || completesEarly();
      assume(
          (int) (trial.draw() * toxicityFit.findBest()),
          (int) (trial.draw() * efficacyFit.findBest()),
          last);
      regimen = Weights.draw(weights, trial.draw());
      regimen = stops(regimen, last) ? -1 : regimen;
      if (last) {
        return regimen < 0 ? trial.stop(StopReason.NO_SELECTION) : regimen;
      }
    }
    return trial.stop(stop);
  }

  private boolean completesEarly() {
    for (int i = 0; i < chances.length; i++) {
      if (restrictions.completes(counts, i)) {
        averageOverTies(false);
        int best = Weights.largest(chances);
        return best >= 0 && restrictions.completes(counts, best);
      }
    }
    return false;
  }

  /** Fills in {@link #chances}, and leaves the estimates of the first tied models. */
  void averageOverTies(boolean last) {
    Arrays.fill(chances, 0);
    int tiedOrders = toxicityFit.findBest();
    int tiedSkeletons = efficacyFit.findBest();
    for (int tie = tiedOrders * tiedSkeletons - 1; tie >= 0; tie--) {
      assume(tie / tiedSkeletons, tie % tiedSkeletons, last);
      double total = 0;
      for (double weight : weights) {
        total += weight;
      }
      for (int i = 0; i < weights.length; i++) {
        if (weights[i] > 0 && !stops(i, last)) {
          chances[i] += weights[i] / (total * tiedOrders * tiedSkeletons);
        }
      }
    }
  }

  /** Takes one of the tied orders and one of the tied skeletons for the truth. */
  private void assume(int tiedOrder, int tiedSkeleton, boolean last) {
    int[] order = design.orders[toxicityFit.best(tiedOrder)];
    toxicityFit.estimate(toxicityFit.best(tiedOrder), toxicityRates);
    efficacyFit.estimate(efficacyFit.best(tiedSkeleton), efficacyRates);
    leastToxic = order[0];
    Arrays.fill(weights, 0);
    long barred = last ? restrictions.barredFinal(counts) : restrictions.barredNext(counts, 0);
    int best = -1;
    for (int rank = 0;
        counts.treated() > 0 && rank < order.length && isAcceptable(order[rank]);
        rank++) {
      int regimen = order[rank];
      if (!has(barred, regimen)) {
        weights[regimen] = isRandomised(last) ? efficacyRates[regimen] : 0;
        best = best < 0 || efficacyRates[regimen] > efficacyRates[best] ? regimen : best;
      }
    }
    if (best < 0) {
      best = counts.treated() == 0 ? first() : leastToxicOffered(order);
    }
    if (best >= 0 && !has(barred, best) && weights[best] == 0) {
      weights[best] = 1;
    }
  }

  private int first() {
    int start = restrictions.start();
    if (start < 0) {
      return leastToxicOffered(design.orders[0]);
    }
    return has(design.plan().offered(), start) ? start : -1;
  }

  private int leastToxicOffered(int[] order) {
    for (int regimen : order) {
      if (has(design.plan().offered(), regimen)) {
        return regimen;
      }
    }
    return -1;
  }

  boolean isAcceptable(int regimen) {
    return toxicityRates[regimen] <= design.toxicityLimit;
  }

  /** A trial that ends early selects as it would at its sample size. */
  boolean isRandomised(boolean last) {
    int patients = Math.max(counts.treated(), last ? design.plan().maxPatients() : 0);
    return patients <= design.randomisedPatients;
  }

  /** Whether the trial stops rather than take this regimen, which may be none; notes why. */
  private boolean stops(int chosen, boolean last) {
    if (design.tooToxic.reached(counts.toxicityKnown(leastToxic), counts.toxicities(leastToxic))) {
      stop = StopReason.SAFETY;
      return true;
    }
    if (chosen < 0) {
      stop = StopReason.BLOCKED;
      return true;
    }
    int known = counts.efficacyKnown(chosen);
    boolean futile =
        !isRandomised(last)
            && design.tooManyFailures.reached(known, known - counts.responses(chosen));
    stop = futile ? StopReason.FUTILITY : stop;
    return futile;
  }

  /** The reason, if the trial stops. */
  StopReason stop() {
    return stop;
  }
}
