package org.titrate.cli.simulate;

import static org.titrate.cli.simulate.TerminalText.plain;
import static org.titrate.cli.simulate.TerminalText.value;
import static org.titrate.cli.simulate.TerminalText.withError;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.titrate.design.Design;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.calibration.Calibration;
import org.titrate.simulation.calibration.CalibrationGrid;

/** A calibration as text. */
record CalibrationOutput(Calibration calibration, double stopAtLeast) {
  List<String> lines() {
    TerminalText text = new TerminalText();
    text.paragraph(TerminalText.settings(calibration.settings()));
    if (!calibration.priors().isEmpty()) {
      Design design = calibration.protocol().design();
      text.paragraph(
          "The best of " + TerminalText.count(calibration.priorsTried()) + " linear priors");
      text.item("Toxicity  ", listed(design.priorToxicity()));
      text.item("Efficacy  ", listed(design.priorEfficacy()));
    }
    calibration.grids().forEach(grid -> grid(text, grid));
    fresh(text, calibration.fresh().results());
    return text.lines();
  }

  private void grid(TerminalText text, CalibrationGrid grid) {
    String start = "Constants for " + grid.constraint() + ": ";
    text.paragraph(start + "percent correct in scenario " + grid.goScenario());
    text.table(rows(grid, CalibrationGrid.Cell::correct));
    text.paragraph(start + "percent stopped in scenario " + grid.stopScenario());
    text.table(rows(grid, CalibrationGrid.Cell::stopped));
    CalibrationGrid.Cell chosen = grid.chosen();
    text.item(
        "* ",
        "Chosen: threshold " + plain(chosen.threshold()) + ", rate " + plain(chosen.rate()) + ".");
    if (chosen.stopped().value() < stopAtLeast) {
      text.item("  ", "No cell stops " + plain(stopAtLeast) + "% of trials; this one stops most.");
    }
  }

  private static List<List<String>> rows(
      CalibrationGrid grid, Function<CalibrationGrid.Cell, Estimate> figure) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(new ArrayList<>(List.of("Rate \\ threshold")));
    grid.thresholds().forEach(threshold -> rows.get(0).add(plain(threshold) + " "));
    for (int rate = 0; rate < grid.rates().size(); rate++) {
      List<String> row = new ArrayList<>(List.of(plain(grid.rates().get(rate))));
      for (int threshold = 0; threshold < grid.thresholds().size(); threshold++) {
        CalibrationGrid.Cell cell = grid.cell(threshold, rate);
        row.add(value(figure.apply(cell)) + (cell.equals(grid.chosen()) ? "*" : " "));
      }
      rows.add(row);
    }
    rows.forEach(row -> row.add(""));
    return rows;
  }

  private static void fresh(TerminalText text, SimulationResults fresh) {
    text.paragraph(
        "On fresh patients (seed " + fresh.settings().seed() + "): as given -> as calibrated");
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Scenario", "Optimal %", "Correct %", "Stopped %", "Toxicities", ""));
    for (SimulationResults.InScenario scenario : fresh.scenarios()) {
      OperatingCharacteristics before = scenario.designs().get(0);
      OperatingCharacteristics after = scenario.designs().get(1);
      rows.add(
          List.of(
              scenario.scenario().name(),
              change(value(before.optimal()), value(after.optimal())),
              change(value(before.correct()), value(after.correct())),
              change(value(before.stopped()), value(after.stopped())),
              change(value(before.toxicities()), value(after.toxicities())),
              ""));
    }
    text.table(rows);
    Estimate given = fresh.geometricMeanOptimal(0);
    Estimate calibrated = fresh.geometricMeanOptimal(1);
    text.item(
        "",
        "Geometric mean of optimal selection, %: "
            + change(withError(given), withError(calibrated)));
    if (given != null && calibrated != null && calibrated.value() <= given.value()) {
      text.paragraph(
          "Warning: the calibrated protocol selects no better than the one you gave. Adopt it only"
              + " for its stopping or its order of escalation, or try --tune with fewer parts.");
    }
  }

  private static String change(String before, String after) {
    return before.equals("-") ? before : "%s -> %4s".formatted(before, after);
  }

  private static String listed(double[] values) {
    return Arrays.stream(values).mapToObj(TerminalText::plain).collect(Collectors.joining(", "));
  }
}
