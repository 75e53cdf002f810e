package org.titrate.designs.wt;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Rival models of one endpoint, equally likely at first. In each a regimen's rate is {@code
 * skeleton ^ exp(a)}, with {@code a} normal with mean 0 and variance 1.34, held on a grid.
 */
final class PowerModels {
  private static final double VARIANCE = 1.34;
  private static final double REACH = 6.6;
  private static final int SIDE_POINTS_FOR_100_PATIENTS = 44;
  private static final double TIE = 1e-10;

  /** Likelihoods are tabled for up to this many patients at once. */
  private static final int GROUP = 3;

  // Together these keep products out of the subnormal range, where arithmetic is very slow.
  private static final double LEAST_FACTOR = 1e-30;
  private static final double LEAST_DENSITY = 1e-270;

  private final double[] points;
  private final double[] prior;
  private final double priorMass;
  private final double[][] logSkeletons;

  /** By model, regimen, a group's outcome and point. */
  private final double[][][][] likelihoods;

  PowerModels(List<double[]> skeletons, int maxPatients) {
    // The posterior narrows with the root of the sample size, and the spacing with it.
    int side =
        (int) Math.ceil(SIDE_POINTS_FOR_100_PATIENTS * Math.sqrt(Math.max(1, maxPatients / 100.0)));
    points = new double[2 * side];
    Arrays.setAll(points, i -> (i + 0.5 - side) * REACH / side);
    prior = Arrays.stream(points).map(a -> StrictMath.exp(-a * a / (2 * VARIANCE))).toArray();
    priorMass = Arrays.stream(prior).sum();
    logSkeletons =
        skeletons.stream()
            .map(skeleton -> Arrays.stream(skeleton).map(StrictMath::log).toArray())
            .toArray(double[][]::new);
    Map<Double, double[][]> byGuess = new HashMap<>();
    likelihoods = new double[logSkeletons.length][][][];
    Arrays.setAll(
        likelihoods,
        model ->
            Arrays.stream(logSkeletons[model])
                .mapToObj(guess -> byGuess.computeIfAbsent(guess, this::tabulate))
                .toArray(double[][][]::new));
  }

  private double[][] tabulate(double logGuess) {
    double[][] table = new double[row(GROUP, GROUP) + 1][points.length];
    for (int i = 0; i < points.length; i++) {
      double logRate = logGuess * StrictMath.exp(points[i]);
      double logRest = StrictMath.log(-StrictMath.expm1(logRate));
      for (int patients = 1; patients <= GROUP; patients++) {
        for (int events = 0; events <= patients; events++) {
          double likelihood = StrictMath.exp(events * logRate + (patients - events) * logRest);
          table[row(patients, events)][i] = Math.max(LEAST_FACTOR, likelihood);
        }
      }
    }
    return table;
  }

  private static int row(int patients, int events) {
    return patients * (patients + 1) / 2 - 1 + events;
  }

  int size() {
    return logSkeletons.length;
  }

  /** The models' posteriors in one trial. */
  final class Fit {
    private final double[][] densities = new double[size()][points.length];
    private final double[] evidence = new double[size()];
    private final int[] best = new int[size()];

    Fit() {
      reset();
    }

    void reset() {
      for (double[] density : densities) {
        System.arraycopy(prior, 0, density, 0, prior.length);
      }
      Arrays.fill(evidence, priorMass);
    }

    void add(int regimen, int patients, int events) {
      int eventsLeft = events;
      for (int left = patients; left > 0; left -= GROUP) {
        int group = Math.min(left, GROUP);
        int groupEvents = Math.min(eventsLeft, group);
        eventsLeft -= groupEvents;
        for (int model = 0; model < densities.length; model++) {
          evidence[model] =
              multiply(densities[model], likelihoods[model][regimen][row(group, groupEvents)]);
        }
      }
    }

    /** Returns the sum of the products, kept in two parts so that the additions overlap. */
    private static double multiply(double[] density, double[] likelihood) {
      for (int i = 0; i < density.length; i++) {
        density[i] = density[i] * likelihood[i] + LEAST_DENSITY;
      }
      double even = 0;
      double odd = 0;
      for (int i = 1; i < density.length; i += 2) {
        even += density[i - 1];
        odd += density[i];
      }
      return even + odd;
    }

    /** Returns how many models share the largest marginal likelihood; {@link #best} names them. */
    int findBest() {
      double most = 0;
      for (double value : evidence) {
        most = value > most ? value : most;
      }
      int tied = 0;
      for (int model = 0; model < evidence.length; model++) {
        if (evidence[model] >= most * (1 - TIE)) {
          best[tied++] = model;
        }
      }
      return tied;
    }

    int best(int index) {
      return best[index];
    }

    /** Fills in a model's rates at the posterior mean of its parameter. */
    void estimate(int model, double[] rates) {
      double moment = 0;
      for (int i = 0; i < points.length; i++) {
        moment += points[i] * densities[model][i];
      }
      double power = StrictMath.exp(moment / evidence[model]);
      for (int regimen = 0; regimen < rates.length; regimen++) {
        rates[regimen] = StrictMath.exp(power * logSkeletons[model][regimen]);
      }
    }

    List<Double> weights() {
      double total = Arrays.stream(evidence).sum();
      return Arrays.stream(evidence).mapToObj(value -> value / total).toList();
    }
  }
}
