package org.titrate.designs.efftox;

import java.util.Arrays;
import java.util.List;
import org.titrate.design.Interval;
import org.titrate.design.math.Weights;

/** Equal-tailed 95% intervals for one endpoint, from a histogram of the posterior's points. */
final class EffToxIntervals implements EffToxModel.PointSink {
  private static final int BINS = 2_000;
  private static final double TAIL = 0.025;

  private final boolean ofToxicity;
  private final double[][] mass;

  EffToxIntervals(int doses, boolean ofToxicity) {
    this.ofToxicity = ofToxicity;
    mass = new double[doses][BINS];
  }

  @Override
  public void rescale(double factor) {
    for (double[] bins : mass) {
      for (int bin = 0; bin < BINS; bin++) {
        bins[bin] *= factor;
      }
    }
  }

  @Override
  public void add(int size, double[] weights, double[][] efficacy, double[][] toxicity) {
    double[][] rates = ofToxicity ? toxicity : efficacy;
    for (int dose = 0; dose < mass.length; dose++) {
      for (int i = 0; i < size; i++) {
        mass[dose][Math.min(BINS - 1, (int) (rates[dose][i] * BINS))] += weights[i];
      }
    }
  }

  /** The intervals, each widened to the edges of its bins. */
  List<Interval> intervals() {
    return Arrays.stream(mass)
        .map(
            bins ->
                new Interval(
                    (double) Weights.draw(bins, TAIL) / BINS,
                    (Weights.draw(bins, 1 - TAIL) + 1.0) / BINS))
        .toList();
  }
}
