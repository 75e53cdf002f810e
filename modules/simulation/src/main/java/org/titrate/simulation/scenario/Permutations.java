package org.titrate.simulation.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.titrate.design.Ordering;
import org.titrate.design.api.CompleteOrders;
import org.titrate.simulation.Scenario;

/** A scenario under each complete order of toxicity that a partial ordering allows. */
public final class Permutations {
  private Permutations() {}

  /**
   * Deals a scenario's pairs of probabilities, least toxic first, to the regimens in each complete
   * order. Scenario 4 becomes 4.1, 4.2 and so on.
   */
  public static List<Scenario> of(Scenario scenario, Ordering ordering) {
    List<Integer> byToxicity =
        IntStream.range(0, scenario.size())
            .boxed()
            .sorted(Comparator.comparing(scenario.toxicity()::get))
            .toList();
    List<Scenario> permuted = new ArrayList<>();
    for (List<Integer> order : CompleteOrders.of(ordering)) {
      List<Integer> source =
          IntStream.range(0, order.size()).mapToObj(i -> byToxicity.get(order.indexOf(i))).toList();
      Integer optimal = scenario.optimal();
      permuted.add(
          new Scenario(
              scenario.name() + "." + (permuted.size() + 1),
              source.stream().map(scenario.toxicity()::get).toList(),
              scenario.hasEfficacy()
                  ? source.stream().map(scenario.efficacy()::get).toList()
                  : List.of(),
              optimal == null ? null : source.indexOf(optimal),
              scenario.correct().stream().map(source::indexOf).toList()));
    }
    return List.copyOf(permuted);
  }
}
