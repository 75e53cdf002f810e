package org.titrate.simulation.paper;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.paper.PaperTable.Figure;
import org.titrate.simulation.scenario.Permutations;
import org.titrate.trial.protocol.Protocol;

/** The tables of the paper and its supplement, each with the simulation that gives it again. */
public final class PaperTables {
  private static final int TRIALS = 10_000;
  private static final int WITH_AN_OPTIMAL = 12;
  private static final String COMBINATION = "combination-wer";

  private static final String OWN_ROW = "Contradicts the patients printed in its own row.";
  private static final String REPEATED = "Repeats the figure of scenario 7.";
  private static final String ONE_CORRECT = "One regimen is correct, yet the two shares differ.";
  private static final String UNMATCHED = "Not matched; the cause is not known.";
  private static final String NO_PRIOR = "Not matched; the paper does not say which prior it used.";

  // By table, scenario and column.
  private static final Map<String, String> KNOWN_MISMATCHES =
      Map.ofEntries(
          entry("single-agent-we 12 responses", OWN_ROW),
          entry("single-agent-wer 1 responses", OWN_ROW),
          entry("single-agent-mta 5 responses", OWN_ROW),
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
          entry("correlation 11 correct -0.8", ONE_CORRECT),
          entry(
              "combination-wt 8 responses",
              "Is all but the figure of scenario 7, whose efficacy is far higher."),
          entry("combination-wt 13 stopped", UNMATCHED),
          entry("combination-wt 13 responses", UNMATCHED),
          entry("combination-wt 14 responses", UNMATCHED),
          entry("illustration-equal illustration T4", NO_PRIOR),
          entry("illustration-equal illustration T5", NO_PRIOR));

  private final String table;
  private final Simulator simulator;
  private final SimulationSettings settings;
  private final List<Figure> figures = new ArrayList<>();

  private PaperTables(String table, Simulator simulator, SimulationSettings settings) {
    this.table = table;
    this.simulator = simulator;
    this.settings = settings;
  }

  /** The tables of the paper's own design, which are quick to compute. */
  public static List<PaperTable> main() {
    return List.of(
        table("illustration", "The illustration, WE", 1_000_000, 1, run -> run.illustration("we")),
        table(
            "combination",
            "Section 5, WE(R): means over six orders of toxicity",
            TRIALS,
            84,
            run -> run.overPermutations(COMBINATION)),
        table(
            "correlation",
            "Section 5, WE(R): by correlation of toxicity and efficacy",
            TRIALS,
            36,
            PaperTables::byCorrelation),
        singleAgent("single-agent-we", "Supplement, WE"),
        singleAgent("single-agent-wer", "Supplement, WE(R)"),
        table(
            "early-efficacy",
            "Supplement, WE: half of non-responses known early",
            TRIALS,
            12,
            run -> run.byRegimen("single-agent-we", "single-agent-we-early-half", 0.5)));
  }

  /** Those, and the tables of the designs that the paper compares its own with. */
  public static List<PaperTable> all() {
    Stream<PaperTable> comparators =
        Stream.of(
            table(
                "illustration-equal",
                "The illustration, equal allocation",
                1_000_000,
                1,
                run -> run.illustration("equal")),
            table(
                "combination-wt",
                "Section 5, extended WT: means over six orders of toxicity",
                TRIALS,
                84,
                run -> run.overPermutations(run.table)),
            singleAgent("single-agent-wt", "Supplement, WT"),
            singleAgent("single-agent-mta", "Supplement, MTA"));
    return Stream.concat(main().stream(), comparators).toList();
  }

  /** Throws {@link BadInputException}, listing the names, if no table has this one. */
  public static PaperTable named(String name) {
    List<String> known = all().stream().map(PaperTable::name).toList();
    if (!known.contains(name)) {
      throw new BadInputException(
          "there is no table "
              + PrintableText.quoted(name)
              + "; choose from "
              + String.join(", ", known));
    }
    return all().get(known.indexOf(name));
  }

  private static PaperTable table(
      String name, String title, int trials, int scenarios, Consumer<PaperTables> compute) {
    return new PaperTable(
        name,
        title,
        trials,
        scenarios,
        (simulator, settings) -> {
          PaperTables run = new PaperTables(name, simulator, settings);
          compute.accept(run);
          return List.copyOf(run.figures);
        });
  }

  private static PaperTable singleAgent(String name, String title) {
    return table(name, title, TRIALS, 14, run -> run.byRegimen(name, name, 0));
  }

