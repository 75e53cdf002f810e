package org.titrate.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.titrate.design.OutcomeString;

/** An outcome string that is read can be written and read again. */
public final class OutcomeStringFuzzer {

  private OutcomeStringFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    List<OutcomeString.Cohort> cohorts;
    try {
      cohorts = OutcomeString.parse(new String(input, UTF_8), 12);
    } catch (NumberFormatException unexplained) {
      throw new AssertionError(unexplained);
    } catch (IllegalArgumentException refused) {
      return;
    }
    if (!OutcomeString.parse(OutcomeString.format(cohorts), 12).equals(cohorts)) {
      throw new AssertionError("the history does not read back");
    }
  }
}
