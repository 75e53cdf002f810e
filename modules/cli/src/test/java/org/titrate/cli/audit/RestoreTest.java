package org.titrate.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;
import static org.titrate.cli.audit.DataFolder.TRIAL;
import static org.titrate.cli.audit.DataFolder.illustration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.cli.CliRun;

class RestoreTest {
  @TempDir Path scratch;
  private DataFolder lost;
  private DataFolder fresh;

  @BeforeEach
  void name() {
    lost = new DataFolder(scratch.resolve("lost"));
    fresh = new DataFolder(scratch.resolve("fresh"));
  }

  @Test
  void withItsKeysARestoredTrialGoesOnAndAgreesWithEarlierCheckpoints() throws IOException {
    Path replies = lost.accept(illustration(0, 20));
    CliRun restored =
        fresh.run(
            "restore", lost.export(TRIAL, "bundle"), "--key-folder", lost.data().resolve("keys"));
    assertThat(restored.out()).contains("events added: 20");
    assertThat(restored.err()).doesNotContain("cannot enrol", "came from the bundle");
    String answers = Files.readString(fresh.accept(illustration(0, 56)));
    assertThat(answers.lines().filter(reply -> reply.contains("\"duplicate\""))).hasSize(20);
    assertThat(
            titrate(
                    "verify",
                    fresh.export(TRIAL, "later"),
                    "--key",
                    lost.publicKey("key"),
                    "--checkpoint",
                    replies)
                .out())
        .startsWith("VERIFIED: trial ILLUSTRATION, versions 1 to 56.");
  }

  @Test
  void withoutThemItTakesOutcomesButEnrolsNobody() throws IOException {
    lost.accept(illustration(0, 3));
    CliRun restored = fresh.run("restore", lost.export(TRIAL, "bundle"), "--json");
    assertThat(restored.out()).contains("\"sameSecret\": false", "cannot enrol");
    fresh.accept(illustration(3, 4));
    assertThat(fresh.submit(illustration(4, 5)).out()).contains("\"refused\"", "draw-chain");
  }

  @Test
  void everyKindOfEventComesBackByteForByte() {
    fresh.done("restore", Format1.BUNDLE, "--key", Format1.KEY);
    assertThat(fresh.done("restore", Format1.BUNDLE)).contains("already has all");
    Path again = fresh.export(Format1.TRIAL, "again");
    for (String name : List.of("events.jsonl", "texts.jsonl", "trail.html")) {
      assertThat(again.resolve(name)).hasSameBinaryContentAs(Format1.BUNDLE.resolve(name));
    }
  }

  @Test
  void aBundleThatFailsOrIsKnownToBePartialMakesNoStore() throws IOException {
    lost.accept(illustration(0, 1));
    assertThat(fresh.run("restore", Format1.BUNDLE, "--key", lost.publicKey("key")).err())
        .contains("fails verification");
    assertThat(fresh.run("restore", Format1.EARLIER).err()).contains("Restore the whole one");
    assertThat(
            fresh.run("restore", Format1.BUNDLE, "--key-folder", lost.data().resolve("keys")).err())
        .contains("not those that opened");
    assertThat(fresh.data()).doesNotExist();
  }

  @Test
  void aStoreTakesNoStrangersWordForItsOwnTrial() throws IOException {
    lost.accept(illustration(0, 3));
    fresh.done("restore", lost.export(TRIAL, "bundle"));
    fresh.accept(illustration(3, 4));
    Path extended = fresh.export(TRIAL, "extended");
    assertThat(lost.run("restore", extended).err()).contains("none of them signed");
    assertThat(lost.done("restore", extended, "--key", fresh.publicKey("key")))
        .contains("events added: 1");
  }

  @Test
  void anotherHistoryOfTheSameTrialIsRefused() throws IOException {
    lost.accept(illustration(0, 3));
    fresh.accept(illustration(0, 2));
    String before = fresh.done("history", TRIAL);
    assertThat(fresh.run("restore", lost.export(TRIAL, "bundle")).status()).isOne();
    assertThat(fresh.done("history", TRIAL)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE trial_event SET line = STRINGTOUTF8(REPLACE(UTF8TOSTRING(line), 'true', 'false')) WHERE version = 12",
        "DELETE FROM trial_event WHERE version = 15",
        "DELETE FROM trial_event WHERE version = 38",
        "UPDATE trial_text SET content = STRINGTOUTF8('Scan done.') WHERE version = 19",
        "DELETE FROM trial_text WHERE version = 19"
      })
  void aTamperedTrialIsRefusedWhileOthersAreServedAndItsBundleMendsIt(String sql)
      throws IOException, SQLException {
    Format1.storeIn(lost.data());
    lost.tamper(sql);
    CliRun refused = lost.run("export", Format1.TRIAL, "--out", scratch.resolve("no"));
    assertThat(refused.status()).isOne();
    assertThat(refused.err()).contains(Format1.TRIAL).containsPattern("event \\d+");
    lost.accept(illustration(0, 2));
    lost.done("restore", Format1.BUNDLE);
    assertThat(
            titrate("verify", lost.export(Format1.TRIAL, "mended"), "--checkpoint", Format1.REPLIES)
                .status())
        .isZero();
  }
}
