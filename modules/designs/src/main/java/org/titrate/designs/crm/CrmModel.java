package org.titrate.designs.crm;

/**
 * The one-parameter dose-toxicity curve F(dose, b), which equals the skeleton at b = 0 and falls as
 * b rises.
 *
 * <ul>
 *   <li>Empiric: {@code s^exp(b)}.
 *   <li>Logistic: {@code 1 / (1 + exp(-a - exp(b) x))}, with {@code x = logit(s) - a}.
 * </ul>
 */
final class CrmModel {
  private final boolean logistic;
  private final double intercept;
  private final double[] labels;

  CrmModel(double[] skeleton, boolean logistic, double intercept) {
    this.logistic = logistic;
    this.intercept = intercept;
    labels = new double[skeleton.length];
    for (int dose = 0; dose < labels.length; dose++) {
      labels[dose] = label(skeleton[dose]);
    }
  }

  int doses() {
    return labels.length;
  }

  double toxicity(int dose, double b) {
    return toxicityAtSlope(dose, StrictMath.exp(b));
  }

  /** Returns F given {@code exp(b)}, which all doses share. */
  double toxicityAtSlope(int dose, double slope) {
    double x = slope * labels[dose];
    return logistic ? 1 / (1 + StrictMath.exp(-intercept - x)) : StrictMath.exp(x);
  }

  /** Returns log F, which stays finite where F itself underflows. */
  double logToxicity(int dose, double slope) {
    double x = slope * labels[dose];
    return logistic ? logExpit(intercept + x) : x;
  }

  /** Returns log(1 - F). */
  double logNoToxicity(int dose, double slope) {
    double x = slope * labels[dose];
    return logistic ? logExpit(-intercept - x) : StrictMath.log(-StrictMath.expm1(x));
  }

  /** Returns the b below which a dose's toxicity exceeds a limit; minus infinity if none does. */
  double parameterAt(int dose, double limit) {
    double slope = label(limit) / labels[dose];
    return slope > 0 ? StrictMath.log(slope) : Double.NEGATIVE_INFINITY;
  }

  /** Returns an upper bound on the Fisher information about b in one patient. */
  double mostInformation() {
    double reach = Math.abs(intercept) + 1.5;
    return logistic ? reach * reach / 4 : 0.65;
  }

  private double label(double probability) {
    return logistic
        ? StrictMath.log(probability / (1 - probability)) - intercept
        : StrictMath.log(probability);
  }

  private static double logExpit(double x) {
    return Math.min(x, 0) - StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
  }
}
