package org.titrate.design.math;

/** A rule on a count of events, worked out once for each number of patients. Thread-safe. */
public final class Cutoffs {
  /** A rule that, once it holds, also holds for more events in as many patients. */
  @FunctionalInterface
  public interface Condition {
    boolean holds(int patients, int events);
  }

  private final Condition condition;
  // One more than the fewest events, and 0 until computed. Threads may race, but write the same.
  private final int[] table;

  /** Keeps the answers up to {@code maxPatients}; more patients are slower, but allowed. */
  public Cutoffs(int maxPatients, Condition condition) {
    this.condition = condition;
    table = new int[maxPatients + 1];
  }

  /** Whether the rule holds; never with no patients. */
  public boolean reached(int patients, int events) {
    return events >= fewest(patients);
  }

  /** The fewest events at which the rule holds, or more than {@code patients} if it never does. */
  public int fewest(int patients) {
    if (patients >= table.length) {
      return bisect(patients);
    }
    int stored = table[patients];
    if (stored == 0) {
      stored = bisect(patients) + 1;
      table[patients] = stored;
    }
    return stored - 1;
  }

  private int bisect(int patients) {
    int low = patients == 0 ? 1 : 0;
    int high = patients + 1;
    while (low < high) {
      int events = (low + high) / 2;
      if (condition.holds(patients, events)) {
        high = events;
      } else {
        low = events + 1;
      }
    }
    return low;
  }
}
