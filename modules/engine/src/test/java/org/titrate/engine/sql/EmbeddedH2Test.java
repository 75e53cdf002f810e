package org.titrate.engine.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.formats.error.BadInputException;

class EmbeddedH2Test {
  private static final String NOTES = "CREATE TABLE IF NOT EXISTS note (id INT PRIMARY KEY);";

  @TempDir Path folder;

  private StoreLocation.Folder data() {
    return new StoreLocation.Folder(folder.resolve("a folder"));
  }

  private Database open() {
    Database database = Database.open(data());
    database.migrate("test", List.of(NOTES));
    return database;
  }

  private static int add(Database database, int id) {
    return database.transact(c -> c.update("INSERT INTO note VALUES (?)", id));
  }

  private static long notes(Database database) {
    return database.read(c -> c.number("SELECT COUNT(*) FROM note"));
  }

  /** A kill cannot show this, since the system's cache outlives the process. */
  @Test
  void syncsTheFileOnceForEachTransactionAndNeverForARead() throws IOException {
    Path events = folder.resolve("syncs.jfr");
    try (Database database = open();
        Recording recording = new Recording()) {
      recording.enable("jdk.FileForce").withThreshold(Duration.ZERO);
      recording.start();
      for (int id = 0; id < 3; id++) {
        add(database, id);
        notes(database);
      }
      recording.dump(events);
    }
    assertThat(RecordingFile.readAllEvents(events))
        .filteredOn(sync -> data().file().toString().equals(sync.getString("path")))
        .hasSize(3);
  }

  @Test
  void outlivesAnInterruptedThread() {
    try (Database database = open()) {
      database.transact(
          connection -> {
            Thread.currentThread().interrupt();
            return connection.update("INSERT INTO note VALUES (1)");
          });
      Thread.interrupted();
      add(database, 2);
      assertThat(notes(database)).isEqualTo(2);
    }
  }

  /** Ends a transaction while the JVM is stopping, as {@code serve} does on SIGTERM. */
  public static void main(String[] folder) {
    Database database = Database.open(new StoreLocation.Folder(Path.of(folder[0])));
    Function<Sql, Integer> slow =
        connection -> {
          connection.update("INSERT INTO note VALUES (1)");
          LockSupport.parkNanos(Duration.ofMillis(500).toNanos());
          return connection.update("INSERT INTO note VALUES (2)");
        };
    Runtime.getRuntime().addShutdownHook(new Thread(() -> database.transact(slow)));
    System.exit(0);
  }

  @Test
  @Tag("integration")
  void staysOpenForAWriterWhileTheProcessStops() throws Exception {
    open().close();
    Process stopping =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                data().data().toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile())
            .start();
    assertThat(stopping.waitFor()).isZero();
    try (Database database = open()) {
      assertThat(notes(database)).isEqualTo(2);
    }
  }

  @Test
  void callsADuplicateKeyAConflict() {
    try (Database database = open()) {
      add(database, 1);
      assertThatThrownBy(() -> add(database, 1)).isInstanceOf(ConflictException.class);
    }
  }

  @Test
  void compactsABloatedFileOnACleanStop() throws IOException {
    long bloated;
    try (Database database = open()) {
      for (int id = 0; id < 400; id++) {
        add(database, id);
      }
      bloated = Files.size(data().file());
    }
    assertThat(Files.size(data().file())).isLessThan(bloated / 10);
    try (Database database = open()) {
      assertThat(notes(database)).isEqualTo(400);
    }
  }

  @Test
  void runsEachMigrationOnceAndRefusesANewerStore() {
    List<String> two = List.of(NOTES, "INSERT INTO note VALUES (7);");
    try (Database database = open()) {
      database.migrate("test", two);
      database.migrate("test", two);
      assertThat(notes(database)).isEqualTo(1);
      assertThatThrownBy(() -> database.migrate("test", List.of(NOTES)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("newer Titrate");
    }
  }

  @Test
  void refusesAPathThatH2WouldReadAsSettingsAndAFileThatIsNoStore() throws IOException {
    assertThatThrownBy(
            () -> Database.open(new StoreLocation.Folder(folder.resolve("a;MODE=MySQL"))))
        .isInstanceOf(BadInputException.class);
    Files.createDirectories(data().data());
    Files.writeString(data().file(), "not a database\n".repeat(2_000));
    assertThatThrownBy(() -> Database.open(data()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("restore a backup");
  }
}
