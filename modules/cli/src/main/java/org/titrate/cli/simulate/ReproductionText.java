package org.titrate.cli.simulate;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.titrate.cli.simulate.TerminalText.decimals;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.simulation.paper.PaperTable.Figure;
import org.titrate.simulation.paper.Reproduction;

/** The paper's tables for a terminal: ours beside each printed figure, then the gaps. */
final class ReproductionText {

  private static final Map<String, String> MEASURES =
      Map.of(
          "selected", "percent of trials that select each regimen",
          "patients", "mean patients on each regimen",
          "means", "mean patients with each outcome",
          "stopped", "percent of trials stopped",
          "summary", "percent of optimal and correct selections",
          "optimal", "percent of optimal selections",
          "correct", "percent of correct selections");

  private ReproductionText() {}

  /** {@code trials} is null if each table had as many as in the paper. */
  static List<String> lines(
      List<Reproduction> tables, @Nullable Integer trials, long seed, boolean gapsOnly) {
    TerminalText text = new TerminalText();
    String count = trials == null ? "the paper's own numbers of" : TerminalText.count(trials);
    text.paragraph(
        Reproduction.SOURCE
            + ", recomputed with "
            + count
            + " trials a scenario and seed "
            + seed
            + ".");
    if (!gapsOnly) {
      tables.forEach(table -> detail(text, table));
    }
    text.paragraph(
        "Gaps between our figures and the printed ones, in points or patients. \"Unmarked\" is the"
            + " largest gap apart from the known mismatches (*).");
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Table", "Measure", "Figures", "Mean gap", "Largest", "Unmarked", ""));
    tables.forEach(table -> rows.addAll(summary(table)));
    text.table(rows);
    return text.lines();
  }

  private static void detail(TerminalText text, Reproduction one) {
    for (List<Figure> measure : one.byMeasure()) {
      String name = measure.get(0).measure();
      text.paragraph(one.table().title() + ": " + MEASURES.getOrDefault(name, name));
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
                rows.add(row("", "printed", cells(columns, cells, ReproductionText::printed)));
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

  private static List<List<String>> summary(Reproduction one) {
    return one.gaps().stream()
        .map(
            gaps ->
                List.of(
                    one.table().name(),
                    gaps.measure(),
                    Integer.toString(gaps.figures()),
                    decimals(gaps.mean(), 2),
                    decimals(gaps.largest(), 1),
                    decimals(gaps.largestUnmarked(), 1),
                    ""))
        .toList();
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
