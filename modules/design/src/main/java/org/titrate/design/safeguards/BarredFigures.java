package org.titrate.design.safeguards;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.math.RegimenSets;

/** Shows the safeguards' bars in a design's decision, beside the design's own. */
final class BarredFigures {
  /** These are shown only on a regimen that is otherwise admissible, and never while waiting. */
  private static final Set<Bar> PASSED_OVER =
      EnumSet.of(Bar.SKIP, Bar.INCOHERENT, Bar.STEP, Bar.TOO_FEW_PATIENTS);

  private BarredFigures() {}

  /** The decision itself if nothing is to be added, so that without safeguards it is untouched. */
  static Decision with(Decision decision, Map<Bar, Long> bars) {
    if (bars.values().stream().allMatch(set -> set == 0)) {
      return decision;
    }
    List<Figures> regimens = new ArrayList<>();
    for (int i = 0; i < decision.regimens().size(); i++) {
      Figures figures = decision.regimens().get(i);
      Set<Bar> holding = EnumSet.noneOf(Bar.class);
      for (Map.Entry<Bar, Long> bar : bars.entrySet()) {
        add(holding, bar.getKey(), bar.getValue(), i);
      }
      if (!holding.isEmpty()) {
        holding.addAll(figures.barredBy());
        if (decision.action() == Action.WAIT || !PASSED_OVER.containsAll(holding)) {
          holding.removeAll(PASSED_OVER);
        }
        figures = barredBy(figures, List.copyOf(holding));
      }
      regimens.add(figures);
    }
    String reason = decision.reason();
    if (decision.action() == Action.STOP) {
      reason += bySafeguards(decision, bars);
    }
    return new Decision(
        decision.action(), decision.probabilities(), reason, regimens, decision.model());
  }

  static void add(Set<Bar> holding, Bar bar, long barred, int regimen) {
    if (RegimenSets.has(barred, regimen)) {
      holding.add(bar);
    }
  }

  /** The set of regimens that the decision finds futile. */
  static long futile(Decision decision) {
    long futile = 0;
    for (int i = 0; i < decision.regimens().size(); i++) {
      futile |= RegimenSets.when(decision.regimens().get(i).barredBy().contains(Bar.FUTILE), i);
    }
    return futile;
  }

  static Decision waiting(Decision decision, String reason) {
    List<Figures> regimens = new ArrayList<>();
    for (Figures one : decision.regimens()) {
      regimens.add(
          barredBy(one, one.barredBy().stream().filter(b -> !PASSED_OVER.contains(b)).toList()));
    }
    return new Decision(Action.WAIT, Map.of(), reason, regimens, decision.model());
  }

  static Decision stopped(Decision decision, String reason) {
    return new Decision(Action.STOP, Map.of(), reason, decision.regimens(), decision.model());
  }

  static Decision reworded(Decision decision, String reason) {
    return new Decision(
        decision.action(), decision.probabilities(), reason, decision.regimens(), decision.model());
  }

  /** Sentences that say which safeguard bars which regimens, each regimen once. */
  private static String bySafeguards(Decision decision, Map<Bar, Long> bars) {
    StringBuilder text = new StringBuilder();
    long listed = bars.getOrDefault(Bar.WITHDRAWN, 0L);
    for (Bar bar : List.of(Bar.ELIMINATED, Bar.ABOVE_CEILING, Bar.INACTIVE, Bar.TOO_FEW_PATIENTS)) {
      long set = bars.getOrDefault(bar, 0L) & ~listed;
      listed |= set;
      if (set != 0) {
        List<String> ids =
            IntStream.range(0, decision.regimens().size())
                .filter(i -> RegimenSets.has(set, i))
                .mapToObj(i -> decision.regimens().get(i).id())
                .toList();
        text.append(" A safeguard bars ").append(String.join(", ", ids)).append(cause(bar));
      }
    }
    return text.toString();
  }

  private static String cause(Bar bar) {
    return switch (bar) {
      case ELIMINATED -> " by an elimination rule.";
      case ABOVE_CEILING -> " by the toxicity ceiling.";
      case INACTIVE -> " for too few responses.";
      default -> " for too few patients.";
    };
  }

  private static Figures barredBy(Figures one, List<Bar> bars) {
    return new Figures(
        one.id(),
        one.toxicityKnown(),
        one.toxicities(),
        one.efficacyKnown(),
        one.responses(),
        one.toxicityEstimate(),
        one.efficacyEstimate(),
        one.tradeOff(),
        bars,
        one.overdoseProbability(),
        one.safetyLimit(),
        one.efficacyProbability(),
        one.futilityLimit());
  }
}
