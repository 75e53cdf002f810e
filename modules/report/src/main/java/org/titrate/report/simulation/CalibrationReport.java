package org.titrate.report.simulation;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.titrate.report.chart.HeatMap;
import org.titrate.report.page.ReportTemplates;
import org.titrate.report.svg.Chart;
import org.titrate.report.svg.Colour;
import org.titrate.report.svg.Svg;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.calibration.Calibration;
import org.titrate.simulation.calibration.CalibrationGrid;
import org.titrate.simulation.study.StudyResults;
import org.titrate.trial.protocol.Protocol;

/** How a design's constants were chosen, and how the result does on patients it has not met. */
public final class CalibrationReport {
  private static final int MOST_PRIORS = 10;

  /** One constraint's search. */
  public record GridPart(String heading, Table constants, List<Chart> maps) {}

  /** What the template shows. */
  public record Page(
      String title,
      Map<String, String> facts,
      Optional<String> warning,
      List<String> losses,
      List<String> findings,
      Table priors,
      List<GridPart> grids,
      List<Chart> charts,
      List<Table> tables,
      DesignSection design,
      List<String> assumptions,
      String version) {}

  private static final double LEAST_SHADED_RANGE = 10;

  private CalibrationReport() {}

  public static String html(Calibration calibration, String version) {
    return ReportTemplates.render("calibration", page(calibration, version));
  }

  /** The report's content, for a served page to show too. */
  public static Page page(Calibration calibration, String version) {
    Protocol calibrated = calibration.protocol();
    StudyResults fresh = calibration.fresh();
    SimulationOverview overview = new SimulationOverview(fresh);
    List<Table> tables = new ArrayList<>(overview.tables());
    tables.addAll(overview.differenceTables());
    return new Page(
        calibrated.title(),
        facts(calibration, version),
        CalibrationWords.warning(calibration),
        CalibrationWords.losses(calibration),
        CalibrationWords.findings(calibration),
        priors(calibration),
        calibration.grids().stream().map(CalibrationReport::grid).toList(),
        overview.charts(),
        tables,
        DesignSection.of(calibrated.trial(), calibrated),
        new SimulationAssumptions(fresh).sentences(),
        version);
  }

  private static Map<String, String> facts(Calibration calibration, String version) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Search", run(calibration.settings()));
    facts.put("Fresh run", run(calibration.fresh().settings()));
    facts.put("Software", "Titrate " + version);
    return facts;
  }

  private static String run(SimulationSettings settings) {
    return Format.count(settings.trials(), "trial") + " a scenario, seed " + settings.seed();
  }

  private static Table priors(Calibration calibration) {
    Table table = new Table("The best linear priors; the first is the one chosen");
    table.text("Rank").figures("Toxicity: first", "step", "Efficacy: first", "step", "Score, %");
    for (Calibration.Candidate one : calibration.priors().stream().limit(MOST_PRIORS).toList()) {
      int rank = table.rows().size() + 1;
      table.add(
          rank == 1,
          List.of(
              Cell.of(Integer.toString(rank)),
              Cell.of(Format.brief(one.prior().firstToxicity())),
              Cell.of(Format.brief(one.prior().toxicityStep())),
              Cell.of(Format.brief(one.prior().firstEfficacy())),
              Cell.of(Format.brief(one.prior().efficacyStep())),
              Estimates.cell(one.score())));
    }
    return table;
  }

  /** With the threshold fixed there is one row of cells, which the table shows better. */
  private static GridPart grid(CalibrationGrid grid) {
    return new GridPart(
        "The " + grid.constraint() + " constraint",
        CalibrationWords.constants(grid),
        grid.thresholds().size() == 1
            ? List.of()
            : List.of(
                map(
                    grid,
                    cell -> cell.meanCorrect().value(),
                    Colour.EFFICACY,
                    "Mean correct selection, %",
                    "In the scenarios with a right answer: higher is better."),
                map(
                    grid,
                    cell -> cell.meanStopped().value(),
                    Colour.CHOSEN,
                    "Mean stopping, %",
                    "In the scenarios with no right answer: higher is better."),
                map(
                    grid,
                    cell -> cell.patients().value(),
                    Colour.TOXICITY,
                    "Patients treated, scenario " + grid.stopScenario(),
                    "Lower is better.")));
  }

  private static Chart map(
      CalibrationGrid grid,
      ToDoubleFunction<CalibrationGrid.Cell> value,
      String colour,
      String title,
      String reading) {
    Svg svg = new Svg(430);
    HeatMap map =
        new HeatMap(svg, 4, "Threshold", labels(grid.thresholds()), "Rate", labels(grid.rates()));
    DoubleSummaryStatistics range = grid.cells().stream().mapToDouble(value).summaryStatistics();
    map.fill(
        (row, column) -> value.applyAsDouble(grid.cell(row, column)),
        range.getMin(),
        // Over a narrower range, the shades would show only noise.
        Math.max(range.getMax(), range.getMin() + LEAST_SHADED_RANGE),
        colour,
        figure -> Format.fixed(figure, 0));
    int chosen = grid.cells().indexOf(grid.chosen());
    map.outline(chosen / grid.rates().size(), chosen % grid.rates().size());
    return svg.finish(
        map.bottom(),
        title,
        (reading + " From " + Format.fixed(range.getMin(), 1))
            + (" to " + Format.fixed(range.getMax(), 1) + "; the outlined cell is the choice."));
  }

  private static List<String> labels(List<Double> values) {
    return values.stream().map(Format::brief).toList();
  }
}
