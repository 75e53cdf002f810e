package org.titrate.simulation.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.text.PrintableText;
import org.titrate.simulation.Scenario;
import org.titrate.trial.protocol.Protocol;

/**
 * The right answers of designs that seek the maximum tolerated dose, which follow from a target.
 */
public final class TrueMtd {
  /** With the lowest dose this far above the target, the right answer is to select none. */
  private static final double FAR_ABOVE = 0.1;

  private static final double ROUNDING = 1e-9;

  private TrueMtd() {}

  /**
   * If no design uses efficacy and no scenario names an answer, names in each the dose nearest the
   * first target. {@code notes} receives a note of that, and of any named answer that is not the
   * nearest.
   */
  public static List<Scenario> named(
      List<Protocol> protocols, List<Scenario> scenarios, Consumer<String> notes) {
    List<SafeguardedDesign> designs = protocols.stream().map(Protocol::trialDesign).toList();
    OptionalDouble first =
        designs.stream().flatMapToDouble(one -> one.targetToxicity().stream()).findFirst();
    if (first.isEmpty() || designs.stream().anyMatch(SafeguardedDesign::usesEfficacy)) {
      return scenarios;
    }
    double target = first.getAsDouble();
    if (scenarios.stream().noneMatch(Scenario::hasAnswer)) {
      notes.accept(
          "no scenario names an optimal dose, so each MTD is the dose nearest the target of "
              + target);
      return scenarios.stream().map(scenario -> withMtd(scenario, target)).toList();
    }
    List<String> odd =
        scenarios.stream()
            .filter(one -> one.optimal() != null && !nearest(one, target).contains(one.optimal()))
            .map(one -> PrintableText.quoted(one.name()))
            .toList();
    if (!odd.isEmpty()) {
      notes.accept(
          "the optimal dose is scored as the MTD, but it is not the one nearest the target of %s in scenario %s%s"
              .formatted(
                  target, odd.get(0), odd.size() == 1 ? "" : " and " + (odd.size() - 1) + " more"));
    }
    return scenarios;
  }

  /**
   * Of doses that are equally near, the highest not above the target is the MTD; all are correct.
   */
  private static Scenario withMtd(Scenario scenario, double target) {
    if (Collections.min(scenario.toxicity()) > target + FAR_ABOVE + ROUNDING) {
      return scenario;
    }
    List<Integer> nearest = nearest(scenario, target);
    int mtd =
        nearest.stream()
            .filter(i -> scenario.toxicity().get(i) <= target)
            .reduce((low, high) -> high)
            .orElse(nearest.get(0));
    return new Scenario(
        scenario.name(),
        scenario.toxicity(),
        scenario.efficacy(),
        mtd,
        nearest.size() > 1 ? nearest : List.of());
  }

  private static List<Integer> nearest(Scenario scenario, double target) {
    double[] gaps = scenario.toxicity().stream().mapToDouble(p -> Math.abs(p - target)).toArray();
    double least = Arrays.stream(gaps).min().orElseThrow();
    return IntStream.range(0, gaps.length).filter(i -> gaps[i] < least + ROUNDING).boxed().toList();
  }
}
