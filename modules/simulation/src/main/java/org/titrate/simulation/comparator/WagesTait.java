package org.titrate.simulation.comparator;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.titrate.design.Bar;
import org.titrate.design.OutcomeString.Cohort;
import org.titrate.design.api.StopReason;
import org.titrate.design.math.Cutoffs;
import org.titrate.simulation.Permutations;
import org.titrate.simulation.VirtualTrial;

/**
 * The design of Wages and Tait (2015), with Mozgunov and Jaki's extension to a partial ordering:
 * pick the likeliest order of toxicity and the likeliest shape of efficacy, then the most
 * efficacious regimen that seems safe.
 */
public final class WagesTait extends ComparatorDesign {
  /**
   * The design's keys in a protocol.
   *
   * @param toxicitySkeleton rising guesses, from the least toxic regimen of each order
   * @param efficacySkeletons guesses in listed order; if none, every peak and plateau
   * @param randomisedPatients allocation is by draw while no more than these have been treated
   * @param confidence of the two-sided Clopper-Pearson intervals that stop the trial
   */
  public record Parameters(
      double toxicityLimit,
      double efficacyLimit,
      List<Double> toxicitySkeleton,
      List<List<Double>> efficacySkeletons,
      int randomisedPatients,
      double confidence) {}

  private final Parameters parameters;
  private final double[] skeleton;
  private final int[][] orders;
  private final PowerModels toxicity;
  private final PowerModels efficacy;
  private final Cutoffs tooToxic;
  private final Cutoffs tooManyFailures;

  public WagesTait(TrialPlan plan, Parameters parameters) {
    super(plan);
    ParameterChecks.modelled("maxPatients", plan.maxPatients());
    this.parameters = parameters;
    skeleton = ParameterChecks.rising("toxicitySkeleton", parameters.toxicitySkeleton(), plan);
    List<List<Integer>> complete = Permutations.orders(plan.ordering());
    orders =
        complete.stream()
            .map(order -> order.stream().mapToInt(i -> i).toArray())
            .toArray(int[][]::new);
    toxicity =
        new PowerModels(
            complete.stream().map(order -> Skeletons.dealt(skeleton, order)).toList(),
            plan.maxPatients());
    List<double[]> given =
        parameters.efficacySkeletons().stream()
            .map(guesses -> ParameterChecks.probabilities("efficacySkeletons", guesses, plan))
            .toList();
    efficacy =
        new PowerModels(given.isEmpty() ? Skeletons.efficacy(complete) : given, plan.maxPatients());
    double tail = (1 - ParameterChecks.probability("confidence", parameters.confidence())) / 2;
    tooToxic =
        lowerLimitAbove(
            ParameterChecks.probability("toxicityLimit", parameters.toxicityLimit()), tail);
    tooManyFailures =
        lowerLimitAbove(
            1 - ParameterChecks.probability("efficacyLimit", parameters.efficacyLimit()), tail);
  }

