package org.titrate.designs.boin;

import org.titrate.design.api.Counts;
import org.titrate.design.math.RegimenSets;

/**
 * DLT rates that rise with the dose, by pooling adjacent violators. A dose starts from {@code p =
 * (y + 0.05) / (n + 0.1)} and weighs the inverse of its variance. Reusable, and not thread-safe.
 */
public final class IsotonicEstimates {
  // So that a tie below the target goes to the highest dose, and one above it to the lowest.
  private static final double TIE_BREAK = 1e-10;

  private final double[] estimates;
  private final double[] means;
  private final double[] weights;
  private final int[] lastDoses;

  public IsotonicEstimates(int doses) {
    estimates = new double[doses];
    means = new double[doses];
    weights = new double[doses];
    lastDoses = new int[doses];
  }

  /** A dose's estimate from its own patients alone. */
  static double own(Counts counts, int dose) {
    return (counts.toxicities(dose) + 0.05) / (counts.toxicityKnown(dose) + 0.1);
  }

  void fit(Counts counts, long candidates) {
    int pools = 0;
    for (int dose = 0; dose < estimates.length; dose++) {
      if (RegimenSets.has(candidates, dose)) {
        double mean = own(counts, dose);
        double weight = (counts.toxicityKnown(dose) + 1.1) / (mean * (1 - mean));
        while (pools > 0 && means[pools - 1] > mean) {
          pools--;
          mean = (means[pools] * weights[pools] + mean * weight) / (weights[pools] + weight);
          weight += weights[pools];
        }
        means[pools] = mean;
        weights[pools] = weight;
        lastDoses[pools++] = dose;
      }
    }
    int pool = 0;
    int rank = 0;
    for (int dose = 0; dose < estimates.length; dose++) {
      if (RegimenSets.has(candidates, dose)) {
        pool += dose > lastDoses[pool] ? 1 : 0;
        rank++;
        estimates[dose] = means[pool] + rank * TIE_BREAK;
      } else {
        estimates[dose] = Double.NaN;
      }
    }
  }

  /** The latest fit's estimate; NaN for a dose that was no candidate. */
  double of(int dose) {
    return estimates[dose];
  }
}
