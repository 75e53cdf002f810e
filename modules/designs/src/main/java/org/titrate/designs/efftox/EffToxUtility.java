package org.titrate.designs.efftox;

import org.titrate.design.api.DesignParameters;

/**
 * The utility {@code 1 - (((1 - e) / (1 - e0))^p + (t / t1)^p)^(1/p)}: 1 for a sure response with
 * no toxicity, and 0 on the contour through (e0, 0), (1, t1) and (eStar, tStar).
 */
record EffToxUtility(double e0, double t1, double eStar, double tStar, double p) {
  private static final double LARGEST_P = 100;
  private static final double SMALLEST_P = 0.05;

  /** Reads the keys under {@code contour}, and finds p by bisection. */
  static EffToxUtility read(DesignParameters keys) {
    double e0 = keys.number("e0");
    double t1 = keys.number("t1");
    double eStar = keys.number("eStar");
    double tStar = keys.number("tStar");
    keys.require(eStar > e0, "eStar", "must be above design.contour.e0");
    keys.require(tStar < t1, "tStar", "must be below design.contour.t1");
    double low = 0;
    double high = LARGEST_P;
    for (int i = 0; i < 100; i++) {
      double p = (low + high) / 2;
      if (StrictMath.pow((1 - eStar) / (1 - e0), p) + StrictMath.pow(tStar / t1, p) > 1) {
        low = p;
      } else {
        high = p;
      }
    }
    keys.require(
        high > SMALLEST_P && high < LARGEST_P,
        "eStar",
        "and tStar lie too near a corner for a contour to pass through them");
    return new EffToxUtility(e0, t1, eStar, tStar, high);
  }

  double of(double efficacy, double toxicity) {
    double shortfall = Math.max(0, 1 - efficacy) / (1 - e0);
    double risk = toxicity / t1;
    // Dividing by the larger keeps a high power from overflow.
    double larger = Math.max(Math.max(shortfall, risk), Double.MIN_NORMAL);
    double sum = StrictMath.pow(shortfall / larger, p) + StrictMath.pow(risk / larger, p);
    return 1 - larger * StrictMath.pow(sum, 1 / p);
  }
}
