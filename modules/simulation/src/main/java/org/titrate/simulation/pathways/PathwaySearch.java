package org.titrate.simulation.pathways;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.simulation.pathways.PathwayConcern.Kind;

/**
 * A quick search of a design's pathways for decisions that a committee would question. It tries the
 * shortest plain histories, then follows a few trials to their end, so silence is no proof.
 */
public final class PathwaySearch {
  private static final int EARLY_DECISIONS = 250;
  private static final int LATER_DECISIONS = 200;
  private static final int LONGEST_RUN = 100;

  /** A history, and a concern about the decision that it leads to. */
  public record Example(TrialHistory history, PathwayConcern concern) {
    /** Whether another design, after the same history, raises this kind of concern too. */
    public boolean arisesUnder(SafeguardedDesign other) {
      return PathwayChecks.of(other, history, other.decide(history)).stream()
          .anyMatch(one -> one.kind() == concern.kind());
    }
  }

  private final SafeguardedDesign design;
  private final Map<Kind, Example> found = new EnumMap<>(Kind.class);
  private int decisions;

  private PathwaySearch(SafeguardedDesign design) {
    this.design = design;
  }

  /** The shortest example found of each kind of concern; always the same for the same design. */
  public static List<Example> of(SafeguardedDesign design) {
    PathwaySearch search = new PathwaySearch(design);
    Queue<TrialHistory> queue = new ArrayDeque<>(List.of(TrialHistory.EMPTY));
    while (search.decisions < EARLY_DECISIONS && !queue.isEmpty()) {
      TrialHistory history = queue.remove();
      for (String id : search.examine(history)) {
        if (search.decisions + queue.size() < EARLY_DECISIONS) {
          queue.addAll(plain(design, history, id));
        }
      }
    }
    search.decisions = 0;
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; search.decisions < LATER_DECISIONS; run++) {
      search.follow(random, run == 0 ? 1 : 0.4);
    }
    return List.copyOf(search.found.values());
  }

  /** One trial, in which about this share of the cohorts have neither a DLT nor a response. */
  private void follow(SplittableRandom random, double uneventful) {
    TrialHistory history = TrialHistory.EMPTY;
    List<String> next = examine(history);
    for (int cohort = 0; cohort < LONGEST_RUN && !next.isEmpty(); cohort++) {
      List<TrialHistory> options = plain(design, history, next.get(random.nextInt(next.size())));
      history = options.get(random.nextDouble() < uneventful ? 0 : random.nextInt(options.size()));
      next = examine(history);
    }
  }

  /** Notes any concern, and returns the regimens that the next cohort could get. */
  private List<String> examine(TrialHistory history) {
    decisions++;
    Decision decision = design.decide(history);
    for (PathwayConcern concern : PathwayChecks.of(design, history, decision)) {
      found.merge(
          concern.kind(),
          new Example(history, concern),
          (old, other) ->
              other.history().patients().size() < old.history().patients().size() ? other : old);
    }
    return decision.action() == Action.ALLOCATE
        ? List.copyOf(decision.probabilities().keySet())
        : List.of();
  }

  /** No event at all; all responses; and DLTs in all, in just over half, and in a third. */
  private static List<TrialHistory> plain(
      SafeguardedDesign design, TrialHistory history, String regimen) {
    int size = design.nextCohortSize(history, design.regimens().indexOf(regimen));

    List<TrialHistory> histories = new ArrayList<>();

    histories.add(treat(design, history, regimen, 0, Outcome.NO));
    if (design.usesEfficacy()) {
      histories.add(treat(design, history, regimen, 0, Outcome.YES));
    }
    IntStream.of(size, size / 2 + 1, (size + 2) / 3)
        .distinct()
        .forEach(dlts -> histories.add(treat(design, history, regimen, dlts, Outcome.NO)));
    return histories;
  }

  /** A sentence on how long the design goes on in the worst case. */
  public static String ifAllAreToxic(SafeguardedDesign design) {
    TrialHistory history = TrialHistory.EMPTY;
    Decision decision = design.decide(history);
    while (decision.action() == Action.ALLOCATE && history.cohorts().size() < LONGEST_RUN) {
      String best = decision.probabilities().keySet().iterator().next();
      history = treat(design, history, best, design.cohortSize(), Outcome.NO);
      decision = design.decide(history);
    }
    String ending =
        decision.action() == Action.STOP ? "it stops after " : "it has not stopped after ";
    return "If every patient has a DLT, " + ending + history.patients().size() + " patients.";
  }

  /** The history with its next cohort, in which those without a toxicity have {@code efficacy}. */
  private static TrialHistory treat(
      SafeguardedDesign design, TrialHistory history, String id, int toxicities, Outcome efficacy) {
    int regimen = design.regimens().indexOf(id);
    int cohort = history.nextCohort();
    List<PatientOutcome> patients = new ArrayList<>();
    for (int left = design.nextCohortSize(history, regimen); left > 0; left--) {
      patients.add(
          left > toxicities
              ? PatientOutcome.of(cohort, regimen, Outcome.NO, efficacy)
              : PatientOutcome.of(cohort, regimen, Outcome.YES, Outcome.NO));
    }
    return history.plus(patients);
  }
}
