package org.titrate.cli.protocol;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.TerminalLayout;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.Interval;
import org.titrate.formats.text.PrintableText;

/** A decision as a clinician reads it: the advice, its reason, then the figures, in 80 columns. */
public final class DecisionText {
  private DecisionText() {}

  public static List<String> lines(Decision decision) {
    return lines(decision, List.of(), List.of());
  }

  /** With 95% intervals beside the estimates, one for each regimen in listed order. */
  public static List<String> lines(
      Decision decision, List<Interval> toxicity, List<Interval> efficacy) {
    List<String> lines = advice(decision);
    lines.addAll(estimates(decision, toxicity, efficacy));
    lines.addAll(constraints(decision.regimens()));
    lines.add("");
    lines.addAll(
        TerminalLayout.paragraph(
            "",
            "Seen: events among the patients whose outcome is known and counts. "
                + (toxicity.isEmpty() ? "" : "In brackets: the 95% credible interval. ")
                + "A lower trade-off is better."));
    return lines;
  }

  /** The advice in a few words, such as {@code Next cohort: T4 (70%) or T5 (30%), by a draw}. */
  public static String headline(Decision decision) {
    Map<String, Double> chances = decision.probabilities();
    String named =
        chances.size() == 1
            ? String.join("", chances.keySet())
            : chances.entrySet().stream()
                .map(chance -> chance.getKey() + " (" + percent(chance.getValue(), 0) + ")")
                .collect(joining(" or ", "", ", by a draw"));
    return switch (decision.action()) {
      case ALLOCATE -> "Next cohort: " + named;
      case RECOMMEND -> "Recommended regimen: " + named;
      case WAIT -> "Wait";
      case STOP -> "Stop";
    };
  }

  static List<String> advice(Decision decision) {
    List<String> lines = new ArrayList<>(TerminalLayout.paragraph("", headline(decision)));
    lines.addAll(TerminalLayout.paragraph("", decision.reason()));
    lines.add("");
    return lines;
  }

  private static List<String> estimates(
      Decision decision, List<Interval> toxicity, List<Interval> efficacy) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "Toxicity", "", "Response", "", "Trade-", ""));
    rows.add(List.of("Regimen", "seen", "estimate", "seen", "estimate", "off", ""));
    for (int i = 0; i < decision.regimens().size(); i++) {
      Figures regimen = decision.regimens().get(i);
      rows.add(
          List.of(
              PrintableText.of(regimen.id()),
              regimen.toxicities() + "/" + regimen.toxicityKnown(),
              estimate(regimen.toxicityEstimate(), toxicity, i),
              regimen.responses() + "/" + regimen.efficacyKnown(),
              estimate(regimen.efficacyEstimate(), efficacy, i),
              regimen.tradeOff() < 10_000 ? rounded(regimen.tradeOff(), 2) : ">9999",
              note(decision, regimen)));
    }
    return TerminalLayout.table(rows);
  }

  private static List<String> constraints(List<Figures> regimens) {
    List<List<String>> rows = new ArrayList<>();
    Figures first = regimens.get(0);
    boolean safety = first.safetyLimit() != null;
    boolean futility = first.futilityLimit() != null;
    if (!safety && !futility) {
      return List.of();
    }
    rows.add(shown(safety, futility, "", "Chance of", "unsafe", "Chance of", "futile"));
    rows.add(
        shown(safety, futility, "Regimen", "overdose", "if above", "enough efficacy", "if below"));
    for (Figures regimen : regimens) {
      rows.add(
          shown(
              safety,
              futility,
              PrintableText.of(regimen.id()),
              percent(regimen.overdoseProbability(), 1),
              percent(regimen.safetyLimit(), 1),
              percent(regimen.efficacyProbability(), 1),
              percent(regimen.futilityLimit(), 1)));
    }
    List<String> lines = new ArrayList<>(List.of(""));
    lines.addAll(TerminalLayout.table(rows));
    return lines;
  }

  private static List<String> shown(boolean safety, boolean futility, String... cells) {
    List<String> row = new ArrayList<>(List.of(cells[0]));
    row.addAll(safety ? List.of(cells[1], cells[2]) : List.of());
    row.addAll(futility ? List.of(cells[3], cells[4]) : List.of());
    row.add("");
    return row;
  }

  static String note(Decision decision, Figures regimen) {
    List<String> words = new ArrayList<>();
    if (decision.probabilities().containsKey(regimen.id())) {
      words.add(decision.action() == Action.RECOMMEND ? "<- recommended" : "<- next");
    }
    regimen.barredBy().forEach(bar -> words.add(bar.label()));
    return String.join(", ", words);
  }

  private static String estimate(double value, List<Interval> intervals, int regimen) {
    if (intervals.isEmpty()) {
      return percent(value, 0);
    }
    Interval interval = intervals.get(regimen);
    String range = rounded(100 * interval.lower(), 0) + "-" + rounded(100 * interval.upper(), 0);
    return percent(value, 0) + " ".repeat(Math.max(1, 6 - range.length())) + "(" + range + ")";
  }

  static String percent(@Nullable Double probability, int decimals) {
    return probability == null ? "-" : rounded(100 * probability, decimals) + "%";
  }

  static String rounded(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }
}
