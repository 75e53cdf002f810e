package org.titrate.simulation.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.json.Json;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.PairedDifference;
import org.titrate.simulation.Percentiles;
import org.titrate.simulation.SimulationResults;
import org.titrate.trial.protocol.Protocol;

/** Results in the form of schemas/simulation.schema.json: each figure with its error beside it. */
public final class ResultsJson {
  private ResultsJson() {}

  /** {@code version} is Titrate's. */
  public static ObjectNode of(StudyResults study, String version) {
    List<Protocol> protocols = study.protocols();
    SimulationResults results = study.results();
    ObjectNode root = Json.mapper().createObjectNode().put("version", version);
    root.set("settings", Json.mapper().valueToTree(results.settings()));
    ArrayNode designs = root.putArray("designs");
    for (int i = 0; i < protocols.size(); i++) {
      design(designs.addObject(), protocols.get(i), results, i);
    }
    for (SimulationResults.InScenario scenario : results.scenarios()) {
      OperatingCharacteristics ceiling = scenario.ceiling();
      if (ceiling != null) {
        ArrayNode rows = root.withObjectProperty("ceiling").withArrayProperty("scenarios");
        selection(rows.addObject().put("name", scenario.scenario().name()), ceiling);
      }
    }
    return root;
  }

  private static void design(
      ObjectNode node, Protocol protocol, SimulationResults results, int index) {
    node.put("trial", protocol.trial()).put("kind", protocol.kind());
    protocol.regimenIds().forEach(node.putArray("regimens")::add);
    put(node, "geometricMeanOptimal", results.geometricMeanOptimal(index));
    ArrayNode scenarios = node.putArray("scenarios");
    for (SimulationResults.InScenario scenario : results.scenarios()) {
      ObjectNode row = scenarios.addObject().put("name", scenario.scenario().name());
      selection(row, scenario.designs().get(index));
      conduct(row, scenario.designs().get(index), scenario.scenario().hasEfficacy());
      if (index > 0) {
        difference(
            row.putObject("difference"),
            scenario.differences().get(index - 1),
            scenario.scenario().hasEfficacy());
      }
    }
  }

  private static void selection(ObjectNode row, OperatingCharacteristics found) {
    putAll(row, "selected", found.selected());
    put(row, "stopped", found.stopped());
    put(row, "optimal", found.optimal());
    put(row, "correct", found.correct());
  }

  private static void conduct(ObjectNode row, OperatingCharacteristics found, boolean efficacy) {
    putAll(row, "patients", found.patients());
    put(row, "toxicities", found.toxicities());
    put(row, "responses", efficacy ? found.responses() : null);
    put(row, "observedResponses", efficacy ? found.observedResponses() : null);
    put(row, "aboveBound", found.aboveBound());
    put(row, "leaps", found.leaps());
    put(row, "selectedAboveBound", found.selectedAboveBound());
    ObjectNode stops = row.putObject("stops");
    ObjectNode errors = row.putObject("stopsError");
    found.stops().forEach((reason, share) -> stops.put(reason.label(), rounded(share.value())));
    found.stops().forEach((reason, share) -> errors.put(reason.label(), rounded(share.error())));
    spread(row.putObject("sampleSize"), found.sampleSize());
    Percentiles duration = found.durationDays();
    if (duration != null) {
      spread(row.putObject("durationDays"), duration);
    }
    ArrayNode allocation = row.putArray("allocation");
    for (List<Double> cohort : found.allocation()) {
      ArrayNode shares = allocation.addArray();
      cohort.forEach(share -> shares.add(rounded(share)));
    }
  }

  private static void difference(ObjectNode node, PairedDifference gap, boolean efficacy) {
    put(node, "optimal", gap.optimal());
    put(node, "correct", gap.correct());
    put(node, "stopped", gap.stopped());
    put(node, "toxicities", gap.toxicities());
    put(node, "responses", efficacy ? gap.responses() : null);
    put(node, "aboveBound", gap.aboveBound());
    put(node, "sampleSize", gap.sampleSize());
    put(node, "durationDays", gap.durationDays());
  }

  private static void spread(ObjectNode node, Percentiles spread) {
    put(node, "mean", spread.mean());
    put(node, "p10", spread.p10());
    put(node, "p25", spread.p25());
    put(node, "median", spread.median());
    put(node, "p75", spread.p75());
    put(node, "p90", spread.p90());
  }

  public static void put(ObjectNode node, String key, @Nullable Estimate figure) {
    if (figure == null) {
      node.putNull(key).putNull(key + "Error");
    } else {
      node.put(key, rounded(figure.value())).put(key + "Error", rounded(figure.error()));
    }
  }

  private static void putAll(ObjectNode node, String key, List<Estimate> figures) {
    ArrayNode values = node.putArray(key);
    ArrayNode errors = node.putArray(key + "Error");
    for (Estimate figure : figures) {
      values.add(rounded(figure.value()));
      errors.add(rounded(figure.error()));
    }
  }

  /** Rounds away digits far below any Monte Carlo error. */
  public static double rounded(double value) {
    return Math.round(value * 1e8) / 1e8;
  }
}
