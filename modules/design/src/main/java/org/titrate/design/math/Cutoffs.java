package org.titrate.design.math;

import java.util.Arrays;

/** A rule on a count of events, worked out once for each number of patients. Thread-safe. */
public final class Cutoffs {
  /** A rule that, once it holds, also holds for more events in as many patients. */
  @FunctionalInterface
  public interface Condition {
    boolean holds(int patients, int events);
  }

  private final Condition condition;
  private final int maxPatients;
  // One more than the fewest events, and 0 until computed. Threads may race, but write the same.
  // It grows with use, since an engine holds thousands of trials that have few patients yet.
  private int[] table = new int[0];

  /** Keeps the answers up to {@code maxPatients}; more patients are slower, but allowed. */
  public Cutoffs(int maxPatients, Condition condition) {
    this.condition = condition;
    this.maxPatients = maxPatients;
  }

  /** Whether the rule holds; never with no patients. */
  public boolean reached(int patients, int events) {
    return events >= fewest(patients);
  }

  /** The fewest events at which the rule holds, or more than {@code patients} if it never does. */
  public int fewest(int patients) {
    int[] known = table;
    int stored = patients < known.length ? known[patients] : 0;
    return stored == 0 ? compute(patients) : stored - 1;
  }

  private int compute(int patients) {
    int fewest = bisect(patients);
    if (patients <= maxPatients) {
      int[] known = table;
      if (patients >= known.length) {
        known = Arrays.copyOf(known, Math.min(2 * patients, maxPatients) + 1);
      }
      known[patients] = fewest + 1;
      table = known;
    }
    return fewest;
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
