package org.titrate.cli.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;
import static org.titrate.cli.protocol.DecideCommandTest.example;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;
import org.titrate.trial.protocol.Protocol;

/** The comparators in every command that takes a protocol. */
@Tag("slow")
class ComparatorsTest {
  private static JsonNode json(CliRun run) {
    assertThat(run.status()).as(run.err()).isZero();
    return Json.parse(run.out(), 64L * Json.MAX_BYTES);
  }

  /** Far fewer trials than the paper's, so most of each gap is Monte Carlo error. */
  @ParameterizedTest
  @CsvSource({
    "single-agent-wt, 2000, selected, 0.8",
    "single-agent-mta, 100, selected, 2.5",
    "combination-wt, 50, means, 0.6"
  })
  void comesNearThePapersFigures(String table, int trials, String measure, double meanGap) {
    JsonNode gaps =
        json(titrate("reproduce", table, "--trials", trials, "--json")).at("/tables/0/gaps/0");
    assertThat(gaps.get("measure").asText()).isEqualTo(measure);
    assertThat(gaps.get("mean").doubleValue()).isLessThan(meanGap);
  }

  @Test
  void completeInformationIsAboveTheDesignsInEachOfThePapersScenarios() {
    JsonNode results =
        json(
            titrate(
                "simulate",
                example("single-agent-we"),
                example("single-agent-wt"),
                example("single-agent-boin12"),
                "--scenarios",
                CliRun.EXAMPLES.resolve("scenarios.json"),
                "--trials",
                400,
                "--json"));
    assertThat(results.get("designs")).hasSize(3);
    for (JsonNode design : results.get("designs")) {
      for (int i = 0; i < 12; i++) {
        String optimal = "/scenarios/" + i + "/optimal";
        assertThat(design.requiredAt(optimal).doubleValue())
            .isPositive()
            .isLessThan(results.requiredAt("/ceiling" + optimal).doubleValue());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "single-agent-wt",
        "single-agent-mta",
        "single-agent-boin12",
        "illustration-equal"
      })
  void hasPathwaysAndRunsLiveUnlessItIsEqualAllocation(String name, @TempDir Path folder)
      throws IOException {
    Protocol protocol = Protocol.read(example(name));
    CliRun pathways = titrate("pathways", example(name));
    assertThat(pathways.out()).as(pathways.err()).contains("1TT", protocol.regimenIds().get(1));

    Map<String, Object> open =
        Map.of("id", "c1", "type", "OpenTrial", "trial", protocol.trial(), "protocol", protocol);
    Path commands = Files.write(folder.resolve("open.jsonl"), List.of(Json.write(open)));
    CliRun submit = titrate("submit", commands, "--data", folder.resolve("data"), "--json");
    assertThat(submit.status()).as(submit.err()).isEqualTo(name.endsWith("equal") ? 1 : 0);
    assertThat(submit.out().contains("simulation-only")).isEqualTo(name.endsWith("equal"));
  }
}
