package org.titrate.engine.sql;

import com.zaxxer.hikari.HikariConfig;
import java.sql.Connection;
import java.sql.SQLException;

/** What differs between H2 and PostgreSQL. */
sealed interface SqlBackend permits EmbeddedH2, SharedPostgres {
  void configure(HikariConfig pool);

  /** Returns once the transaction is on disk. */
  void commitDurably(Connection connection) throws SQLException;

  /** Commits a transaction whose loss in a crash would do no harm. */
  void commitLazily(Connection connection) throws SQLException;

  /** Returns once all that this connection has read is on disk. */
  void awaitDurable(Connection connection) throws SQLException;

  /** Makes every read of the transaction that is about to start see the same moment. */
  void beginSnapshot(Connection connection) throws SQLException;

  /** Keeps other engines from changing the tables' shape until this transaction ends. */
  void lockSchema(Connection connection) throws SQLException;

  /** When the server started, in any form. */
  String serverStart(Connection connection) throws SQLException;

  /** Notes that something was removed which must not stay behind in the files. */
  void scrubLater();

  /** Called once the pool is closed. */
  void close();
}
