package org.titrate.cli.store;

import org.titrate.engine.Engine;
import org.titrate.engine.recovery.StoreInspection;
import picocli.CommandLine.Command;

@Command(name = "rebuild", description = "Compute every trial's standing again from its events.")
final class RebuildCommand extends StoreJob {
  @Override
  public Integer call() {
    try (Engine engine = store.configuration().openExisting()) {
      engine.rebuildProjection();
      StoreInspection found = StoreInspection.of(engine);
      return report(found, "Rebuilt the projection from " + found.inWords() + ".");
    }
  }
}
