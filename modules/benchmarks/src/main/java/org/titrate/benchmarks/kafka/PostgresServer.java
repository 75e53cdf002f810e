package org.titrate.benchmarks.kafka;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import org.titrate.engine.sql.StoreLocation;

/** A PostgreSQL server that syncs as a real one does, and can be stopped and started again. */
final class PostgresServer implements AutoCloseable {
  private final Path folder;
  private final int port = ChildJvm.freePort();
  private EmbeddedPostgres server;

  PostgresServer(Path folder) throws IOException {
    this.folder = folder;
    server = launch(folder, port);
  }

  StoreLocation.Postgres location() {
    return new StoreLocation.Postgres(
        "jdbc:postgresql://127.0.0.1:" + port + "/postgres", "postgres", null, 10);
  }

  void start() throws IOException {
    server = launch(folder, port);
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private static EmbeddedPostgres launch(Path folder, int port) throws IOException {
    Redirect log = Redirect.appendTo(folder.resolve("postgres.log").toFile());
    return EmbeddedPostgres.builder()
        .setDataDirectory(folder.resolve("postgres"))
        .setCleanDataDirectory(false)
        .setPort(port)
        .setServerConfig("fsync", "on")
        .setServerConfig("synchronous_commit", "on")
        .setOutputRedirector(log)
        .setErrorRedirector(log)
        .setPGStartupWait(Duration.ofMinutes(2))
        .start();
  }
}
