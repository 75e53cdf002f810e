package org.titrate.report.words;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.simulation.pathways.PathwayConcern;
import org.titrate.trial.protocol.Protocol;

/** The one wording of a decision. */
public final class DecisionWords {
  private DecisionWords() {}

  /** "Next cohort: d2 (20 mg)", "Recommended regimen: d2 (20 mg)", "Wait" or "Stop". */
  public static String headline(Decision decision, Protocol protocol) {
    return headline(decision.action(), decision.probabilities(), protocol);
  }

  public static String headline(Action action, Map<String, Double> chances, Protocol protocol) {
    return headline(action, chances, id -> TrialWords.label(protocol, id))
        + asMtd(action, protocol);
  }

  /** The design's reason, with its regimens' labels. */
  public static String reason(Decision decision, Protocol protocol) {
    return RegimenMentions.labelled(protocol, decision.reason());
  }

  /** Why a committee might question a decision, as a sentence. */
  public static String concern(PathwayConcern concern, Protocol protocol) {
    return RegimenMentions.labelled(protocol, "The design " + concern.message() + ".");
  }

  private static String headline(
      Action action, Map<String, Double> chances, UnaryOperator<String> labels) {
    String several = action == Action.ALLOCATE ? ", by a draw" : ", which are tied";
    String named = named(chances, labels) + (chances.size() > 1 ? several : "");
    return switch (action) {
      case ALLOCATE -> "Next cohort: " + named;
      case RECOMMEND -> "Recommended regimen: " + named;
      case WAIT -> "Wait";
      case STOP -> "Stop";
    };
  }

  /** What to add to a final recommendation that rests on toxicity alone. */
  public static String asMtd(Action action, Protocol protocol) {
    return action == Action.RECOMMEND && !protocol.trialDesign().usesEfficacy()
        ? ", as the MTD"
        : "";
  }

  /** What a decision advises, as a sentence. */
  public static String sentence(Decision decision, Protocol protocol) {
    String advised = advised(decision, protocol);
    boolean mtd = !protocol.trialDesign().usesEfficacy();
    return switch (decision.action()) {
      case ALLOCATE -> "The design advises " + advised + " for the next cohort.";
      case WAIT -> "Wait for the pending outcomes.";
      case STOP ->
          "The design advises stopping, with no " + (mtd ? "MTD." : "regimen recommended.");
      case RECOMMEND ->
          "The design recommends " + advised + (mtd ? " as the MTD." : " as the final regimen.");
    };
  }

  /** "d2 (20 mg)", or "d2 (20 mg; 61%) or d3 (30 mg; 39%)". */
  public static String advised(Decision decision, Protocol protocol) {
    return named(decision.probabilities(), id -> TrialWords.label(protocol, id));
  }

  private static String named(Map<String, Double> chances, UnaryOperator<String> labels) {
    return chances.entrySet().stream()
        .map(
            one -> {
              String label = labels.apply(one.getKey());
              String chance = chances.size() > 1 ? Format.percent(one.getValue()) : "";
              String between = label.isEmpty() || chance.isEmpty() ? "" : "; ";
              return TrialWords.regimen(one.getKey(), label + between + chance);
            })
        .collect(joining(" or "));
  }
}
