package org.titrate.cli.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.titrate.cli.protocol.ProtocolDesigns;
import org.titrate.cli.simulate.PaperTable.Figure;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.TrialDesign;
import org.titrate.trial.protocol.Protocol;

/** The figures that the paper prints for the designs it compares WE with. */
final class ComparatorTables {
  private static final int TRIALS = 10_000;
  private static final String WT = "single-agent-wt";
  private static final String MTA = "single-agent-mta";
  private static final String EXTENDED = "combination-wt";
  private static final String EQUAL = "illustration-equal";

  private static final String UNMATCHED = "Not matched; the cause is not known.";
  private static final String NO_PRIOR = "Not matched; the paper does not say which prior it used.";

  // By table, scenario and column.
  private static final Map<String, String> KNOWN =
      Map.of(
          MTA + " 5 responses", "Contradicts the patients printed in its own row.",
          EXTENDED + " 8 responses",
              "Is all but the figure of scenario 7, whose efficacy is far higher.",
          EXTENDED + " 13 stopped", UNMATCHED,
          EXTENDED + " 13 responses", UNMATCHED,
          EXTENDED + " 14 responses", UNMATCHED,
          EQUAL + " illustration T4", NO_PRIOR,
          EQUAL + " illustration T5", NO_PRIOR);

  private ComparatorTables() {}

  static List<PaperTable> all() {
    return List.of(
        table(EQUAL, "The illustration, equal allocation", 1_000_000, 1, ComparatorTables::equal),
        table(
            EXTENDED,
            "Section 5, extended WT: means over six orders of toxicity",
            TRIALS,
            84,
            ComparatorTables::extended),
        singleAgent(WT, "Supplement, WT"),
        singleAgent(MTA, "Supplement, MTA"));
  }

  private static PaperTable table(
      String name,
      String title,
      int trials,
      int scenarios,
      BiFunction<Simulator, SimulationSettings, List<Figure>> figures) {
    return new PaperTable(
        name, title, trials, scenarios, figures.andThen(all -> marked(name, all)));
  }

  private static List<Figure> marked(String table, List<Figure> figures) {
    return figures.stream()
        .map(f -> f.knownAs(KNOWN.get(table + " " + f.scenario() + " " + f.column())))
        .toList();
  }

  private static PaperTable singleAgent(String name, String title) {
    return table(
        name,
        title,
        TRIALS,
        14,
        (simulator, settings) ->
            WeTables.byRegimen(
                simulator, ProtocolDesigns.of(PaperData.protocol(name)), settings, name));
  }

  private static List<Figure> extended(Simulator simulator, SimulationSettings settings) {
    Protocol protocol = PaperData.protocol(EXTENDED);
    return WeTables.overPermutations(
        simulator, ProtocolDesigns.of(protocol), protocol.ordering(), settings, EXTENDED);
  }

  private static List<Figure> equal(Simulator simulator, SimulationSettings settings) {
    TrialDesign design = ProtocolDesigns.of(PaperData.protocol(EQUAL));
    OperatingCharacteristics found =
        simulator
            .run(List.of(design), PaperData.illustrationScenario(), settings)
            .scenarios()
            .get(0)
            .designs()
            .get(0);
    List<Figure> figures = new ArrayList<>();
    for (Map.Entry<String, JsonNode> printed :
        PaperData.printed("illustration").required("equal").properties()) {
      int regimen = design.regimens().indexOf(printed.getKey());
      figures.add(
          new Figure(
              "selected",
              "illustration",
              printed.getKey(),
              printed.getValue().asDouble(),
              found.selected().get(regimen)));
    }
    return figures;
  }
}
