package org.titrate.simulation.pathways;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Ordering;
import org.titrate.design.Outcome;
import org.titrate.design.OutcomeString;
import org.titrate.simulation.TrialDesign;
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
  public static List<String> of(TrialDesign design, Ordering ordering) {
    PathwayDesign adviser = PathwayDesign.of(design, ordering);
    Map<Kind, String> found = new EnumMap<>(Kind.class);
    Queue<PathwayState> queue = new ArrayDeque<>(List.of(new PathwayState(List.of())));
    for (int i = 0; i < DECISIONS && !queue.isEmpty(); i++) {
      PathwayState course = queue.remove();
      Decision decision = adviser.decide(course);
      for (PathwayConcern concern : PathwayChecks.of(adviser, course, decision)) {
        found.computeIfAbsent(concern.kind(), kind -> sentence(course, concern));
      }
      if (decision.action() == Action.ALLOCATE && i + queue.size() < DECISIONS) {
        decision.probabilities().keySet().forEach(id -> queue.addAll(plain(adviser, course, id)));
      }
    }
    found.computeIfPresent(Kind.TREATS_ON, (kind, text) -> text + " " + worstCase(adviser));
    return List.copyOf(found.values());
  }

  /** All toxicities, nothing at all, all responses, and a third toxicities. */
  private static List<PathwayState> plain(
      PathwayDesign adviser, PathwayState course, String regimen) {
    int size = adviser.nextCohortSize(course);
    int third = (size + 2) / 3;
    List<PathwayState> courses = new ArrayList<>();
    courses.add(adviser.treat(course, regimen, size, Outcome.NO));
    courses.add(adviser.treat(course, regimen, 0, Outcome.NO));
    courses.add(adviser.treat(course, regimen, 0, Outcome.YES));
    if (third < size) {
      courses.add(adviser.treat(course, regimen, third, Outcome.NO));
    }
    return courses;
  }

  private static String worstCase(PathwayDesign adviser) {
    PathwayState course = new PathwayState(List.of());
    Decision decision = adviser.decide(course);
    while (decision.action() == Action.ALLOCATE && course.cohorts().size() < LONGEST_RUN) {
      String best = decision.probabilities().keySet().iterator().next();
      course = adviser.treat(course, best, adviser.nextCohortSize(course), Outcome.NO);
      decision = adviser.decide(course);
    }
    String ending =
        decision.action() == Action.STOP ? "it stops after " : "it has not stopped after ";
    return "If every patient has a toxicity, " + ending + course.patients() + " patients.";
  }

  private static String sentence(PathwayState course, PathwayConcern concern) {
    String history = OutcomeString.format(course.history());
    if (history.length() > LONGEST_STRING) {
      history = history.substring(0, LONGEST_STRING) + "...";
    }
    return (history.isEmpty() ? "At the start" : "At " + history)
        + (" the design " + concern.message() + ".");
  }
}
