package org.titrate.cli.common;

import picocli.CommandLine.Option;

/** A command, or a group of commands, that answers {@code --help}. */
public abstract class WithHelp {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;
}
