package org.titrate.engine.sql;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool.PoolInitializationException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.slf4j.LoggerFactory;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.UnavailableException;

/**
 * Transactions on the store. Work that throws is rolled back whole. A failure of the database is an
 * {@link UnavailableException}, a refused value is a {@link DataException}, and losing a race is a
 * {@link ConflictException}.
 */
public final class Database implements AutoCloseable {
  /** Duplicate key, serialisation failure, deadlock, and H2's concurrent update. */
  private static final Set<String> CONFLICTS = Set.of("23505", "40001", "40P01", "90131");

  /** The classes of SQLSTATE for a bad value, and for one past a limit. */
  private static final List<String> DATA_ERRORS = List.of("22", "54");

  /**
   * A server that was demoted under its connections, and an H2 file that closed on a failed write.
   */
  private static final Set<String> STALE_CONNECTIONS = Set.of("25006", "90098");

  private static final int CONNECT_MILLIS = 5_000;
  private static final int MAX_ATTEMPTS = 8;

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
  public <T extends @Nullable Object> T transact(Function<Sql, T> work) {
    return connected(backend::beginWrite, work, backend::commitDurably);
  }

  /** The same, but the loser of a race starts again, so {@code work} may be run several times. */
  public <T extends @Nullable Object> T write(Function<Sql, T> work) {
    for (int attempt = 1; ; attempt++) {
      try {
        return transact(work);
      } catch (ConflictException lost) {
        if (attempt == MAX_ATTEMPTS) {
          throw new UnavailableException("the database is busy; try again", lost);
        }
      }
    }
  }

  /** {@link #write} with no result. */
  public void change(Consumer<Sql> work) {
    write(
        sql -> {
          work.accept(sql);
          return true;
        });
  }

  /** For changes that may be lost in a crash, and so need not wait for the disk. */
  public <T extends @Nullable Object> T transactLazily(Function<Sql, T> work) {
    return connected(backend::beginWrite, work, backend::commitLazily);
  }

  /** Reads only what is on disk. Each statement sees the latest commits. */
  public <T extends @Nullable Object> T read(Function<Sql, T> work) {
    return connected(sql -> {}, work, backend::awaitDurable);
  }

  /** Reads with every statement seeing the same moment. */
  public <T extends @Nullable Object> T snapshot(Function<Sql, T> work) {
    return connected(backend::beginSnapshot, work, backend::awaitDurable);
  }

  /** For a transaction that tells the outside world what it has read before it ends. */
  public void awaitDurable(Sql sql) {
    backend.awaitDurable(sql);
  }

  /** Differs once the database server has been restarted or replaced. */
  public String serverStart(Sql sql) {
    return backend.serverStart(sql);
  }

  /** What is wrong with the database's encoding, if it cannot hold all text. */
  public Optional<String> encodingProblem() {
    return read(backend::encodingProblem);
  }

  public boolean hasTables() {
    return !read(Migrations::history).isEmpty();
  }

  /** Whether something between here and PostgreSQL hands out its sessions. */
  public boolean isBehindPooler() {
    // A pooler makes up the process id that it gives a client.
    return read(
        sql ->
            sql.number("SELECT pg_backend_pid()")
                != sql.jdbc(it -> it.unwrap(PGConnection.class).getBackendPID()));
  }

  /** Refuses to make a new store in such a database. One that is there already must still open. */
  public void checkEncoding() {
    encodingProblem()
        .ifPresent(
            problem -> {
              if (!hasTables()) {
                throw new BadInputException(problem);
              }
              LoggerFactory.getLogger(Database.class)
                  .error(
                      "Move the store with 'store backup' and 'store restore', since {}", problem);
            });
  }

  /** Asks that removed rows be cleared from an H2 file at the next clean stop. */
  public void scrubLater() {
    backend.scrubLater();
  }

  /**
   * Brings one owner's tables up to date from the resources {@code tables-1.sql}, {@code
   * tables-2.sql} and so on beside a class. A script never changes once released. Each statement
   * ends with a semicolon, runs on both databases, and may be run twice, because H2 commits each
   * change of a table's shape at once.
   */
  public void migrate(String owner, Class<?> beside) {
    migrate(owner, Migrations.scriptsBeside(beside));
  }

  public void migrate(String owner, List<String> scripts) {
    if (read(sql -> Migrations.applied(sql, owner, scripts)) < scripts.size()) {
      change(
          sql -> {
            backend.lockSchema(sql);
            Migrations.apply(sql, owner, scripts);
          });
    }
  }

  /** Throws if a later release has migrated that owner's tables. Changes nothing. */
  public void checkVersion(String owner, Class<?> beside) {
    read(sql -> Migrations.applied(sql, owner, Migrations.scriptsBeside(beside)));
  }

  /**
   * Copies every migrated table, as it is at one moment, into a database that has no trials, users
   * or other rows of its own. All of the rows arrive or none.
   *
   * @return how many rows were copied
   */
  public long copyTo(Database target) {
    target.checkEncoding();
    read(Migrations::history).forEach(target::migrate);
    return snapshot(from -> target.transact(to -> TableCopy.all(from, to, target.location)));
  }

  private <T extends @Nullable Object> T connected(
      Consumer<Sql> begin, Function<Sql, T> work, Consumer<Sql> finish) {
    Lock open = closing.readLock();
    open.lock();
    // The pool rolls back whatever is not committed when a connection returns to it.
    try (Connection connection = pool.getConnection()) {
      Sql sql = new Sql(connection);
      begin.accept(sql);
      T result = work.apply(sql);
      sql.flush();
      finish.accept(sql);
      return result;
    } catch (UncheckedSqlException e) {
      throw translated(e.fault());
    } catch (SQLException e) {
      throw translated(e);
    } finally {
      open.unlock();
    }
  }

  private RuntimeException translated(SQLException e) {
    String state = Objects.requireNonNullElse(e.getSQLState(), "");
    if (CONFLICTS.contains(state)) {
      return new ConflictException("another transaction got there first", e);
    }
    if (DATA_ERRORS.stream().anyMatch(state::startsWith)) {
      // The driver's own message may quote the value.
      return new DataException(
          "the database cannot store a value in this (SQLSTATE " + state + ")", e);
    }
    if (STALE_CONNECTIONS.contains(state)) {

      pool.getHikariPoolMXBean().softEvictConnections();
    }
    return away(location, e);
  }

  private static UnavailableException away(StoreLocation location, Exception fault) {
    Throwable cause = fault.getCause() instanceof SQLException inner ? inner : fault;
    String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return new DatabaseUnavailableException(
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
