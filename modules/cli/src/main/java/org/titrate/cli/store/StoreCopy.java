package org.titrate.cli.store;

import java.nio.file.Files;
import java.security.MessageDigest;
import org.titrate.audit.key.EngineKeys;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;

/** Copies a store and its keys into an empty one. Backup, restore and move are all this. */
final class StoreCopy {
  private StoreCopy() {}

  /** Opens a folder's store, which must be there. */
  static Engine open(EngineSettings source) {
    if (source.database() instanceof StoreLocation.Folder folder && !Files.exists(folder.file())) {
      throw new BadInputException(folder + " holds no " + folder.file().getFileName());
    }
    return Engine.open(source);
  }

  /** Returns the copy, open. */
  static Engine copy(Engine source, EngineSettings from, EngineSettings to) {
    // Keys that are there already are kept: their signing key may be newer than a backup's.
    boolean hasKeys = EngineKeys.existIn(to.keys());
    if (hasKeys && !MessageDigest.isEqual(secret(from), secret(to))) {
      throw new RefusedException(
          "other-keys", to.keys() + " holds another store's keys: name an empty key folder.");
    }
    try (Database target = Database.open(to.database())) {
      source.database().copyTo(target);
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
