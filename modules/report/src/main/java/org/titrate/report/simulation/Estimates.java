package org.titrate.report.simulation;

import org.jspecify.annotations.Nullable;
import org.titrate.report.table.Cell;
import org.titrate.report.words.Format;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.Percentiles;

/** Simulated figures as they are written, in a terminal and on a page. */
final class Estimates {
  private Estimates() {}

  static String value(@Nullable Estimate estimate) {
    return estimate == null ? Format.UNKNOWN : Format.fixed(estimate.value(), 1);
  }

  static String percent(Estimate share) {
    return value(share) + "%";
  }

  /** A figure, with its Monte Carlo error in brackets. */
  static Cell cell(@Nullable Estimate estimate) {
    return new Cell(value(estimate), estimate == null ? "" : error(estimate));
  }

  static Cell difference(@Nullable Estimate estimate, int decimals) {
    return estimate == null
        ? cell(null)
        : new Cell(Format.signed(estimate.value(), decimals), error(estimate));
  }

  static String spread(Percentiles spread) {
    return ("median " + Format.fixed(spread.median().value(), 0))
        + (", 10th to 90th percentile " + Format.fixed(spread.p10().value(), 0))
        + (" to " + Format.fixed(spread.p90().value(), 0));
  }

  private static String error(Estimate estimate) {
    return "(" + Format.fixed(estimate.error(), estimate.error() < 9.995 ? 2 : 1) + ")";
  }
}
