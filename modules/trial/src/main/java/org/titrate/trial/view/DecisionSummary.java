package org.titrate.trial.view;

import static java.util.stream.Collectors.joining;

import org.titrate.design.Decision;
import org.titrate.trial.protocol.Protocol;

/** A decision in a few words. */
public final class DecisionSummary {
  private DecisionSummary() {}

  /** For example {@code allocate T2}, {@code allocate T2 (61%) or T3 (39%)} or {@code wait}. */
  public static String inWords(Decision decision, Protocol protocol) {
    return (decision.action().label() + " " + chances(decision, protocol)).strip();
  }

  static String chances(Decision decision, Protocol protocol) {
    boolean drawn = decision.probabilities().size() > 1;
    return decision.probabilities().entrySet().stream()
        .map(
            chance ->
                protocol.named(chance.getKey())
                    + (drawn
                        ? " ("
                            + Math.max(1, Math.min(99, Math.round(100 * chance.getValue())))
                            + "%)"
                        : ""))
        .collect(joining(" or "));
  }
}
