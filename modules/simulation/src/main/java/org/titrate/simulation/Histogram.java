package org.titrate.simulation;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** How many trials gave each value of a whole-number quantity. */
final class Histogram {
  private final NavigableMap<Integer, Long> counts = new TreeMap<>();
  private long trials;

  void add(int value, long count) {
    if (count > 0) {
      counts.merge(value, count, Long::sum);
      trials += count;
    }
  }

  void merge(Histogram other) {
    other.counts.forEach(this::add);
  }

  Estimate mean() {
    double sum = 0;
    double squares = 0;
    for (Map.Entry<Integer, Long> entry : counts.entrySet()) {
      double value = entry.getKey();
      sum += value * entry.getValue();
      squares += value * value * entry.getValue();
    }
    return Estimate.mean(sum, squares, trials);
  }

  Percentiles spread() {
    return new Percentiles(
        mean(), quantile(0.1), quantile(0.25), quantile(0.5), quantile(0.75), quantile(0.9));
  }

  /** The error is half the gap between the order statistics one binomial error to each side. */
  private Estimate quantile(double share) {
    double error = Math.sqrt(share * (1 - share) / trials);
    return new Estimate(at(share), (at(share + error) - at(share - error)) / 2.0);
  }

  private int at(double share) {
    long seen = 0;
    for (Map.Entry<Integer, Long> entry : counts.entrySet()) {
      seen += entry.getValue();
      if (seen >= share * trials) {
        return entry.getKey();
      }
    }
    return counts.lastKey();
  }
}
