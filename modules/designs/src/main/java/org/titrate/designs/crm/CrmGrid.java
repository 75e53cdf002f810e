package org.titrate.designs.crm;

/**
 * Evenly spaced values of the model's parameter, with each dose's likelihood at every one.
 * Immutable, and shared by all posteriors of one protocol.
 */
final class CrmGrid {
  private static final double WIDEST_STEP = 0.05;
  private static final double LEAST_REACH = 10;
  private static final double PRIOR_DEVIATIONS = 6.5;
  private static final double STEPS_A_DEVIATION = 2;

  final CrmModel model;
  final double[] points;
  final double[] logPrior;
  final double[][] toxicity;
  final double[][] noToxicity;
  final double[][] logToxicity;
  final double[][] logNoToxicity;

  /** The index of the cut, which is a point itself; beyond either end if it is out of reach. */
  final int cutIndex;

  /**
   * Spaces the points finely enough for the narrowest posterior that the sample size allows.
   *
   * @param cut the value below which posteriors are asked for their mass
   */
  CrmGrid(CrmModel model, double priorVariance, int maxPatients, double cut) {
    this.model = model;
    double narrowest = 1 / Math.sqrt(1 / priorVariance + maxPatients * model.mostInformation());
    double step = Math.min(WIDEST_STEP, narrowest / STEPS_A_DEVIATION);
    double reach = Math.max(LEAST_REACH, PRIOR_DEVIATIONS * Math.sqrt(priorVariance));
    int half = (int) Math.ceil(reach / step);
    double bounded = Math.max(-2 * reach, Math.min(2 * reach, cut));
    int stepsToCut = (int) Math.round(bounded / step);
    cutIndex = half + stepsToCut;
    int size = 2 * half + 1;
    points = new double[size];
    logPrior = new double[size];
    toxicity = new double[model.doses()][size];
    noToxicity = new double[model.doses()][size];
    logToxicity = new double[model.doses()][size];
    logNoToxicity = new double[model.doses()][size];
    for (int i = 0; i < size; i++) {
      points[i] = bounded + (i - cutIndex) * step;
      logPrior[i] = -points[i] * points[i] / (2 * priorVariance);
      double slope = StrictMath.exp(points[i]);
      for (int dose = 0; dose < model.doses(); dose++) {
        logToxicity[dose][i] = model.logToxicity(dose, slope);
        logNoToxicity[dose][i] = model.logNoToxicity(dose, slope);
        toxicity[dose][i] = StrictMath.exp(logToxicity[dose][i]);
        noToxicity[dose][i] = StrictMath.exp(logNoToxicity[dose][i]);
      }
    }
  }
}
