package org.titrate.designs.efftox;

/** Each dose's posterior mean rates, and its chances of meeting the two limits. */
final class EffToxPosterior implements EffToxModel.PointSink {
  private final double efficacyLimit;
  private final double toxicityLimit;
  private final double[] efficacy;
  private final double[] toxicity;
  private final double[] efficacious;
  private final double[] safe;
  private double total;

  EffToxPosterior(int doses, double efficacyLimit, double toxicityLimit) {
    this.efficacyLimit = efficacyLimit;
    this.toxicityLimit = toxicityLimit;
    efficacy = new double[doses];
    toxicity = new double[doses];
    efficacious = new double[doses];
    safe = new double[doses];
  }

  @Override
  public void rescale(double factor) {
    total *= factor;
    for (int dose = 0; dose < safe.length; dose++) {
      efficacy[dose] *= factor;
      toxicity[dose] *= factor;
      efficacious[dose] *= factor;
      safe[dose] *= factor;
    }
  }

  @Override
  public void add(int size, double[] weights, double[][] efficacies, double[][] toxicities) {
    for (int i = 0; i < size; i++) {
      total += weights[i];
    }
    for (int dose = 0; dose < safe.length; dose++) {
      double[] e = efficacies[dose];
      double[] t = toxicities[dose];
      for (int i = 0; i < size; i++) {
        efficacy[dose] += weights[i] * e[i];
        toxicity[dose] += weights[i] * t[i];
        efficacious[dose] += e[i] > efficacyLimit ? weights[i] : 0;
        safe[dose] += t[i] < toxicityLimit ? weights[i] : 0;
      }
    }
  }

  double efficacy(int dose) {
    return efficacy[dose] / total;
  }

  double toxicity(int dose) {
    return toxicity[dose] / total;
  }

  /** Pr(efficacy above its limit). */
  double efficacious(int dose) {
    return efficacious[dose] / total;
  }

  /** Pr(toxicity below its limit). */
  double safe(int dose) {
    return safe[dose] / total;
  }
}
