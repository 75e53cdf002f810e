package org.titrate.design.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.math.RegimenSets;

/** Gathers a design's figures for each regimen, and then makes one {@link Decision} of them. */
public final class DecisionBuilder {
  private final Plan plan;
  private final Counts counts;
  private final double[] toxicity;
  private final double[] efficacy;
  private final double[] score;
  private final List<Set<Bar>> bars = new ArrayList<>();
  private final Map<String, Object> model = new LinkedHashMap<>();

  public DecisionBuilder(Plan plan, Counts counts) {
    this.plan = plan;
    this.counts = counts;
    toxicity = new double[plan.size()];
    efficacy = new double[plan.size()];
    score = new double[plan.size()];
    plan.regimens().forEach(unused -> bars.add(EnumSet.noneOf(Bar.class)));
  }

  /** Sets a regimen's estimated toxicity, for a design that uses no efficacy. */
  public void estimate(int regimen, double toxicityRate) {
    toxicity[regimen] = toxicityRate;
  }

  /** Sets a regimen's estimates, and the design's score for it, turned so that lower is better. */
  public void estimate(int regimen, double toxicityRate, double efficacyRate, double tradeOff) {
    toxicity[regimen] = toxicityRate;
    efficacy[regimen] = efficacyRate;
    score[regimen] = tradeOff;
  }

  /** Notes one of the design's own bars, if it applies. */
  public void bar(int regimen, Bar bar, boolean applies) {
    if (applies) {
      bars.get(regimen).add(bar);
    }
  }

  /** Notes one of the design's own bars on every regimen in a set. */
  public void bar(Bar bar, long regimens) {
    for (int i = 0; i < plan.size(); i++) {
      bar(i, bar, RegimenSets.has(regimens, i));
    }
  }

  /** Puts a figure for each regimen under {@code model}; NaN stands for none, and becomes null. */
  public void byRegimen(String key, IntToDoubleFunction figure) {
    List<@Nullable Double> values = new ArrayList<>();
    for (int i = 0; i < plan.size(); i++) {
      double value = figure.applyAsDouble(i);
      values.add(Double.isNaN(value) ? null : value);
    }
    model.put(key, Collections.unmodifiableList(values));
  }

  /** Puts a finite number, a text or a list of them under {@code model}. */
  public void model(String key, Object value) {
    model.put(key, value);
  }

  public Decision allocate(int regimen, String reason) {
    return decision(Action.ALLOCATE, Map.of(plan.id(regimen), 1.0), reason);
  }

  /** Leaves the next cohort's regimen to a draw, in proportion to the weights. */
  public Decision allocate(double[] weights, String reason) {
    return decision(Action.ALLOCATE, chances(weights), reason);
  }

  public Decision recommend(int regimen, String reason) {
    return decision(Action.RECOMMEND, Map.of(plan.id(regimen), 1.0), reason);
  }

  /** Recommends regimens that the design cannot choose between, each with its share. */
  public Decision recommend(double[] weights, String reason) {
    return decision(Action.RECOMMEND, chances(weights), reason);
  }

  /**
   * Ends the trial before its sample size. The caller waits for what is pending, and then asks the
   * design to select.
   *
   * @param reason a sentence such as "The trial is complete because d3 has had 12 patients."
   */
  public Decision complete(String reason) {
    return decision(Action.RECOMMEND, Map.of(), reason);
  }

  public Decision stop(String reason) {
    return decision(Action.STOP, Map.of(), reason);
  }

  public Decision waitFor(String reason) {
    return decision(Action.WAIT, Map.of(), reason);
  }

  /** Waits for the pending toxicity outcomes or, if there are none, for those of efficacy. */
  public Decision waitForPending() {
    return waitFor("The next cohort must wait for the " + DesignText.pending(counts) + ".");
  }

  private Map<String, Double> chances(double[] weights) {
    List<Integer> named =
        IntStream.range(0, weights.length)
            .filter(regimen -> weights[regimen] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(regimen -> -weights[regimen]))
            .toList();
    double total = Arrays.stream(weights).sum();
    Map<String, Double> chances = new LinkedHashMap<>();
    named.forEach(regimen -> chances.put(plan.id(regimen), weights[regimen] / total));
    return chances;
  }

  private Decision decision(Action action, Map<String, Double> chances, String reason) {
    List<Figures> figures = IntStream.range(0, plan.size()).mapToObj(this::figures).toList();
    return new Decision(action, chances, reason, figures, model);
  }

  private Figures figures(int i) {
    return new Figures(
        plan.id(i),
        counts.toxicityKnown(i),
        counts.toxicities(i),
        counts.efficacyKnown(i),
        counts.responses(i),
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
