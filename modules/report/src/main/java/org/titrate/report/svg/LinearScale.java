package org.titrate.report.svg;

import java.util.stream.LongStream;

/** Places the values {@code low} to {@code high} on the pixels {@code from} to {@code to}. */
public record LinearScale(double low, double high, double from, double to) {
  public LinearScale {
    if (!(high > low)) {
      high = low + 1;
    }
  }

  public double at(double value) {
    return from + (value - low) / (high - low) * (to - from);
  }

  /** Round values in range, no closer together than {@code pixels}. */
  public double[] ticks(double pixels) {
    double step = step(pixels);
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
        .mapToDouble(multiple -> multiple * step)
        .toArray();
  }

  /** The least of 1, 2, 5, 10, 20 and so on, or their fractions, that spans {@code pixels}. */
  public double step(double pixels) {
    double least = (high - low) * pixels / Math.max(1, Math.abs(to - from));
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double ratio = least / power;
    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
  }
}
