package org.titrate.designs.efftox;

/**
 * The posterior mode of a polynomial logistic regression with independent normal priors, and the
 * curvature there.
 *
 * @param mode the coefficients, constant first
 * @param spread the lower Cholesky factor of the inverse of the curvature
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and private to one integration.
record LogisticFit(double[] mode, double[][] spread) {
  private static final double CONVERGED = 1e-8;
  private static final int MAX_STEPS = 200;

  /** Takes Newton steps from the prior means, halving any that lowers the log posterior. */
  static LogisticFit of(double[] x, int[] patients, int[] events, double[] mean, double[] sd) {
    Regression regression = new Regression(x, patients, events, mean, sd);
    double[] mode = mean.clone();
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double[] step = regression.newtonStep(mode);
      double before = regression.logPosterior(mode);
      while (length(step) >= CONVERGED && regression.logPosterior(sum(mode, step)) < before) {
        for (int j = 0; j < step.length; j++) {
          step[j] /= 2;
        }
      }
      mode = sum(mode, step);
      if (length(step) < CONVERGED) {
        break;
      }
    }
    return new LogisticFit(mode, cholesky(regression.covariance(mode)));
  }

  private static final class Regression {
    private final double[][] powers;
    private final int[] patients;
    private final int[] events;
    private final double[] mean;
    private final double[] sd;

    Regression(double[] x, int[] patients, int[] events, double[] mean, double[] sd) {
      powers = new double[x.length][];
      for (int dose = 0; dose < x.length; dose++) {
        powers[dose] = new double[] {1, x[dose], x[dose] * x[dose]};
      }
      this.patients = patients;
      this.events = events;
      this.mean = mean;
      this.sd = sd;
    }

    double logPosterior(double[] at) {
      double sum = 0;
      for (int j = 0; j < at.length; j++) {
        double z = (at[j] - mean[j]) / sd[j];
        sum -= z * z / 2;
      }
      for (int dose = 0; dose < powers.length; dose++) {
        double logit = dot(at, powers[dose]);
        double softPlus = Math.max(logit, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(logit)));
        sum += events[dose] * logit - patients[dose] * softPlus;
      }
      return sum;
    }

    double[] newtonStep(double[] at) {
      double[] gradient = new double[at.length];
      for (int j = 0; j < at.length; j++) {
        gradient[j] = (mean[j] - at[j]) / (sd[j] * sd[j]);
      }
      for (int dose = 0; dose < powers.length; dose++) {
        double residual = events[dose] - patients[dose] * rate(at, dose);
        for (int j = 0; j < at.length; j++) {
          gradient[j] += residual * powers[dose][j];
        }
      }
      double[][] covariance = covariance(at);
      double[] step = new double[at.length];
      for (int j = 0; j < at.length; j++) {
        step[j] = dot(covariance[j], gradient);
      }
      return step;
    }

    double[][] covariance(double[] at) {
      double[][] curvature = new double[at.length][at.length];
      for (int j = 0; j < at.length; j++) {
        curvature[j][j] = 1 / (sd[j] * sd[j]);
      }
      for (int dose = 0; dose < powers.length; dose++) {
        double rate = rate(at, dose);
        for (int j = 0; j < at.length; j++) {
          for (int k = 0; k < at.length; k++) {
            curvature[j][k] +=
                patients[dose] * rate * (1 - rate) * powers[dose][j] * powers[dose][k];
          }
        }
      }
      return invert(curvature);
    }

    private double rate(double[] at, int dose) {
      return 1 / (1 + StrictMath.exp(-dot(at, powers[dose])));
    }
  }

  /** Gauss-Jordan in place; a positive definite matrix needs no pivoting. */
  private static double[][] invert(double[][] matrix) {
    for (int pivot = 0; pivot < matrix.length; pivot++) {
      double scale = 1 / matrix[pivot][pivot];
      matrix[pivot][pivot] = 1;
      for (int k = 0; k < matrix.length; k++) {
        matrix[pivot][k] *= scale;
      }
      for (int row = 0; row < matrix.length; row++) {
        if (row != pivot) {
          double factor = matrix[row][pivot];
          matrix[row][pivot] = 0;
          for (int k = 0; k < matrix.length; k++) {
            matrix[row][k] -= factor * matrix[pivot][k];
          }
        }
      }
    }
    return matrix;
  }

  private static double[][] cholesky(double[][] matrix) {
    double[][] lower = new double[matrix.length][matrix.length];
    for (int j = 0; j < matrix.length; j++) {
      for (int k = 0; k <= j; k++) {
        double rest = matrix[j][k] - dot(lower[j], lower[k]);
        lower[j][k] = j == k ? Math.sqrt(rest) : rest / lower[k][k];
      }
    }
    return lower;
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < first.length; j++) {
      sum += first[j] * second[j];
    }
    return sum;
  }

  private static double[] sum(double[] first, double[] second) {
    double[] sum = first.clone();
    for (int j = 0; j < sum.length; j++) {
      sum[j] += second[j];
    }
    return sum;
  }

  private static double length(double[] step) {
    return Math.sqrt(dot(step, step));
  }
}
