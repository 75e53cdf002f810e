package org.titrate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.titrate.formats.json.Json;
import org.titrate.report.simulation.ResultsText;
import org.titrate.report.simulation.SimulationCsv;
import org.titrate.report.simulation.SimulationReport;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.paper.PaperData;
import org.titrate.simulation.study.Study;
import org.titrate.simulation.study.StudyResults;
import org.titrate.trial.protocol.Protocol;

class SimulationReportTest {
  private static final Protocol WE = Protocol.of(ScriptedTrial.example("single-agent-we"));
  private static final Protocol WER = Protocol.of(ScriptedTrial.example("single-agent-wer"));

  private record Run(StudyResults study) {
    static Run of(List<Protocol> protocols, List<Scenario> scenarios, SimulationSettings settings) {
      try (Simulator simulator = new Simulator(1)) {
        return new Run(new Study(protocols, scenarios, settings, false).run(simulator));
      }
    }

    SimulationResults results() {
      return study.results();
    }

    String html() {
      return SimulationReport.html(study, "1.0.0");
    }

    List<CSVRecord> csv() throws IOException {
      CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
      return CSVParser.parse(SimulationCsv.of(study), format).getRecords();
    }
  }

  static List<Scenario> paperScenarios() {
    return PaperData.scenarios();
  }

  private static String shown(Estimate estimate, String sign) {
    return String.format(Locale.ROOT, "%" + sign + ".1f", estimate.value()).replace('-', '−');
  }

  @Test
  void showsOneDesignWithItsSeedWordsAndWarnings() {
    Run run = Run.of(List.of(WE), paperScenarios(), SimulationSettings.of(1000, 2019));
    Document page = ReportSamples.keep("simulation", run.html());

    assertThat(page.select("header").text())
        .contains("Seed 2019", "Titrate 1.0.0", "14 scenarios, 1,000 trials each");
    assertThat(page.select("li").eachText()).containsAll(WE.inWords());
    assertThat(page.select(".warning").text()).contains("At 1TTT");
    assertThat(page.select("section.scenario"))
        .hasSize(14)
        .allMatch(one -> one.select("svg").size() == 4);
    assertThat(page.text()).doesNotContain("Paired differences", "omplete information");
    OperatingCharacteristics first = run.results().scenarios().get(0).designs().get(0);
    List<String> selected = ReportSamples.rows(page.selectFirst("section.scenario table")).get(2);
    for (int i = 0; i < 6; i++) {
      assertThat(selected.get(i + 1)).startsWith(shown(first.selected().get(i), "") + " (");
    }
    assertThat(selected.get(7)).startsWith(shown(first.stopped(), "") + " (");
  }

  @Test
  void setsDesignsSideBySideWithPairedDifferencesAndTheCeiling() {
    SimulationSettings settings =
        SimulationSettings.of(500, 7).withCalendar(new SimulationSettings.Calendar(1, 21, 42));
    Run run = Run.of(List.of(WE, WER), paperScenarios(), settings);
    Document page = ReportSamples.keep("comparison", run.html());

    Estimate difference = run.results().scenarios().get(0).differences().get(0).optimal();
    assertThat(ReportSamples.rows(page, "SINGLE-WER minus SINGLE-WE").get(0).get(1))
        .startsWith(shown(difference, "+"));
    assertThat(ReportSamples.rows(page, "Operating characteristics")).hasSize(28);
    double optimal =
        run.results().scenarios().stream()
            .limit(12)
            .mapToDouble(in -> in.designs().get(1).optimal().value())
            .average()
            .orElseThrow();
    assertThat(ReportSamples.rows(page, "Arithmetic means").get(1).get(1))
        .startsWith(shown(new Estimate(optimal, 0), ""));
    assertThat(page.text())
        .contains("Selected, %: complete information", "Duration, days", "1 a week");
  }

