package org.titrate.cli.audit;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.config.StoreOptions;
import org.titrate.engine.recovery.RestoredBundle;
import org.titrate.report.table.TextPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Verify an audit bundle, and put its trial into a store.")
final class RestoreCommand extends Subcommand {

  @Parameters(paramLabel = "BUNDLE", description = "The bundle's folder, or its zip.")
  Path bundle;

  @Option(
      names = "--key-folder",
      paramLabel = "DIR",
      description =
          "A backup of the private keys, copied into the store so that it can enrol again.")
  @Nullable Path keyFolder;

  @Mixin TrustOptions options;
  @Mixin StoreOptions store;

  @Override
  public Integer call() {
    print(RestoredBundle.restore(bundle, options.trust(), keyFolder, store.configuration()));
    return DONE;
  }

  private void print(RestoredBundle restored) {
    if (json) {
      printJson(restored);
      return;
    }
    String done =
        restored.added() == 0
            ? "The store already has all the events of this bundle of %s. Anything that was missing or damaged is restored."
                .formatted(restored.trial())
            : "Restored %s up to version %s; events added: %s."
                .formatted(restored.trial(), restored.version(), restored.added());
    TextPage.wrap("", done).forEach(out()::println);
    restored
        .warnings()
        .forEach(warning -> TextPage.wrap("Warning: ", warning).forEach(err()::println));
  }
}
