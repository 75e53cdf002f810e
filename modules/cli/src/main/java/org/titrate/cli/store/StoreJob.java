package org.titrate.cli.store;

import org.titrate.cli.common.Subcommand;
import org.titrate.cli.config.StoreOptions;
import org.titrate.engine.recovery.StoreInspection;
import org.titrate.formats.json.Json;
import picocli.CommandLine.Mixin;

/** A job on a whole store, which ends by saying what the store holds. */
abstract class StoreJob extends Subcommand {
  @Mixin StoreOptions store;

  /** Returns the exit status: a damaged trial is a failed verification. */
  final int report(StoreInspection found, String... lines) {
    if (json) {
      out().println(Json.write(found));
    } else {
      for (String line : lines) {
        out().println(line);
      }
      found.damaged().values().forEach(err()::println);
      found.warnings().forEach(warning -> err().println("Warning: " + warning));
    }
    return found.damaged().isEmpty() ? DONE : REFUSED;
  }
}
