package org.titrate.cli.store;

import java.io.IOException;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.config.Configuration;
import org.titrate.engine.recovery.StoreCopy;
import org.titrate.engine.recovery.StoreInspection;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.BadInputException;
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
    StoreInspection moved = StoreCopy.move(folder, to);
    return report(
        moved,
        "Moved " + moved.inWords() + ", with the same roots, to",
        to.database() + ".",
        "The old store is now " + folder.movedFile() + ".");
  }
}
