package org.titrate.design.math;

/** Choices among non-negative weights. Each gives -1 if all are zero. */
public final class Weights {
  private Weights() {}

  /** The index at which a uniform in [0, 1) falls, with the weights laid end to end. */
  public static int draw(double[] weights, double uniform) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double left = uniform * total;
    int drawn = -1;
    for (int i = 0; i < weights.length && left >= 0; i++) {
      drawn = weights[i] > 0 ? i : drawn;
      left -= weights[i];
    }
    return drawn;
  }

  /** The index of the largest weight, the first on a tie. */
  public static int largest(double[] weights) {
    int largest = -1;
    for (int i = 0; i < weights.length; i++) {
      largest = weights[i] > (largest < 0 ? 0 : weights[largest]) ? i : largest;
    }
    return largest;
  }
}
