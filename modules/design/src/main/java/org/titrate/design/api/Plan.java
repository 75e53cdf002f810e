package org.titrate.design.api;

import java.util.List;
import org.titrate.design.Design;
import org.titrate.design.Ordering;
import org.titrate.design.math.RegimenSets;

/**
 * What a protocol fixes whatever its design.
 *
 * @param regimens their ids, in listed order
 * @param ordering what is known of their order of toxicity
 * @param withdrawn the set of regimens that are no longer given, though their patients count
 * @param backfillCap no backfill on a regimen with this many patients; 0 without backfill
 */
public record Plan(
    List<String> regimens,
    Ordering ordering,
    long withdrawn,
    int maxPatients,
    int cohortSize,
    int backfillCap) {

  /** Checks the sizes. */
  public Plan {
    regimens = List.copyOf(regimens);
    DesignParameters.require(
        ordering.size() == regimens.size(), "orderings must cover the regimens");
    DesignParameters.require(
        Math.min(cohortSize, maxPatients) >= 1
            && Math.max(cohortSize, maxPatients) <= Design.MAX_PATIENTS,
        "cohortSize and maxPatients must be from 1 to " + Design.MAX_PATIENTS);
  }

  /** Doses of one drug, listed from the lowest. */
  public static Plan doses(List<String> regimens, int maxPatients, int cohortSize) {
    return new Plan(regimens, Ordering.listed(regimens.size()), 0, maxPatients, cohortSize, 0);
  }

  public int size() {
    return regimens.size();
  }

  public String id(int regimen) {
    return regimens.get(regimen);
  }

  /** The set of regimens that are not withdrawn. */
  public long offered() {
    return RegimenSets.upTo(size() - 1) & ~withdrawn;
  }

  /** Refuses a partial order, for a design that needs one ladder of doses. */
  public void requireListedOrder(String design) {
    DesignParameters.require(
        ordering.equals(Ordering.listed(size())),
        "orderings: "
            + design
            + " needs one known order of toxicity;"
            + " list the regimens from the least toxic and leave orderings out");
  }

  /** Refuses a sample size past what a design's arithmetic is good for. */
  public void requireAtMost(int patients) {
    DesignParameters.require(
        maxPatients <= patients,
        "maxPatients: this design takes at most " + patients + " patients, not " + maxPatients);
  }
}
