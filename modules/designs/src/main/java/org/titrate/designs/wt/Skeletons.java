package org.titrate.designs.wt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.titrate.design.api.DesignParameters;

/** The guesses of each regimen's rate that Wages and Tait's rival models start from. */
final class Skeletons {
  private static final int MOST = 5_000;

  private Skeletons() {}

  /** Deals values, meant for the least toxic regimen first, to the regimens in that order. */
  static double[] dealt(double[] byRank, List<Integer> order) {
    double[] byRegimen = new double[byRank.length];
    for (int rank = 0; rank < byRank.length; rank++) {
      byRegimen[order.get(rank)] = byRank[rank];
    }
    return byRegimen;
  }

  /**
   * For each order of toxicity, a peak at every rank and then a plateau from every rank but the
   * last. A plateau that an earlier order gave is left out. Peaks are all kept, which makes the 48
   * of Mozgunov and Jaki's six orders, though three of them are there twice.
   */
  static List<double[]> efficacy(List<List<Integer>> orders) {
    int size = orders.get(0).size();
    List<double[]> skeletons = new ArrayList<>();
    Set<String> plateaus = new HashSet<>();
    for (List<Integer> order : orders) {
      for (int top = 0; top < size; top++) {
        skeletons.add(dealt(shape(size, top, true), order));
      }
      for (int top = size - 2; top >= 0; top--) {
        double[] plateau = dealt(shape(size, top, false), order);
        if (plateaus.add(Arrays.toString(plateau))) {
          skeletons.add(plateau);
        }
      }
      DesignParameters.require(
          skeletons.size() <= MOST,
          "orderings leave more than "
              + MOST
              + " efficacy skeletons; give design.efficacySkeletons");
    }
    return skeletons;
  }

  /** Down from 0.6 by tenths, or by less where that would pass below 0.1. */
  private static double[] shape(int size, int top, boolean falls) {
    int steps = Math.max(5, size - 1);
    double[] byRank = new double[size];
    for (int rank = 0; rank < size; rank++) {
      int below = falls ? Math.abs(top - rank) : Math.max(0, top - rank);
      byRank[rank] = (6.0 * steps - 5.0 * below) / (10.0 * steps);
    }
    return byRank;
  }
}
