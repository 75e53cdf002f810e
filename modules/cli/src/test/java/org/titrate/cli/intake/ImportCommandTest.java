package org.titrate.cli.intake;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;

/** Against a real store, where patient 001 has no toxicity and 003 and 004 are pending. */
class ImportCommandTest {
  private static final String HEADER = "patient,toxicity,toxicity_date\n";

  @TempDir Path folder;

  @BeforeEach
  void enrolTwoCohorts() throws IOException {
    List<String> commands = Files.readAllLines(CliRun.EXAMPLES.resolve("illustration-trial.jsonl"));
    Path file = Files.write(folder.resolve("commands.jsonl"), commands.subList(0, 5));
    assertThat(CliRun.titrate("submit", file, "--data", folder.resolve("data")).status()).isZero();
  }

  @Test
  void aRefusedFileHoldsEnrolmentOnceUntilTheMendedOneArrives() throws IOException {
    String faulty = "003,yes,2025-02-01\n004,perhaps\u001B[2J,2025-02-17\n";

    assertThat(importFile(faulty, "--dry-run").status()).isOne();
    assertThat(status().path("holds").toString()).doesNotContain("unread-report");

    importFile(faulty);
    CliRun refused = importFile(faulty);
    assertThat(refused.status()).isOne();
    assertThat(refused.out())
        .contains("row 3 (004), column toxicity", "--skip-refused")
        .doesNotContain("\u001B");
    assertThat(refused.out().lines()).allMatch(line -> line.length() <= 80);
    assertThat(status().path("version").asInt()).isEqualTo(5);
    assertThat(status().path("holdDetails").findValuesAsText("patient"))
        .containsExactlyInAnyOrder("003", "004");

    assertThat(importFile("003,yes,2025-02-01\n004,no,2025-02-17\n").out())
        .contains("Recorded 2 outcomes.");
    assertThat(status().path("holds")).isEmpty();
  }

  @Test
  void aCorrectionLiftsTheHoldsThatItsFileRaised() throws IOException {
    importFile("001,yes,2025-01\n");
    assertThat(status().path("holds").toString()).contains("unread-report");
    assertThat(importFile("001,yes,2025-01-20\n").out()).contains("--correct");
    assertThat(status().path("holds").toString()).contains("dispute");

    JsonNode receipt =
        Json.parse(importFile("001,yes,2025-01-20\n", "--correct", "Late result", "--json").out());

    assertThat(receipt.path("state").asText()).isEqualTo("applied");
    assertThat(receipt.at("/counts/changed").asInt()).isOne();
    assertThat(status().at("/patients/0/toxicity").asText()).isEqualTo("yes");
    assertThat(status().path("holds").toString()).doesNotContain("dispute", "unread-report");
  }

  @Test
  void aDeathHoldsUntilItsGradeIsOnRecord() throws IOException {
    Path events =
        Files.writeString(
            folder.resolve("ae.csv"),
            "USUBJID,AEDLT,AETOXGR,AESTDTC\n003,Y,3,2025-02-01\n003,N,5,2025-02-03\n004,N,5,2025-02-03\n");

    assertThat(run(events, "--mapping", "sdtm-ae").out()).contains("reports a death");
    importFile("003,yes,2025-02-01\n004,no,2025-02-17\n");
    assertThat(status().path("holdDetails").findValuesAsText("patient"))
        .containsExactlyInAnyOrder("003", "004");

    String graded =
        "patient,toxicity,toxicity_date,grade\n003,yes,2025-02-01,5\n004,no,2025-02-17,5\n";
    assertThat(run(Files.writeString(folder.resolve("graded.csv"), graded)).out())
        .contains("Recorded 2 outcomes.");
    assertThat(status().path("holds").toString())
        .contains("safety-review")
        .doesNotContain("unread-report");
  }

  @Test
  void aFileThatCannotBeParsedHoldsOnlyATrialThatRequiresReview() throws IOException {
    Path file = Files.writeString(folder.resolve("cut.json"), "[{\"patient\":\"003\",\"tox");
    String opening = Files.readAllLines(CliRun.EXAMPLES.resolve("illustration-trial.jsonl")).get(0);
    Path strict =
        Files.writeString(
            folder.resolve("strict.jsonl"),
            opening
                .replace("ILLUSTRATION", "STRICT")
                .replace("\"title\"", "\"review\": \"required\", \"title\""));
    Path data = folder.resolve("data");
    assertThat(CliRun.titrate("submit", strict, "--data", data).status()).isZero();

    assertThat(run(file).err()).contains("cut short").doesNotContain("on hold");
    CliRun.titrate("import", file, "--trial", "STRICT", "--data", data, "--dry-run");
    assertThat(CliRun.titrate("status", "STRICT", "--json", "--data", data).out())
        .doesNotContain("unread-report");
    CliRun held = CliRun.titrate("import", file, "--trial", "STRICT", "--data", data);

    assertThat(held.status()).isEqualTo(2);
    assertThat(held.err()).contains("cut short", "on hold");
    assertThat(CliRun.titrate("status", "STRICT", "--json", "--data", data).out())
        .contains("unread-report");
  }

  @Test
  void aTemplateIsReadBackAndNeverOverwritten() {
    Path sheet = folder.resolve("paris.xlsx");

    assertThat(run("--template", "--site", "paris").out().lines())
        .containsExactly(
            "patient,site,toxicity,toxicity_date,response,response_date",
            "001,paris,no,2025-01-27,,",
            "003,paris,,,,");
    assertThat(run("--template", sheet, "--site", "paris").status()).isZero();
    assertThat(run("--template", sheet).err()).contains("exists already");
    assertThat(run(sheet).out()).contains("0 new, 1 unchanged, 0 changed, 1 ignored");
  }

  @Test
  void aMistakeIsBadInputWithItsCause() throws IOException {
    assertThat(
            List.of(
                run(),
                importFile("", "--mapping", "redcp"),
                importFile("", "--correct", " "),
                importFile("", "--site", "rome")))
        .allMatch(run -> run.status() == 2 && run.out().isEmpty())
        .extracting(CliRun::err)
        .satisfiesExactly(
            err -> assertThat(err).contains("FILE"),
            err -> assertThat(err).contains("redcap"),
            err -> assertThat(err).contains("reason"),
            err -> assertThat(err).contains("no site \"rome\""));
  }

  private CliRun importFile(String rows, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("outcomes.csv"), HEADER + rows);
    return run(Stream.concat(Stream.of(file), Stream.of(options)).toArray());
  }

  private CliRun run(Object... args) {
    Stream<Object> start =
        Stream.of("import", "--trial", "ILLUSTRATION", "--data", folder.resolve("data"));
    return CliRun.titrate(Stream.concat(start, Stream.of(args)).toArray());
  }

  private JsonNode status() {
    return Json.parse(
        CliRun.titrate("status", "ILLUSTRATION", "--json", "--data", folder.resolve("data")).out());
  }
}
