package org.titrate.designs.efftox;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** The first points of the six-dimensional Halton sequence, as scaled logistic variates. */
final class HaltonPoints {
  private static final int[] BASES = {2, 3, 5, 7, 11, 13};
  // A little wider than a normal of unit variance, whose scale would be 0.55.
  private static final double SCALE = 0.65;
  private static final int SIZES_KEPT = 4;
  private static final ConcurrentMap<Integer, HaltonPoints> KEPT = new ConcurrentHashMap<>();

  /** For each dimension, {@code 0.65 log(u / (1 - u))} at each point. */
  final double[][] variates;

  /** Each point's log density, the sum of {@code log(u (1 - u))}. */
  final double[] logDensity;

  private HaltonPoints(int count) {
    variates = new double[BASES.length][count];
    logDensity = new double[count];
    for (int i = 0; i < count; i++) {
      double density = 1;
      for (int dimension = 0; dimension < BASES.length; dimension++) {
        double u = radicalInverse(i + 1, BASES[dimension]);
        variates[dimension][i] = SCALE * StrictMath.log(u / (1 - u));
        density *= u * (1 - u);
      }
      logDensity[i] = StrictMath.log(density);
    }
  }

  /** Returns the points, which take longer to make than a decision does and so are kept. */
  static HaltonPoints first(int count) {
    if (KEPT.size() > SIZES_KEPT) {
      KEPT.clear();
    }
    return KEPT.computeIfAbsent(count, HaltonPoints::new);
  }

  private static double radicalInverse(int index, int base) {
    long reversed = 0;
    long scale = 1;
    for (int rest = index; rest > 0; rest /= base) {
      reversed = reversed * base + rest % base;
      scale *= base;
    }
    return (double) reversed / scale;
  }
}
