package org.titrate.report.simulation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.report.table.Cell;
import org.titrate.report.words.Format;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.SimulationResults;
import org.titrate.trial.protocol.Protocol;

/** Results with the names of their designs and regimens. */
record NamedResults(List<String> designs, List<String> regimens, SimulationResults results) {

  /** Charts and tables of all scenarios stop here; the CSV has every one. */
  private static final int MOST_LISTED = 100;

  static NamedResults of(List<Protocol> protocols, SimulationResults results) {
    return new NamedResults(DesignNames.of(protocols), protocols.get(0).regimenIds(), results);
  }

  List<SimulationResults.InScenario> listed() {
    return results.scenarios().stream().limit(MOST_LISTED).toList();
  }

  /** The measures that some scenario has. */
  List<Measure> measures() {
    return Arrays.stream(Measure.values())
        .filter(
            measure ->
                results.scenarios().stream()
                    .anyMatch(in -> measure.of(in.designs().get(0)) != null))
        .toList();
  }

  boolean hasCeiling() {
    return results.scenarios().stream().anyMatch(in -> in.ceiling() != null);
  }

  /** A figure, with its Monte Carlo error in brackets. */
  static Cell cell(@Nullable Estimate estimate) {
    return estimate == null
        ? Cell.of("–")
        : new Cell(Format.fixed(estimate.value(), 1), error(estimate));
  }

  static String error(Estimate estimate) {
    return "(" + Format.fixed(estimate.error(), estimate.error() < 9.995 ? 2 : 1) + ")";
  }
}
