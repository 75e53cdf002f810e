package org.titrate.cli.source;

import java.util.function.Function;
import org.titrate.cli.config.StoreOptions;
import org.titrate.cli.remote.ServerOption;
import org.titrate.engine.Engine;
import org.titrate.engine.config.Configuration;
import org.titrate.engine.source.StoredTrials;
import org.titrate.engine.source.TrialSource;
import org.titrate.web.mail.MailQueue;
import picocli.CommandLine.Mixin;

/** The options that name a store or a server. */
public final class StoreOrServerOptions {
  @Mixin StoreOptions store;

  @Mixin ServerOption server;

  /** A mistyped folder is an error, not a new store. */
  public TrialSource open() {
    return server.trials().orElseGet(() -> stored(Configuration::openExisting));
  }

  public TrialSource openOrCreate() {
    return server.trials().orElseGet(() -> stored(Configuration::open));
  }

  /** The mail that commands cause here is queued, and sent when a server next runs. */
  private TrialSource stored(Function<Configuration, Engine> open) {
    Configuration configuration = store.configuration();
    return new StoredTrials(
        MailQueue.listenTo(
            open.apply(configuration), !configuration.section("mail").isMissingNode()));
  }
}
