package org.titrate.design.math;

/**
 * Sets of up to 64 regimens as the bits of a {@code long}, which a simulation can combine with
 * {@code |}, {@code &} and {@code ~} without allocating. The regimen -1 is none.
 */
public final class RegimenSets {
  private RegimenSets() {}

  public static boolean has(long set, int regimen) {
    return regimen >= 0 && (set >>> regimen & 1) != 0;
  }

  /** The set of this one regimen if the condition holds, and otherwise the empty set. */
  public static long when(boolean condition, int regimen) {
    return (condition ? 1L : 0L) << regimen;
  }

  /** This regimen and all listed before it. */
  public static long upTo(int regimen) {
    return regimen < 0 ? 0 : -1L >>> (Long.SIZE - 1 - regimen);
  }

  /** The first listed in the set, or -1. */
  public static int lowest(long set) {
    return set == 0 ? -1 : Long.numberOfTrailingZeros(set);
  }

  /** The last listed in the set, or -1. */
  public static int highest(long set) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(set);
  }

  /** The last in the set that is listed no later than this regimen, or -1. */
  public static int atOrBelow(long set, int regimen) {
    return highest(set & upTo(regimen));
  }

  /** The last in the set that is listed before this regimen, which is not -1; or else -1. */
  public static int nextBelow(long set, int regimen) {
    return highest(set & ((1L << regimen) - 1));
  }

  /** The first in the set that is listed after this regimen, or -1. */
  public static int nextAbove(long set, int regimen) {
    return lowest(set & ~upTo(regimen));
  }
}
