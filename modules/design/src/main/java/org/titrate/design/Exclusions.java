package org.titrate.design;

/**
 * Rules from outside the design, such as a protocol's safeguards, that its decisions must respect.
 * A set of regimens is the bits of a long. The figures show only the design's own bars.
 */
public interface Exclusions {
  /**
   * The regimen for the first cohort, or -1 to leave that to the design. Those known to be less
   * toxic count as tried.
   */
  default int start() {
    return -1;
  }

  /** The regimens that the next cohort may not get, even if it would otherwise stay on one. */
  default long inadmissible() {
    return 0;
  }

  /** The regimens that the next cohort may not move to, given those that are futile. */
  default long unreachable(long futile) {
    return 0;
  }

  /** The regimens that may not be recommended. */
  default long notRecommendable() {
    return 0;
  }
}
