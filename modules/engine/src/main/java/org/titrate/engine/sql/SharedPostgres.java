package org.titrate.engine.sql;

import com.zaxxer.hikari.HikariConfig;
import java.util.List;
import java.util.Optional;
import org.titrate.formats.error.BadInputException;

/** A PostgreSQL database, which several engines may share. */
final class SharedPostgres implements SqlBackend {
  /** "titrate" in ASCII. */
  private static final long SCHEMA_LOCK = 0x74697472617465L;

  // A server set not to wait for the disk is overruled; one set to wait for a replica is obeyed.
  // The timeout frees the locks of an engine that has frozen or lost its network.
  // Each transaction sets these for itself: behind a pooler, the next may run in another session.
  private static final String WRITE_SETTINGS =
      """
      SELECT set_config('idle_in_transaction_session_timeout', '3min', true),
        set_config('lock_timeout', '30s', true),
        CASE current_setting('synchronous_commit')
          WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END
      """;

  private final StoreLocation.Postgres server;

  SharedPostgres(StoreLocation.Postgres server) {
    if (!server.url().startsWith("jdbc:postgresql:")) {
      throw new BadInputException("database.url must look like jdbc:postgresql://HOST/DATABASE");
    }
    this.server = server;
  }

  @Override
  public void configure(HikariConfig pool) {
    pool.setDriverClassName("org.postgresql.Driver");
    pool.setJdbcUrl(server.url());
    pool.setUsername(server.user());
    pool.setPassword(server.password());
    pool.setMaximumPoolSize(server.connections());
    // Otherwise, after a switchover, the pool would fill with connections to the demoted server.
    pool.addDataSourceProperty("targetServerType", "primary");
    pool.addDataSourceProperty("ApplicationName", "titrate");
    pool.addDataSourceProperty("reWriteBatchedInserts", "true");
    pool.addDataSourceProperty("tcpKeepAlive", "true");
    pool.addDataSourceProperty("socketTimeout", "60");
    // Otherwise an error message quotes the row, free text and all.
    pool.addDataSourceProperty("logServerErrorDetail", "false");
  }

  @Override
  public void beginWrite(Sql sql) {
    sql.texts(WRITE_SETTINGS);
  }

  @Override
  public Optional<String> encodingProblem(Sql sql) {
    // SQL_ASCII converts nothing, so it too gives back what it was given.
    return sql.texts("SHOW server_encoding").stream()
        .filter(encoding -> !List.of("UTF8", "SQL_ASCII").contains(encoding))
        .findFirst()
        .map(
            encoding ->
                "the database %s is encoded in %s, which cannot hold every name: use one made with CREATE DATABASE ... ENCODING 'UTF8' TEMPLATE template0"
                    .formatted(server, encoding));
  }

  @Override
  public void commitDurably(Sql sql) {
    sql.commit();
  }

  @Override
  public void commitLazily(Sql sql) {
    sql.update("SET LOCAL synchronous_commit = off");
    sql.commit();
  }

  @Override
  public void awaitDurable(Sql sql) {
    // A synchronous commit is not visible until it is on disk.
  }

  @Override
  public void beginSnapshot(Sql sql) {
    sql.update("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
  }

  @Override
  public void lockSchema(Sql sql) {
    sql.list("SELECT pg_advisory_xact_lock(?)", row -> true, SCHEMA_LOCK);
  }

  @Override
  public String serverStart(Sql sql) {
    return sql.texts("SELECT EXTRACT(EPOCH FROM pg_postmaster_start_time())::text").get(0);
  }

  @Override
  public void scrubLater() {
    // Old rows, the write-ahead log and its archives are the database administrator's to clear.
  }

  @Override
  public void close() {}
}
