package org.titrate.simulation.pathways;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.protocol.Protocol;

/**
 * Pathways to show, and where they start.
 *
 * @param version of the live trial, if it is one
 * @param holds what keeps that trial from acting on the first decision
 */
public record PathwaysListing(
    Protocol protocol,
    @Nullable Long version,
    List<String> holds,
    int cohorts,
    PathwayNode root,
    boolean markedOnly) {

  public List<List<PathwayNode>> shown() {
    return root.paths().stream().filter(path -> !markedOnly || !concerns(path).isEmpty()).toList();
  }

  /** Those of every decision along the path. */
  public static List<PathwayConcern> concerns(List<PathwayNode> path) {
    return path.stream().flatMap(step -> step.concerns().stream()).distinct().toList();
  }

  public static String outcomes(List<PathwayNode> path) {
    return String.join(" ", path.stream().map(PathwayNode::outcomes).toList());
  }

  public static PathwayNode end(List<PathwayNode> path) {
    return path.get(path.size() - 1);
  }
}
