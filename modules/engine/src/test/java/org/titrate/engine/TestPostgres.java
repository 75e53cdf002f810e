package org.titrate.engine;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.titrate.engine.sql.StoreLocation;

/** One real server for all the tests, with a schema for each. It stops with the JVM. */
final class TestPostgres {
  private static final EmbeddedPostgres SERVER = start();
  private static final AtomicInteger SCHEMAS = new AtomicInteger();

  private TestPostgres() {}

  private static EmbeddedPostgres start() {
    try {
      return EmbeddedPostgres.builder()
          .setPGStartupWait(Duration.ofMinutes(2))
          .setServerConfig("listen_addresses", "127.0.0.1")
          .setServerConfig("synchronous_commit", "off")
          .setLocaleConfig("encoding", "UTF8")
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static StoreLocation.Postgres fresh() {
    String schema = "s" + SCHEMAS.incrementAndGet();
    execute("CREATE SCHEMA " + schema);
    String url = "jdbc:postgresql://127.0.0.1:" + SERVER.getPort() + "/postgres?currentSchema=";
    return new StoreLocation.Postgres(url + schema, "postgres", null, 8);
  }

  static int port() {
    return SERVER.getPort();
  }

  /** A database of its own, for what a schema cannot differ in. */
  static StoreLocation.Postgres database(String name, String encoding) {
    execute(
        "CREATE DATABASE %s ENCODING '%s' LOCALE 'C' TEMPLATE template0".formatted(name, encoding));
    return new StoreLocation.Postgres(
        "jdbc:postgresql://127.0.0.1:" + port() + "/" + name, "postgres", null, 2);
  }

  /** Ends every engine's connections to this server, as a restart does. */
  static void dropConnections() {
    execute(
        "SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity"
            + " WHERE application_name = 'titrate'");
  }

  private static void execute(String sql) {
    try (Connection connection = SERVER.getPostgresDatabase().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
