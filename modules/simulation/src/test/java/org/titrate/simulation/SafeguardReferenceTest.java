package org.titrate.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.simulation.scenario.ScenarioFile;
import org.titrate.trial.protocol.Protocol;

/**
 * The data under {@code safeguards/} are model-written: decisions on which two independent
 * implementations of the rules agree, and operating characteristics simulated from them.
 */
@Tag("slow")
class SafeguardReferenceTest {
  private static final Path ROOT = Path.of(System.getProperty("titrate.root"));
  private static final Path FOLDER =
      ROOT.resolve("modules/simulation/src/test/resources/safeguards");
  private static final Set<String> NOT_IN_REFERENCE =
      Set.of("step", "skip", "incoherent", "too-few-patients");

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void agreesOnEveryDecisionAndFigure(int number) throws IOException {
    SafeguardedDesign design =
        Protocol.read(FOLDER.resolve("safeguards-" + number + ".protocol.json")).trialDesign();
    List<String> lines = Files.readAllLines(FOLDER.resolve("safeguards-" + number + ".jsonl"));
    assertThat(lines).hasSize(30);
    for (String line : lines) {
      ObjectNode expected = (ObjectNode) Json.parse(line);
      String outcomes = expected.remove("outcomes").asText();
      ObjectNode found = Json.mapper().valueToTree(design.decide(design.parse(outcomes)));
      found.remove("reason");
      for (JsonNode regimen : found.get("regimens")) {
        ((ArrayNode) regimen.get("barredBy")).removeIf(b -> NOT_IN_REFERENCE.contains(b.asText()));
      }
      assertThat(found.equals(SafeguardReferenceTest::compare, expected))
          .as("%s%n%s%n%s", outcomes, found, expected)
          .isTrue();
      assertThat(found.get("probabilities").propertyStream().map(Map.Entry::getKey))
          .containsExactlyElementsOf(
              expected.get("probabilities").propertyStream().map(Map.Entry::getKey).toList());
    }
  }

  private static int compare(JsonNode one, JsonNode other) {
    boolean same =
        (one.isNumber() && other.isNumber())
            ? Math.abs(one.asDouble() - other.asDouble()) <= 1e-9 * Math.max(1, one.asDouble())
            : one.equals(other);
    return same ? 0 : 1;
  }

  @Test
  void selectsWithinAPointOfTheReferenceAndNeverLeaps() {
    Protocol protocol =
        Protocol.read(ROOT.resolve("docs/examples/protocols/single-agent-we-safeguarded.yaml"));
    List<Scenario> scenarios =
        ScenarioFile.of(Documents.read(ROOT.resolve("docs/examples/scenarios.json")));
    JsonNode reference = Documents.read(FOLDER.resolve("operating-characteristics.json"));
    assertThat(scenarios).hasSize(reference.get("scenarios").size());
    try (Simulator simulator = new Simulator(2)) {
      SimulationResults results =
          simulator.run(
              List.of(protocol.trialDesign()), scenarios, SimulationSettings.of(100_000, 1));
      for (int s = 0; s < scenarios.size(); s++) {
        OperatingCharacteristics found = results.scenarios().get(s).designs().get(0);
        JsonNode expected = reference.get("scenarios").get(s);
        for (int i = 0; i < found.selected().size(); i++) {
          isWithin(1, found.selected().get(i), expected.get("selected").get(i));
        }
        isWithin(1, found.stopped(), expected.get("stopped"));
        isWithin(1, found.selectedAboveBound(), expected.get("selectedAboveBound"));
        isWithin(0.1, found.toxicities(), expected.get("toxicities"));
        assertThat(found.leaps().value()).isZero();
      }
    }
  }

  private static void isWithin(double tolerance, Estimate found, JsonNode expected) {
    assertThat(found.value()).isCloseTo(expected.asDouble(), within(tolerance));
  }
}
