package org.titrate.engine.recovery;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Map;
import java.util.stream.Stream;
import org.titrate.audit.key.EngineKeys;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.config.Configuration;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.StoreInUseException;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.engine.store.Store;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;

/** Copies a store and its keys into an empty one. Backup, restore and move are all this. */
public final class StoreCopy {
  private StoreCopy() {}

  /** Copies the configured store into a new folder, and checks the copy. */
  public static StoreInspection backUp(Configuration configuration, Path backup)
      throws IOException {
    requireEmpty(backup);
    EngineSettings settings = configuration.engine();
    StoreInspection found;
    try (Engine source = configuration.openExisting()) {
      found = backUp(source, settings, backup);
    } catch (StoreInUseException inUse) {
      SnapshotRequest request = SnapshotRequest.ask(configuration.data()).orElseThrow(() -> inUse);
      boolean sound = false;
      try (Engine snapshot =
          open(EngineSettings.of(new StoreLocation.Folder(request.folder()), settings.keys()))) {
        found = backUp(snapshot, settings, backup);
        sound = found.damaged().isEmpty();
      } finally {
        request.finish(sound);
      }
    }
    if (found.damaged().isEmpty()) {
      LastBackup.note(settings.database());
    }
    return found;
  }

  private static StoreInspection backUp(Engine source, EngineSettings settings, Path backup) {
    StoreInspection found;
    Map<String, Long> covered;
    try (Engine copy = copy(source.database(), settings, EngineSettings.in(backup))) {
      found = StoreInspection.of(copy);
      covered = copy.offsets();
      if (!covered.isEmpty()) {
        copy.requireRecovery();
      }
    }
    // The marks let records be purged from the topics, so only a sound backup earns them.
    if (found.damaged().isEmpty()) {
      source.mark(backupMarks(covered));
    }
    return found;
  }

  static Map<String, Long> backupMarks(Map<String, Long> offsets) {
    return offsets.entrySet().stream()
        .filter(offset -> !offset.getKey().startsWith(Engine.BACKED_UP))
        .collect(toMap(offset -> Engine.BACKED_UP + offset.getKey(), Map.Entry::getValue));
  }

  /** Copies a backup into an empty store, and checks the copy. */
  public static StoreInspection restore(Path backup, EngineSettings to) {
    EngineSettings from = EngineSettings.in(backup);
    requireStore(from);
    // An engine would migrate the backup, and the release that made it could then not restore it.
    try (Database source = Database.open(from.database())) {
      Store.checkOpens(source, from);
      try (Engine copy = copy(source, from, to)) {
        return StoreInspection.of(copy);
      }
    }
  }

  /** Copies a folder's store into an empty database, and renames the old file. */
  public static StoreInspection move(StoreLocation.Folder folder, EngineSettings to)
      throws IOException {
    Path ownKeys = EngineSettings.in(folder.data()).keys();
    EngineSettings from =
        EngineSettings.of(folder, EngineKeys.existIn(ownKeys) ? ownKeys : to.keys());
    StoreInspection before;
    try (Engine source = open(from)) {
      before = StoreInspection.of(source);
      try (Engine copy = copy(source.database(), from, to)) {
        if (!StoreInspection.of(copy).equals(before)) {
          throw new RefusedException(
              "history-differs",
              "The copy's roots differ from the store's. Keep using the data folder.");
        }
      }
    }
    // Two stores that both went on would sign two histories of one trial.
    Files.move(folder.file(), folder.movedFile());
    return before;
  }

  private static void requireEmpty(Path backup) throws IOException {
    if (Files.isDirectory(backup)) {
      try (Stream<Path> entries = Files.list(backup)) {
        if (entries.findAny().isPresent()) {
          throw new BadInputException(backup + " is not empty: name a new folder for each backup");
        }
      }
    }
  }

  /** Opens a folder's store, which must be there. */
  private static Engine open(EngineSettings source) {
    requireStore(source);
    return Engine.open(source);
  }

  private static void requireStore(EngineSettings source) {
    if (source.database() instanceof StoreLocation.Folder folder && !Files.exists(folder.file())) {
      throw new BadInputException(folder + " holds no " + folder.file().getFileName());
    }
  }

  /** Returns the copy, open. */
  private static Engine copy(Database source, EngineSettings from, EngineSettings to) {
    // Keys that are there already are kept: their signing key may be newer than a backup's.
    boolean hasKeys = EngineKeys.existIn(to.keys());
    if (hasKeys && !MessageDigest.isEqual(secret(from), secret(to))) {
      throw new RefusedException(
          "other-keys", to.keys() + " holds another store's keys: name an empty key folder.");
    }
    try (Database target = Database.open(to.database())) {
      source.copyTo(target);
    }
    if (!hasKeys) {
      EngineKeys.copy(from.keys(), to.keys());
    }
    return Engine.open(to);
  }

  private static byte[] secret(EngineSettings settings) {
    return EngineKeys.open(settings.keys(), true).secret();
  }
}
