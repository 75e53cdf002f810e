package org.titrate.engine.sql;

import com.zaxxer.hikari.HikariConfig;
import java.util.Optional;

/** What differs between H2 and PostgreSQL. */
sealed interface SqlBackend permits EmbeddedH2, SharedPostgres {
  void configure(HikariConfig pool);

  /** Prepares a transaction that will write. */
  void beginWrite(Sql sql);

  /** Returns once the transaction is on disk. */
  void commitDurably(Sql sql);

  /** Commits a transaction whose loss in a crash would do no harm. */
  void commitLazily(Sql sql);

  /** Returns once all that this connection has read is on disk. */
  void awaitDurable(Sql sql);

  /** Makes every read of the transaction that is about to start see the same moment. */
  void beginSnapshot(Sql sql);

  /** Keeps other engines from changing the tables' shape until this transaction ends. */
  void lockSchema(Sql sql);

  /** What is wrong with the database's encoding, if it cannot hold all text. */
  Optional<String> encodingProblem(Sql sql);

  /** When the server started, in any form. */
  String serverStart(Sql sql);

  /** Notes that something was removed which must not stay behind in the files. */
  void scrubLater();

  /** Called once the pool is closed. */
  void close();
}
