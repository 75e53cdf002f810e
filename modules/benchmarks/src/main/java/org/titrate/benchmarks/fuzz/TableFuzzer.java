package org.titrate.benchmarks.fuzz;

import java.util.List;
import org.titrate.intake.mapping.Mapping;

/** A site's file of any kind. The seeds decide which reader is exercised. */
public final class TableFuzzer {
  private static final List<Mapping> MAPPINGS =
      List.of(Mapping.plain(), Mapping.shipped("redcap"), Mapping.shipped("sdtm-ae-grade"));

  private TableFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    MAPPINGS.forEach(mapping -> FuzzSamples.plan(mapping, input));
  }
}
