package org.titrate.designs.crm;

import java.util.Arrays;

/**
 * The posterior of the model's parameter on a {@link CrmGrid}, updated patient by patient. Not
 * thread-safe.
 *
 * <p>A patient multiplies the density, which needs no exponential. Before it can underflow, it is
 * rebuilt from sums of logarithms.
 */
final class CrmPosterior {
  private static final double LEAST_MASS = 1e-100;

  private final CrmGrid grid;
  private final double[] prior;
  private final double[] complete;
  private final double[] withPending;
  private final int[] toxicities;
  private final int[] others;
  private int[] pendingDoses = new int[8];
  private double[] pendingWeights = new double[8];
  private int pending;
  private double[] density;
  private double total;
  private double mean;

  CrmPosterior(CrmGrid grid) {
    this.grid = grid;
    toxicities = new int[grid.model.doses()];
    others = new int[grid.model.doses()];
    prior = new double[grid.points.length];
    rebuild(prior, 0);
    complete = prior.clone();
    withPending = new double[prior.length];
    density = complete;
  }

  /** Forgets every patient. */
  void reset() {
    System.arraycopy(prior, 0, complete, 0, prior.length);
    Arrays.fill(toxicities, 0);
    Arrays.fill(others, 0);
    pending = 0;
  }

  /** Adds patients whose outcome is known. */
  void add(int dose, int patients, int withToxicity) {
    toxicities[dose] += withToxicity;
    others[dose] += patients - withToxicity;
    for (int patient = 0; patient < patients; patient++) {
      double[] factor = patient < withToxicity ? grid.toxicity[dose] : grid.noToxicity[dose];
      for (int i = 0; i < complete.length; i++) {
        complete[i] *= factor[i];
      }
    }
  }

  /** Adds, for the next {@link #fit} only, a patient free of toxicity for a share of the window. */
  void addPending(int dose, double weight) {
    if (pending == pendingDoses.length) {
      pendingDoses = Arrays.copyOf(pendingDoses, 2 * pending);
      pendingWeights = Arrays.copyOf(pendingWeights, 2 * pending);
    }
    pendingDoses[pending] = dose;
    pendingWeights[pending++] = weight;
  }

  /** Integrates the density. The methods below answer for the latest fit. */
  void fit() {
    density = pending == 0 ? complete : withPending;
    if (pending > 0) {
      System.arraycopy(complete, 0, withPending, 0, complete.length);
      for (int patient = 0; patient < pending; patient++) {
        weigh(withPending, grid.toxicity[pendingDoses[patient]], pendingWeights[patient]);
      }
    }
    integrate();
    if (total < LEAST_MASS) {
      rebuild(complete, 0);
      if (pending > 0) {
        rebuild(withPending, pending);
      }
      integrate();
    }
    pending = 0;
  }

  private void integrate() {
    double[] values = density;
    double[] points = grid.points;
    double mass = 0;
    double moment = 0;
    for (int i = 0; i < values.length; i++) {
      mass += values[i];
      moment += values[i] * points[i];
    }
    total = mass;
    mean = moment / mass;
  }

  double mean() {
    return mean;
  }

  double variance() {
    double sum = 0;
    for (int i = 0; i < density.length; i++) {
      sum += density[i] * (grid.points[i] - mean) * (grid.points[i] - mean);
    }
    return sum / total;
  }

  /** Returns the mass below the grid's cut: the trapezoid rule with Gauss's end corrections. */
  double massBelowCut() {
    double sum = at(0) / 2;
    for (int i = Math.min(grid.cutIndex, density.length) - 1; i >= 0; i--) {
      sum += density[i];
    }
    double one = (at(1) - at(-1)) / 2;
    double two = (at(2) - at(-2)) / 2;
    double three = (at(3) - at(-3)) / 2;
    sum += -one / 12 + 11 * (two - 2 * one) / 720 - 191 * (three - 4 * two + 5 * one) / 60_480;
    return Math.max(0, Math.min(1, sum / total));
  }

  /** Returns a quantile, with each point's mass spread evenly over its step. */
  double quantile(double probability) {
    double left = probability * total;
    int i = 0;
    while (i < density.length - 1 && left > density[i]) {
      left -= density[i++];
    }
    return grid.points[i] + (left / density[i] - 0.5) * (grid.points[1] - grid.points[0]);
  }

  private double at(int stepsFromCut) {
    int i = grid.cutIndex + stepsFromCut;
    return i < 0 || i >= density.length ? 0 : density[i];
  }

  private static void weigh(double[] values, double[] toxicity, double weight) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= 1 - weight * toxicity[i];
    }
  }

  private void rebuild(double[] values, int pendingPatients) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      double sum = grid.logPrior[i];
      for (int dose = 0; dose < toxicities.length; dose++) {
        sum += toxicities[dose] * grid.logToxicity[dose][i];
        sum += others[dose] * grid.logNoToxicity[dose][i];
      }
      for (int patient = 0; patient < pendingPatients; patient++) {
        sum += StrictMath.log1p(-pendingWeights[patient] * grid.toxicity[pendingDoses[patient]][i]);
      }
      values[i] = sum;
      largest = Math.max(largest, sum);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = StrictMath.exp(values[i] - largest);
    }
  }
}
