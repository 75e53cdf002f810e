package org.titrate.designs.efftox;

import java.util.Arrays;

/**
 * The joint model of efficacy and toxicity, and its posterior by importance sampling on fixed
 * points. Immutable.
 *
 * <p>With x the centred log dose, logit t is {@code alpha + beta x} and logit e is {@code gamma +
 * zeta x + eta x^2}. Both outcomes occur with probability {@code e t + e(1-e) t(1-t) tanh(psi/2)}.
 * The points are spread round the modes of the two regressions fitted apart.
 */
final class EffToxModel {
  /** Takes the posterior, a block of points at a time. */
  interface PointSink {
    /** Multiplies every weight taken so far. */
    void rescale(double factor);

    /** Takes the first {@code size} weights, with the rates by dose and point. */
    void add(int size, double[] weights, double[][] efficacy, double[][] toxicity);
  }

  private static final int BLOCK = 256;
  private static final double LOG_TWO = StrictMath.log(2);
  // These two keep every rate inside (0, 1), and a product of likelihoods from underflow.
  private static final double LARGEST_LOGIT = 36;
  private static final int PATIENTS_A_PRODUCT = 8;

  private final double[] x;
  private final double[] mean;
  private final double[] sd;
  private final HaltonPoints points;
  // Psi is not fitted, so its part of each point is the same for all data.
  private final double[] association;
  private final double[] fixedLogWeight;

  EffToxModel(double[] doses, double[] priorMean, double[] priorSd, int pointCount) {
    double centre = 0;
    for (double dose : doses) {
      centre += StrictMath.log(dose) / doses.length;
    }
    x = new double[doses.length];
    for (int dose = 0; dose < x.length; dose++) {
      x[dose] = StrictMath.log(doses[dose]) - centre;
    }
    mean = priorMean.clone();
    sd = priorSd.clone();
    points = HaltonPoints.first(pointCount);
    association = new double[pointCount];
    fixedLogWeight = new double[pointCount];
    for (int i = 0; i < pointCount; i++) {
      double z = points.variates[5][i];
      association[i] = 1 - 2 / (1 + StrictMath.exp(mean[5] + sd[5] * z));
      fixedLogWeight[i] = -z * z / 2 - points.logDensity[i];
    }
  }

  /** Gives the sink every point of the posterior, in a fixed order. */
  void integrate(EffToxCounts counts, PointSink sink) {
    LogisticFit toxicityFit = fit(counts.patients, counts.toxicities, 0, 2);
    LogisticFit efficacyFit = fit(counts.efficacyKnown, counts.responses, 2, 5);
    Block block = new Block();
    for (int first = 0; first < association.length; first += BLOCK) {
      block.start(first);
      block.place(toxicityFit, 0, block.toxicity);
      block.place(efficacyFit, 2, block.efficacy);
      for (int dose = 0; dose < x.length; dose++) {
        block.weigh(counts, dose);
      }
      block.giveTo(sink);
    }
  }

  private LogisticFit fit(int[] patients, int[] events, int from, int to) {
    return LogisticFit.of(
        x, patients, events, Arrays.copyOfRange(mean, from, to), Arrays.copyOfRange(sd, from, to));
  }

  /** Consecutive points. Each step is a short loop over them, which the compiler vectorises. */
  private final class Block {
    final double[][] efficacy = new double[x.length][BLOCK];
    final double[][] toxicity = new double[x.length][BLOCK];
    private final double[][] coefficients = new double[3][BLOCK];
    private final double[] psi = new double[BLOCK];
    private final double[] logWeights = new double[BLOCK];
    private final double[] weights = new double[BLOCK];
    private final double[] scratch = new double[BLOCK];
    private double largestLogWeight = -Double.MAX_VALUE;
    private int first;
    private int size;
    private int multiplied;

    void start(int firstPoint) {
      first = firstPoint;
      size = Math.min(BLOCK, association.length - first);
      System.arraycopy(association, first, psi, 0, size);
      System.arraycopy(fixedLogWeight, first, logWeights, 0, size);
      Arrays.fill(weights, 1);
    }

