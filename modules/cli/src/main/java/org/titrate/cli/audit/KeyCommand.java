package org.titrate.cli.audit;

import java.nio.file.Path;
import java.util.List;
import org.titrate.audit.key.EngineKeys;
import org.titrate.audit.note.VerifierKey;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.config.StoreOptions;
import org.titrate.cli.remote.ServerOption;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.report.table.TextPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "key", description = "Print the engine's public keys, or rotate its signing key.")
final class KeyCommand extends Subcommand {
  enum Action {
    SHOW,
    ROTATE
  }

  record Shown(String current, List<String> retired) {}

  @Parameters(
      paramLabel = "show|rotate",
      arity = "0..1",
      description = "show (the default) lists the key that signs, then the retired ones.")
  Action action = Action.SHOW;

  @Mixin ServerOption server;

  @Mixin StoreOptions store;

  @Override
  public Integer call() {
    List<VerifierKey> keys = server.trials().map(this::served).orElseGet(this::stored);
    if (json) {
      List<String> retired = keys.stream().skip(1).map(VerifierKey::toString).toList();
      printJson(new Shown(keys.get(0).toString(), retired));
    } else {
      keys.forEach(out()::println);
    }
    return DONE;
  }

  // The database is not opened, so this works beside a running engine.
  private List<VerifierKey> stored() {
    Path folder = store.configuration().engine().keys();
    if (!EngineKeys.existIn(folder)) {
      throw new BadInputException(
          "there are no keys in "
              + folder
              + ": name the store with --data, or put them back from a backup");
    }
    if (action == Action.ROTATE) {
      EngineKeys rotated = EngineKeys.rotate(folder);
      warn(
          "Rotated. A running engine signs with the new key once it is restarted. Back up "
              + folder
              + " again, and send the new key to whoever verifies.");
      return rotated.verifierKeys();
    }
    if (EngineKeys.areExposedIn(folder)) {
      warn("Warning: others than their owner have access to the private keys in " + folder + ".");
    }
    return EngineKeys.open(folder, true).verifierKeys();
  }

  private List<VerifierKey> served(TrialSource trials) {
    if (action == Action.ROTATE) {
      throw new BadInputException("a key is rotated where it is kept: give --data, not --server");
    }
    try (trials) {
      return trials.verifierKeys();
    }
  }

  private void warn(String text) {
    TextPage.wrap("", text).forEach(err()::println);
  }
}
