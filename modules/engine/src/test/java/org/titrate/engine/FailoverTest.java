package org.titrate.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.UnavailableException;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;

@Tag("integration")
class FailoverTest {
  @TempDir Path folder;

  @Test
  void anotherDatabaseServerGetsNoCommandUntilItHasBeenRecovered() throws IOException {
    byte[] open = SampleCommands.open("T").getBytes(UTF_8);
    EmbeddedPostgres server = start(0);
    var database =
        new StoreLocation.Postgres(server.getJdbcUrl("postgres", "postgres"), null, null, 2);
    try (Engine engine = Engine.open(EngineSettings.of(database, folder.resolve("keys")))) {
      engine.recovering(() -> {});
      server.close();
      server = start(server.getPort());
      await()
          .atMost(Duration.ofMinutes(1))
          .ignoreExceptions()
          .until(() -> engine.trials().isEmpty());

      assertThatThrownBy(() -> engine.submit(open, Actor.CENTRE))
          .isInstanceOf(UnavailableException.class)
          .hasMessageContaining("has restarted");
      assertThat(engine.needsRecovery()).isTrue();

      engine.recovering(() -> {});
      assertThat(engine.submit(open, Actor.CENTRE).status()).isEqualTo(Reply.Status.ACCEPTED);
    } finally {
      server.close();
    }
  }

  @Test
  void afterASwitchoverAReportReachesTheNewPrimary() throws Exception {
    int second = freePort();
    EmbeddedPostgres primary = start(0);
    int first = primary.getPort();
    String url = "jdbc:postgresql://127.0.0.1:%d,127.0.0.1:%d/postgres".formatted(first, second);
    var database = new StoreLocation.Postgres(url, "postgres", null, 2);
    try (primary;
        Engine engine = Engine.open(EngineSettings.of(database, folder.resolve("keys")))) {
      engine.submit(
          SampleCommands.batch(SampleCommands.open("T"), SampleCommands.enrol("T", "e", 1)));
      primary.close();
      assertThat(
              new ProcessBuilder("cp", "-a", "postgres", "promoted")
                  .directory(folder.toFile())
                  .start()
                  .waitFor())
          .isZero();
      Files.createFile(folder.resolve("postgres/standby.signal"));
      try (EmbeddedPostgres demoted = start(first);
          EmbeddedPostgres promoted = start(second, "promoted")) {
        assertThat(demoted.getPort()).isNotEqualTo(promoted.getPort());
        byte[] report = SampleCommands.toxicity("T", "t", "p1", true).getBytes(UTF_8);
        await()
            .atMost(Duration.ofMinutes(1))
            .ignoreExceptionsInstanceOf(UnavailableException.class)
            .until(() -> engine.submit(report, Actor.CENTRE).status() == Reply.Status.ACCEPTED);
      }
    }
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private EmbeddedPostgres start(int port) throws IOException {
    return start(port, "postgres");
  }

  private EmbeddedPostgres start(int port, String data) throws IOException {
    return EmbeddedPostgres.builder()
        .setPGStartupWait(Duration.ofMinutes(2))
        .setServerConfig("listen_addresses", "127.0.0.1")
        .setLocaleConfig("encoding", "UTF8")
        .setDataDirectory(folder.resolve(data))
        .setCleanDataDirectory(false)
        .setPort(port)
        .start();
  }
}
