package org.titrate.cli.source;

import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.view.DataCut;
import picocli.CommandLine.Option;

/** The options that take a trial back in time. */
public final class CutOptions {
  @Option(
      names = "--known-at",
      paramLabel = "T",
      description = "What was known then: only the events recorded by this date or time.")
  @Nullable String knownAt;

  @Option(
      names = "--at-version",
      paramLabel = "N",
      description = "What was known then: only the first N events.")
  @Nullable Long atVersion;

  @Option(
      names = "--as-of",
      paramLabel = "T",
      description =
          "What is now known about then: only the facts that had occurred by this date or time.")
  @Nullable String asOf;

  public DataCut cut() {
    return new DataCut(when("--known-at", knownAt), atVersion, when("--as-of", asOf));
  }

  /** The value of a date option, if it was given. */
  public static @Nullable EventTime when(String option, @Nullable String text) {
    try {
      return text == null ? null : EventTime.parse(text);
    } catch (BadInputException e) {
      throw e.in(option);
    }
  }
}
