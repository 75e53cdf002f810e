package org.titrate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.config.Configuration;
import org.titrate.engine.doctor.Finding;
import org.titrate.engine.doctor.StoreChecks;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.command.Reply;
import org.titrate.trial.rules.Hold;

/** PostgreSQL as someone else has set it up. */
@Tag("integration")
class OtherPostgresTest {
  private static final Path PGBOUNCER = Path.of("/usr/sbin/pgbouncer");

  @TempDir Path folder;

  private Engine open(StoreLocation database) {
    return Engine.open(EngineSettings.of(database, folder.resolve("keys")));
  }

  @Test
  void noStoreIsMadeInALatin1Database() {
    assertThatThrownBy(() -> open(TestPostgres.database("new_latin", "LATIN1")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("LATIN1")
        .hasMessageContaining("ENCODING 'UTF8'");
  }

  private List<Finding> doctor(String url) throws IOException {
    return StoreChecks.of(
        Configuration.load(
            folder,
            null,
            Map.of("TITRATE_DATABASE_URL", url, "TITRATE_DATABASE_USER", "postgres")));
  }

  /** The test server runs with {@code fsync} off. */
  @Test
  void doctorSeesTheEncodingAndADiskThatIsNotWaitedFor() throws IOException {
    assertThat(doctor(TestPostgres.database("examined", "LATIN1").url()).toString())
        .contains("LATIN1", "fsync", "agrees with the database")
        .doesNotContain("pooler");
  }

  @Test
  void inAnOlderLatin1StoreAnEnDashCostsOneRecordAndHoldsItsSitesTrial() {
    StoreLocation latin = TestPostgres.database("old_latin", "LATIN1");
    try (Database older = Database.open(latin)) {
      older.migrate("engine", Engine.class);
    }
    try (Engine engine = open(latin)) {
      engine.submit(
          SampleCommands.batch(SampleCommands.open("T-1"), SampleCommands.enrol("T-1", "e", 1)));
      List<Reply> replies =
          engine.submit(
              List.of(
                  SampleCommands.record(
                      SampleCommands.LANCASTER,
                      0,
                      "T-1",
                      SampleCommands.toxicity("T-1", "a", "l1", false)),
                  SampleCommands.record(
                      SampleCommands.PARIS,
                      0,
                      "T–1",
                      SampleCommands.toxicity("T–1", "b", "p1", true)),
                  SampleCommands.record(
                      SampleCommands.PARIS,
                      1,
                      "T-1",
                      SampleCommands.toxicity("T-1", "c", "p1", true))));
      assertThat(EngineFixture.outcomes(replies))
          .containsExactly("accepted", "unstorable", "accepted");
      assertThat(engine.standing("T-1").holds()).contains(Hold.UNREAD_REPORT);
      assertThat(engine.trial("T–1")).isEmpty();
      assertThat(engine.trials(List.of("T–1", "T-1")))
          .extracting(TrialSummary::id)
          .containsExactly("T-1");
    }
  }

  /** The test server's default is {@code synchronous_commit = off}. */
  @Test
  void behindPgBouncerInTransactionModeACommitStillWaitsForTheDisk() throws Exception {
    assumeTrue(Files.isExecutable(PGBOUNCER), "pgbouncer is not installed");
    TestPostgres.database("pooled", "UTF8");
    int port = FailoverTest.freePort();
    Path settings =
        Files.writeString(
            folder.resolve("pgbouncer.ini"),
            """
            [databases]
            pooled = host=127.0.0.1 port=%d user=postgres
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = %d
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            ignore_startup_parameters = extra_float_digits
            ; Each transaction meets a new session, as any may under load.
            server_reset_query_always = 1
            %s
            """
                .formatted(
                    TestPostgres.port(),
                    port,
                    "root".equals(System.getProperty("user.name")) ? "user = nobody" : ""));
    Process pooler =
        new ProcessBuilder(PGBOUNCER.toString(), settings.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      await()
          .atMost(Duration.ofSeconds(30))
          .until(() -> Files.readString(folder.resolve("log")).contains("process up"));
      String url = "jdbc:postgresql://127.0.0.1:" + port + "/pooled?prepareThreshold=0";
      try (Engine engine = open(new StoreLocation.Postgres(url, "postgres", null, 2))) {
        List<String> seen = new ArrayList<>();
        engine.inEachTransaction(
            (sql, change) -> seen.addAll(sql.texts("SHOW synchronous_commit")));
        engine.submit(SampleCommands.batch(SampleCommands.open("T")));
        engine.submit(SampleCommands.batch(SampleCommands.enrol("T", "e", 1)));
        assertThat(seen).containsExactly("on", "on");
      }
      assertThat(doctor(url.replace("?prepareThreshold=0", "")).toString()).contains("A pooler");
    } finally {
      pooler.destroyForcibly().waitFor();
    }
  }
}
