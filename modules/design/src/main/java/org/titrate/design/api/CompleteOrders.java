package org.titrate.design.api;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.titrate.design.Ordering;

/** The complete orders of toxicity that a partial ordering allows. */
public final class CompleteOrders {
  /** The most complete orders. */
  public static final int MAX_ORDERS = 720;

  private CompleteOrders() {}

  /**
   * Returns each complete order as regimens from least to most toxic, in lexicographic order.
   *
   * @throws IllegalArgumentException if there are more than {@link #MAX_ORDERS}
   */
  public static List<List<Integer>> of(Ordering ordering) {
    List<List<Integer>> orders = new ArrayList<>();
    extend(ordering, new ArrayList<>(), new boolean[ordering.size()], orders);
    return List.copyOf(orders);
  }

  private static void extend(
      Ordering ordering, List<Integer> start, boolean[] placed, List<List<Integer>> orders) {
    if (start.size() == placed.length) {
      if (orders.size() == MAX_ORDERS) {
        throw new IllegalArgumentException(
            "the orderings allow more than " + MAX_ORDERS + " complete orders of toxicity");
      }
      orders.add(List.copyOf(start));
    }
    for (int regimen = 0; regimen < placed.length; regimen++) {
      if (!placed[regimen] && canFollow(ordering, placed, regimen)) {
        placed[regimen] = true;
        start.add(regimen);
        extend(ordering, start, placed, orders);
        start.remove(start.size() - 1);
        placed[regimen] = false;
      }
    }
  }

  private static boolean canFollow(Ordering ordering, boolean[] placed, int regimen) {
    return IntStream.range(0, placed.length)
        .allMatch(other -> placed[other] || !ordering.moreToxic(regimen, other));
  }
}
