package org.titrate.cli.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.titrate.cli.CliRun.titrate;
import static org.titrate.cli.audit.DataFolder.TRIAL;
import static org.titrate.cli.audit.DataFolder.illustration;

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

class ExportAndVerifyTest {
  @TempDir Path scratch;
  private DataFolder store;

  @BeforeEach
  void name() {
    store = new DataFolder(scratch.resolve("data"));
  }

  @Test
  void theWorkedTrialVerifiesAndReadsTheSameFromItsBundle() throws IOException {
    Path replies = store.accept(illustration(0, 56));
    Path bundle = store.export(TRIAL, "bundle.zip");
    CliRun run =
        titrate("verify", bundle, "--key", store.publicKey("key"), "--checkpoint", replies);
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .startsWith("VERIFIED: trial ILLUSTRATION, versions 1 to 56.")
        .doesNotContain("Warning");
    for (String view : List.of("history", "hindsight")) {
      assertThat(titrate(view, TRIAL, "--bundle", bundle).out())
          .isNotEmpty()
          .isEqualTo(store.done(view, TRIAL));
    }
    assertThat(titrate("status", TRIAL, "--bundle", bundle, "--at-version", 30, "--json").out())
        .isEqualTo(store.done("status", TRIAL, "--at-version", 30, "--json"));
  }

  @Test
  void theReportFitsATerminalAndSaysWhereItsKeyCameFrom() {
    CliRun run = titrate("verify", Format1.BUNDLE);
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains(
            "The key came from the bundle itself", "Overrides: 2", "Corrections: 3", "SIMULATED")
        .containsPattern("hindsight would change: [1-9]");
    assertThat(run.out().lines()).allMatch(line -> line.length() <= 80);
  }

  @Test
  void aChangedBundleExitsWithOneAndNamesTheEvent() throws IOException {
    Format1.storeIn(store.data());
    Path bundle = store.export(Format1.TRIAL, "bundle");
    Path events = bundle.resolve("events.jsonl");
    Files.writeString(
        events, Files.readString(events).replaceFirst("\"toxicity\":false", "\"toxicity\":true"));
    CliRun run = titrate("verify", bundle);
    assertThat(run.status()).isOne();
    assertThat(run.out())
        .startsWith("FAILED: trial FORMAT-1. Event 6: ")
        .doesNotContain("VERIFIED");
    JsonNode report = Json.parse(titrate("verify", bundle, "--json").out());
    assertThat(report.get("verified").asBoolean(true)).isFalse();
    assertThat(report.at("/failure/version").asInt()).isEqualTo(6);
    assertThat(titrate("status", Format1.TRIAL, "--bundle", bundle).status()).isOne();
  }

  @Test
  void aBundleCanBeOfAnEarlierDate() throws IOException {
    Format1.storeIn(store.data());
    Path bundle = store.export(Format1.TRIAL, "then", "--known-at", "2025-02-25");
    assertThat(titrate("verify", bundle, "--key", Format1.KEY).out())
        .startsWith("VERIFIED: trial FORMAT-1, versions 1 to 11.");
    assertThat(
            store
                .run(
                    "export",
                    Format1.TRIAL,
                    "--out",
                    scratch.resolve("x"),
                    "--known-at",
                    "2024-01-01")
                .status())
        .isOne();
    assertThat(store.run("export", "OTHER", "--out", scratch.resolve("x")).status()).isOne();
    assertThat(scratch.resolve("x")).doesNotExist();
    assertThat(store.run("export", Format1.TRIAL, "--out", bundle).err())
        .contains("already exists");
  }

  @Test
  void aRedactionRemovesTheTextEverywhereAndBreaksNoProof() throws IOException {
    store.accept(illustration(0, 2));
    Path replies =
        store.accept(
            List.of(illustration(2, 3).get(0).replace("}", ", \"note\": \"Ward 9, bed Zq7\"}")));
    Path before = store.export(TRIAL, "before");
    assertThat(filesWith("Zq7", before)).hasSize(2);
    store.accept(
        List.of(
            "{\"id\":\"r\",\"type\":\"RedactText\",\"trial\":\"ILLUSTRATION\",\"version\":3,\"reason\":\"Identifies the patient.\"}"));
    for (Path after :
        List.of(store.export(TRIAL, "after"), store.export(TRIAL, "cut", "--at-version", 3))) {
      assertThat(
              titrate(
                      "verify",
                      after,
                      "--checkpoint",
                      replies,
                      "--checkpoint",
                      before.resolve("checkpoint.txt"))
                  .status())
          .isZero();
      assertThat(filesWith("Zq7", after)).isEmpty();
    }
    store.done("restore", before);
    assertThat(store.done("history", TRIAL)).doesNotContain("Zq7").contains("Identifies the");
    assertThat(filesWith("Zq7", store.data())).isEmpty();
  }

  @Test
  void afterARotationEarlierCheckpointsStillVerify() throws IOException {
    Path replies = store.accept(illustration(0, 4));
    Path oldKey = store.publicKey("old");
    Path oldBundle = store.export(TRIAL, "old.zip");
    assertThat(store.done("key", "rotate").lines())
        .hasSize(2)
        .endsWith(Files.readString(oldKey).strip());
    store.accept(illustration(4, 5));
    Path bundle = store.export(TRIAL, "new.zip");
    Path newKey = store.publicKey("new");
    assertThat(titrate("verify", bundle, "--key", newKey, "--checkpoint", replies).status())
        .isZero();
    assertThat(titrate("verify", oldBundle, "--key", newKey).out())
        .startsWith("VERIFIED")
        .contains("retired");
    assertThat(titrate("verify", bundle, "--key", oldKey).out())
        .startsWith("FAILED")
        .contains("rotated");
  }

  @Test
  void lostKeysAreAnErrorAndAreNeverMadeAgain() throws IOException {
    Path keys = Format1.storeIn(store.data()).resolve("keys/titrate.keys");
    Files.delete(keys);
    for (CliRun run :
        List.of(
            store.run("status", Format1.TRIAL),
            store.run("key"),
            store.run("key", "rotate"),
            store.submit(illustration(0, 1)))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("from a backup");
    }
    assertThat(keys).doesNotExist();
  }

  @Test
  void aFileThatIsNotAKeyIsBadInputAndIsNotQuoted() throws IOException {
    Path privateKeys = Format1.storeIn(store.data()).resolve("keys/titrate.keys");
    CliRun run = titrate("verify", Format1.BUNDLE, "--key", privateKeys);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().strip())
        .isEqualTo(
            "titrate: " + privateKeys + ": line 1: not a verifier key, which reads name+id+key");
  }

  private static List<Path> filesWith(String text, Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(
              file ->
                  Files.isRegularFile(file) && contentOf(file.toFile(), ISO_8859_1).contains(text))
          .toList();
    }
  }
}