  @Test
  void theSummaryNamesEachDangerUntilSafeguardsRemoveIt() {
    List<Double> toxic = List.of(0.45, 0.5, 0.55, 0.6, 0.65, 0.7);
    List<Double> mild = List.of(0.02, 0.05, 0.1, 0.3, 0.5, 0.6);
    List<Scenario> scenarios =
        List.of(
            new Scenario("toxic", toxic, Collections.nCopies(6, 0.5), null, List.of()),
            new Scenario("inactive", mild, Collections.nCopies(6, 0.02), null, List.of()));
    ObjectNode json = (ObjectNode) WE.json();
    json.withObject("/design").remove(List.of("safety", "futility"));
    Protocol bare = Protocol.of(json);
    json.set(
        "safeguards",
        Json.parse(
            """
        {"ceiling": 0.5, "eliminate": [{"toxicities": 2, "rate": 0.3}], "minResponseRate": 0.2}
        """));

    Run unguarded = Run.of(List.of(bare), scenarios, SimulationSettings.of(500, 1));
    Run guarded = Run.of(List.of(Protocol.of(json)), scenarios, SimulationSettings.of(500, 1));

    Estimate leaps = unguarded.results().scenarios().get(0).designs().get(0).leaps();
    assertThat(Jsoup.parse(unguarded.html()).select("#summary + .warning li").eachText())
        .satisfiesExactly(
            text ->
                assertThat(text)
                    .contains("leaps", shown(leaps, "") + "% of trials in scenario toxic"),
            text ->
                assertThat(text).contains("often selects", "100.0% of trials in scenario toxic"),
            text -> assertThat(text).contains("rarely stops", "none in 0.0%"));
    assertThat(ResultsText.of(unguarded.study()).lines())
        .filteredOn(line -> line.startsWith("Warning: "))
        .hasSize(3);
    assertThat(Jsoup.parse(guarded.html()).select("#summary + .warning")).isEmpty();
  }

  @Test
  void theBytesDoNotDependOnTheLocale() {
    Run run =
        Run.of(List.of(WE, WER), paperScenarios().subList(0, 1), SimulationSettings.of(1200, 1));
    String plain = run.html() + SimulationCsv.of(run.study());
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertThat(run.html() + SimulationCsv.of(run.study())).isEqualTo(plain);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void theCsvHasEveryFigureAndNoFormula() throws IOException {
    Scenario first = paperScenarios().get(0);
    Scenario named =
        new Scenario("=1+1, \"x\"", first.toxicity(), first.efficacy(), 4, List.of(4, 5));
    Run run = Run.of(List.of(WE, WE), List.of(named), SimulationSettings.of(300, 1));

    List<CSVRecord> rows = run.csv();

    assertThat(rows).extracting(row -> row.get("scenario")).containsOnly("'=1+1, \"x\"");
    assertThat(rows)
        .extracting(row -> row.get("design"))
        .containsOnly("", "SINGLE-WE (1)", "SINGLE-WE (2)", "complete-information");
    double shares =
        rows.stream()
            .filter(
                row ->
                    row.get("design").endsWith("(1)")
                        && row.get("measure").matches("selected|stopped"))
            .mapToDouble(row -> Double.parseDouble(row.get("value")))
            .sum();
    assertThat(shares).isCloseTo(100, within(1e-6));
    assertThat(rows).filteredOn(row -> row.get("measure").equals("allocation")).hasSize(2 * 20 * 6);
    assertThat(rows)
        .filteredOn(row -> !row.get("versus").isEmpty())
        .isNotEmpty()
        .allMatch(row -> row.get("value").equals("0"));
  }

  @Test
  void copesWithTheLargestProtocolCertainOutcomesAndMarkup() {
    List<Double> rising = IntStream.range(0, 64).mapToObj(i -> i / 63.0).toList();
    List<Double> plateau = rising.stream().map(p -> Math.min(0.8, 6 * p)).toList();
    List<Scenario> scenarios =
        List.of(
            new Scenario(ScriptedTrial.MARKUP, rising, plateau, null, List.of()),
            new Scenario("plateau", rising, plateau, 9, List.of(9, 10, 11)));
    Run run =
        Run.of(
            List.of(Protocol.of(ScriptedTrial.large(10_000, 3))),
            scenarios,
            SimulationSettings.of(4, 1));

    String html = run.html();

    assertThat(ReportSamples.keep("simulation-large", html).select("h3").eachText())
        .contains("Scenario " + ScriptedTrial.MARKUP);
    assertThat(html.length()).isLessThan(500_000);
    assertThat(ReportSamples.rows(Jsoup.parse(html).selectFirst("section.scenario table")))
        .hasSize(65)
        .element(63)
        .asInstanceOf(LIST)
        .startsWith("weekly-with-long-lead-in-64 (" + ScriptedTrial.MARKUP + ")", "100", "80");
  }

  @Test
  void saysSoWhenThereAreMoreScenariosThanItLists() throws IOException {
    Scenario first = paperScenarios().get(0);
    List<Scenario> many =
        IntStream.range(0, 101)
            .mapToObj(
                i -> new Scenario("s" + i, first.toxicity(), first.efficacy(), null, List.of()))
            .toList();
    Run run = Run.of(List.of(WE), many, SimulationSettings.of(1, 1));

    assertThat(run.html()).contains("Of the 101 scenarios, this report lists the first 100");
    assertThat(run.csv()).anyMatch(row -> row.get("scenario").equals("s100"));
  }
}
