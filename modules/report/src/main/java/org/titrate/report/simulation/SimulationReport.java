package org.titrate.report.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.titrate.report.page.ReportTemplates;
import org.titrate.report.svg.Chart;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.study.StudyResults;
import org.titrate.trial.protocol.Protocol;

/** Operating characteristics as one page. The same results always give the same bytes. */
public final class SimulationReport {
  /** Scenarios times regimens times designs that get charts, which keeps a report mailable. */
  private static final int MOST_DETAIL = 3_000;

  /** One scenario's page. */
  public record ScenarioPart(
      String name, List<Chart> first, Table table, List<String> notes, List<Chart> then) {}

  /** What the template shows. */
  public record Page(
      String title,
      Map<String, String> facts,
      List<String> dangers,
      List<String> findings,
      Table glance,
      List<Chart> charts,
      List<Table> tables,
      List<Chart> differenceCharts,
      List<Table> differences,
      List<DesignSection> designs,
      List<String> assumptions,
      boolean ceiling,
      boolean mtd,
      boolean efficacy,
      List<ScenarioPart> scenarios,
      String leftOut,
      String version) {}

  private SimulationReport() {}

  /** {@code version} is Titrate's. */
  public static String html(StudyResults study, String version) {
    return ReportTemplates.render("simulation", page(study, version));
  }

  /** The report's content, for a served page to show too. */
  public static Page page(StudyResults study, String version) {
    List<Protocol> protocols = study.protocols();
    SimulationOverview overview = new SimulationOverview(study);
    List<ScenarioPart> scenarios =
        SimulationOverview.listed(study).stream()
            .limit(Math.max(1, MOST_DETAIL / (study.regimens().size() * protocols.size())))
            .map(in -> scenario(study, protocols.get(0), in))
            .toList();
    return new Page(
        protocols.get(0).title(),
        facts(study, version),
        SimulationFindings.dangers(study),
        overview.findings(),
        overview.glance(),
        overview.charts(),
        overview.tables(),
        overview.differenceCharts(),
        overview.differenceTables(),
        IntStream.range(0, protocols.size())
            .mapToObj(i -> DesignSection.of(study.designs().get(i), protocols.get(i)))
            .toList(),
        new SimulationAssumptions(study).sentences(),
        study.hasCeiling(),
        study.seeksMtd(),
        study.hasEfficacy(),
        scenarios,
        leftOut(study, scenarios.size()),
        version);
  }

  private static Map<String, String> facts(StudyResults study, String version) {
    List<String> designs = study.designs();
    SimulationResults results = study.results();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Design", designs.get(0));
    if (designs.size() > 1) {
      facts.put("Compared with", Format.list(designs.subList(1, designs.size())));
    }
    facts.put(
        "Simulated",
        Format.count(results.scenarios().size(), "scenario")
            + (", " + Format.count(results.settings().trials(), "trial"))
            + (results.scenarios().size() > 1 ? " each" : ""));
    facts.put("Seed", Long.toString(results.settings().seed()));
    facts.put("Software", "Titrate " + version);
    return facts;
  }

  private static String leftOut(StudyResults study, int detailed) {
    int all = study.scenarios().size();
    return detailed == all
        ? ""
        : ("Of the " + Format.grouped(all) + " scenarios, this report lists the first ")
            + (SimulationOverview.listed(study).size() + " and details the first " + detailed)
            + ". The summary's sentences, the CSV and the JSON cover them all.";
  }

  private static ScenarioPart scenario(
      StudyResults study, Protocol first, SimulationResults.InScenario in) {
    ScenarioCharts charts = new ScenarioCharts(study, in);
    ScenarioTables tables = new ScenarioTables(study, in);
    List<Chart> then = new ArrayList<>();
    first.trialDesign().contour().map(charts::contour).ifPresent(then::add);
    IntStream.range(0, in.designs().size()).mapToObj(charts::allocation).forEach(then::add);
    return new ScenarioPart(
        in.scenario().name(),
        List.of(charts.curves(), charts.selection()),
        tables.byRegimen(),
        tables.notes(),
        then);
  }
}
