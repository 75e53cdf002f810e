package org.titrate.simulation.pathways;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Ordering;
import org.titrate.design.OutcomeString;
import org.titrate.simulation.TrialDesign;

/** Every outcome of the next cohorts, and the decision that each leads to. */
public final class Pathways {
  /** More than anybody reads, and few enough to list in seconds. */
  public static final int MAX_PATHS = 20_000;

  /** The most outcomes written down over all paths, which is what bounds very large cohorts. */
  private static final int MAX_OUTCOMES = 2_000_000;

  /** Which outcomes of a cohort are known by the next decision. */
  public enum Known {
    /** Toxicity and efficacy: N, E and T, and B if efficacy counts after a toxicity. */
    BOTH,
    /** Toxicity alone, as when efficacy takes longer to see: P and T. */
    TOXICITY
  }

  /** There could be more paths than are listed. */
  public static final class TooManyException extends IllegalArgumentException {
    private TooManyException(int limit) {
      super("there could be more than " + limit + " paths");
    }
  }

  private final PathwayDesign adviser;
  private final Known known;
  private final int limit;

  private Pathways(PathwayDesign adviser, Known known) {
    this.adviser = adviser;
    this.known = known;
    this.limit = Math.min(MAX_PATHS, MAX_OUTCOMES / adviser.cohortSize());
  }

  /** For a live trial, where a patient may have received another regimen than the cohort's. */
  public static Pathways of(Design design, Known known) {
    return new Pathways(PathwayDesign.of(design), known);
  }

  /** For any design; {@code ordering} is the protocol's, by which a step up is judged. */
  public static Pathways of(TrialDesign design, Ordering ordering, Known known) {
    return new Pathways(PathwayDesign.of(design, ordering), known);
  }

  /**
   * The tree from {@code start}. Outcomes that the design is waiting for count as one of the {@code
   * cohorts}.
   *
   * @throws TooManyException after a handful of decisions, if the tree could be too large
   */
  public PathwayNode from(PathwayState start, int cohorts) {
    return step(OutcomeString.format(start.history()), false, start, cohorts, 1);
  }

  /** {@code width} is how many steps this level would have if all branched as this one's did. */
  private PathwayNode step(
      String outcomes, boolean pending, PathwayState course, int depth, double width) {
    Decision decision = adviser.decide(course);
    List<PendingOutcomes> branches = depth == 0 ? List.of() : branches(course, decision);
    boolean waiting = decision.action() == Action.WAIT;
    double wider = width * branches.stream().mapToDouble(PendingOutcomes::ways).sum();
    // The first descent reaches the widest level, so a refusal comes before the work does.
    if (wider > limit) {
      throw new TooManyException(limit);
    }
    List<PathwayNode> next = new ArrayList<>();
    for (PendingOutcomes branch : branches) {
      for (PendingOutcomes.Result result : branch.results()) {
        next.add(step(result.outcomes(), waiting, result.course(), depth - 1, wider));
      }
    }
    return new PathwayNode(
        outcomes,
        pending,
        decision.action(),
        decision.probabilities(),
        decision.reason(),
        PathwayChecks.of(adviser, course, decision),
        List.copyOf(next));
  }

  private List<PendingOutcomes> branches(PathwayState course, Decision decision) {
    if (decision.action() == Action.ALLOCATE) {
      return decision.probabilities().keySet().stream()
          .sorted(Comparator.comparing(adviser.regimens()::indexOf))
          .map(regimen -> awaited(adviser.enrol(course, regimen)))
          .toList();
    }
    if (decision.action() != Action.WAIT) {
      return List.of();
    }
    PendingOutcomes awaited = awaited(course);
    if (awaited.patients() == 0) {
      awaited = PendingOutcomes.efficacy(course, adviser.countsEfficacyAfterToxicity());
    }
    return awaited.patients() == 0 ? List.of() : List.of(awaited);
  }

  private PendingOutcomes awaited(PathwayState course) {
    return known == Known.TOXICITY
        ? PendingOutcomes.toxicity(course)
        : PendingOutcomes.both(course, adviser.countsEfficacyAfterToxicity());
  }
}
