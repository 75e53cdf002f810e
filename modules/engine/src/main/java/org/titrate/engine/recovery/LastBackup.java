package org.titrate.engine.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.StoreLocation;

/**
 * When a sound backup was last taken. For H2 it is a file, so that it can be read beside a server.
 */
public final class LastBackup {
  private static final String NAME = "last-backup";

  private LastBackup() {}

  public static Optional<Instant> of(StoreLocation.Folder folder) throws IOException {
    Path file = folder.data().resolve(NAME);
    return Files.exists(file)
        ? Optional.of(Files.getLastModifiedTime(file).toInstant())
        : Optional.empty();
  }

  public static Optional<Instant> of(Database shared) {
    return shared
        .read(sql -> sql.texts("SELECT setting FROM store_setting WHERE name = ?", NAME))
        .stream()
        .findFirst()
        .map(Instant::parse);
  }

  static void note(StoreLocation location) throws IOException {
    if (location instanceof StoreLocation.Folder folder) {
      // The last one may be another user's file.
      Files.deleteIfExists(folder.data().resolve(NAME));
      Files.createFile(folder.data().resolve(NAME));
      return;
    }
    try (Database shared = Database.open(location)) {
      shared.change(
          sql ->
              sql.update(
                  "INSERT INTO store_setting VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET setting = excluded.setting",
                  NAME,
                  Instant.now().toString()));
    }
  }
}
