package org.titrate.report.pathways;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.titrate.report.table.CsvTable;
import org.titrate.report.table.Table;
import org.titrate.simulation.pathways.PathwayConcern;
import org.titrate.simulation.pathways.PathwayNode;
import org.titrate.simulation.pathways.PathwaysListing;

/** Pathways for a spreadsheet. */
public final class PathwaysCsv {
  private PathwaysCsv() {}

  /** A row a path, with four columns for each of its cohorts. */
  public static String of(PathwaysListing listing) {
    Table table = new Table("").text("path");
    for (int cohort = 1; cohort <= listing.cohorts(); cohort++) {
      for (String name : List.of("outcomes_", "action_", "regimens_", "probabilities_")) {
        table.text(name + cohort);
      }
    }
    table.text("concerns", "why");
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
      table.add(false, cells);
    }
    return CsvTable.of(table);
  }

  private static List<String> cells(PathwayNode step) {
    return List.of(
        step.withAwaited(),
        step.action().label(),
        String.join("; ", step.probabilities().keySet()),
        list(step.probabilities().values().stream(), String::valueOf));
  }

  private static <T> String list(Stream<T> items, Function<T, String> text) {
    return items.map(text).collect(joining("; "));
  }
}
