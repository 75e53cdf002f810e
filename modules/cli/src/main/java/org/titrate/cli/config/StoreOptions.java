package org.titrate.cli.config;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.config.Configuration;
import picocli.CommandLine.Option;

/** {@code --data} and {@code --config}, for a command that opens the store itself. */
public final class StoreOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder (default: ./titrate-data).")
  Path data = Configuration.DEFAULT_DATA;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The configuration file (default: the one TITRATE_CONFIG names, if any).")
  @Nullable Path file;

  public Configuration configuration() {
    return Configuration.load(data, file);
  }
}
