package org.titrate.cli.pathways;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.CsvCells;
import org.titrate.simulation.pathways.PathwayConcern;
import org.titrate.simulation.pathways.PathwayNode;

/** Pathways for programs and spreadsheets. */
final class PathwaysData {
  record Mark(String kind, String message) {}

  record Decided(
      String outcomes,
      boolean pending,
      Action action,
      Map<String, Double> probabilities,
      String reason,
      List<Mark> concerns) {}

  record Route(String outcomes, boolean marked, List<Decided> steps) {}

  record All(
      String trial,
      @Nullable Long version,
      List<String> holds,
      int cohorts,
      Decided start,
      List<Route> paths) {}

  private PathwaysData() {}

  static String json(PathwaysListing listing) {
    List<Route> routes =
        listing.shown().stream()
            .map(
                path ->
                    new Route(
                        PathwaysListing.outcomes(path),
                        !PathwaysListing.concerns(path).isEmpty(),
                        path.stream().map(PathwaysData::decided).toList()))
            .toList();
    return Json.write(
        new All(
            listing.protocol().trial(),
            listing.version(),
            listing.holds(),
            listing.cohorts(),
            decided(listing.root()),
            routes));
  }

  /** A row a path, with four columns for each of its cohorts. */
  static String csv(PathwaysListing listing) {
    List<String> header = new ArrayList<>(List.of("path"));
    for (int cohort = 1; cohort <= listing.cohorts(); cohort++) {
      for (String name : List.of("outcomes_", "action_", "regimens_", "probabilities_")) {
        header.add(name + cohort);
      }
    }
    header.addAll(List.of("concerns", "why"));
    StringBuilder csv = new StringBuilder(line(header));
    int number = 0;
    for (List<PathwayNode> path : listing.shown()) {
      List<String> cells = new ArrayList<>(List.of(Integer.toString(++number)));
      for (int i = 0; i < listing.cohorts(); i++) {
        cells.addAll(i < path.size() ? cells(path.get(i)) : List.of("", "", "", ""));
      }
      List<PathwayConcern> concerns = PathwaysListing.concerns(path);
      cells.add(
          list(concerns.stream().map(PathwayConcern::kind).distinct(), PathwayConcern.Kind::label));
      cells.add(list(concerns.stream(), PathwayConcern::message));
      csv.append(line(cells));
    }
    return csv.toString();
  }

  private static List<String> cells(PathwayNode step) {
    return List.of(
        step.outcomes(),
        step.action().label(),
        String.join("; ", step.probabilities().keySet()),
        list(step.probabilities().values().stream(), String::valueOf));
  }

  private static <T> String list(Stream<T> items, Function<T, String> text) {
    return items.map(text).collect(joining("; "));
  }

  private static String line(List<String> cells) {
    return CSVFormat.RFC4180.format(cells.stream().map(CsvCells::safe).toArray()) + "\r\n";
  }

  private static Decided decided(PathwayNode step) {
    return new Decided(
        step.outcomes(),
        step.pending(),
        step.action(),
        step.probabilities(),
        step.reason(),
        step.concerns().stream().map(one -> new Mark(one.kind().label(), one.message())).toList());
  }
}
