package org.titrate.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;
import static org.titrate.cli.audit.Format1.BUNDLE;
import static org.titrate.cli.audit.Format1.KEY;
import static org.titrate.cli.audit.Format1.REPLIES;
import static org.titrate.cli.audit.Format1.TRIAL;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.sql.Database;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Reply;

/**
 * Every build must open and verify these files. If one fails here, mend the build, not the file.
 */
class Format1Test {
  @TempDir Path scratch;

  @BeforeAll
  static void makeIfAsked(@TempDir Path data) throws IOException {
    if (Boolean.getBoolean("titrate.makeFixtures")) {
      Format1.make(data);
    }
  }

  @Test
  void theBundleVerifiesAndAgreesWithEveryReplyBeforeAndAfterARotation() {
    CliRun run = titrate("verify", BUNDLE, "--key", KEY, "--checkpoint", REPLIES, "--json");
    JsonNode report = Json.parse(run.out());
    assertThat(run.status()).as(run.out()).isZero();
    assertThat(report.get("checks").findValuesAsText("result")).containsOnly("passed");
    assertThat(report.at("/checks/2/message").asText()).contains("38 checkpoints");
  }

  @Test
  void theZipOfAnEarlierVersionVerifies() {
    CliRun run = titrate("verify", Format1.EARLIER, "--key", KEY);
    assertThat(run.out()).startsWith("VERIFIED: trial FORMAT-1, versions 1 to 20.");
    assertThat(run.status()).isZero();
  }

  @Test
  void theStoreOpensAndExportsTheSameBundle() throws IOException {
    Path data = Format1.storeIn(scratch.resolve("data"));
    Path bundle = scratch.resolve("bundle");
    assertThat(titrate("export", TRIAL, "--data", data, "--out", bundle).status()).isZero();
    for (String name : BUNDLE.toFile().list()) {
      assertThat(bundle.resolve(name)).hasSameBinaryContentAs(BUNDLE.resolve(name));
    }
  }

  @Test
  void restoringItAsABackupLeavesItFitForTheReleaseThatMadeIt() throws IOException {
    Path backup = Format1.storeIn(scratch.resolve("backup"));
    List<String> before = migrations(backup);
    Path data = scratch.resolve("data");

    assertThat(titrate("store", "restore", backup, "--data", data).status()).isZero();

    assertThat(migrations(backup)).isEqualTo(before);
    assertThat(migrations(data)).hasSizeGreaterThan(before.size());
  }

  private static List<String> migrations(Path data) {
    try (Database store = Database.open(EngineSettings.in(data).database())) {
      return store.read(sql -> sql.texts("SELECT script FROM schema_history ORDER BY script"));
    }
  }

  @Test
  void theStoreStillKnowsEachCommandItAnswered() throws IOException {
    List<String> script = Files.readAllLines(Format1.FOLDER.resolve("commands.jsonl"));
    try (Engine engine = Engine.open(EngineSettings.in(Format1.storeIn(scratch)))) {
      for (int i = 0; i < script.size(); i++) {
        Reply reply = FrozenStore.submit(engine, Json.parse(script.get(i)));
        assertThat(reply.status()).as("%s", reply).isEqualTo(Reply.Status.DUPLICATE);
        assertThat(reply.version()).isEqualTo(i + 1L);
      }
    }
  }
}
