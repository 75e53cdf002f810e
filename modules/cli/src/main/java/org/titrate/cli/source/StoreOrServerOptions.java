package org.titrate.cli.source;

import org.titrate.cli.config.StoreOptions;
import org.titrate.cli.remote.ServerOption;
import org.titrate.engine.source.StoredTrials;
import org.titrate.engine.source.TrialSource;
import picocli.CommandLine.Mixin;

/** The options that name a store or a server. */
public final class StoreOrServerOptions {
  @Mixin StoreOptions store;

  @Mixin ServerOption server;

  /** A mistyped folder is an error, not a new store. */
  public TrialSource open() {
    return server.trials().orElseGet(() -> new StoredTrials(store.configuration().openExisting()));
  }

  public TrialSource openOrCreate() {
    return server.trials().orElseGet(() -> new StoredTrials(store.configuration().open()));
  }
}
