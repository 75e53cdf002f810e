package org.titrate.engine.sql;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool.PoolInitializationException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.UnavailableException;

/**
 * Transactions on the store. Work that throws is rolled back whole. A failure of the database is an
 * {@link UnavailableException}, and losing a race is a {@link ConflictException}.
 */
public final class Database implements AutoCloseable {
  /** Duplicate key, serialisation failure, deadlock, and H2's concurrent update. */
  private static final Set<String> CONFLICTS = Set.of("23505", "40001", "40P01", "90131");

  private static final int CONNECT_MILLIS = 5_000;

  private final StoreLocation location;
  private final SqlBackend backend;
  private final HikariDataSource pool;
  private final ReadWriteLock closing = new ReentrantReadWriteLock();

  private Database(StoreLocation location, SqlBackend backend) {
    this.location = location;
    this.backend = backend;
    HikariConfig settings = new HikariConfig();
    settings.setPoolName("titrate");
    settings.setAutoCommit(false);
    settings.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    settings.setMinimumIdle(1);
    settings.setConnectionTimeout(CONNECT_MILLIS);
    backend.configure(settings);
    try {
      pool = new HikariDataSource(settings);
    } catch (PoolInitializationException e) {
      backend.close();
      throw away(location, e);
    }
  }

  /** Connects, making an H2 folder and file if they are missing. */
  public static Database open(StoreLocation location) {
    try {
      return location instanceof StoreLocation.Folder folder
          ? new Database(location, new EmbeddedH2(folder))
          : new Database(location, new SharedPostgres((StoreLocation.Postgres) location));
    } catch (SQLException e) {
      throw away(location, e);
    }
  }

  /** Whether other engines may be using it too. */
  public boolean isShared() {
    return location instanceof StoreLocation.Postgres;
  }

  /** Returns once the changes are on disk. */
  public <T extends @Nullable Object> T transact(TransactionWork<T> work) {
    return connected(
        connection -> {
          T result = work.run(connection);
          backend.commitDurably(connection);
          return result;
        });
  }

  /** For changes that may be lost in a crash, and so need not wait for the disk. */
  public <T extends @Nullable Object> T transactLazily(TransactionWork<T> work) {
    return connected(
        connection -> {
          T result = work.run(connection);
          backend.commitLazily(connection);
          return result;
        });
  }

  /** Reads only what is on disk. Each statement sees the latest commits. */
  public <T extends @Nullable Object> T read(TransactionWork<T> work) {
    return connected(
        connection -> {
          T result = work.run(connection);
          backend.awaitDurable(connection);
          return result;
        });
  }

  /** Reads with every statement seeing the same moment. */
  public <T extends @Nullable Object> T snapshot(TransactionWork<T> work) {
    return read(
        connection -> {
          backend.beginSnapshot(connection);
          return work.run(connection);
        });
  }

  /** For a transaction that tells the outside world what it has read before it ends. */
  public void awaitDurable(Connection connection) throws SQLException {
    backend.awaitDurable(connection);
  }

  /** Differs once the database server has been restarted or replaced. */
  public String serverStart(Connection connection) throws SQLException {
    return backend.serverStart(connection);
  }

  /** Asks that removed rows be cleared from an H2 file at the next clean stop. */
  public void scrubLater() {
    backend.scrubLater();
  }

  /**
   * Brings one owner's tables up to date. The nth script is version n, and never changes once
   * released. Each statement ends with a semicolon, runs on both databases, and may be run twice,
   * because H2 commits each change of a table's shape at once.
   */
  public void migrate(String owner, List<String> scripts) {
    if (!read(connection -> Migrations.areApplied(connection, owner, scripts))) {
      transact(
          connection -> {
            backend.lockSchema(connection);
            return Migrations.apply(connection, owner, scripts);
          });
    }
  }

  /**
   * Copies every migrated table, as it is at one moment, into a database that has no trials, users
   * or other rows of its own. All of the rows arrive or none.
   *
   * @return how many rows were copied
   */
  public long copyTo(Database target) {
    read(Migrations::history).forEach(target::migrate);
    return snapshot(from -> target.transact(to -> TableCopy.all(from, to, target.location)));
  }

  private <T extends @Nullable Object> T connected(TransactionWork<T> work) {
    Lock open = closing.readLock();
    open.lock();
    // The pool rolls back whatever is not committed when a connection returns to it.
    try (Connection connection = pool.getConnection()) {
      return work.run(connection);
    } catch (SQLException e) {
      if (CONFLICTS.contains(Objects.requireNonNullElse(e.getSQLState(), ""))) {
        throw new ConflictException("another transaction got there first", e);
      }
      throw away(location, e);
    } finally {
      open.unlock();
    }
  }

  private static UnavailableException away(StoreLocation location, Exception fault) {
    Throwable cause = fault.getCause() instanceof SQLException inner ? inner : fault;
    String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return new UnavailableException(
        "the database " + location + " is unavailable: " + reason, fault);
  }

  /** Waits for running transactions, then closes; an H2 file is compacted if it needs to be. */
  @Override
  public void close() {
    Lock alone = closing.writeLock();
    alone.lock();
    try {
      if (!pool.isClosed()) {
        pool.close();
        backend.close();
      }
    } finally {
      alone.unlock();
    }
  }
}
