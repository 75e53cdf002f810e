package org.titrate.designs.mta;

import java.util.Arrays;

/**
 * Quadrature for {@code logit rate = intercept + slope x logit guess}, with the intercept normal
 * with variance 100 and the slope exponential with mean 1.
 *
 * <p>Each row has one slope. Along it runs the logit at a dose of middling guess, on a sinh scale:
 * fine where data pin it down, and wide enough for early data that are all or nothing.
 */
final class LogisticGrid {
  private static final double VARIANCE = 100;
  private static final double KNEE = 3;
  private static final double REACH = 3.5;
  private static final double FIRST_SLOPE = -2;
  private static final double LAST_SLOPE = 2.9;
  private static final int COLUMNS_FOR_60_PATIENTS = 96;
  private static final int ROWS_FOR_60_PATIENTS = 32;

  // Together these keep products out of the subnormal range, where arithmetic is very slow.
  private static final double LEAST_RATE = 1e-30;
  private static final double LEAST_DENSITY = 1e-270;

  private final int columns;
  private final double[] slopes;
  private final double[] offsets;
  private final double[] prior;
  private final double[][] rates;
  private final double[][] rests;
  private final double[][] limitColumns;

  LogisticGrid(double[] guesses, double limit, int maxPatients) {
    double finer = Math.sqrt(Math.max(1, maxPatients / 60.0));
    columns = (int) (COLUMNS_FOR_60_PATIENTS * finer);
    slopes = new double[(int) (ROWS_FOR_60_PATIENTS * finer)];
    double centre = Arrays.stream(guesses).map(LogisticGrid::logit).average().orElseThrow();
    offsets = Arrays.stream(guesses).map(guess -> logit(guess) - centre).toArray();
    prior = new double[columns * slopes.length];
    rates = new double[guesses.length][prior.length];
    rests = new double[guesses.length][prior.length];
    for (int row = 0; row < slopes.length; row++) {
      fill(row, centre);
    }
    limitColumns = new double[guesses.length][];
    Arrays.setAll(limitColumns, dose -> columnsOf(dose, logit(limit)));
  }

  private void fill(int row, double centre) {
    // This change of variable makes the integrand vanish at both ends, as the midpoint rule likes.
    double s = FIRST_SLOPE + (row + 0.5) * (LAST_SLOPE - FIRST_SLOPE) / slopes.length;
    double slope = StrictMath.exp(s - StrictMath.exp(-s));
    double rowWeight = StrictMath.exp(-slope) * slope * (1 + StrictMath.exp(-s));
    slopes[row] = slope;
    for (int column = 0; column < columns; column++) {
      int point = row * columns + column;
      double t = REACH * ((2 * column + 1.0) / columns - 1);
      double middle = KNEE * StrictMath.sinh(t);
      double intercept = middle - slope * centre;
      prior[point] =
          rowWeight * StrictMath.cosh(t) * StrictMath.exp(-intercept * intercept / (2 * VARIANCE));
      for (int dose = 0; dose < offsets.length; dose++) {
        double logit = middle + slope * offsets[dose];
        rates[dose][point] = Math.max(LEAST_RATE, rate(logit));
        rests[dose][point] = Math.max(LEAST_RATE, rate(-logit));
      }
    }
  }

  /** How far along each row, in columns, a dose's logit reaches a value. */
  double[] columnsOf(int dose, double logit) {
    double[] places = new double[slopes.length];
    for (int row = 0; row < slopes.length; row++) {
      double x = (logit - slopes[row] * offsets[dose]) / KNEE;
      double t = Math.signum(x) * StrictMath.log(Math.abs(x) + Math.sqrt(x * x + 1));
      places[row] = Math.min(Math.max(1, (t / REACH + 1) * columns / 2), columns - 1.001);
    }
    return places;
  }

  static double logit(double rate) {
    return StrictMath.log(rate / (1 - rate));
  }

  static double rate(double logit) {
    return 1 / (1 + StrictMath.exp(-logit));
  }

  /** The prior times a likelihood. */
  final class Density {
    private final double[] values = prior.clone();
    private final double[] before = new double[prior.length];
    private double total;

    void reset() {
      System.arraycopy(prior, 0, values, 0, values.length);
    }

    void copy(Density other) {
      System.arraycopy(other.values, 0, values, 0, values.length);
    }

    void add(int dose, boolean event) {
      double[] likelihood = event ? rates[dose] : rests[dose];
      for (int i = 0; i < values.length; i++) {
        values[i] = values[i] * likelihood[i] + LEAST_DENSITY;
      }
    }

    /** A patient with no event so far, by when {@code weight} of all events would have come. */
    void addPartial(int dose, double weight) {
      double[] rate = rates[dose];
      for (int i = 0; i < values.length; i++) {
        values[i] = values[i] * (1 - weight * rate[i]) + LEAST_DENSITY;
      }
    }

    /** Returns the marginal likelihood, up to a constant, and prepares {@link #below}. */
    double integrate() {
      total = 0;
      for (int start = 0; start < values.length; start += columns) {
        double sum = 0;
        for (int i = start; i < start + columns; i++) {
          before[i] = sum;
          sum += values[i];
        }
        total += sum;
      }
      return total;
    }

    /** The posterior probability that a dose's rate is below the grid's limit. */
    double belowLimit(int dose) {
      return below(limitColumns[dose]);
    }

    /** The posterior probability of lying before the given place in each row. */
    double below(double[] places) {
      double mass = 0;
      for (int row = 0; row < places.length; row++) {
        int column = (int) places[row];
        int i = row * columns + column;
        double x = places[row] - column - 0.5;
        // Euler-Maclaurin's term for the whole cells, then a parabola through the cell that is cut.
        mass += before[i] + (values[i] - values[i - 1]) / 24;
        double gradient = (values[i + 1] - values[i - 1]) / 2;
        double bend = values[i + 1] - 2 * values[i] + values[i - 1];
        mass +=
            values[i] * (x + 0.5) + gradient * (x * x - 0.25) / 2 + bend * (x * x * x + 0.125) / 6;
      }
      return Math.min(Math.max(0, mass / total), 1);
    }
  }
}
