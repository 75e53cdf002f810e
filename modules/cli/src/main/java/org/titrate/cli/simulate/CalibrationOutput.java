package org.titrate.cli.simulate;

import static org.titrate.cli.simulate.TerminalText.plain;
import static org.titrate.cli.simulate.TerminalText.value;
import static org.titrate.cli.simulate.TerminalText.withError;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.titrate.design.Design;
import org.titrate.formats.json.Json;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.calibration.Calibration;
import org.titrate.simulation.calibration.CalibrationGrid;
import org.titrate.trial.protocol.Protocol;

/** A calibration as a protocol, as JSON and as text. */
record CalibrationOutput(Protocol given, Calibration calibration, double stopAtLeast) {
  /** Returns the protocol as given, with the tuned values in their places. */
  Protocol protocol() {
    ObjectNode root = given.json().deepCopy();
    ObjectNode design = root.withObjectProperty("design");
    if (!calibration.priors().isEmpty()) {
      ObjectNode prior = design.withObjectProperty("prior");
      Arrays.stream(calibration.design().priorToxicity()).forEach(prior.putArray("toxicity")::add);
      Arrays.stream(calibration.design().priorEfficacy()).forEach(prior.putArray("efficacy")::add);
    }
    for (CalibrationGrid grid : calibration.grids()) {
      design
          .withObjectProperty(grid.constraint())
          .put("threshold", grid.chosen().threshold())
          .put("rate", grid.chosen().rate());
    }
    return Protocol.of(root);
  }

  ObjectNode json() {
    ObjectNode root = Json.mapper().createObjectNode().put("version", OutputFiles.version());
    root.putPOJO("settings", calibration.settings());
    root.set("protocol", protocol().json());
    ResultsJson.put(root, "givenScore", calibration.fresh().geometricMeanOptimal(0));
    ResultsJson.put(root, "score", calibration.fresh().geometricMeanOptimal(1));
    root.put("priorsTried", calibration.priorsTried());
    ArrayNode priors = root.putArray("priors");
    for (Calibration.Candidate candidate : calibration.priors()) {
      ObjectNode node = Json.mapper().valueToTree(candidate.prior());
      ResultsJson.put(node, "score", candidate.score());
      priors.add(node);
    }
    ArrayNode grids = root.putArray("grids");
    calibration.grids().forEach(grid -> json(grids.addObject(), grid));
    root.set("fresh", ResultsJson.of(List.of(given, protocol()), calibration.fresh()));
    return root;
  }

  private static void json(ObjectNode node, CalibrationGrid grid) {
    node.put("constraint", grid.constraint());
    node.put("goScenario", grid.goScenario()).put("stopScenario", grid.stopScenario());
    ArrayNode cells = node.putArray("cells");
    for (CalibrationGrid.Cell cell : grid.cells()) {
      ObjectNode shown = cells.addObject().put("threshold", cell.threshold());
      shown.put("rate", cell.rate()).put("chosen", cell.equals(grid.chosen()));
      ResultsJson.put(shown, "correct", cell.correct());
      ResultsJson.put(shown, "stopped", cell.stopped());
      ResultsJson.put(shown, "patients", cell.patients());
    }
  }

  List<String> lines() {
    TerminalText text = new TerminalText();
    text.paragraph(TerminalText.settings(calibration.settings()));
    if (!calibration.priors().isEmpty()) {
      Design design = calibration.design();
      text.paragraph(
          "The best of " + TerminalText.count(calibration.priorsTried()) + " linear priors");
      text.item("Toxicity  ", listed(design.priorToxicity()));
      text.item("Efficacy  ", listed(design.priorEfficacy()));
    }
    calibration.grids().forEach(grid -> grid(text, grid));
    fresh(text, calibration.fresh());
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
