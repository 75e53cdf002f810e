package org.titrate.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.cli.CliRun;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;

/** Trials that release 1.0.0 let go wrong are honest records: they open, verify and go on. */
@Tag("slow")
class FirstEditionTest {
  private static final Path FOLDER =
      CliRun.ROOT.resolve("modules/cli/src/test/resources/edition-1");

  @TempDir static Path scratch;
  private static Path data;

  @BeforeAll
  static void unpackTheStore() throws IOException {
    data = scratch.resolve("data");
    Files.createDirectories(data.resolve("keys"));
    try (ZipFile zip = new ZipFile(FOLDER.resolve("store.zip").toFile());
        InputStream store = zip.getInputStream(zip.getEntry("titrate.mv.db"));
        InputStream keys = zip.getInputStream(zip.getEntry("titrate.keys"))) {
      Files.copy(store, data.resolve("titrate.mv.db"));
      Files.copy(keys, data.resolve("keys/titrate.keys"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dispute-dropped-by-correction,  ''",
    "dispute-loses-grade-and-onset,  death",
    "grade5-not-dlt-escalates,       ''",
    "hindsight-misses-joins,         death",
    "join-forced-against-advice,     late-toxicity death late-toxicity",
    "late-toxicity-escalates,        ''",
    "one-misdosed-patient-skips,     ''",
    "reorder-lifts-safety-bar,       ''",
    "toxicity-to-missing-lifts-stop, ''",
    "undosed-patient-not-told,       late-toxicity late-toxicity late-toxicity",
    "withdrawn-dose-escalates,       ''",
    "wrong-enrolment-date,           ''"
  })
  void anOldTrialStaysTrueAndGoesOnUnderTheNewRules(String trial, String itemsSinceLastEnrolment)
      throws IOException {
    CliRun old = titrate("verify", FOLDER.resolve("bundles/" + trial + ".zip"));
    assertThat(old.status()).as(old.out()).isZero();
    JsonNode then =
        Files.readAllLines(FOLDER.resolve("statuses.jsonl")).stream()
            .map(Json::parse)
            .filter(one -> one.get("trial").asText().equals(trial))
            .findAny()
            .orElseThrow();
    long version = then.get("version").asLong();

    try (Engine engine = Engine.open(EngineSettings.in(data))) {
      Status atVersion =
          Status.of(engine.log(trial), new DataCut(null, version, null), Instant.now());
      JsonNode json = Json.parse(Json.write(atVersion));
      assertThat(json.get("decision")).isEqualTo(then.get("decision"));
      // A report that was refused after the last event is no part of that version.
      assertThat(json.get("holds"))
          .containsExactlyElementsOf(
              then.get("holds")
                  .valueStream()
                  .filter(hold -> !hold.asText().equals("unread-report"))
                  .toList());
      assertThat(atVersion.reviews()).isEmpty();

      Status now = Status.of(engine.log(trial), DataCut.NONE, Instant.now());
      assertThat(String.join(" ", now.reviews().stream().map(item -> item.kind().label()).toList()))
          .isEqualTo(itemsSinceLastEnrolment);
      assertThat(now.holds().contains(Hold.SAFETY_REVIEW))
          .isEqualTo(itemsSinceLastEnrolment.contains("death"));

      submit(
          engine,
          trial,
          "'type': 'RecordMissing', 'id': 'n1', 'site': 'paris', 'patient': 'P3', 'endpoint': 'efficacy', 'reason': 'x', 'occurredAt': '2025-06-02'");
      Reply death =
          submit(
              engine,
              trial,
              "'type': 'CorrectOutcome', 'id': 'n2', 'site': 'paris', 'patient': 'P3', 'endpoint': 'efficacy', 'value': 'missing', 'grade': 5, 'reason': 'died'");
      assertThat(engine.standing(trial).holds()).as("%s", death).contains(Hold.SAFETY_REVIEW);
      submit(
          engine,
          trial,
          "'type': 'ReviewSafety', 'id': 'n3', 'reason': 'minuted', 'version': " + death.version());
      assertThat(engine.standing(trial).holds()).doesNotContain(Hold.SAFETY_REVIEW);
      assertThat(engine.log(trial).latest().line()).contains("\"revision\":2");
    }
    Path bundle = scratch.resolve(trial);
    assertThat(titrate("export", trial, "--data", data, "--out", bundle).status()).isZero();
    assertThat(titrate("verify", bundle).out())
        .startsWith("VERIFIED")
        .contains("Open review items: none", "death")
        .containsIgnoringWhitespaces(
            "Up to version " + version + " the rules are those of release 1.0.0");
  }

  private static Reply submit(Engine engine, String trial, String fields) {
    String command = "{'trial': '" + trial + "', " + fields + "}";
    return engine.submit(command.replace('\'', '"').getBytes(UTF_8), Actor.CENTRE);
  }
}
