package org.titrate.cli.store;

import java.util.Map;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.config.StoreOptions;
import org.titrate.engine.Engine;
import org.titrate.formats.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "erase", description = "Remove the bytes of a rejected record that is dealt with.")
final class EraseCommand extends Subcommand {
  @Parameters(paramLabel = "RECORD", description = "Its id, which starts with r-.")
  String record;

  @Mixin StoreOptions store;

  @Override
  public Integer call() {
    try (Engine engine = store.configuration().openExisting()) {
      engine.erase(record);
    }
    out().println(json ? Json.write(Map.of("erased", record)) : "Erased " + record + ".");
    return DONE;
  }
}
