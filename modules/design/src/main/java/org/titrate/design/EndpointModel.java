package org.titrate.design;

import java.util.Objects;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.jspecify.annotations.Nullable;
import org.titrate.design.math.BetaTail;

/** The Beta model of toxicity or of efficacy on each regimen, and the constraint upon it. */
final class EndpointModel {
  private final boolean harmful;
  private final double[] priorEvents;
  private final double[] priorOthers;
  private final double weight;
  private final double countedWeight;
  private final @Nullable Constraint constraint;

  /** Makes the model of toxicity if {@code harmful}, else of efficacy. */
  EndpointModel(
      boolean harmful,
      double[] prior,
      double weight,
      @Nullable Constraint constraint,
      Rules rules) {
    this.harmful = harmful;
    this.priorEvents = new double[prior.length];
    this.priorOthers = new double[prior.length];
    for (int i = 0; i < prior.length; i++) {
      priorOthers[i] = weight * (1 - prior[i]);
      priorEvents[i] = weight * prior[i];
    }
    this.weight = weight;
    this.countedWeight = rules.countPriorWeight() ? weight : 0;
    this.constraint = constraint;
  }

  boolean harmful() {
    return harmful;
  }

  boolean constrained() {
    return constraint != null;
  }

  double estimate(int regimen, int known, int events) {
    return yes(regimen, events) / (known + weight);
  }

  /** Returns the events, with the prior's share of them. */
  double yes(int regimen, int events) {
    return events + priorEvents[regimen];
  }

  /** Returns the patients without the event, with the prior's share of them. */
  double no(int regimen, int known, int events) {
    return known - events + priorOthers[regimen];
  }

  /** Returns the posterior probability of a rate above the constraint's threshold. */
  double tail(int regimen, int known, int events) {
    double threshold = Objects.requireNonNull(constraint).threshold();
    return BetaTail.above(threshold, alpha(regimen, events), beta(regimen, known, events));
  }

  double limit(int known, boolean terminal) {
    Constraint rule = Objects.requireNonNull(constraint);
    if (terminal) {
      return rule.limit();
    }
    double moved = rule.rate() * (known + countedWeight);
    return harmful ? Math.max(1 - moved, rule.limit()) : Math.min(moved, rule.limit());
  }

  /** Returns whether such a tail makes a regimen unsafe (toxicity) or futile (efficacy). */
  boolean breaches(double tail, double limit) {
    return harmful ? tail > limit : tail < limit;
  }

  Interval interval(int regimen, int known, int events) {
    var posterior = BetaDistribution.of(alpha(regimen, events), beta(regimen, known, events));
    return new Interval(
        posterior.inverseCumulativeProbability(0.025), posterior.inverseSurvivalProbability(0.025));
  }

  private double alpha(int regimen, int events) {
    return yes(regimen, events) + 1;
  }

  private double beta(int regimen, int known, int events) {
    return no(regimen, known, events) + 1;
  }
}
