package org.titrate.cli.protocol;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.cli.CliRun.titrate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;

class DecideCommandTest {
  private static final Path REFERENCE =
      CliRun.ROOT.resolve("modules/cli/src/test/resources/reference/decisions");
  private static final Path COMBINATION = example("combination-wer");
  private static final Set<String> INADMISSIBLE = Set.of("unsafe", "futile", "above-unsafe");

  @TempDir Path folder;

  static Path example(String name) {
    return CliRun.EXAMPLES.resolve("protocols/" + name + ".json");
  }

  static List<Path> references() throws IOException {
    try (Stream<Path> files = Files.list(REFERENCE)) {
      return files.filter(file -> file.toString().endsWith(".jsonl")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("references")
  void agreesWithTheIndependentImplementation(Path reference) throws IOException {
    List<JsonNode> expected = Files.readAllLines(reference).stream().map(Json::parse).toList();
    Path histories =
        Files.write(
            folder.resolve("histories"),
            expected.stream().map(e -> e.get("outcomes").asText()).toList());
    String protocol = reference.toString().replace(".jsonl", ".protocol.json");
    CliRun run = titrate("decide", protocol, "--outcomes-file", histories, "--json");
    List<JsonNode> answers = run.out().lines().map(Json::parse).toList();
    assertThat(answers).as(run.err()).isNotEmpty().hasSameSizeAs(expected);
    for (int i = 0; i < answers.size(); i++) {
      JsonNode want = expected.get(i);
      JsonNode got = answers.get(i);
      String history = want.get("outcomes").asText();
      assertThat(got.get("action")).as(history).isEqualTo(want.get("action"));
      assertSame(history, got.get("probabilities"), want.get("probabilities"));
      for (int regimen = 0; regimen < want.get("regimens").size(); regimen++) {
        assertSame(history, got.get("regimens").get(regimen), want.get("regimens").get(regimen));
      }
    }
  }

  private static void assertSame(String history, JsonNode got, JsonNode want) {
    assertThat(got.size()).as(history).isEqualTo(want.size());
    for (Map.Entry<String, JsonNode> entry : want.properties()) {
      JsonNode value = got.required(entry.getKey());
      if (value.isNumber()) {
        assertThat(value.doubleValue())
            .as(history)
            .isCloseTo(entry.getValue().doubleValue(), within(1e-9));
      } else if (value.isArray()) {
        assertThat(value.valueStream().filter(bar -> INADMISSIBLE.contains(bar.asText())))
            .as(history)
            .containsExactlyInAnyOrderElementsOf(entry.getValue());
      } else {
        assertThat(value).as(history).isEqualTo(entry.getValue());
      }
    }
  }

  @Test
  void theTableGivesTheAdviceFirstAndFitsATerminal() {
    CliRun run = titrate("decide", COMBINATION, "--outcomes", "1NN 1NE 2EE 2EP 3TT 3TT 4PP");
    assertThat(run.out().lines())
        .startsWith("Next cohort: T4 (S3 then S3; 61%) or T5 (S3 then S4; 39%), by a draw")
        .anyMatch(line -> line.matches(".* 4/4 +84% +\\(\\d+-\\d+\\) +0/0 .*"))
        .anyMatch(line -> line.contains("Unsafe (chance of overdose"))
        .anyMatch(line -> line.contains("Above an unsafe regimen"))
        .allMatch(line -> line.length() <= 80);
  }

  @Test
  void aLongRegimenIdIsShownWhole() throws IOException {
    String id = "cyclophosphamide-250mg-days-1-to-5-with-topotecan-then-antibody";
    Path protocol =
        Files.writeString(
            folder.resolve("p.json"), Files.readString(COMBINATION).replace("T6", id));
    CliRun run =
        titrate("decide", protocol, "--outcomes", "1" + "T".repeat(1000) + " 6" + "N".repeat(1000));
    assertThat(run.out().lines())
        .anyMatch(line -> line.startsWith(id + " ("))
        .allMatch(line -> line.length() <= 80);
    assertThat(run.err()).contains("2000 patients, and maxPatients is 36");
  }

  @Test
  void aFileGetsOneAnswerALineHoweverItWasSaved() throws IOException {
    Path file = Files.writeString(folder.resolve("h.txt"), "1nn\r\n\r\n1UU", UTF_16);
    assertThat(titrate("decide", example("illustration"), "--outcomes-file", file).out().lines())
        .containsExactly(
            "1NN                             Next cohort: T2 (S1 then S2)",
            "(no patients)                   Next cohort: T1 (Cycle 2: S1)",
            "1UU                             Wait");
  }

  @Test
  void aBadLineIsNamedAndNothingIsAnswered() throws IOException {
    Path file = Files.writeString(folder.resolve("h.txt"), "1NN\n1NN 7NN\n");
    CliRun run = titrate("decide", COMBINATION, "--outcomes-file", file);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("h.txt, line 2: ", "there is no regimen 7");
  }

  @Test
  void forgettingTheOutcomesIsNotTheEmptyHistory() {
    CliRun run = titrate("decide", COMBINATION);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--outcomes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"we", "wer", "wt", "mta", "boin12"})
  void nineToxicitiesInNineStopEveryAdaptiveDesign(String kind) {
    Path protocol = example("single-agent-" + kind);
    JsonNode answer =
        Json.parse(titrate("decide", protocol, "--outcomes", "1TTT 1TTT 1TTT", "--json").out());
    Schemas.validate("decision", answer);
    assertThat(answer.get("action").asText()).isEqualTo("stop");
    assertThat(titrate("decide", protocol, "--outcomes", "1TTT 1TTT 1TTT").out().lines())
        .startsWith("Stop")
        .allMatch(line -> line.length() <= 80);
  }

  @Test
  void aComparatorsOwnFiguresAreUnderModel() {
    CliRun run =
        titrate("decide", example("single-agent-wt"), "--outcomes", "1TNN 2NNE 3BE", "--json");
    assertThat(Json.parse(run.out()).at("/model/efficacySkeletons/5").doubleValue())
        .isCloseTo(.12346595, within(1e-7));
  }

  @Test
  void aHistoryWithoutQuotesIsToldToUseThem() {
    CliRun run = titrate("decide", COMBINATION, "--outcomes", "1NN", "2NT");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("Put the whole history in quotes");
    assertThat(titrate("decide", COMBINATION, "other.json").err()).doesNotContain("quotes");
  }

  @Test
  void theReasonHasLabelsOnThePageButNotInJson() {
    Path boin = CliRun.EXAMPLES.resolve("protocols/boin.yaml");
    assertThat(titrate("decide", boin, "--outcomes", "1NNN").out())
        .contains("Escalate to d2 (20 mg): 0 of 3 patients on d1 (10 mg) had");
    assertThat(titrate("decide", boin, "--outcomes", "1NNN", "--json").out())
        .contains("Escalate to d2: 0 of 3 patients on d1 had");
    assertThat(titrate("pathways", boin, "--cohorts", "1").out())
        .contains(
            "starting dose, d1 (10 mg).", "1NNN      Next cohort: d2 (20 mg)", "5=d5 (100 mg)");
  }
}
