package org.titrate.cli.simulate;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.titrate.cli.simulate.PaperTable.Figure;
import org.titrate.design.Ordering;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.Permutations;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.TrialDesign;
import org.titrate.simulation.WeightedEntropy;
import org.titrate.trial.protocol.Protocol;

/** The WE and WE(R) tables of the paper and its supplement. */
final class WeTables {
  private static final int TRIALS = 10_000;
  private static final int WITH_AN_OPTIMAL = 12;
  private static final String COMBINATION = "combination-wer";

  private static final String OWN_ROW = "Contradicts the patients printed in its own row.";
  private static final String REPEATED = "Repeats the figure of scenario 7.";
  private static final String ONE_CORRECT = "One regimen is correct, yet the two shares differ.";
  private static final String UNMATCHED = "Not matched; the cause is not known.";

  // By table, scenario and column.
  private static final Map<String, String> KNOWN =
      Map.ofEntries(
          entry("single-agent-we 12 responses", OWN_ROW),
          entry("single-agent-wer 1 responses", OWN_ROW),
          entry("combination 8 toxicities", REPEATED),
          entry("combination 8 responses", REPEATED),
          entry("combination 13 stopped", UNMATCHED),
          entry("combination 13 toxicities", UNMATCHED),
          entry("combination 13 responses", UNMATCHED),
          entry("combination 14 toxicities", UNMATCHED),
          entry("combination 14 responses", UNMATCHED),
          entry("correlation 1 optimal -0.8", UNMATCHED),
          entry("correlation 1 optimal 0", UNMATCHED),
          entry("correlation 1 optimal 0.8", UNMATCHED),
          entry("correlation 4 correct -0.8", UNMATCHED),
          entry("correlation 4 correct 0", UNMATCHED),
          entry("correlation 4 correct 0.8", UNMATCHED),
          entry("correlation 11 optimal -0.8", ONE_CORRECT),
          entry("correlation 11 correct -0.8", ONE_CORRECT));

  private WeTables() {}

  static List<PaperTable> all() {
    return List.of(
        table("illustration", "The illustration, WE", 1_000_000, 1, WeTables::illustration),
        table(
            "combination",
            "Section 5, WE(R): means over six orders of toxicity",
            TRIALS,
            84,
            WeTables::combination),
        table(
            "correlation",
            "Section 5, WE(R): by correlation of toxicity and efficacy",
            TRIALS,
            36,
            WeTables::correlation),
        singleAgent("single-agent-we", "Supplement, WE"),
        singleAgent("single-agent-wer", "Supplement, WE(R)"),
        table(
            "early-efficacy",
            "Supplement, WE: half of non-responses known early",
            TRIALS,
            12,
            WeTables::early));
  }

  private static PaperTable table(
      String name,
      String title,
      int trials,
      int scenarios,
      BiFunction<Simulator, SimulationSettings, List<Figure>> figures) {
    Function<Figure, Figure> marked =
        f -> f.knownAs(KNOWN.get(name + " " + f.scenario() + " " + f.column()));
    return new PaperTable(
        name, title, trials, scenarios, figures.andThen(all -> all.stream().map(marked).toList()));
  }

  private static PaperTable singleAgent(String name, String title) {
    return table(
        name,
        title,
        TRIALS,
        14,
        (simulator, settings) -> byRegimen(simulator, design(name), settings, name));
  }

  private static List<Figure> early(Simulator simulator, SimulationSettings settings) {
    return byRegimen(
        simulator,
        design("single-agent-we"),
        settings.withEarlyNoResponse(0.5),
        "single-agent-we-early-half");
  }

  /** Recomputes the rows, one for each scenario, printed under a key of published.json. */
  static List<Figure> byRegimen(
      Simulator simulator, TrialDesign design, SimulationSettings settings, String key) {
    JsonNode rows = PaperData.printed(key);
    JsonNode summary = PaperData.printed("single-agent-summary").path(key);
    List<OperatingCharacteristics> ours =
        run(simulator, design, PaperData.scenarios().subList(0, rows.size()), settings);
    List<Figure> figures = new ArrayList<>();
    for (int s = 0; s < rows.size(); s++) {
      JsonNode row = rows.get(s);
      OperatingCharacteristics found = ours.get(s);
      Row into = new Row(figures, row.path("name").asText());
      for (int i = 0; i < design.regimens().size(); i++) {
        String regimen = design.regimens().get(i);
        into.add("selected", regimen, row.path("selected").path(i), found.selected().get(i));
        into.add("patients", regimen, row.path("patients").path(i), found.patients().get(i));
      }
      into.add("selected", "stopped", row.path("stopped"), found.stopped());
      into.add("means", "toxicities", row.path("toxicities"), found.toxicities());
      into.add("means", "responses", row.path("responses"), found.responses());
      if (s < WITH_AN_OPTIMAL) {
        into.add("summary", "optimal", summary.path("optimal").path(s), optimal(found));
        into.add("summary", "correct", summary.path("correct").path(s), correct(found));
      }
    }
    return figures;
  }

