package org.titrate.design.math;

/**
 * The paper's weighted-entropy criterion for one pair of targets, as {@code risk * shortfall +
 * offset}. Each part depends on one endpoint, so a new outcome leaves the others as they are.
 *
 * <p>A part takes a probability as the odds {@code yes : no}, which spares a division.
 */
public final class TradeOff {
  // On target the formula is 0 but for rounding, which could leave it negative.
  private static final double ROUNDING = 1e-14;
  // Keeps the figure finite under an extreme prior.
  private static final double LARGEST = 1e300;

  private final double response;
  private final double neither;
  private final double toxicity;

  public TradeOff(double targetToxicity, double targetEfficacy) {
    response = square((1 - targetToxicity) * targetEfficacy);
    neither = square((1 - targetToxicity) * (1 - targetEfficacy));
    toxicity = square(targetToxicity);
  }

  public double at(double toxic, double spared, double responded, double failed) {
    return of(risk(toxic, spared), shortfall(responded, failed), offset(toxic, spared));
  }

  /** Returns {@code 1 / (1 - t)}. */
  public static double risk(double yes, double no) {
    return (yes + no) / no;
  }

  /** Returns {@code gt^2 / t - 1}. */
  public double offset(double yes, double no) {
    return toxicity * (yes + no) / yes - 1;
  }

  /** Returns {@code ((1-gt) ge)^2 / e + ((1-gt)(1-ge))^2 / (1 - e)}. */
  public double shortfall(double yes, double no) {
    return (response / yes + neither / no) * (yes + no);
  }

  public static double of(double risk, double shortfall, double offset) {
    double value = risk * shortfall + offset;
    if (value < ROUNDING) {
      return 0;
    }
    return value < LARGEST ? value : LARGEST;
  }

  private static double square(double value) {
    return value * value;
  }
}
