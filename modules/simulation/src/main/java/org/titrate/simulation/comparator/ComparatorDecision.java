package org.titrate.simulation.comparator;

import java.util.List;
import java.util.Map;
import org.titrate.design.Decision;

/**
 * A comparator's decision, with the figures that only its design has.
 *
 * @param decision its trade-off is the design's own score, turned so that lower is better
 * @param columns further probabilities for each regimen
 * @param weights the posterior weights of the design's rival models, by kind of model
 */
public record ComparatorDecision(
    Decision decision, List<Column> columns, Map<String, List<Double>> weights) {
  /**
   * One probability for each regimen.
   *
   * @param key its name in JSON
   * @param heading its name in a table, as two short lines
   */
  public record Column(String key, List<String> heading, List<Double> values) {}
}
