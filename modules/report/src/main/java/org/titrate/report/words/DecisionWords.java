package org.titrate.report.words;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;

/** A decision in a few words. */
public final class DecisionWords {
  private DecisionWords() {}

  public static String brief(Decision decision) {
    return brief(decision.action(), decision.probabilities());
  }

  /** "Give d2", "Draw d2 (61%) or d3 (39%)", "Recommend d2", "Wait" or "Stop". */
  public static String brief(Action action, Map<String, Double> probabilities) {
    return switch (action) {
      case ALLOCATE -> (probabilities.size() > 1 ? "Draw " : "Give ") + chances(probabilities);
      case RECOMMEND -> "Recommend " + chances(probabilities);
      case WAIT -> "Wait";
      case STOP -> "Stop";
    };
  }

  /** "d2", or "d2 (61%) or d3 (39%)". */
  public static String chances(Map<String, Double> probabilities) {
    boolean drawn = probabilities.size() > 1;
    return probabilities.entrySet().stream()
        .map(one -> one.getKey() + (drawn ? " (" + Format.percent(one.getValue()) + ")" : ""))
        .collect(joining(" or "));
  }

  public static String of(Bar bar) {
    return switch (bar) {
      case UNSAFE -> "unsafe";
      case FUTILE -> "futile";
      case ABOVE_UNSAFE -> "above an unsafe regimen";
      case WITHDRAWN -> "withdrawn";
      case SKIP -> "would skip an untried regimen";
      case INCOHERENT -> "against the latest cohort";
      case TOO_FEW_PATIENTS -> "too few patients";
    };
  }
}
