package org.titrate.simulation.pathways;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.simulation.pathways.PathwayConcern.Kind;

/**
 * A quick search of a design's first cohorts for decisions that a committee would balk at. It tries
 * a bounded number of plain histories, shortest first, so silence is no proof.
 */
public final class EarlyPathwayWarnings {
  private static final int DECISIONS = 400;
  private static final int LONGEST_STRING = 60;
  private static final int LONGEST_RUN = 100;

  private EarlyPathwayWarnings() {}

  /** One sentence for each kind of concern found, with the shortest history that raises it. */
  public static List<String> of(SafeguardedDesign design) {
    Map<Kind, String> found = new EnumMap<>(Kind.class);
    Queue<TrialHistory> queue = new ArrayDeque<>(List.of(TrialHistory.EMPTY));
    for (int i = 0; i < DECISIONS && !queue.isEmpty(); i++) {
      TrialHistory history = queue.remove();
      Decision decision = design.decide(history);
      for (PathwayConcern concern : PathwayChecks.of(design, history, decision)) {
        found.computeIfAbsent(concern.kind(), kind -> sentence(history, concern));
      }
      if (decision.action() == Action.ALLOCATE && i + queue.size() < DECISIONS) {
        decision.probabilities().keySet().forEach(id -> queue.addAll(plain(design, history, id)));
      }
    }
    found.computeIfPresent(Kind.TREATS_ON, (kind, text) -> text + " " + worstCase(design));
    return List.copyOf(found.values());
  }

  /** All toxicities, nothing at all, all responses, and a third toxicities. */
  private static List<TrialHistory> plain(
      SafeguardedDesign design, TrialHistory history, String regimen) {
    int size = design.nextCohortSize(history, design.regimens().indexOf(regimen));
    int third = (size + 2) / 3;
    List<TrialHistory> histories = new ArrayList<>();
    histories.add(treat(design, history, regimen, size, Outcome.NO));
    histories.add(treat(design, history, regimen, 0, Outcome.NO));
    if (design.usesEfficacy()) {
      histories.add(treat(design, history, regimen, 0, Outcome.YES));
    }
    if (third < size) {
      histories.add(treat(design, history, regimen, third, Outcome.NO));
    }
    return histories;
  }

  private static String worstCase(SafeguardedDesign design) {
    TrialHistory history = TrialHistory.EMPTY;
    Decision decision = design.decide(history);
    while (decision.action() == Action.ALLOCATE && history.cohorts().size() < LONGEST_RUN) {
      String best = decision.probabilities().keySet().iterator().next();
      history = treat(design, history, best, design.cohortSize(), Outcome.NO);
      decision = design.decide(history);
    }
    String ending =
        decision.action() == Action.STOP ? "it stops after " : "it has not stopped after ";
    return "If every patient has a toxicity, " + ending + history.patients().size() + " patients.";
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

  private static String sentence(TrialHistory history, PathwayConcern concern) {
    String outcomes = history.format();
    if (outcomes.length() > LONGEST_STRING) {
      outcomes = outcomes.substring(0, LONGEST_STRING) + "...";
    }
    return (outcomes.isEmpty() ? "At the start" : "At " + outcomes)
        + (" the design " + concern.message() + ".");
  }
}
