package org.titrate.simulation.pathways;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.formats.json.Json;

/** Pathways for programs. */
public final class PathwaysJson {
  record Mark(String kind, String message) {}

  record Step(
      String outcomes,
      boolean pending,
      @Nullable String awaited,
      Action action,
      Map<String, Double> probabilities,
      String reason,
      List<Mark> concerns) {}

  record Pathway(String outcomes, boolean marked, List<Step> steps) {}

  record Document(
      String trial,
      @Nullable Long version,
      List<String> holds,
      int cohorts,
      Step start,
      List<Pathway> paths) {}

  private PathwaysJson() {}

  public static String of(PathwaysListing listing) {
    List<Pathway> paths =
        listing.shown().stream()
            .map(
                path ->
                    new Pathway(
                        PathwaysListing.outcomes(path),
                        !PathwaysListing.concerns(path).isEmpty(),
                        path.stream().map(PathwaysJson::step).toList()))
            .toList();
    return Json.write(
        new Document(
            listing.protocol().trial(),
            listing.version(),
            listing.holds(),
            listing.cohorts(),
            step(listing.root()),
            paths));
  }

  private static Step step(PathwayNode step) {
    return new Step(
        step.outcomes(),
        step.pending(),
        step.awaited().isEmpty() ? null : step.awaited(),
        step.action(),
        step.probabilities(),
        step.reason(),
        step.concerns().stream().map(one -> new Mark(one.kind().label(), one.message())).toList());
  }
}
