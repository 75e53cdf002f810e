package org.titrate.designs.wt;

import static org.titrate.design.api.DesignText.percent;
import static org.titrate.design.api.DesignText.percents;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Ordering;
import org.titrate.design.api.AbstractDesign;
import org.titrate.design.api.CompleteOrders;
import org.titrate.design.api.CountRule;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DecisionBuilder;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.EfficacyUse;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.BetaTail;
import org.titrate.design.math.Cutoffs;
import org.titrate.design.math.Weights;

/**
 * Picks the likeliest order of toxicity and the likeliest shape of efficacy, then the most
 * efficacious regimen that seems safe. Partial orders are Mozgunov and Jaki's extension.
 */
final class WagesTait extends AbstractDesign {
  /** Past this a likelihood on a grid could underflow, and the grid would be slow. */
  private static final int MOST_PATIENTS = 500;

  final double toxicityLimit;
  final int randomisedPatients;
  final int[][] orders;
  final PowerModels toxicity;
  final PowerModels efficacy;
  final Cutoffs tooToxic;
  final Cutoffs tooManyFailures;

  private final double efficacyLimit;
  private final double confidence;
  private final double[] skeleton;

  WagesTait(Plan plan, DesignParameters keys) {
    super(plan, EfficacyUse.ALL);
    plan.requireAtMost(MOST_PATIENTS);
    toxicityLimit = keys.number("toxicityLimit");
    efficacyLimit = keys.number("efficacyLimit");
    randomisedPatients = keys.count("randomisedPatients");
    confidence = keys.number("confidence", 0.95);
    skeleton = keys.rising("toxicitySkeleton", plan);
    List<List<Integer>> complete = CompleteOrders.of(plan.ordering());
    orders =
        complete.stream()
            .map(order -> order.stream().mapToInt(i -> i).toArray())
            .toArray(int[][]::new);
    toxicity =
        new PowerModels(
            complete.stream().map(order -> Skeletons.dealt(skeleton, order)).toList(),
            plan.maxPatients());
    List<double[]> given = keys.listsByRegimen("efficacySkeletons", plan);
    efficacy =
        new PowerModels(given.isEmpty() ? Skeletons.efficacy(complete) : given, plan.maxPatients());
    tooToxic = lowerLimitAbove(toxicityLimit);
    tooManyFailures = lowerLimitAbove(1 - efficacyLimit);
  }

  /** The exact lower limit is above a rate just when so many events are that unlikely under it. */
  private Cutoffs lowerLimitAbove(double rate) {
    double tail = (1 - confidence) / 2;
    return new Cutoffs(
        plan.maxPatients(), (n, x) -> x > 0 && 1 - BetaTail.above(rate, x, n - x + 1) < tail);
  }

  @Override
  public Decision next(TrialHistory history, Counts counts, Restrictions restrictions) {
    WagesTaitTrial trial = fitted(counts, restrictions, false);
    DecisionBuilder decision = figures(trial, counts);
    if (counts.anyPending()) {
      return decision.waitForPending();
    }
    return Weights.largest(trial.chances) < 0
        ? decision.stop("The trial should stop because " + whyNone(trial.stop()))
        : decision.allocate(trial.chances, why(trial, counts, false));
  }

  @Override
  public Decision select(TrialHistory history, Counts counts, Restrictions restrictions) {
    WagesTaitTrial trial = fitted(counts, restrictions, true);
    DecisionBuilder decision = figures(trial, counts);
    if (counts.treated() == counts.toxicityPending()) {
      return decision.stop("No regimen can be recommended because no outcome is known.");
    }
    return Weights.largest(trial.chances) < 0
        ? decision.stop("No regimen can be recommended because " + whyNone(trial.stop()))
        : decision.recommend(trial.chances, why(trial, counts, true));
  }

  private WagesTaitTrial fitted(Counts counts, Restrictions restrictions, boolean last) {
    DesignParameters.require(
        counts.treated() <= MOST_PATIENTS,
        "outcomes: this design takes at most %d patients, not %d"
            .formatted(MOST_PATIENTS, counts.treated()));
    WagesTaitTrial trial = new WagesTaitTrial(this, counts, restrictions);
    for (int i = 0; i < plan.size(); i++) {
      trial.toxicityFit.add(i, counts.toxicityKnown(i), counts.toxicities(i));
      trial.efficacyFit.add(i, counts.efficacyKnown(i), counts.responses(i));
    }
    trial.averageOverTies(last);
    return trial;
  }

