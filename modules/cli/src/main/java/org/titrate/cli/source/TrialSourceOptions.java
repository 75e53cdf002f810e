package org.titrate.cli.source;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.source.BundledTrial;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name a store, a server or an audit bundle. */
public final class TrialSourceOptions {
  @Mixin StoreOrServerOptions live;

  @Option(
      names = "--bundle",
      paramLabel = "PATH",
      description = "An audit bundle, which is verified first.")
  @Nullable Path bundle;

  public TrialSource open() {
    if (bundle != null && live.server.isGiven()) {
      throw new BadInputException("give --bundle or --server, not both");
    }
    return bundle != null ? new BundledTrial(bundle) : live.open();
  }
}
