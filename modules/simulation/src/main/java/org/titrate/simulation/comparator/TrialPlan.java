package org.titrate.simulation.comparator;

import java.util.List;
import org.titrate.design.Design;
import org.titrate.design.Ordering;

/**
 * What a protocol fixes whatever its design.
 *
 * @param regimens their ids, in listed order
 * @param ordering what is known of their order of toxicity
 */
public record TrialPlan(List<String> regimens, Ordering ordering, int maxPatients, int cohortSize) {
  /** Checks the sizes. */
  public TrialPlan {
    regimens = List.copyOf(regimens);
    ParameterChecks.that(ordering.size() == regimens.size(), "orderings must cover the regimens");
    ParameterChecks.that(
        cohortSize >= 1 && cohortSize <= maxPatients && maxPatients <= Design.MAX_PATIENTS,
        "cohortSize must be from 1 to maxPatients, which is at most " + Design.MAX_PATIENTS);
  }

  /** Doses of one drug, listed from the lowest. */
  public static TrialPlan doses(List<String> regimens, int maxPatients, int cohortSize) {
    return new TrialPlan(regimens, Ordering.listed(regimens.size()), maxPatients, cohortSize);
  }

  int size() {
    return regimens.size();
  }
}