  /** The rows, one for each scenario, that are printed under a key of published.json. */
  private void byRegimen(String name, String key, double earlyNoResponse) {
    Protocol protocol = PaperData.protocol(name);
    JsonNode rows = PaperData.printed(key);
    JsonNode summary = PaperData.printed("single-agent-summary").path(key);
    List<OperatingCharacteristics> ours =
        simulate(
            protocol,
            PaperData.scenarios().subList(0, rows.size()),
            settings.withEarlyNoResponse(earlyNoResponse));
    for (int s = 0; s < rows.size(); s++) {
      JsonNode row = rows.get(s);
      OperatingCharacteristics found = ours.get(s);
      String scenario = row.path("name").asText();
      for (int i = 0; i < protocol.regimens().size(); i++) {
        String regimen = protocol.regimenIds().get(i);
        add("selected", scenario, regimen, row.path("selected").path(i), found.selected().get(i));
        add("patients", scenario, regimen, row.path("patients").path(i), found.patients().get(i));
      }
      add("selected", scenario, "stopped", row.path("stopped"), found.stopped());
      add("means", scenario, "toxicities", row.path("toxicities"), found.toxicities());
      add("means", scenario, "responses", row.path("responses"), found.responses());
      add("summary", scenario, "optimal", summary.path("optimal").path(s), found.optimal());
      add("summary", scenario, "correct", summary.path("correct").path(s), found.correct());
    }
  }

  private void illustration(String key) {
    Protocol protocol = PaperData.protocol(table);
    OperatingCharacteristics found =
        simulate(protocol, PaperData.illustrationScenario(), settings).get(0);
    JsonNode printed = PaperData.printed("illustration").required(key);
    for (int i = 0; i < protocol.regimens().size(); i++) {
      String regimen = protocol.regimenIds().get(i);
      add("selected", "illustration", regimen, printed.path(regimen), found.selected().get(i));
    }
  }

  private void overPermutations(String name) {
    Protocol protocol = PaperData.protocol(name);
    JsonNode printed =
        PaperData.printed(name).required("scenarios 1-14, mean over six permutations");
    List<Scenario> scenarios = PaperData.scenarios();
    for (int s = 0; s < scenarios.size(); s++) {
      List<OperatingCharacteristics> ours =
          simulate(protocol, Permutations.of(scenarios.get(s), protocol.ordering()), settings);
      String scenario = scenarios.get(s).name();
      JsonNode stopped = printed.path("stopped in 13 and 14").path(s - WITH_AN_OPTIMAL);
      add(
          "means",
          scenario,
          "toxicities",
          printed.path("toxicities").path(s),
          mean(ours, OperatingCharacteristics::toxicities));
      add(
          "means",
          scenario,
          "responses",
          printed.path("responses").path(s),
          mean(ours, OperatingCharacteristics::responses));
      add("stopped", scenario, "stopped", stopped, mean(ours, OperatingCharacteristics::stopped));
    }
  }

  private void byCorrelation() {
    List<Scenario> scenarios = PaperData.scenarios().subList(0, WITH_AN_OPTIMAL);
    for (JsonNode row : PaperData.printed(COMBINATION).required("scenarios 1-12 by correlation")) {
      JsonNode rho = row.path("correlation");
      List<OperatingCharacteristics> ours =
          simulate(
              PaperData.protocol(COMBINATION), scenarios, settings.withCorrelation(rho.asDouble()));
      String at = " " + rho.decimalValue().stripTrailingZeros().toPlainString();
      for (int s = 0; s < scenarios.size(); s++) {
        String scenario = scenarios.get(s).name();
        add(
            "optimal",
            scenario,
            "optimal" + at,
            row.path("optimal").path(s),
            ours.get(s).optimal());
        add(
            "correct",
            scenario,
            "correct" + at,
            row.path("correct").path(s),
            ours.get(s).correct());
      }
    }
  }

  /** A figure that the paper does not print is left out. */
  private void add(
      String measure, String scenario, String column, JsonNode printed, @Nullable Estimate ours) {
    if (printed.isNumber() && ours != null) {
      String known = KNOWN_MISMATCHES.get(table + " " + scenario + " " + column);
      figures.add(new Figure(measure, scenario, column, printed.asDouble(), ours, known));
    }
  }

  private static Estimate mean(
      List<OperatingCharacteristics> runs, Function<OperatingCharacteristics, Estimate> figure) {
    return Estimate.average(runs.stream().map(figure).toList());
  }

  private List<OperatingCharacteristics> simulate(
      Protocol protocol, List<Scenario> scenarios, SimulationSettings with) {
    return simulator.run(List.of(protocol.trialDesign()), scenarios, with).scenarios().stream()
        .map(scenario -> scenario.designs().get(0))
        .toList();
  }
}
