package org.titrate.design;

/**
 * An endpoint's constraint as a table: for each regimen and number of patients, the count of events
 * at which the verdict turns. Filled on demand from the same tail that a live decision computes.
 */
final class Boundary {
  private final EndpointModel endpoint;
  private final boolean harmful;
  private final boolean terminal;
  private final int regimens;
  // One more than the turning count; 0 until computed. Threads may race, but write the same value.
  private final char[] turns;

  Boundary(EndpointModel endpoint, boolean terminal, int regimens, int maxPatients) {
    this.endpoint = endpoint;
    this.harmful = endpoint.harmful();
    this.terminal = terminal;
    this.regimens = regimens;
    this.turns = new char[regimens * (maxPatients + 1)];
  }

  boolean breached(int regimen, int known, int events) {
    int turn = turns[known * regimens + regimen];
    if (turn == 0) {
      turn = fill(regimen, known);
    }
    return (events + 1 >= turn) == harmful;
  }

  /** Bisects for the fewest events that are unsafe, or that are no longer futile. */
  private int fill(int regimen, int known) {
    int low = 0;
    int high = known + 1;
    while (low < high) {
      int events = (low + high) >>> 1;
      if (computed(regimen, known, events) == harmful) {
        high = events;
      } else {
        low = events + 1;
      }
    }
    turns[known * regimens + regimen] = (char) (low + 1);
    return low + 1;
  }

  private boolean computed(int regimen, int known, int events) {
    return endpoint.constrained()
        && endpoint.breaches(
            endpoint.tail(regimen, known, events), endpoint.limit(known, terminal));
  }
}
