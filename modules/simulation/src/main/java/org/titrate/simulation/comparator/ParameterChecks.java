package org.titrate.simulation.comparator;

import java.util.List;
import org.titrate.design.Ordering;

/** Checks on a design's settings. Each throws IllegalArgumentException naming the protocol key. */
final class ParameterChecks {
  /** Past this a likelihood on a grid could underflow, and the grid would be slow. */
  static final int MOST_MODELLED_PATIENTS = 500;

  private ParameterChecks() {}

  static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  static double probability(String key, double value) {
    that(value > 0 && value < 1, "design." + key + " must be above 0 and below 1, not " + value);
    return value;
  }

  static double[] probabilities(String key, List<Double> values, TrialPlan plan) {
    that(values.size() == plan.size(), "design." + key + " needs one value for each regimen");
    return values.stream().mapToDouble(value -> probability(key, value)).toArray();
  }

  static double[] rising(String key, List<Double> values, TrialPlan plan) {
    for (int i = 1; i < values.size(); i++) {
      that(
          values.get(i) > values.get(i - 1),
          "design." + key + " must rise from each value to the next");
    }
    return probabilities(key, values, plan);
  }

  static void listedOrder(String design, TrialPlan plan) {
    that(
        plan.ordering().equals(Ordering.listed(plan.size())),
        "orderings: "
            + design
            + " needs one known order of toxicity;"
            + " list the regimens from the least toxic and leave orderings out");
  }

  static void modelled(String what, int patients) {
    that(
        patients <= MOST_MODELLED_PATIENTS,
        what
            + ": this design takes at most "
            + MOST_MODELLED_PATIENTS
            + " patients, not "
            + patients);
  }
}
