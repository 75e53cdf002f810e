package org.titrate.cli.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;
import static org.titrate.cli.protocol.DecideCommandTest.example;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.cli.CliRun;
import org.titrate.design.api.DesignWarning;
import org.titrate.formats.json.Json;
import org.titrate.simulation.check.ProtocolWarnings;
import org.titrate.trial.protocol.Protocol;

@Tag("slow")
class CheckCommandTest {
  @TempDir Path folder;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(CliRun.EXAMPLES.resolve("protocols"))) {
      return files.sorted().toList();
    }
  }

  private Path edited(String name, String from, String to) throws IOException {
    String text = Files.readString(example(name));
    assertThat(text).contains(from);
    return Files.writeString(folder.resolve("p.json"), text.replace(from, to));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleIsValidAndDescribedInEightyColumns(Path protocol) {
    CliRun run = titrate("check", protocol);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out().replace('\n', ' ')).contains("valid.", "patients in cohorts of");
    assertThat(run.out().lines()).allMatch(line -> line.length() <= 80);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "starter",
        "boin",
        "boin-backfill",
        "tite-boin",
        "three-plus-three",
        "crm",
        "tite-crm",
        "efftox"
      })
  void theProtocolsThatUsersCopyDrawNoWarning(String name) {
    CliRun run = titrate("check", CliRun.EXAMPLES.resolve("protocols/" + name + ".yaml"), "--json");

    assertThat(Json.parse(run.out()).required("warnings")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "single-agent-we.json",
        "combination-wer.json",
        "illustration.json",
        "single-agent-wt.json",
        "single-agent-boin12.json"
      })
  void takingEveryRemedyLeavesNoWarningThatHasOne(String name) {
    Protocol protocol = Protocol.read(CliRun.EXAMPLES.resolve("protocols/" + name));
    List<DesignWarning> open = mendable(protocol);
    // A remedy can open pathways that the search did not reach before.
    for (int round = 0; round < 3 && !open.isEmpty(); round++) {
      for (DesignWarning warning : open) {
        protocol = ProtocolWarnings.remedied(protocol, warning);
      }
      open = mendable(protocol);
    }

    assertThat(open).isEmpty();
  }

  private static List<DesignWarning> mendable(Protocol protocol) {
    return ProtocolWarnings.of(protocol).stream()
        .filter(warning -> !warning.value().isEmpty())
        .toList();
  }

  @Test
  void eachWarningNamesItsKeyOrExplainsWhyItHasNone() throws IOException {
    Path capped =
        edited(
            "single-agent-we",
            "\"cohortSize\"",
            "\"safeguards\": {\"ceiling\": 0.6}, \"cohortSize\"");

    JsonNode checked = Json.parse(titrate("check", capped, "--json").out());

    assertThat(checked.get("warnings").toString())
        .contains(
            "Remedy: set review to required",
            "The ceiling bars only",
            "to the list safeguards.eliminate",
            "it stays rather than stop");
    assertThat(checked.get("remedies").findValuesAsText("key"))
        .contains(
            "review", "safeguards.eliminate", "safeguards.oneStep", "safeguards.minResponseRate");
  }

  @Test
  void warnsThatThreeToxicitiesInThreeDoNotStopTheTrial() {
    JsonNode checked = Json.parse(titrate("check", example("single-agent-we"), "--json").out());
    assertThat(checked.get("kind").asText()).isEqualTo("we");
    assertThat(checked.get("description").toString())
        .contains("falls by 1.25 points", "down to 30%");
    assertThat(checked.get("warnings").toString()).contains("1TTT");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "maxPatients": 36 | "maxPatients": 35 | the last cohort has only 1
          "coherenceThreshold": 1 | "coherenceThreshold": 3 | coherenceThreshold is above cohortSize
          [0.1, 0.175 | [0.2, 0.175 | T2 is known to be more toxic than T1
          "toxicity": 0.01, "efficacy": 0.99 | "toxicity": 0.99, "efficacy": 0.01 | the wrong way round
          "published" | "published", "finalMinPatients": 40 | no regimen can be recommended
          """)
  void warnsOfSettingsThatAreSeldomMeant(String from, String to, String warning)
      throws IOException {
    CliRun run = titrate("check", edited("illustration", from, to), "--json");
    assertThat(Json.parse(run.out()).get("warnings").toString())
        .contains(warning, "Without design.safety");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          single-agent-we | "cohortSize": 3 | "cohortSize": 3, "cohortSize": 1 | duplicate key "cohortSize"
          single-agent-we | "futility" | "futilty" | p.json: design: unknown key "futilty" (the nearest known key is "futility")
          single-agent-wt | "confidence" | "confidance" | the nearest known key is "confidence"
          single-agent-wt | 0.01, 0.08 | 0.09, 0.08 | design.toxicitySkeleton must rise
          single-agent-wt | 0.01, 0.08 | 0.08 | design.toxicitySkeleton needs one value for each of the 6 regimens
          single-agent-mta | "maxPatients": 60 | "maxPatients": 600 | at most 500 patients
          single-agent-mta | "maxPatients" | "orderings": [], "maxPatients" | MTA needs one known order
          """)
  void aBadProtocolIsOneLineAndStatusTwo(String name, String from, String to, String message)
      throws IOException {
    CliRun run = titrate("check", edited(name, from, to));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).hasLineCount(1);
  }
}
