package org.titrate.simulation.calibration;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.titrate.formats.json.Json;
import org.titrate.simulation.study.ResultsJson;

/** What {@code calibrate --json} prints. */
public final class CalibrationJson {
  private CalibrationJson() {}

  public static ObjectNode of(Calibration calibration, String version) {
    ObjectNode root = Json.mapper().createObjectNode().put("version", version);
    root.putPOJO("settings", calibration.settings());
    root.set("protocol", calibration.protocol().json());
    ResultsJson.put(root, "givenScore", calibration.fresh().results().geometricMeanOptimal(0));
    ResultsJson.put(root, "score", calibration.fresh().results().geometricMeanOptimal(1));
    calibration.losses().forEach(root.putArray("losses")::addPOJO);
    root.put("priorsTried", calibration.priorsTried());
    ArrayNode priors = root.putArray("priors");
    for (Calibration.Candidate candidate : calibration.priors()) {
      ObjectNode node = Json.mapper().valueToTree(candidate.prior());
      ResultsJson.put(node, "score", candidate.score());
      priors.add(node);
    }
    ArrayNode grids = root.putArray("grids");
    calibration.grids().forEach(grid -> grid(grids.addObject(), grid));
    root.set("fresh", ResultsJson.of(calibration.fresh(), version));
    return root;
  }

  private static void grid(ObjectNode node, CalibrationGrid grid) {
    node.put("constraint", grid.constraint());
    node.put("goScenario", grid.goScenario()).put("stopScenario", grid.stopScenario());
    ArrayNode cells = node.putArray("cells");
    for (CalibrationGrid.Cell cell : grid.cells()) {
      ObjectNode shown = cells.addObject().put("threshold", cell.threshold());
      shown.put("rate", cell.rate()).put("chosen", cell.equals(grid.chosen()));
      shown.put("score", ResultsJson.rounded(cell.score()));
      ResultsJson.put(shown, "meanCorrect", cell.meanCorrect());
      ResultsJson.put(shown, "meanStopped", cell.meanStopped());
      ResultsJson.put(shown, "correct", cell.correct());
      ResultsJson.put(shown, "stopped", cell.stopped());
      ResultsJson.put(shown, "patients", cell.patients());
    }
  }
}
