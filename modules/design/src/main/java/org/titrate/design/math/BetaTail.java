package org.titrate.design.math;

/**
 * The upper tail of a Beta distribution, with the same bits on every JVM.
 *
 * <p>Decisions are stored and recomputed years later on other machines. Libraries use {@link Math},
 * whose last digit may vary between processors, so this uses {@link StrictMath} and plain
 * arithmetic alone. Tests hold it to Commons Numbers within 1e-10.
 */
public final class BetaTail {
  private static final int MAX_TERMS = 2_000;
  private static final double CONVERGED = 1e-15;
  private static final double NEAR_ZERO = 1e-300;
  private static final double STIRLING_FROM = 15;
  private static final double HALF_LOG_TWO_PI = 0.5 * StrictMath.log(2 * Math.PI);

  private BetaTail() {}

  /** Returns Pr(Beta(a, b) &gt; x), for a and b of at least 1 and x in (0, 1). */
  public static double above(double x, double a, double b) {
    double logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
    double front = StrictMath.exp(a * StrictMath.log(x) + b * StrictMath.log1p(-x) - logBeta);
    // The fraction converges quickly only on the side of the smaller tail.
    return x < (a + 1) / (a + b + 2)
        ? 1 - front / (a * fraction(x, a, b))
        : front / (b * fraction(1 - x, b, a));
  }

  /** Evaluates 1 + d1/(1 + d2/(1 + ...)) of DLMF 8.17.22 by Lentz's method. */
  private static double fraction(double x, double a, double b) {
    double value = 1;
    double upper = 1;
    double lower = 0;
    for (int k = 1; k <= MAX_TERMS; k++) {
      int m = k / 2;
      double top = k % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m);
      double term = top * x / ((a + k - 1) * (a + k));
      upper = awayFromZero(1 + term / upper);
      lower = 1 / awayFromZero(1 + term * lower);
      value *= upper * lower;
      if (Math.abs(upper * lower - 1) < CONVERGED) {
        break;
      }
    }
    return value;
  }

  private static double awayFromZero(double value) {
    return Math.abs(value) < NEAR_ZERO ? NEAR_ZERO : value;
  }

  /** Stirling's series (DLMF 5.11.1), after raising the argument to where it is exact. */
  private static double logGamma(double argument) {
    double z = argument;
    double raisedBy = 1;
    while (z < STIRLING_FROM) {
      raisedBy *= z;
      z += 1;
    }
    double r = 1 / (z * z);
    double series = (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188))));
    double raised = (z - 0.5) * StrictMath.log(z) - z + HALF_LOG_TWO_PI + series / z;
    return raised - StrictMath.log(raisedBy);
  }
}
