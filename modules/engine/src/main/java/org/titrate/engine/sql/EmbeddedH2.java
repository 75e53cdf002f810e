package org.titrate.engine.sql;

import com.zaxxer.hikari.HikariConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.h2.api.ErrorCode;
import org.h2.engine.Constants;
import org.h2.jdbcx.JdbcDataSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.UnavailableException;

/** An H2 file, made as safe as a database server: H2 alone neither writes nor syncs on commit. */
final class EmbeddedH2 implements SqlBackend {
  private static final String SETTINGS =
      // With a write delay, a sync can overtake the background write that it should follow.
      ";WRITE_DELAY=0"
          // H2's shutdown hook would close the file under a running transaction.
          + ";DB_CLOSE_ON_EXIT=FALSE"
          // The trace file would keep values of failed statements, free text among them.
          + ";TRACE_LEVEL_FILE=0"
          + ";MAX_COMPACT_TIME=0;LOCK_TIMEOUT=30000;QUERY_CACHE_SIZE=64";
  private static final Duration WAIT_FOR_FILE = Duration.ofSeconds(2);
  private static final long ROOM_TO_WRITE = 4 << 20;
  private static final long WORTH_COMPACTING = 2 << 20;

  private final StoreLocation.Folder folder;
  private final JdbcDataSource source = new JdbcDataSource();
  private volatile Connection keepsOpen;
  // True at first: a killed process may have left commits that only the system's cache holds.
  private volatile boolean unsynced = true;
  private volatile boolean written;

  EmbeddedH2(StoreLocation.Folder folder) throws SQLException {
    this.folder = folder;
    String name = folder.data().toAbsolutePath().resolve("titrate").toString();
    if (name.contains(";")) {
      throw new BadInputException(folder + ": H2 cannot use a folder with ';' in its path");
    }
    // A new store would recover the trials from the broker beside it, and sign a second history.
    if (Files.exists(folder.movedFile()) && !Files.exists(folder.file())) {
      throw new BadInputException(
          "the store in " + folder + " has moved to PostgreSQL: give the --config that names it");
    }
    createPrivately(folder.data());
    // Without "retry:", interrupting any thread that is reading would close the file for all.
    source.setURL("jdbc:h2:retry:" + name + SETTINGS);
    keepsOpen = connectWhenFree();
    syncFolder();
  }

  private static void createPrivately(Path data) {
    if (Files.isDirectory(data)) {
      return;
    }
    if (Files.exists(data)) {
      throw new BadInputException(data + ": a data folder is needed, and this is a file");
    }
    try {
      Files.createDirectories(data);
      if (isPosix(data)) {
        Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwx------"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Waits a moment, since the other process may be a short command. */
  private Connection connectWhenFree() throws SQLException {
    long deadline = System.nanoTime() + WAIT_FOR_FILE.toNanos();
    while (true) {
      try {
        return source.getConnection();
      } catch (SQLException e) {
        if (e.getErrorCode() == ErrorCode.FILE_CORRUPTED_1) {
          throw new BadInputException(
              folder.file() + " is damaged, or is not a Titrate store: restore a backup", e);
        }
        if (e.getErrorCode() != ErrorCode.DATABASE_ALREADY_OPEN_1) {
          throw e;
        }
        if (System.nanoTime() - deadline > 0) {
          throw new StoreInUseException(
              folder
                  + " is in use by another process. If that is 'titrate serve', give --server URL"
                  + " instead of --data, or stop it first.",
              e);
        }
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
      }
    }
  }

  /** A new or freshly compacted file is not safe until its name is on disk too. */
  private void syncFolder() throws SQLException {
    if (isPosix(folder.data())) {
      try (FileChannel names = FileChannel.open(folder.data())) {
        names.force(true);
      } catch (IOException e) {
        keepsOpen.close();
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void configure(HikariConfig pool) {
    pool.setDataSource(source);
    pool.setMaximumPoolSize(16);
  }

  @Override
  public void beginWrite(Sql sql) {
    // H2 can deadlock on a write that fails, so it is kept from meeting a full disk.
    if (folder.data().toFile().getUsableSpace() < ROOM_TO_WRITE) {
      throw new DatabaseUnavailableException("the disk of " + folder + " is full");
    }
    // H2 closes the file when a write fails, and the pool has then opened it again.
    keepsOpen = sql.jdbc(unused -> keepsOpen.isClosed() ? source.getConnection() : keepsOpen);
  }

  @Override
  public Optional<String> encodingProblem(Sql sql) {
    return Optional.empty();
  }

  @Override
  public synchronized void commitDurably(Sql sql) {
    unsynced = true;
    written = true;
    sql.commit();
    sync(sql);
  }

  @Override
  public synchronized void commitLazily(Sql sql) {
    sql.commit();
  }

  // H2 shows a commit to other connections before it is synced.
  @Override
  public void awaitDurable(Sql sql) {
    if (unsynced) {
      sync(sql);
    }
  }

  private synchronized void sync(Sql sql) {
    if (unsynced) {
      sql.update("CHECKPOINT SYNC");
      unsynced = false;
    }
  }

  @Override
  public void beginSnapshot(Sql sql) {
    // H2's REPEATABLE READ is per table.
    sql.jdbc(
        connection -> {
          connection.setTransactionIsolation(Constants.TRANSACTION_SNAPSHOT);
          return true;
        });
  }

  @Override
  public void lockSchema(Sql sql) {
    // The file lock already keeps other engines out.
  }

  @Override
  public String serverStart(Sql sql) {
    return "with this process";
  }

  @Override
  public void scrubLater() {
    try {
      Files.write(scrubMark(), new byte[0]);
    } catch (IOException e) {
      throw new UnavailableException(folder + " cannot be written: " + e.getMessage(), e);
    }
  }

  /** A file, so that the next clean stop finishes the job if this process is killed. */
  private Path scrubMark() {
    return folder.data().resolve("titrate.scrub");
  }

  @Override
  public void close() {
    try (Connection last = keepsOpen) {
      if (!last.isClosed() && (Files.exists(scrubMark()) || isBloated()) && isAlone()) {
        // Copies what is live to a new file, so old versions of rows are left behind.
        new Sql(last).update("SHUTDOWN COMPACT");
        Files.deleteIfExists(scrubMark());
      }
    } catch (SQLException | UncheckedSqlException | IOException e) {
      throw new UnavailableException(folder + " did not close cleanly: " + e.getMessage(), e);
    }
  }

  private boolean isAlone() {
    return new Sql(keepsOpen).number("SELECT COUNT(*) FROM information_schema.sessions") == 1;
  }

  private boolean isBloated() throws IOException {
    return written
        && Files.size(folder.file()) > WORTH_COMPACTING
        && percent("info.FILL_RATE") * percent("info.CHUNKS_FILL_RATE") < 50 * 100;
  }

  private long percent(String setting) {
    return new Sql(keepsOpen)
        .number(
            "SELECT setting_value FROM information_schema.settings WHERE setting_name = ?",
            setting);
  }
}
