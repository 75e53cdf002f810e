package org.titrate.report.simulation;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.titrate.report.chart.HeatMap;
import org.titrate.report.page.ReportTemplates;
import org.titrate.report.svg.Chart;
import org.titrate.report.svg.Colour;
import org.titrate.report.svg.Svg;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.calibration.Calibration;
import org.titrate.simulation.calibration.CalibrationGrid;
import org.titrate.simulation.study.StudyResults;
import org.titrate.trial.protocol.Protocol;

/** How a design's constants were chosen, and how the result does on patients it has not met. */
public final class CalibrationReport {
  private static final int MOST_PRIORS = 10;

  /** One constraint's search. */
  public record GridPart(String heading, String choice, List<Chart> maps) {}

  /** What the template shows. */
  public record Page(
      String title,
      Map<String, String> facts,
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
    Protocol calibrated = calibration.protocol();
    StudyResults fresh = calibration.fresh();
    SimulationOverview overview = new SimulationOverview(fresh);
    List<Table> tables = new ArrayList<>(List.of(overview.table()));
    tables.addAll(overview.differenceTables());
    return ReportTemplates.render(
        "calibration",
        new Page(
            calibrated.title(),
            facts(calibration, version),
            findings(calibration),
            priors(calibration),
            calibration.grids().stream().map(CalibrationReport::grid).toList(),
            overview.charts(),
            tables,
            DesignSection.of(calibrated.trial(), calibrated),
            SimulationAssumptions.of(calibration.settings()),
            version));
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

  static List<String> findings(Calibration calibration) {
    List<String> findings = new ArrayList<>();
    Estimate before = calibration.fresh().results().geometricMeanOptimal(0);
    Estimate after = calibration.fresh().results().geometricMeanOptimal(1);
    if (before != null && after != null) {
      findings.add(
          ("On a fresh seed, the calibrated design selects the optimal regimen in "
                  + Estimates.percent(after))
              + (" of trials, against " + Estimates.percent(before) + " for the design as given")
              + " (geometric mean over the scenarios)."
              + (after.value() < before.value() ? " By this score it is no improvement." : ""));
    }
    findings.add(
        calibration.priors().isEmpty()
            ? "The priors were kept as given."
            : "The priors are the best of "
                + Format.grouped(calibration.priorsTried())
                + " tried.");
    calibration.grids().forEach(grid -> findings.add(choice(grid)));
    return findings;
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

  private static GridPart grid(CalibrationGrid grid) {
    String go = ", scenario " + grid.goScenario();
    String stop = ", scenario " + grid.stopScenario();
    return new GridPart(
        "The " + grid.constraint() + " constraint",
        choice(grid),
        List.of(
            map(
                grid,
                cell -> cell.correct().value(),
                Colour.EFFICACY,
                "Correct selected, %" + go,
                "Here the trial should go on: higher is better."),
            map(
                grid,
                cell -> cell.stopped().value(),
                Colour.CHOSEN,
                "None selected, %" + stop,
                "Here the trial should stop: higher is better."),
            map(
                grid,
                cell -> cell.patients().value(),
                Colour.TOXICITY,
                "Patients treated" + stop,
                "Lower is better.")));
  }

  private static String choice(CalibrationGrid grid) {
    CalibrationGrid.Cell chosen = grid.chosen();
    return ("With " + grid.constraint() + " threshold " + Format.brief(chosen.threshold()))
        + (" and rate " + Format.brief(chosen.rate()) + ", " + Estimates.percent(chosen.stopped()))
        + (" of trials select nothing in scenario " + grid.stopScenario() + ", and ")
        + (Estimates.percent(chosen.correct()) + " select a correct regimen in scenario ")
        + (grid.goScenario() + ".");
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