  private DecisionBuilder figures(WagesTaitTrial trial, Counts counts) {
    DecisionBuilder decision = new DecisionBuilder(plan, counts);
    boolean tiedOrders = trial.toxicityFit.findBest() > 1;
    for (int i = 0; i < plan.size(); i++) {
      decision.estimate(
          i, trial.toxicityRates[i], trial.efficacyRates[i], 1 - trial.efficacyRates[i]);
      boolean acceptableUnderAnotherOrder = tiedOrders && trial.chances[i] > 0;
      // The protocol's starting dose is given on the team's judgement, whatever the skeleton says.
      boolean starting = counts.treated() == 0 && trial.chances[i] > 0;
      decision.bar(
          i, Bar.UNSAFE, !trial.isAcceptable(i) && !acceptableUnderAnotherOrder && !starting);
    }
    decision.model("toxicityOrders", trial.toxicityFit.weights());
    decision.model("efficacySkeletons", trial.efficacyFit.weights());
    return decision;
  }

  private String why(WagesTaitTrial trial, Counts counts, boolean last) {
    int best = Weights.largest(trial.chances);
    String first = plan.id(best);
    String why = first + " has the highest estimated efficacy among the acceptable regimens";
    if (counts.treated() == 0) {
      why = first + " is the regimen on which the trial starts";
    } else if (Arrays.stream(trial.chances).filter(chance -> chance > 0).count() > 1) {
      why =
          trial.isRandomised(last)
              ? "A draw decides among the acceptable regimens, in proportion to estimated efficacy"
              : "Several models fit equally well, and a draw among them decides the regimen";
    } else if (!trial.isAcceptable(best)) {
      why =
          "No regimen's estimated toxicity is acceptable, so the design takes the least toxic, "
              + first;
    }
    long stopping = Math.round(100 * (1 - Arrays.stream(trial.chances).sum()));
    return stopping == 0
        ? why + "."
        : why + ", although " + stopping + "% of the models that fit best would stop the trial.";
  }

  private String whyNone(StopReason stop) {
    return switch (stop) {
      case SAFETY ->
          "the confidence interval for toxicity on the least toxic regimen lies above %s."
              .formatted(percent(toxicityLimit));
      case FUTILITY ->
          "the confidence interval for efficacy on the best acceptable regimen lies below %s."
              .formatted(percent(efficacyLimit));
      case SAFETY_AND_FUTILITY, BLOCKED, NO_SELECTION -> "every acceptable regimen is barred.";
    };
  }

  @Override
  public FastPath fastPath(Counts counts, Restrictions restrictions) {
    return new WagesTaitTrial(this, counts, restrictions);
  }

  @Override
  public OptionalDouble targetToxicity() {
    return OptionalDouble.of(toxicityLimit);
  }

  @Override
  public boolean fitsCurve() {
    return plan.ordering().equals(Ordering.listed(plan.size()));
  }

  @Override
  public List<DesignColumn> columns() {
    return List.of(
        new DesignColumn(
            "toxicityMargin",
            "Margin to the DLT limit",
            "The limit less the estimated DLT rate; a regimen is acceptable while it is not negative.",
            true,
            (decision, i) -> toxicityLimit - decision.regimens().get(i).toxicityEstimate()),
        new DesignColumn(
            "allocationChance",
            "Chance in the draw",
            "The regimen's share of the draw, by estimated efficacy and over models that fit alike.",
            true,
            (decision, i) ->
                decision.probabilities().isEmpty()
                    ? null
                    : decision.probabilities().getOrDefault(decision.regimens().get(i).id(), 0.0)));
  }

  @Override
  public List<CountRule> countRules() {
    return List.of(
        new CountRule("Trial stops, if least toxic", -1, true, tooToxic),
        new CountRule("Trial stops, if chosen", -1, false, tooManyFailures));
  }

  @Override
  public List<String> inWords() {
    return List.of(
        "The design of Wages and Tait (2015) waits for both outcomes of each cohort, then takes the likeliest of "
            + (orders.length == 1 ? "" : orders.length + " orders of toxicity and of ")
            + efficacy.size()
            + " efficacy skeletons, with ties drawn at random.",
        "Prior guesses of toxicity, from the least toxic regimen: " + percents(skeleton) + ".",
        "A regimen is acceptable if its estimated toxicity is at most "
            + percent(toxicityLimit)
            + "; if none is, the least toxic is used. While no more than "
            + randomisedPatients
            + " patients have been treated, the cohort's regimen is drawn among those in proportion to"
            + " estimated efficacy; later it is the most efficacious. Skipping is allowed.",
        "The trial stops if the "
            + percent(confidence)
            + " confidence interval for toxicity on the least toxic regimen lies above "
            + percent(toxicityLimit)
            + ", or, after the randomised phase, that for efficacy on the chosen regimen lies below "
            + percent(efficacyLimit)
            + ".");
  }
}
