package org.titrate.kafka.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.RefusedException;

/** Where a demo keeps its data. Its clock is false, so it never opens a store of real trials. */
public record DemoFolder(Path path, boolean temporary) implements AutoCloseable {
  private static final String MARK = "simulated";

  public static DemoFolder open(@Nullable Path named) throws IOException {
    if (named == null) {
      return new DemoFolder(Files.createTempDirectory("titrate-demo-"), true);
    }
    if (!Files.exists(named.resolve(MARK))) {
      if (Files.exists(new StoreLocation.Folder(named).file())
          || Files.exists(named.resolve("keys"))) {
        throw new RefusedException(
            "real-store", named + " holds a store that no demo made; give the demo a new folder");
      }
      Files.createDirectories(named);
      Files.writeString(named.resolve(MARK), "titrate demo made this store.\n");
    }
    return new DemoFolder(named, false);
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      try (Stream<Path> files = Files.walk(path)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
