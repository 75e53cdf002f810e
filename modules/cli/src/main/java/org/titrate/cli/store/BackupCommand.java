package org.titrate.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.titrate.cli.config.Configuration;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.error.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description = {
      "Copy the store and its keys into a new folder, and check the copy.",
      "Engines may run meanwhile on PostgreSQL; on H2, stop the engine first."
    })
final class BackupCommand extends StoreJob {
  @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
  Path backup;

  @Override
  public Integer call() throws IOException {
    requireEmpty();
    Configuration configuration = store.configuration();
    try (Engine source = configuration.openExisting()) {
      StoreInspection found;
      Map<String, Long> covered = new HashMap<>();
      try (Engine copy =
          StoreCopy.copy(source, configuration.engine(), EngineSettings.in(backup))) {
        found = StoreInspection.of(copy);
        copy.offsets().forEach((name, next) -> covered.put(Engine.BACKED_UP + name, next));
        if (!covered.isEmpty()) {
          copy.requireRecovery();
        }
      }
      covered.keySet().removeIf(name -> name.startsWith(Engine.BACKED_UP + Engine.BACKED_UP));
      // The marks let records be purged from the topics, so only a sound backup earns them.
      if (found.damaged().isEmpty()) {
        source.mark(covered);
      }
      return report(
          found,
          "Backed up " + found.inWords() + " to " + backup + ".",
          "It holds the keys and patients' data: keep it as safe as the store.");
    }
  }

  private void requireEmpty() throws IOException {
    if (Files.isDirectory(backup)) {
      try (Stream<Path> entries = Files.list(backup)) {
        if (entries.findAny().isPresent()) {
          throw new BadInputException(backup + " is not empty: name a new folder for each backup");
        }
      }
    }
  }
}
