package org.titrate.simulation.pathways;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;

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

  private final SafeguardedDesign design;
  private final Known known;
  private final int limit;

  public Pathways(SafeguardedDesign design, Known known) {
    this.design = design;
    this.known = known;
    this.limit = Math.min(MAX_PATHS, MAX_OUTCOMES / design.cohortSize());
  }

  /**
   * The tree from {@code start}. Outcomes that the design is waiting for count as one of the {@code
   * cohorts}.
   *
   * @throws TooManyException after a handful of decisions, if the tree could be too large
   */
  public PathwayNode from(TrialHistory start, int cohorts) {
    return step(start.format(), false, "", start, cohorts, 1);
  }

  /** {@code width} is how many steps this level would have if all branched as this one's did. */
  private PathwayNode step(
      String outcomes,
      boolean pending,
      String awaited,
      TrialHistory history,
      int depth,
      double width) {
    Decision decision = design.decide(history);
    List<PendingOutcomes> branches = depth == 0 ? List.of() : branches(history, decision);
    boolean waiting = decision.action() == Action.WAIT;
    double wider = width * branches.stream().mapToDouble(PendingOutcomes::ways).sum();
    // The first descent reaches the widest level, so a refusal comes before the work does.
    if (wider > limit) {
      throw new TooManyException(limit);
    }
    List<PathwayNode> next = new ArrayList<>();
    for (PendingOutcomes branch : branches) {
      for (PendingOutcomes.Result result : branch.results()) {
        Predicate<PendingOutcomes.Finding> earlier =
            one -> !waiting && one.places().get(0) < history.patients().size();
        next.add(
            step(
                result.outcomes(earlier.negate()),
                waiting,
                result.outcomes(earlier),
                result.history(),
                depth - 1,
                wider));
      }
    }
    return new PathwayNode(
        outcomes,
        pending,
        awaited,
        decision.action(),
        decision.probabilities(),
        decision.reason(),
        PathwayChecks.of(design, history, decision),
        List.copyOf(next));
  }

  private List<PendingOutcomes> branches(TrialHistory history, Decision decision) {
    if (decision.action() == Action.ALLOCATE) {
      return decision.probabilities().keySet().stream()
          .sorted(Comparator.comparing(design.regimens()::indexOf))
          .map(regimen -> awaited(enrol(design, history, regimen)))
          .toList();
    }
    if (decision.action() != Action.WAIT) {
      return List.of();
    }
    PendingOutcomes awaited = awaited(history);
    if (awaited.patients() == 0) {
      awaited = PendingOutcomes.efficacy(history, design);
    }
    return awaited.patients() == 0 ? List.of() : List.of(awaited);
  }

  /** The history with its next cohort, of whom nothing is known yet. */
  private static TrialHistory enrol(SafeguardedDesign design, TrialHistory history, String id) {
    int regimen = design.regimens().indexOf(id);
    PatientOutcome unknown =
        PatientOutcome.of(history.nextCohort(), regimen, Outcome.PENDING, Outcome.PENDING);
    return history.plus(Collections.nCopies(design.nextCohortSize(history, regimen), unknown));
  }

  private PendingOutcomes awaited(TrialHistory history) {
    return known == Known.TOXICITY && design.usesEfficacy()
        ? PendingOutcomes.toxicity(history)
        : PendingOutcomes.both(history, design);
  }
}
