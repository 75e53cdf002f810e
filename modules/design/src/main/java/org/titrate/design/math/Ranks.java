package org.titrate.design.math;

/** A regimen and its trade-off as one number, which sorts by trade-off and then by position. */
public final class Ranks {
  /** After every regimen's rank. */
  public static final long NONE = Long.MAX_VALUE;

  // Trade-offs that agree to about 11 digits are a tie: they differ by rounding alone.
  private static final long TIE = 1L << 16;
  private static final long REGIMEN_BITS = Long.SIZE - 1;

  private Ranks() {}

  public static long of(double tradeOff, int regimen) {
    return ((Double.doubleToRawLongBits(tradeOff) + TIE / 2) & -TIE) | regimen;
  }

  public static int regimen(long rank) {
    return (int) (rank & REGIMEN_BITS);
  }

  /** Whether its trade-off is 0, so that it shares no draw. */
  public static boolean onTarget(long rank) {
    return rank < TIE;
  }

  /** By arithmetic, since a comparison of two ranks is often mispredicted. */
  public static long lower(long one, long other) {
    long gap = other - one;
    return one + (gap & (gap >> 63));
  }
}
