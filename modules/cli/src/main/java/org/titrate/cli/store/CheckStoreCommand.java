package org.titrate.cli.store;

import org.titrate.engine.Engine;
import org.titrate.engine.recovery.StoreInspection;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Read every trial, and name any with a changed or lost row.")
final class CheckStoreCommand extends StoreJob {
  @Override
  public Integer call() {
    try (Engine engine = store.configuration().openExisting()) {
      StoreInspection found = StoreInspection.of(engine);
      return report(
          found, "Sound: " + found.inWords() + ". Damaged: " + found.damaged().size() + ".");
    }
  }
}
