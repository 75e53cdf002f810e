package org.titrate.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.titrate.report.simulation.CalibrationReport;
import org.titrate.report.words.Format;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.calibration.Calibration;
import org.titrate.simulation.calibration.CalibrationGrid;
import org.titrate.simulation.calibration.CalibrationPlan;
import org.titrate.simulation.calibration.Calibrator;
import org.titrate.trial.protocol.Protocol;

@Tag("slow")
class CalibrationReportTest {
  @Test
  void outlinesTheChosenCellOfEachHeatMapAndQuotesTheFreshScore() {
    Protocol protocol = Protocol.of(ScriptedTrial.example("single-agent-we"));
    List<Scenario> paper = SimulationReportTest.paperScenarios();
    CalibrationPlan plan = new CalibrationPlan(List.of(), true, List.of(), List.of(), 70);
    Calibration calibration;
    try (Simulator simulator = new Simulator(1)) {
      calibration =
          new Calibrator(
                  protocol,
                  List.of(paper.get(1), paper.get(12), paper.get(13)),
                  SimulationSettings.of(60, 1),
                  plan)
              .run(simulator);
    }

    Document page = ReportSamples.keep("calibration", CalibrationReport.html(calibration, "1.0.0"));

    double fresh = calibration.fresh().results().geometricMeanOptimal(1).value();
    assertThat(page.select(".verdict").text())
        .contains("optimal regimen in " + Format.fixed(fresh, 1) + "%");
    List<Element> outlines = page.select("rect[stroke-width=2.5]");
    assertThat(outlines).hasSize(6);
    for (int i = 0; i < 2; i++) {
      CalibrationGrid.Cell chosen = calibration.grids().get(i).chosen();
      assertThat(figureIn(outlines.get(3 * i)))
          .isEqualTo(Format.fixed(chosen.meanCorrect().value(), 0));
      assertThat(figureIn(outlines.get(3 * i + 1)))
          .isEqualTo(Format.fixed(chosen.meanStopped().value(), 0));
      assertThat(figureIn(outlines.get(3 * i + 2)))
          .isEqualTo(Format.fixed(chosen.patients().value(), 0));
    }
  }

  private static String figureIn(Element outline) {
    String samePlace = "rect[x=" + outline.attr("x") + "][y=" + outline.attr("y") + "] + text";
    return outline.parent().selectFirst(samePlace).text();
  }
}
