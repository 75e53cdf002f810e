package org.titrate.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.api.Contour;
import org.titrate.report.live.TrialCharts;
import org.titrate.report.svg.Chart;
import org.titrate.trial.view.Status;
import org.xml.sax.InputSource;

class TrialChartsTest {
  private static List<Chart> all(Status status, ScriptedTrial story, int width) {
    return List.of(
        TrialCharts.estimates(status).get(0),
        TrialCharts.allocation(status, width),
        TrialCharts.swimmer(status, story.now(), width));
  }

  private static Document keep(String name, List<Chart> charts) throws Exception {
    for (Chart chart : charts) {
      DocumentBuilderFactory.newInstance()
          .newDocumentBuilder()
          .parse(new InputSource(new StringReader(chart.svg())));
    }
    Document page =
        ReportSamples.keep(
            name, "<meta charset=utf-8>" + charts.stream().map(Chart::svg).collect(joining()));
    assertThat(page.select("style, [id]")).isEmpty();
    for (Element svg : page.select("svg")) {
      for (Element placed : svg.select("text, rect[x]")) {
        assertThat(number(placed, "x")).isBetween(0.0, number(svg, "width"));
        assertThat(number(placed, "y")).isBetween(0.0, number(svg, "height"));
      }
    }
    return page;
  }

  private static double number(Element element, String attribute) {
    return Double.parseDouble(element.attr(attribute));
  }

  @Test
  void showsPendingAndOverdueOutcomesInWords() throws Exception {
    ScriptedTrial story = ScriptedTrial.untidy();
    keep("charts-narrow", all(story.status(), story, Chart.NARROW));
    Document page = keep("charts-wide", all(story.status(), story, Chart.WIDE));

    assertThat(page.select("g:has(title:contains(lan-014)) text").eachText())
        .contains("efficacy overdue, 12 May 2025");
    assertThat(page.select("title").eachText())
        .contains(
            "Cohort 8, 2025-06-02, d2; DLT: 1; DLT pending: 2",
            "lan-022 (lancaster), cohort 8, d2 from 2025-06-02; DLT, grade 4, Neutropenia on day 9");
  }

  @Test
  void aSiteSeesOnlyItsOwnPatients() throws Exception {
    ScriptedTrial story = ScriptedTrial.untidy();

    String page =
        keep("charts-site", all(story.status().forSites(Set.of("paris")), story, 560)).html();

    assertThat(page).contains("par-023").doesNotContain("lan-", "lancaster");
  }

  @Test
  void marksOverridesAndPatientsGivenAnotherRegimen() throws Exception {
    ScriptedTrial story = new ScriptedTrial(ScriptedTrial.example("single-agent-wer"));
    story.cohort("NNN");
    List<String> ids = story.override(3, "d4");
    story.about(ids.get(0), "RecordDosing", Map.of("regimen", "d2", "reason", "Pharmacy error"));
    story.about(ids.get(1), "RecordMissing", Map.of("endpoint", "toxicity", "reason", "Left"));
    story.report(List.of(ids.get(0), ids.get(2)), "ET");

    Document page = keep("charts-override", all(story.status(), story, Chart.NARROW));

    assertThat(page.select("text").eachText())
        .contains("committee's override", "not the regimen assigned", "not evaluable", "next");
    assertThat(page.select("title").eachText()).contains("Cohort 2, 2025-01-27, d2; response: 1");
  }

  @ParameterizedTest
  @CsvSource({"1, 150", "5, 40", "12, 30", "100, 12"})
  void staysSmallAndInsideItsFrameInALargeTrial(int size, int cohorts) throws Exception {
    ScriptedTrial story = new ScriptedTrial(ScriptedTrial.large(10_000, size));
    String forgotten = story.enrol(1).get(0);
    for (int cohort = 0; cohort < cohorts; cohort++) {
      List<String> ids = story.override(size, "weekly-with-long-lead-in-" + (1 + cohort * 7 % 64));
      story.day = story.day.plusDays(21);
      story.toxicity(ids.get(0), cohort % 3 == 0);
      ids.stream().skip(1).limit(11).forEach(id -> story.toxicity(id, false));
    }
    List<Chart> charts = all(story.status(), story, Chart.NARROW);

    String page = keep("charts-large-" + size, charts).html();

    assertThat(charts).allMatch(chart -> chart.svg().length() < 100_000);
    if (size <= 12) {
      assertThat(page)
          .as("a pending toxicity is never dropped for later patients")
          .contains(forgotten);
    }
  }

  @Test
  void theContourNamesEachRegimenWithItsLabel() {
    Status status = new ScriptedTrial(ScriptedTrial.example("illustration")).status();
    Document svg = Jsoup.parse(TrialCharts.estimates(status).get(0).svg());
    assertThat(svg.select("text").eachText())
        .contains("T2 (S1 then S2)", "T6 (S4 then S4)")
        .doesNotContain("T2", "T6");
  }

  @Test
  void drawsATrialWithNoPatientsAndOneWithNoWindows() throws Exception {
    ObjectNode protocol = ScriptedTrial.example("illustration");
    protocol.remove("windows");
    ScriptedTrial story = new ScriptedTrial(protocol);
    assertThat(keep("charts-empty", all(story.status(), story, Chart.NARROW)).text())
        .contains("No patients yet");

    story.cohort("PU");

    assertThat(keep("charts-no-windows", all(story.status(), story, Chart.WIDE)).text())
        .contains("still followed")
        .doesNotContain("window");
  }

  @ParameterizedTest
  @CsvSource({"0.01, 0.99", "0.25, 0.6"})
  void eachContourJoinsPointsOfEqualTradeOff(double toxicity, double efficacy) throws Exception {
    ObjectNode protocol = ScriptedTrial.example("illustration");
    protocol.withObject("/design/target").put("toxicity", toxicity).put("efficacy", efficacy);
    Status status = new ScriptedTrial(protocol).status();
    Contour contour = status.protocolInForce().trialDesign().contour().orElseThrow();
    Chart chart = TrialCharts.estimates(status).get(0);
    keep("contour-" + toxicity, List.of(chart));
    Document svg = Jsoup.parse(chart.svg());
    Element frame = svg.selectFirst("rect[fill=none]");

    double[] xy =
        Arrays.stream(svg.select("polygon").get(3).attr("points").split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();

    int checked = 0;
    for (int i = 0; i < xy.length; i += 2) {
      double e = (xy[i] - number(frame, "x")) / number(frame, "width");
      double t = 1 - (xy[i + 1] - number(frame, "y")) / number(frame, "height");
      // At the frame the function is so steep that rounding to a tenth of a pixel shows.
      if (Math.min(t, Math.min(e, 1 - e)) > 0.05) {
        assertThat(contour.tradeOff().applyAsDouble(t, e)).isCloseTo(1, within(0.01));
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(20);
  }
}