    /** Sets one regression's rates at each point, and adds its log prior. */
    void place(LogisticFit fit, int offset, double[][] rates) {
      Arrays.fill(coefficients[2], 0);
      for (int j = 0; j < fit.mode().length; j++) {
        Arrays.fill(coefficients[j], fit.mode()[j]);
        for (int k = 0; k <= j; k++) {
          System.arraycopy(points.variates[offset + k], first, scratch, 0, size);
          addScaled(coefficients[j], fit.spread()[j][k], scratch);
        }
        addLogPrior(logWeights, coefficients[j], mean[offset + j], sd[offset + j]);
      }
      for (int dose = 0; dose < x.length; dose++) {
        System.arraycopy(coefficients[0], 0, rates[dose], 0, BLOCK);
        addScaled(rates[dose], x[dose], coefficients[1]);
        addScaled(rates[dose], x[dose] * x[dose], coefficients[2]);
        expit(rates[dose]);
      }
    }

    /** Multiplies the weights by the likelihood of one dose's patients. */
    void weigh(EffToxCounts counts, int dose) {
      int both = counts.both[dose];
      int responseOnly = counts.responses[dose] - both;
      int toxicityOnly = counts.pairedToxicities[dose] - both;
      int neither = counts.efficacyKnown[dose] - both - responseOnly - toxicityOnly;
      weighPairs(dose, true, true, both);
      weighPairs(dose, true, false, responseOnly);
      weighPairs(dose, false, true, toxicityOnly);
      weighPairs(dose, false, false, neither);
      int unpaired = counts.patients[dose] - counts.efficacyKnown[dose];
      if (unpaired > 0) {
        int toxic = counts.toxicities[dose] - counts.pairedToxicities[dose];
        multiply(toxicity[dose], toxic);
        Arrays.fill(scratch, 1);
        addScaled(scratch, -1, toxicity[dose]);
        multiply(scratch, unpaired - toxic);
      }
    }

    private void weighPairs(int dose, boolean responded, boolean toxic, int patients) {
      if (patients == 0) {
        return;
      }
      double[] e = efficacy[dose];
      double[] t = toxicity[dose];
      double sign = responded == toxic ? 1 : -1;
      for (int i = 0; i < BLOCK; i++) {
        double u = responded ? e[i] : 1 - e[i];
        double v = toxic ? t[i] : 1 - t[i];
        scratch[i] = u * v * (1 + sign * psi[i] * (1 - u) * (1 - v));
      }
      multiply(scratch, patients);
    }

    private void multiply(double[] factors, int patients) {
      for (int patient = 0; patient < patients; patient++) {
        for (int i = 0; i < BLOCK; i++) {
          weights[i] *= factors[i];
        }
        if (++multiplied == PATIENTS_A_PRODUCT) {
          moveExponents();
        }
      }
    }

    /** Moves each weight's binary exponent into its log weight, which needs no logarithm. */
    private void moveExponents() {
      for (int i = 0; i < BLOCK; i++) {
        int exponent = Math.getExponent(weights[i]);
        weights[i] *= TabledExp.twoTo(-exponent);
        logWeights[i] += exponent * LOG_TWO;
      }
      multiplied = 0;
    }

    void giveTo(PointSink sink) {
      moveExponents();
      double largest = largestLogWeight;
      for (int i = 0; i < size; i++) {
        largest = logWeights[i] > largest ? logWeights[i] : largest;
      }
      sink.rescale(StrictMath.exp(largestLogWeight - largest));
      largestLogWeight = largest;
      for (int i = 0; i < size; i++) {
        double relative = logWeights[i] - largest;
        weights[i] *= relative < -TabledExp.LIMIT ? 0 : TabledExp.of(relative);
      }
      sink.add(size, weights, efficacy, toxicity);
    }
  }

  private static void addScaled(double[] sums, double factor, double[] values) {
    for (int i = 0; i < BLOCK; i++) {
      sums[i] += factor * values[i];
    }
  }

  private static void addLogPrior(double[] sums, double[] values, double mean, double sd) {
    double factor = -1 / (2 * sd * sd);
    for (int i = 0; i < BLOCK; i++) {
      sums[i] += factor * (values[i] - mean) * (values[i] - mean);
    }
  }

  private static void expit(double[] logits) {
    for (int i = 0; i < BLOCK; i++) {
      logits[i] = Math.max(-LARGEST_LOGIT, Math.min(LARGEST_LOGIT, -logits[i]));
    }
    for (int i = 0; i < BLOCK; i++) {
      logits[i] = TabledExp.of(logits[i]);
    }
    for (int i = 0; i < BLOCK; i++) {
      logits[i] = 1 / (1 + logits[i]);
    }
  }
}
