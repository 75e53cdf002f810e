package org.titrate.designs.efftox;

/**
 * The exponential from a table and a cubic, within a relative 1e-12. It uses plain arithmetic, so
 * it has the same bits on every JVM, and it doubles the speed of EffTox over {@link StrictMath}.
 */
final class TabledExp {
  /** The largest power, either side of 0. */
  static final double LIMIT = 600;

  private static final int STEPS_A_DOUBLING = 256;
  private static final double STEP = StrictMath.log(2) / STEPS_A_DOUBLING;
  private static final double[] TABLE = new double[STEPS_A_DOUBLING];

  static {
    for (int i = 0; i < TABLE.length; i++) {
      TABLE[i] = StrictMath.exp(i * STEP);
    }
  }

  private TabledExp() {}

  /** Returns e to a power, which must lie within {@link #LIMIT}. */
  static double of(double x) {
    double nearest = Math.rint(x * (1 / STEP));
    double rest = x - nearest * STEP;
    int steps = (int) nearest;
    return twoTo(steps >> 8)
        * TABLE[steps & (STEPS_A_DOUBLING - 1)]
        * (1 + rest * (1 + rest * (0.5 + rest * (1.0 / 6))));
  }

  /** Returns 2 to a power from -1022 to 1023, exactly. */
  static double twoTo(int power) {
    return Double.longBitsToDouble((long) (Double.MAX_EXPONENT + power) << 52);
  }
}
