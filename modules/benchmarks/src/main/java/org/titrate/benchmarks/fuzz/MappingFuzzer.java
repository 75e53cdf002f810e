package org.titrate.benchmarks.fuzz;

import org.titrate.formats.error.BadInputException;
import org.titrate.intake.mapping.Mapping;

/** A mapping that is read can be put to a table. */
public final class MappingFuzzer {
  private static final String TABLE =
      """
      patient,site,toxicity,toxicity date,grade,response,response date,USUBJID,AETOXGR,AESTDTC,record_id
      001,paris,yes,2025-01-10,3,no,2025-02-20,001,3,2025-01,001
      004,lancaster,no,29/01/2025,,,,004,1,2025-01-12,004
      """;

  private MappingFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      FuzzSamples.plan(Mapping.parse(input, "mapping.yaml"), TABLE);
    } catch (BadInputException refused) {
      // As it should.
    }
  }
}
