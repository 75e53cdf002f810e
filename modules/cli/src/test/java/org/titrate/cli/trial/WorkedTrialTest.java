package org.titrate.cli.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;

/** The paper's worked trial, through the command line. */
class WorkedTrialTest {
  private static final Path COMMANDS = CliRun.EXAMPLES.resolve("illustration-trial.jsonl");

  @TempDir static Path data;
  private static List<JsonNode> replies;

  @BeforeAll
  static void submit() {
    CliRun run = CliRun.titrate("submit", COMMANDS, "--data", data, "--json");
    assertThat(run.status()).as(run.err()).isZero();
    replies = run.out().lines().map(Json::parse).toList();
  }

  private static CliRun status(Object... more) {
    return CliRun.titrate(
        Stream.concat(Stream.of("status", "ILLUSTRATION", "--data", data), Stream.of(more))
            .toArray());
  }

  @Test
  void allocatesAsThePaperDoes() {
    replies.forEach(reply -> Schemas.validate("reply", reply));

    assertThat(
            replies.stream()
                .filter(reply -> reply.has("regimen"))
                .map(reply -> reply.get("regimen").asText())
                .collect(joining(" ")))
        .isEqualTo("T1 T1 T2 T2 T3 T4 T4 T4 T5 T5 T5 T6");
  }

  @Test
  @Tag("integration")
  void aSecondSubmitChangesNothingAndANewProcessAgrees() throws Exception {
    String before = status("--json").out();

    CliRun again = CliRun.titrate("submit", COMMANDS, "--data", data, "--json");

    assertThat(again.status()).isZero();
    assertThat(again.out().lines().map(line -> Json.parse(line).get("status").asText()))
        .hasSize(56)
        .containsOnly("duplicate");
    Process process =
        CliRun.process(List.of(), "status", "ILLUSTRATION", "--data", data, "--json")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEqualTo(before);
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void peopleGetEightyColumns() {
    String printed =
        status("--patients").out()
            + CliRun.titrate("history", "ILLUSTRATION", "--data", data).out()
            + CliRun.titrate("hindsight", "ILLUSTRATION", "--data", data).out();

    assertThat(printed)
        .contains("Next cohort: T", "Enrolled cohort 12 on T6", "would change 0 of 12");
    assertThat(printed.lines()).allMatch(line -> line.length() <= 80);
  }

  @Test
  void cutsCombine() {
    JsonNode status =
        Json.parse(status("--json", "--at-version", 9, "--as-of", "2025-02-16").out());

    Schemas.validate("status", status);
    assertThat(status.get("version").asInt()).isEqualTo(9);
    assertThat(status.at("/decision/regimens/0/toxicityKnown").asInt()).isEqualTo(2);
    assertThat(status.at("/holds/0").asText()).isEqualTo("toxicity-pending");
  }

  @Test
  void mistakesGetAMessageAndAStatus(@TempDir Path empty) {
    assertThat(CliRun.titrate("status", "OTHER", "--data", data))
        .matches(run -> run.status() == 1 && run.err().contains("OTHER"));
    assertThat(status("--as-of", "last week"))
        .matches(run -> run.status() == 2 && run.err().contains("--as-of"));
    assertThat(CliRun.titrate("status", "X", "--data", empty.resolve("typo")).status())
        .isEqualTo(2);
    assertThat(
            CliRun.titrate("submit", empty.resolve("none.jsonl"), "--data", empty.resolve("new"))
                .err())
        .contains("no such file");
    assertThat(empty).isEmptyDirectory();
  }

  @Test
  void aMistypedNameSaysWhatThereIs() {
    assertThat(CliRun.titrate("status", "illustration", "--data", data).err())
        .contains("The store has \"ILLUSTRATION\".");
    assertThat(status("--interim", "March").err()).contains("the trial has none.");
    assertThat(history("--patient", "2")).contains("No patient has the id \"2\"");
    assertThat(history("--site", "Paris")).contains("its sites are paris and lancaster.");
    assertThat(history("--patient", "002", "--to", "2025-03-01"))
        .contains("add --occurred")
        .doesNotContain("No patient");
    assertThat(
            CliRun.titrate(
                    "import", "--template", "--trial=ILLUSTRATION", "--site=Paris", "--data", data)
                .err())
        .contains("the nearest is \"paris\"");
  }

  private static String history(Object... filter) {
    return CliRun.titrate(
            Stream.concat(Stream.of("history", "ILLUSTRATION", "--data", data), Stream.of(filter))
                .toArray())
        .out();
  }

  @Test
  void submitGoesOnPastARefusal(@TempDir Path folder) throws IOException {
    List<String> lines = Files.readAllLines(COMMANDS);
    Path file =
        Files.write(
            folder.resolve("commands.jsonl"),
            List.of(lines.get(0), lines.get(1), "", "{\"id\": oops", lines.get(2)));

    CliRun run = CliRun.titrate("submit", file, "--data", folder.resolve("data"));

    assertThat(run.status()).isOne();
    assertThat(run.out()).contains("cohort 1 on T1 (Cycle 2: S1)");
    assertThat(run.out().lines().toList()).hasSize(4);
    assertThat(run.out()).contains("refused  line 4  [unreadable] ", "c003  accepted");
  }

  @Test
  void aRefusalUnderAHoldNamesItOnceAndSaysHowToTryAgain(@TempDir Path folder) throws IOException {
    List<String> lines = Files.readAllLines(COMMANDS);
    Path file =
        Files.write(
            folder.resolve("commands.jsonl"), List.of(lines.get(0), lines.get(1), lines.get(4)));

    CliRun run = CliRun.titrate("submit", file, "--data", folder.resolve("data"));

    assertThat(run.out()).containsOnlyOnce("[toxicity-pending]");
    assertThat(run.err()).contains("give it a new id");
  }

  @Test
  void aClosedTrialGivesItsReasonOnce(@TempDir Path folder) {
    Path tutorial = CliRun.EXAMPLES.resolve("tutorial");
    CliRun.titrate("open", tutorial.resolve("protocol.yaml"), "--data", folder);
    CliRun.titrate("submit", tutorial.resolve("cohort-1.jsonl"), "--data", folder);
    CliRun.titrate(
        "import", tutorial.resolve("outcomes-1.csv"), "--trial", "TUTORIAL", "--data", folder);
    CliRun.titrate("submit", tutorial.resolve("close.jsonl"), "--data", folder);

    assertThat(CliRun.titrate("status", "TUTORIAL", "--data", folder).out())
        .contains("The trial closed, recommending DL1")
        .containsOnlyOnce("DL1 (10 mg) is the MTD");
  }
}
