package org.titrate.report.simulation;

import org.jspecify.annotations.Nullable;
import org.titrate.report.table.Cell;
import org.titrate.report.words.Format;
import org.titrate.simulation.Estimate;

/** Simulated figures as they are written. */
final class Estimates {
  private Estimates() {}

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
