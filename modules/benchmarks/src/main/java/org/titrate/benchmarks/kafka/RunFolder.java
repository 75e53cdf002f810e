package org.titrate.benchmarks.kafka;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A run's folder. It is deleted only after a run that went well, so a failure leaves its logs. */
final class RunFolder {
  private RunFolder() {}

  static Path create() throws IOException {
    Path folder = Files.createTempDirectory("titrate-run-");
    System.err.println("Logs and data are in " + folder);
    return folder;
  }

  static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
