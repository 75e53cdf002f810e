package org.titrate.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.titrate.audit.key.EngineKeys;
import org.titrate.cli.config.Configuration;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import picocli.CommandLine.Command;

@Command(
    name = "move",
    description = "Move the data folder's H2 store into the configured, empty PostgreSQL database.")
final class MoveCommand extends StoreJob {
  @Override
  public Integer call() throws IOException {
    Configuration configuration = store.configuration();
    EngineSettings to = configuration.engine();
    if (!(to.database() instanceof StoreLocation.Postgres)) {
      throw new BadInputException("give --config a file whose database.url names PostgreSQL");
    }
    StoreLocation.Folder folder = new StoreLocation.Folder(configuration.data());
    Path ownKeys = EngineSettings.in(folder.data()).keys();
    StoreInspection moved =
        move(EngineSettings.of(folder, EngineKeys.existIn(ownKeys) ? ownKeys : to.keys()), to);
    // Two stores that both went on would sign two histories of one trial.
    Path retired = folder.movedFile();
    Files.move(folder.file(), retired);
    return report(
        moved,
        "Moved " + moved.inWords() + ", with the same roots, to",
        to.database() + ".",
        "The old store is now " + retired + ".");
  }

  private static StoreInspection move(EngineSettings from, EngineSettings to) {
    try (Engine source = StoreCopy.open(from)) {
      StoreInspection before = StoreInspection.of(source);
      try (Engine copy = StoreCopy.copy(source, from, to)) {
        if (!StoreInspection.of(copy).equals(before)) {
          throw new RefusedException(
              "history-differs",
              "The copy's roots differ from the store's. Keep using the data folder.");
        }
      }
      return before;
    }
  }
}
