package org.titrate.cli.simulate;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.titrate.cli.simulate.TerminalText.decimals;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.titrate.cli.simulate.PaperTable.Figure;

/** A table of the paper as computed here, and how far the two are apart. */
record ReproducedTable(PaperTable table, int trials, List<Figure> figures) {
  static final List<String> SUMMARY_HEADER =
      List.of("Table", "Measure", "Figures", "Mean gap", "Largest", "Unmarked", "");

  private static final Map<String, String> MEASURES =
      Map.of(
          "selected", "percent of trials that select each regimen",
          "patients", "mean patients on each regimen",
          "means", "mean patients with each outcome",
          "stopped", "percent of trials stopped",
          "summary", "percent of optimal and correct selections",
          "optimal", "percent of optimal selections",
          "correct", "percent of correct selections");

  void detail(TerminalText text) {
    for (List<Figure> measure : by(Figure::measure, figures).values()) {
      String name = measure.get(0).measure();
      text.paragraph(table.title() + ": " + MEASURES.getOrDefault(name, name));
      List<String> columns = List.copyOf(by(Figure::column, measure).keySet());
      List<List<String>> rows = new ArrayList<>();
      rows.add(row("Scenario", "", columns.stream().map(column -> column + " ").toList()));
      by(Figure::scenario, measure)
          .forEach(
              (scenario, cells) -> {
                rows.add(
                    row(
                        scenario,
                        "ours",
                        cells(columns, cells, f -> TerminalText.value(f.ours()) + " ")));
                rows.add(row("", "printed", cells(columns, cells, ReproducedTable::printed)));
              });
      text.table(rows);
      for (Figure figure : measure) {
        if (figure.known() != null) {
          text.item(
              "* ",
              "Scenario " + figure.scenario() + ", " + figure.column() + ": " + figure.known());
        }
      }
    }
  }

  List<List<String>> summary() {
    return gaps().stream()
        .map(
            gaps ->
                List.of(
                    table.name(),
                    gaps.measure(),
                    Integer.toString(gaps.figures()),
                    decimals(gaps.mean(), 2),
                    decimals(gaps.largest(), 1),
                    decimals(gaps.largestUnmarked(), 1),
                    ""))
        .toList();
  }

  void json(ObjectNode node) {
    node.put("name", table.name()).put("title", table.title()).put("trials", trials);
    ArrayNode summary = node.putArray("gaps");
    gaps().forEach(summary::addPOJO);
    ArrayNode all = node.putArray("figures");
    for (Figure figure : figures) {
      ObjectNode cell = all.addObject().put("measure", figure.measure());
      cell.put("scenario", figure.scenario()).put("column", figure.column());
      ResultsJson.put(cell.put("printed", figure.printed()), "ours", figure.ours());
      if (figure.known() != null) {
        cell.put("known", figure.known());
      }
    }
  }

  /** How far one measure is from the paper; all but the last figure include known mismatches. */
  record Gaps(String measure, int figures, double mean, double largest, double largestUnmarked) {}

  private List<Gaps> gaps() {
    List<Gaps> gaps = new ArrayList<>();
    by(Figure::measure, figures)
        .forEach(
            (measure, cells) ->
                gaps.add(
                    new Gaps(
                        measure,
                        cells.size(),
                        ResultsJson.tidy(
                            cells.stream().mapToDouble(Figure::gap).average().orElse(0)),
                        largest(cells),
                        largest(cells.stream().filter(cell -> cell.known() == null).toList()))));
    return gaps;
  }

  private static double largest(List<Figure> cells) {
    return ResultsJson.tidy(cells.stream().mapToDouble(Figure::gap).max().orElse(0));
  }

  private static String printed(Figure figure) {
    return decimals(figure.printed(), 1) + (figure.known() == null ? " " : "*");
  }

  private static List<String> cells(
      List<String> columns, List<Figure> row, Function<Figure, String> shown) {
    return columns.stream()
        .map(c -> row.stream().filter(f -> f.column().equals(c)).map(shown).findFirst().orElse(""))
        .toList();
  }

  private static List<String> row(String scenario, String whose, List<String> cells) {
    List<String> row = new ArrayList<>(List.of(scenario, whose));
    row.addAll(cells);
    row.add("");
    return row;
  }

  private static Map<String, List<Figure>> by(Function<Figure, String> key, List<Figure> cells) {
    return cells.stream().collect(groupingBy(key, LinkedHashMap::new, toList()));
  }
}
