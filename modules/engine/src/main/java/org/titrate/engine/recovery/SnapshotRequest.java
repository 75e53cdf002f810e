package org.titrate.engine.recovery;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.titrate.engine.Engine;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.engine.store.OffsetRows;
import org.titrate.formats.error.UnavailableException;

/**
 * How a backup gets a copy of an H2 store that a server has open. The two talk by renaming one
 * empty file in the data folder, so asking takes the same rights as opening the store, and no port.
 */
record SnapshotRequest(Path data, String id) {
  private static final String PREFIX = "snapshot-";
  private static final Duration TO_BE_NOTICED = Duration.ofSeconds(10);
  private static final Duration ABANDONED = Duration.ofHours(12);

  private enum State {
    ASKED,
    COPYING,
    READY,
    FAILED,
    /** The snapshot is in a sound backup. */
    KEPT,
    DROPPED
  }

  /** Empty if no server answers. */
  static Optional<SnapshotRequest> ask(Path data) throws IOException {
    SnapshotRequest request = new SnapshotRequest(data, UUID.randomUUID().toString());
    Files.createFile(request.file(State.ASKED));
    request.awaitLeaving(State.ASKED, TO_BE_NOTICED);
    if (Files.deleteIfExists(request.file(State.ASKED))) {
      return Optional.empty();
    }
    request.awaitLeaving(State.COPYING, Duration.ofHours(1));
    if (!request.is(State.READY)) {
      throw new UnavailableException("the server could not copy its store; its log says why");
    }
    return Optional.of(request);
  }

  /** The data folder of the copy, which has no keys. */
  Path folder() {
    return data.resolve(PREFIX + id);
  }

  /** The copy must have been closed. */
  void finish(boolean kept) throws IOException {
    change(State.READY, kept ? State.KEPT : State.DROPPED);
    awaitLeaving(State.KEPT, TO_BE_NOTICED);
  }

  /** The server's side. */
  static void answerAll(Engine engine, Path data) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(data, PREFIX + "*.*")) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        new SnapshotRequest(data, name.substring(PREFIX.length(), name.indexOf('.')))
            .answer(engine, file);
      }
    }
  }

  private void answer(Engine engine, Path file) throws IOException {
    if (file.equals(file(State.ASKED))) {
      change(State.ASKED, State.COPYING);
      State outcome = State.FAILED;
      try {
        try (Database copy = Database.open(new StoreLocation.Folder(folder()))) {
          engine.database().copyTo(copy);
        }
        outcome = State.READY;
      } finally {
        change(State.COPYING, outcome);
      }
    } else if (Files.exists(file)
        && (!file.equals(file(State.READY))
            || Files.getLastModifiedTime(file)
                .toInstant()
                .plus(ABANDONED)
                .isBefore(Instant.now()))) {
      if (file.equals(file(State.KEPT))) {
        try (Database copy = Database.open(new StoreLocation.Folder(folder()))) {
          engine.mark(StoreCopy.backupMarks(copy.read(OffsetRows::all)));
        }
      }
      Files.deleteIfExists(new StoreLocation.Folder(folder()).file());
      Files.deleteIfExists(folder());
      Files.delete(file);
    }
  }

  private void awaitLeaving(State state, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (is(state) && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  private void change(State from, State to) throws IOException {
    Files.move(file(from), file(to), StandardCopyOption.ATOMIC_MOVE);
  }

  private boolean is(State state) {
    return Files.exists(file(state));
  }

  private Path file(State state) {
    return data.resolve(PREFIX + id + "." + state.name().toLowerCase(Locale.ROOT));
  }
}
