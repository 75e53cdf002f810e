package org.titrate.simulation;

import java.util.List;

/**
 * A simulated figure.
 *
 * @param value a mean, or a share in percent
 * @param error its Monte Carlo standard error, in the same unit
 */
public record Estimate(double value, double error) {
  /** The mean of figures whose errors are independent, such as those of different scenarios. */
  public static Estimate average(List<Estimate> figures) {
    double sum = figures.stream().mapToDouble(Estimate::value).sum();
    double variance = figures.stream().mapToDouble(one -> one.error * one.error).sum();
    return new Estimate(sum / figures.size(), Math.sqrt(variance) / figures.size());
  }

  static Estimate percent(long count, long trials) {
    return mean(100.0 * count, 10_000.0 * count, trials);
  }

  static Estimate mean(double sum, double sumOfSquares, long trials) {
    double mean = sum / trials;
    double spread = Math.max(0, sumOfSquares - sum * mean);
    return new Estimate(mean, trials < 2 ? 0 : Math.sqrt(spread / (trials - 1) / trials));
  }
}
