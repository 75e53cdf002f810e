package org.titrate.engine.sql;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where the trials are kept. {@code toString} never shows a password. */
public sealed interface StoreLocation {
  /** The H2 file in a data folder. */
  record Folder(Path data) implements StoreLocation {
    public Path file() {
      return data.resolve("titrate.mv.db");
    }

    /** The file's name once its trials have moved to PostgreSQL. */
    public Path movedFile() {
      return data.resolve("titrate.mv.db.moved");
    }

    @Override
    public String toString() {
      return data.toString();
    }
  }

  /** A PostgreSQL database, by its JDBC address. */
  record Postgres(String url, @Nullable String user, @Nullable String password, int connections)
      implements StoreLocation {
    @Override
    public String toString() {
      return url.replaceFirst("\\?.*", "").replaceFirst("//[^/]*@", "//");
    }
  }
}
