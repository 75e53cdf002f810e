package org.titrate.cli.store;

import java.io.IOException;
import java.nio.file.Path;
import org.titrate.engine.recovery.StoreCopy;
import org.titrate.engine.recovery.StoreInspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description = {
      "Copy the store and its keys into a new folder, and check the copy.",
      "The server can keep running meanwhile."
    })
final class BackupCommand extends StoreJob {
  @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
  Path backup;

  @Override
  public Integer call() throws IOException {
    StoreInspection found = StoreCopy.backUp(store.configuration(), backup);
    return report(
        found,
        "Backed up " + found.inWords() + " to " + backup + ".",
        "It holds the keys and patients' data: keep it as safe as the store.");
  }
}
