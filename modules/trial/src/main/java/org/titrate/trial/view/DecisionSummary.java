package org.titrate.trial.view;

import static java.util.stream.Collectors.joining;

import org.titrate.design.Decision;

/** A decision in a few words. */
public final class DecisionSummary {
  private DecisionSummary() {}

  /** For example {@code allocate T2}, {@code allocate T2 (61%) or T3 (39%)} or {@code wait}. */
  public static String inWords(Decision decision) {
    return (decision.action().label() + " " + chances(decision)).strip();
  }

  static String chances(Decision decision) {
    boolean drawn = decision.probabilities().size() > 1;
    return decision.probabilities().entrySet().stream()
        .map(
            chance ->
                chance.getKey() + (drawn ? " (" + Math.round(100 * chance.getValue()) + "%)" : ""))
        .collect(joining(" or "));
  }
}
