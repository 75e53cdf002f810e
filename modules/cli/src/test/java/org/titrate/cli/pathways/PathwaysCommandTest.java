package org.titrate.cli.pathways;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.EXAMPLES;
import static org.titrate.cli.CliRun.titrate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;

class PathwaysCommandTest {
  private static final Path WE = EXAMPLES.resolve("protocols/single-agent-we.json");

  @Test
  void theTableMarksTreatingOnAfterThreeToxicitiesInThree() {
    CliRun run = titrate("pathways", WE, "--cohorts", 1);

    assertThat(run.out().lines())
        .contains(
            "1NNN      Next cohort: d2",
            "1TTT      Next cohort: d1 !1",
            "10 paths; a committee might question 1.",
            "!1 The design gives d1 after 3 DLTs in 3 patients on d1.");
  }

  @Test
  void theTreeCanKeepToTheMarkedPaths() {
    CliRun run = titrate("pathways", WE, "--toxicity-only", "--marked", "--format", "tree");

    assertThat(run.out()).contains("└─ 1TTT  Next cohort: d1 !", "   └─ 1TTT  Stop");
    assertThat(run.out().lines().filter(line -> line.matches("[├└].*")))
        .noneMatch(line -> line.contains("1PPP"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"single-agent-wer", "single-agent-wt", "single-agent-mta"})
  void eachPathEndsInWhatDecideSays(String name) {
    Path protocol = EXAMPLES.resolve("protocols/" + name + ".json");
    CliRun run = titrate("pathways", protocol, "--outcomes", "1NNE", "--cohorts", 1, "--json");

    JsonNode paths = Json.parse(run.out()).get("paths");
    assertThat(paths.size()).isGreaterThanOrEqualTo(10);
    for (JsonNode path : List.of(paths.get(0), paths.get(5), paths.get(paths.size() - 1))) {
      String history = "1NNE " + path.get("outcomes").asText();
      JsonNode decided =
          Json.parse(titrate("decide", protocol, "--outcomes", history, "--json").out());
      assertThat(path.at("/steps/0/probabilities")).isEqualTo(decided.get("probabilities"));
    }
    assertThat(titrate("pathways", protocol, "--outcomes", "1NNE", "--cohorts", 1).out().lines())
        .allMatch(line -> line.length() <= 80);
  }

  @Test
  void theCsvHasARowAPathAndEmptyCellsAfterAStop() {
    CliRun run =
        titrate("pathways", WE, "--outcomes", "1TTT", "--toxicity-only", "--format", "csv");

    List<String> lines = run.out().lines().toList();
    assertThat(lines.get(0))
        .startsWith("path,outcomes_1,action_1,regimens_1,probabilities_1,outcomes_2");
    assertThat(lines.get(lines.size() - 1)).endsWith(",1TTT,stop,,,,,,,,");
    assertThat(lines).allMatch(line -> line.split(",", -1).length == 11);
  }

  @ParameterizedTest
  @CsvSource({
    "--cohorts, 6, more than 20000 paths; ask for fewer --cohorts",
    "--cohorts, 0, --cohorts must be from 1 to 20",
    "--outcomes, 1NX, character 3",
    "--outcomes, 7N, there is no regimen 7",
    "--format, pdf, --format"
  })
  void badInputGetsAClearRefusal(String option, String value, String message) {
    CliRun run = titrate("pathways", WE, option, value);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void aMistypedProtocolIsNotTakenForATrial() {
    assertThat(titrate("pathways", "protocl.yaml").err()).contains("protocl.yaml", "no such file");
  }

  @Test
  void aLiveTrialStartsFromItsOwnPatientsAndShowsItsHolds(@TempDir Path folder) throws IOException {
    Path commands = folder.resolve("commands.jsonl");
    Files.write(
        commands, Files.readAllLines(EXAMPLES.resolve("illustration-trial.jsonl")).subList(0, 6));
    Path data = folder.resolve("data");
    assertThat(titrate("submit", commands, "--data", data).status()).isZero();

    CliRun now =
        titrate("pathways", "ILLUSTRATION", "--data", data, "--cohorts", 1, "--toxicity-only");
    CliRun then = titrate("pathways", "ILLUSTRATION", "--data", data, "--at-version", 4, "--json");

    assertThat(now.out())
        .contains(
            "at version 6, after 1PP 1PU", "Held: 1 toxicity outcome is pending", "(1P)", "(1T)");
    CliRun supposed =
        titrate(
            "pathways",
            EXAMPLES.resolve("protocols/illustration.json"),
            "--outcomes",
            "1PP",
            "--json");
    assertThat(Json.parse(then.out()).get("paths"))
        .isEqualTo(Json.parse(supposed.out()).get("paths"))
        .hasSize(36);
  }
}
