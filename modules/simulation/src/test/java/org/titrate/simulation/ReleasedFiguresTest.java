package org.titrate.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.simulation.scenario.ScenarioFile;
import org.titrate.simulation.study.ResultsJson;
import org.titrate.simulation.study.Study;
import org.titrate.trial.protocol.Protocol;

/** A seed keeps its figures. The expected ones were printed by release 1.0.0's {@code simulate}. */
class ReleasedFiguresTest {
  private static final Path ROOT = Path.of(System.getProperty("titrate.root"));

  static Stream<String> runs() throws IOException {
    return Files.readAllLines(
        ROOT.resolve("modules/simulation/src/test/resources/release-1.0.0/figures.jsonl"))
        .stream();
  }

  @ParameterizedTest(name = "run {index}")
  @MethodSource("runs")
  void theSameSeedGivesTheSameFigures(String line) {
    JsonNode run = Json.parse(line);
    Path examples = ROOT.resolve("docs/examples");
    Protocol protocol =
        Protocol.read(examples.resolve("protocols/" + run.get("protocol").asText() + ".json"));
    List<String> names = run.get("scenarios").findValuesAsText("name");
    List<Scenario> scenarios =
        ScenarioFile.of(Documents.read(examples.resolve("scenarios.json"))).stream()
            .filter(scenario -> names.contains(scenario.name()))
            .toList();
    try (Simulator simulator = new Simulator(1)) {
      Study study = new Study(List.of(protocol), scenarios, settings(run.get("settings")), false);
      JsonNode found = ResultsJson.of(study.run(simulator), "").at("/designs/0/scenarios");
      hasAllOf(run.get("scenarios"), Json.parse(Json.write(found)));
    }
  }

  private static SimulationSettings settings(JsonNode keys) {
    JsonNode calendar = keys.path("calendar");
    return new SimulationSettings(
        keys.get("trials").asInt(),
        keys.get("seed").asLong(),
        keys.get("correlation").asDouble(),
        keys.get("efficacyLag").asInt(),
        keys.get("earlyNoResponse").asDouble(),
        keys.get("missingEfficacy").asDouble(),
        keys.get("toxicityBound").asDouble(),
        keys.get("efficacyBound").asDouble(),
        calendar.isObject()
            ? new SimulationSettings.Calendar(
                calendar.get("patientsPerWeek").asDouble(),
                calendar.get("toxicityDays").asInt(),
                calendar.get("efficacyDays").asInt())
            : null);
  }

  private static void hasAllOf(JsonNode expected, JsonNode found) {
    if (expected.isObject()) {
      expected.properties().forEach(key -> hasAllOf(key.getValue(), found.path(key.getKey())));
    } else if (expected.isArray()) {
      IntStream.range(0, expected.size()).forEach(i -> hasAllOf(expected.get(i), found.path(i)));
    } else {
      assertThat(found.asText()).isEqualTo(expected.asText());
    }
  }
}
