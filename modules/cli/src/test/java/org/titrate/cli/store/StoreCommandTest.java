package org.titrate.cli.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.audit.key.EngineKeys;
import org.titrate.cli.CliRun;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.trial.command.Actor;

class StoreCommandTest {
  private static final Path TRIAL = CliRun.EXAMPLES.resolve("illustration-trial.jsonl");

  @TempDir Path folder;
  private Path data;
  private String roots;

  @BeforeEach
  void runATrial() {
    data = folder.resolve("data");
    done("submit", TRIAL, "--data", data);
    roots = done("store", "check", "--json", "--data", data);
    assertThat(roots).contains("\"events\":56", "ILLUSTRATION");
  }

  private static String done(Object... args) {
    CliRun run = titrate(args);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  private Path config(String url) throws IOException {
    return Files.writeString(
        folder.resolve("titrate.yaml"),
        "database: {url: '" + url + "', user: postgres}\nkeys: {folder: shared-keys}\n");
  }

  @Test
  @Tag("integration")
  void movesToPostgresAndBacksThatUpWithTheSameRoots() throws IOException {
    try (Engine engine = Engine.open(EngineSettings.in(data))) {
      engine
          .database()
          .migrate("guest", List.of("CREATE TABLE IF NOT EXISTS guest (name TEXT, in_ BOOLEAN);"));
      engine.database().transact(c -> c.update("INSERT INTO guest VALUES ('chair', NULL)"));
    }
    Path backup = folder.resolve("backup");
    try (EmbeddedPostgres server =
        EmbeddedPostgres.builder()
            .setPGStartupWait(Duration.ofMinutes(2))
            .setServerConfig("listen_addresses", "127.0.0.1")
            .start()) {
      Path config = config("jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres");
      assertThat(done("store", "move", "--json", "--data", data, "--config", config))
          .isEqualTo(roots);
      assertThat(titrate("store", "check", "--data", data).err()).contains("no store");
      assertThat(titrate("submit", TRIAL, "--data", data).err())
          .contains("has moved to PostgreSQL");
      assertThat(done("submit", TRIAL, "--config", config)).doesNotContain("accepted");
      assertThat(done("store", "backup", backup, "--json", "--config", config)).isEqualTo(roots);
      assertThat(titrate("store", "restore", backup, "--config", config).err())
          .contains("already in use");
    }
    try (Engine engine = Engine.open(EngineSettings.in(backup))) {
      long guests = engine.database().read(c -> c.number("SELECT COUNT(*) FROM guest"));
      assertThat(guests).isEqualTo(1);
    }
  }

  @Test
  void restoresABackupBesideKeysThatWereRotatedSince() throws IOException {
    Path backup = folder.resolve("backup");
    done("store", "backup", backup, "--data", data);
    assertThat(titrate("store", "backup", backup, "--data", data).status()).isEqualTo(2);
    EngineKeys rotated = EngineKeys.rotate(data.resolve("keys"));
    Files.delete(data.resolve("titrate.mv.db"));

    assertThat(done("store", "restore", backup, "--json", "--data", data)).isEqualTo(roots);
    assertThat(EngineKeys.open(data.resolve("keys"), true).verifierKeys())
        .hasSameSizeAs(rotated.verifierKeys());
    assertThat(done("store", "rebuild", "--data", data)).contains("1 trial, 56 events");

    Path other = folder.resolve("other");
    EngineKeys.open(other.resolve("keys"), false);
    assertThat(titrate("store", "restore", backup, "--data", other).err())
        .contains("another store's keys");
  }

  @Test
  void aBackupWithOtherKeysOrFromALaterReleaseIsRefusedBeforeAnythingIsCopied() throws IOException {
    Path backup = folder.resolve("backup");
    Path target = folder.resolve("target");
    done("store", "backup", backup, "--data", data);
    try (Engine engine = Engine.open(EngineSettings.in(backup))) {
      engine
          .database()
          .change(c -> c.update("INSERT INTO schema_history VALUES ('engine', 99, '')"));
    }
    assertThat(titrate("store", "restore", backup, "--data", target).err())
        .contains("written by a newer Titrate");

    Files.move(data.resolve("keys"), folder.resolve("own-keys"));
    EngineKeys.open(data.resolve("keys"), false);
    assertThat(titrate("store", "restore", data, "--data", target).err())
        .contains("does not hold the keys");
    assertThat(target).doesNotExist();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aStoreCanBeFilledFromAPipe() throws IOException, InterruptedException {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Process writer = new ProcessBuilder("cp", TRIAL.toString(), pipe.toString()).start();
    try {
      assertThat(done("submit", pipe, "--data", folder.resolve("piped"))).contains("version 56");
    } finally {
      writer.destroy();
    }
  }

  @Test
  void marksWhatASoundBackupCoversAndMakesItsCopyAwaitRecovery() {
    try (Engine engine = Engine.open(EngineSettings.in(data))) {
      engine.mark(Map.of("topic", 5L));
    }
    done("store", "backup", folder.resolve("first"), "--data", data);
    done("store", "restore", folder.resolve("first"), "--data", folder.resolve("copy"));
    assertThat(titrate("submit", TRIAL, "--data", folder.resolve("copy")).err())
        .contains("titrate serve");

    try (Engine engine = Engine.open(EngineSettings.in(data))) {
      engine.mark(Map.of("topic", 9L));
      engine.database().transact(c -> c.update("DELETE FROM trial_event WHERE version = 56"));
    }
    CliRun unsound = titrate("store", "backup", folder.resolve("second"), "--data", data);
    assertThat(unsound.status()).isEqualTo(1);
    assertThat(unsound.err()).contains("event 56 is missing");
    try (Engine engine = Engine.open(EngineSettings.in(data))) {
      assertThat(engine.offsets()).isEqualTo(Map.of("topic", 9L, Engine.BACKED_UP + "topic", 5L));
    }
  }

  @Test
  void aStoreThatTheBrokerBesideItNeverServedAwaitsRecovery() throws IOException {
    Files.createDirectory(data.resolve("kafka"));

    assertThat(titrate("submit", TRIAL, "--data", data).err()).contains("titrate serve");
  }

  @Test
  void erasesARejectedRecordOnlyOnceItIsDealtWith() throws IOException {
    String record;
    try (Engine engine = Engine.open(EngineSettings.in(data))) {
      engine.submit(
          "{\"id\":\"x\",\"trial\":\"ILLUSTRATION\",\"toxicity\":true}".getBytes(UTF_8),
          Actor.CENTRE);
      record = engine.rejected(null, 1).get(0).id();
    }
    assertThat(titrate("store", "erase", record, "--data", data).status()).isEqualTo(1);
    Path dismissal =
        Files.writeString(
            folder.resolve("dismiss.jsonl"),
            "{'id':'d','trial':'ILLUSTRATION','type':'DismissReport','report':'x','reason':'A test'}"
                .replace('\'', '"'));
    done("submit", dismissal, "--data", data);
    assertThat(done("store", "erase", record, "--data", data)).contains("Erased");
  }

  @Test
  void callsADatabaseThatHangsUpUnavailableAndKeepsItsPasswordQuiet() throws IOException {
    try (ServerSocket hangsUp = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      new Thread(() -> hangUp(hangsUp)).start();
      Path config =
          config("jdbc:postgresql://127.0.0.1:" + hangsUp.getLocalPort() + "/x?password=hidden");
      CliRun run = titrate("store", "check", "--config", config);
      assertThat(run.status()).isEqualTo(3);
      assertThat(run.err()).contains("unavailable").doesNotContain("hidden");
    }
  }

  private static void hangUp(ServerSocket server) {
    try {
      while (true) {
        server.accept().close();
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }
}
