package org.titrate.simulation.pathways;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.titrate.design.Action;

/**
 * Some outcomes, the decision that they lead to, and all that can follow it.
 *
 * @param outcomes an outcome string: one cohort, or at the root the whole trial so far
 * @param pending whether these are the outcomes of patients who were already being waited for
 * @param awaited the outcomes of earlier patients whom the design did not wait for; often empty
 */
public record PathwayNode(
    String outcomes,
    boolean pending,
    String awaited,
    Action action,
    Map<String, Double> probabilities,
    String reason,
    List<PathwayConcern> concerns,
    List<PathwayNode> next) {

  /**
   * The outcomes, with any that are the results of patients left pending before them in brackets.
   */
  public String withAwaited() {
    return awaited.isEmpty() ? outcomes : "(" + awaited + ") " + outcomes;
  }

  /** Each way from here to an end, without this step itself. */
  public List<List<PathwayNode>> paths() {
    List<List<PathwayNode>> paths = new ArrayList<>();
    next.forEach(step -> step.collect(List.of(), paths));
    return paths;
  }

  private void collect(List<PathwayNode> before, List<List<PathwayNode>> paths) {
    List<PathwayNode> path = new ArrayList<>(before);
    path.add(this);
    if (next.isEmpty()) {
      paths.add(List.copyOf(path));
    }
    next.forEach(step -> step.collect(path, paths));
  }
}