  /** The exact lower limit is above a rate just when so many events are that unlikely under it. */
  private Cutoffs lowerLimitAbove(double rate, double tail) {
    return new Cutoffs(
        plan.maxPatients(), (n, x) -> x > 0 && RegularizedBeta.value(rate, x, n - x + 1) < tail);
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
            + percent(parameters.toxicityLimit())
            + "; if none is, the least toxic is used. While no more than "
            + parameters.randomisedPatients()
            + " patients have been treated, the cohort's regimen is drawn among those in proportion to"
            + " estimated efficacy; later it is the most efficacious. Skipping is allowed.",
        "The trial stops if the "
            + percent(parameters.confidence())
            + " confidence interval for toxicity on the least toxic regimen lies above "
            + percent(parameters.toxicityLimit())
            + ", or, after the randomised phase, that for efficacy on the chosen regimen lies below "
            + percent(parameters.efficacyLimit())
            + ".");
  }

  @Override
  void weigh(List<Cohort> history, OutcomeCounts counts, ComparatorFigures findings) {
    ParameterChecks.modelled("outcomes", counts.treated);
    Course course = new Course(counts);
    for (int i = 0; i < plan.size(); i++) {
      course.toxicityFit.add(i, counts.toxicityKnown[i], counts.toxicities[i]);
      course.efficacyFit.add(i, counts.efficacyKnown[i], counts.responses[i]);
    }
    findings.weights("toxicityOrders", course.toxicityFit.weights());
    findings.weights("efficacySkeletons", course.efficacyFit.weights());
    int tiedOrders = course.toxicityFit.findBest();
    int tiedSkeletons = course.efficacyFit.findBest();
    double stopping = 0;
    StopReason stop = StopReason.SAFETY;
    // Backwards, so that the estimates left for the figures are those of the first tied models.
    for (int tie = tiedOrders * tiedSkeletons - 1; tie >= 0; tie--) {
      course.assume(tie / tiedSkeletons, tie % tiedSkeletons);
      double total = Arrays.stream(course.weights).sum() * tiedOrders * tiedSkeletons;
      for (int i = 0; i < plan.size(); i++) {
        if (course.weights[i] > 0 && course.stops(i)) {
          stopping += course.weights[i] / total;
          stop = course.stop();
        } else {
          findings.chances[i] += course.weights[i] / total;
        }
      }
    }
    for (int i = 0; i < plan.size(); i++) {
      findings.toxicity[i] = course.toxicityRates[i];
      findings.efficacy[i] = course.efficacyRates[i];
      findings.score[i] = 1 - course.efficacyRates[i];
      boolean underAnotherOrder = tiedOrders > 1 && findings.chances[i] > 0;
      findings.bar(i, Bar.UNSAFE, !course.isAcceptable(i) && !underAnotherOrder);
    }
    findings.reason =
        findings.named().isEmpty() ? whyStop(stop) : why(course, findings.named(), stopping);
  }

  private String why(Course course, List<Integer> named, double stopping) {
    String first = id(named.get(0));
    String why = first + " has the highest estimated efficacy among the acceptable regimens";
    if (course.counts.treated == 0) {
      why = first + " is the least toxic regimen, where the trial starts";
    } else if (named.size() > 1) {
      why =
          course.isRandomised()
              ? "A draw decides among the acceptable regimens, in proportion to estimated efficacy"
              : "Several models fit equally well, and a draw among them decides the regimen";
    } else if (!course.isAcceptable(named.get(0))) {
      why =
          "No regimen's estimated toxicity is acceptable, so the design takes the least toxic, "
              + first;
    }
    return stopping == 0
        ? why + "."
        : why
            + ", unless a draw among tied models stops the trial ("
            + Math.round(100 * stopping)
            + "%).";
  }

  private String whyStop(StopReason stop) {
    return "The trial should stop because the confidence interval for "
        + (stop == StopReason.SAFETY
            ? "toxicity on the least toxic regimen lies above "
                + percent(parameters.toxicityLimit())
            : "efficacy on the best acceptable regimen lies below "
                + percent(parameters.efficacyLimit()))
        + ".";
  }

  @Override
  public Conduct conduct() {
    return new Course(new OutcomeCounts(plan.size()));
  }

  /** One trial at a time. */
  private final class Course implements Conduct {
    final OutcomeCounts counts;
    final PowerModels.Fit toxicityFit = toxicity.new Fit();
    final PowerModels.Fit efficacyFit = efficacy.new Fit();
    final double[] toxicityRates = new double[plan.size()];
    final double[] efficacyRates = new double[plan.size()];

    /** Each regimen's share of the next draw, under the models assumed. */
    final double[] weights = new double[plan.size()];

    private int leastToxic;

    Course(OutcomeCounts counts) {
      this.counts = counts;
    }

    @Override
    public int run(VirtualTrial trial) {
      counts.reset();
      toxicityFit.reset();
      efficacyFit.reset();
      int regimen = orders[0][0];
      while (trial.remaining() > 0) {
        int cohort = trial.treat(regimen);
        trial.awaitEfficacy();
        counts.addToxicity(regimen, trial.size(cohort), trial.toxicities(cohort));
        counts.addEfficacy(regimen, trial.efficacyKnown(cohort), trial.responses(cohort));
        toxicityFit.add(regimen, trial.size(cohort), trial.toxicities(cohort));
        efficacyFit.add(regimen, trial.efficacyKnown(cohort), trial.responses(cohort));
        assume(
            (int) (trial.draw() * toxicityFit.findBest()),
            (int) (trial.draw() * efficacyFit.findBest()));
        regimen = draw(weights, trial.draw());
        if (stops(regimen)) {
          return trial.stop(stop());
        }
      }
      return regimen;
    }

    /** Takes one of the tied orders and one of the tied skeletons for the truth. */
    void assume(int tiedOrder, int tiedSkeleton) {
      int[] order = orders[toxicityFit.best(tiedOrder)];
      toxicityFit.estimate(toxicityFit.best(tiedOrder), toxicityRates);
      efficacyFit.estimate(efficacyFit.best(tiedSkeleton), efficacyRates);
      leastToxic = order[0];
      Arrays.fill(weights, 0);
      int best = counts.treated == 0 ? orders[0][0] : leastToxic;
      for (int rank = 0;
          counts.treated > 0 && rank < order.length && isAcceptable(order[rank]);
          rank++) {
        int regimen = order[rank];
        weights[regimen] = isRandomised() ? efficacyRates[regimen] : 0;
        best = efficacyRates[regimen] > efficacyRates[best] ? regimen : best;
      }
      if (weights[best] == 0) {
        weights[best] = 1;
      }
    }

    boolean isAcceptable(int regimen) {
      return toxicityRates[regimen] <= parameters.toxicityLimit();
    }

    boolean isRandomised() {
      return counts.treated <= parameters.randomisedPatients();
    }

    boolean stops(int chosen) {
      int known = counts.efficacyKnown[chosen];
      return stop() == StopReason.SAFETY
          || (!isRandomised() && tooManyFailures.reached(known, known - counts.responses[chosen]));
    }

    /** The reason, if the trial stops. */
    StopReason stop() {
      return tooToxic.reached(counts.toxicityKnown[leastToxic], counts.toxicities[leastToxic])
          ? StopReason.SAFETY
          : StopReason.FUTILITY;
    }
  }
}
