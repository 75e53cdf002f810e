package org.titrate.cli.store;

import java.nio.file.Path;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.recovery.StoreCopy;
import org.titrate.engine.recovery.StoreInspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Copy a backup and its keys into an empty store.")
final class RestoreStoreCommand extends StoreJob {
  @Parameters(paramLabel = "DIR", description = "The folder that 'store backup' made.")
  Path backup;

  @Override
  public Integer call() {

    EngineSettings to = store.configuration().engine();
    StoreInspection found = StoreCopy.restore(backup, to);
    return report(
        found,
        "Restored " + found.inWords() + " to " + to.database() + ".",
        "If a broker was in use, start 'titrate serve' before sending any command:",
        "it recovers what was published after this backup.");
  }
}
