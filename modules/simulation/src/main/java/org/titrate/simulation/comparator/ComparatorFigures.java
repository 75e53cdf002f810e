package org.titrate.simulation.comparator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Figures;

/**
 * What a design makes of a history, gathered by regimen until it becomes {@link
 * ComparatorDecision}.
 */
final class ComparatorFigures {
  final double[] toxicity;
  final double[] efficacy;

  /** Lower is better. */
  final double[] score;

  /** All zero to stop. */
  final double[] chances;

  String reason = "";

  private final List<String> ids;
  private final List<Set<Bar>> bars = new ArrayList<>();
  private final List<ComparatorDecision.Column> columns = new ArrayList<>();
  private final Map<String, List<Double>> weights = new LinkedHashMap<>();

  ComparatorFigures(List<String> ids) {
    this.ids = ids;
    toxicity = new double[ids.size()];
    efficacy = new double[ids.size()];
    score = new double[ids.size()];
    chances = new double[ids.size()];
    ids.forEach(unused -> bars.add(EnumSet.noneOf(Bar.class)));
  }

  void bar(int regimen, Bar bar, boolean applies) {
    if (applies) {
      bars.get(regimen).add(bar);
    }
  }

  void column(String key, String upper, String lower, IntToDoubleFunction value) {
    List<Double> values = IntStream.range(0, ids.size()).mapToObj(value::applyAsDouble).toList();
    columns.add(new ComparatorDecision.Column(key, List.of(upper, lower), values));
  }

  void weights(String key, List<Double> values) {
    weights.put(key, values);
  }

  /** The regimens with any chance, likeliest first. */
  List<Integer> named() {
    return IntStream.range(0, ids.size())
        .filter(regimen -> chances[regimen] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(regimen -> -chances[regimen]))
        .toList();
  }

  ComparatorDecision advice(Action action, OutcomeCounts counts) {
    Map<String, Double> probabilities = new LinkedHashMap<>();
    if (action != Action.WAIT) {
      double total = named().stream().mapToDouble(regimen -> chances[regimen]).sum();
      named().forEach(regimen -> probabilities.put(ids.get(regimen), chances[regimen] / total));
    }
    List<Figures> figures =
        IntStream.range(0, ids.size()).mapToObj(i -> figures(i, counts)).toList();
    return new ComparatorDecision(
        new Decision(action, probabilities, reason, figures),
        List.copyOf(columns),
        Collections.unmodifiableMap(weights));
  }

  private Figures figures(int i, OutcomeCounts counts) {
    return new Figures(
        ids.get(i),
        counts.toxicityKnown[i],
        counts.toxicities[i],
        counts.efficacyKnown[i],
        counts.responses[i],
        toxicity[i],
        efficacy[i],
        score[i],
        List.copyOf(bars.get(i)),
        null,
        null,
        null,
        null);
  }
}
