package org.titrate.report.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.Format;
import org.titrate.simulation.paper.PaperTable.Figure;
import org.titrate.simulation.paper.Reproduction;

/** The paper's tables for a terminal: ours beside each printed figure, then the gaps. */
public final class ReproductionText {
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
  public static TextPage of(
      List<Reproduction> tables, @Nullable Integer trials, long seed, boolean gapsOnly) {
    TextPage page = new TextPage();
    String count = trials == null ? "the paper's own numbers of" : Format.grouped(trials);
    page.paragraph(
        Reproduction.SOURCE
            + ", recomputed with "
            + count
            + " trials a scenario and seed "
            + seed
            + ".");
    Table summary =
        new Table("")
            .brief("Table", "Measure")
            .figures("Figures", "Mean gap", "Largest", "Unmarked");
    for (Reproduction one : tables) {
      if (!gapsOnly) {
        one.byMeasure().forEach(figures -> detail(page, one.table().title(), figures));
      }
      for (Reproduction.Gaps gaps : one.gaps()) {
        summary.add(
            one.table().name(),
            gaps.measure(),
            gaps.figures(),
            Format.fixed(gaps.mean(), 2),
            Format.fixed(gaps.largest(), 1),
            Format.fixed(gaps.largestUnmarked(), 1));
      }
    }
    page.paragraph(
        "Gaps between our figures and the printed ones, in points or patients. \"Unmarked\" is the"
            + " largest gap apart from the known mismatches (*).");
    return page.table(summary);
  }

  private static void detail(TextPage page, String title, List<Figure> figures) {
    List<String> columns = figures.stream().map(Figure::column).distinct().toList();
    Table table = new Table(title + ": " + MEASURES.get(figures.get(0).measure()));
    table.brief("Scenario", "").figures(columns.toArray(String[]::new));
    for (String scenario : figures.stream().map(Figure::scenario).distinct().toList()) {
      List<Object> ours = new ArrayList<>(List.of(scenario, "ours"));
      List<Object> printed = new ArrayList<>(List.of("", "printed"));
      for (String column : columns) {
        Optional<Figure> figure =
            figures.stream()
                .filter(f -> f.scenario().equals(scenario) && f.column().equals(column))
                .findFirst();
        ours.add(figure.map(f -> Estimates.value(f.ours())).orElse(""));
        printed.add(
            figure
                .map(f -> new Cell(Format.fixed(f.printed(), 1), f.known() == null ? "" : "*"))
                .orElse(Cell.of("")));
      }
      table.add(false, ours);
      table.add(false, printed);
    }
    page.table(table);
    figures.stream()
        .filter(f -> f.known() != null)
        .forEach(
            f ->
                page.item("* ", "Scenario " + f.scenario() + ", " + f.column() + ": " + f.known()));
  }
}