  private static List<Figure> illustration(Simulator simulator, SimulationSettings settings) {
    TrialDesign design = design("illustration");
    OperatingCharacteristics found =
        run(simulator, design, PaperData.illustrationScenario(), settings).get(0);
    JsonNode printed = PaperData.printed("illustration").path("we");
    List<Figure> figures = new ArrayList<>();
    Row into = new Row(figures, "illustration");
    for (int i = 0; i < design.regimens().size(); i++) {
      String regimen = design.regimens().get(i);
      into.add("selected", regimen, printed.path(regimen), found.selected().get(i));
    }
    return figures;
  }

  private static List<Figure> combination(Simulator simulator, SimulationSettings settings) {
    Protocol protocol = PaperData.protocol(COMBINATION);
    return overPermutations(
        simulator, design(COMBINATION), protocol.ordering(), settings, COMBINATION);
  }

  /**
   * Recomputes section 5's means over orders of toxicity, printed under a key of published.json.
   */
  static List<Figure> overPermutations(
      Simulator simulator,
      TrialDesign design,
      Ordering ordering,
      SimulationSettings settings,
      String key) {
    JsonNode printed =
        PaperData.printed(key).required("scenarios 1-14, mean over six permutations");
    List<Scenario> scenarios = PaperData.scenarios();
    List<Figure> figures = new ArrayList<>();
    for (int s = 0; s < scenarios.size(); s++) {
      List<OperatingCharacteristics> ours =
          run(simulator, design, Permutations.of(scenarios.get(s), ordering), settings);
      Row into = new Row(figures, scenarios.get(s).name());
      into.add(
          "means",
          "toxicities",
          printed.path("toxicities").path(s),
          mean(ours, OperatingCharacteristics::toxicities));
      into.add(
          "means",
          "responses",
          printed.path("responses").path(s),
          mean(ours, OperatingCharacteristics::responses));
      JsonNode stopped = printed.path("stopped in 13 and 14").path(s - WITH_AN_OPTIMAL);
      into.add("stopped", "stopped", stopped, mean(ours, OperatingCharacteristics::stopped));
    }
    return figures;
  }

  private static List<Figure> correlation(Simulator simulator, SimulationSettings settings) {
    TrialDesign design = design(COMBINATION);
    List<Scenario> scenarios = PaperData.scenarios().subList(0, WITH_AN_OPTIMAL);
    List<Figure> figures = new ArrayList<>();
    for (JsonNode row : PaperData.printed(COMBINATION).required("scenarios 1-12 by correlation")) {
      double rho = row.path("correlation").asDouble();
      List<OperatingCharacteristics> ours =
          run(simulator, design, scenarios, settings.withCorrelation(rho));
      for (int s = 0; s < scenarios.size(); s++) {
        Row into = new Row(figures, scenarios.get(s).name());
        String at = " " + TerminalText.plain(rho);
        into.add("optimal", "optimal" + at, row.path("optimal").path(s), optimal(ours.get(s)));
        into.add("correct", "correct" + at, row.path("correct").path(s), correct(ours.get(s)));
      }
    }
    return figures;
  }

  /** One scenario's figures; one that the paper does not print is left out. */
  private record Row(List<Figure> figures, String scenario) {
    void add(String measure, String column, JsonNode printed, Estimate ours) {
      if (printed.isNumber()) {
        figures.add(new Figure(measure, scenario, column, printed.asDouble(), ours));
      }
    }
  }

  private static Estimate mean(
      List<OperatingCharacteristics> runs, Function<OperatingCharacteristics, Estimate> figure) {
    double sum = runs.stream().map(figure).mapToDouble(Estimate::value).sum();
    double variance = runs.stream().map(figure).mapToDouble(e -> e.error() * e.error()).sum();
    return new Estimate(sum / runs.size(), Math.sqrt(variance) / runs.size());
  }

  private static Estimate optimal(OperatingCharacteristics found) {
    return requireNonNull(found.optimal());
  }

  private static Estimate correct(OperatingCharacteristics found) {
    return requireNonNull(found.correct());
  }

  private static List<OperatingCharacteristics> run(
      Simulator simulator,
      TrialDesign design,
      List<Scenario> scenarios,
      SimulationSettings settings) {
    return simulator.run(List.of(design), scenarios, settings).scenarios().stream()
        .map(scenario -> scenario.designs().get(0))
        .toList();
  }

  private static TrialDesign design(String protocol) {
    return new WeightedEntropy(PaperData.protocol(protocol).design());
  }
}
