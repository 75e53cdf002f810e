package org.titrate.report.simulation;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.titrate.report.table.Table;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.Format;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.calibration.Calibration;
import org.titrate.simulation.calibration.LinearPrior;
import org.titrate.simulation.study.StudyResults;

/** A calibration for a terminal, with the findings and the tables of its report. */
public final class CalibrationText {
  private CalibrationText() {}

  public static TextPage of(Calibration calibration) {
    TextPage page = new TextPage();
    CalibrationWords.warning(calibration).ifPresent(text -> page.item("WARNING: ", text));
    CalibrationWords.losses(calibration).forEach(loss -> page.item("- ", loss));
    CalibrationWords.findings(calibration).forEach(page::paragraph);
    page.paragraph(
        "The search had "
            + Format.count(calibration.settings().trials(), "simulated trial")
            + " a scenario, with seed "
            + calibration.settings().seed()
            + ".");
    if (!calibration.priors().isEmpty()) {
      LinearPrior best = calibration.priors().get(0).prior();
      int size = calibration.protocol().regimens().size();
      page.paragraph("The best of " + Format.count(calibration.priorsTried(), "linear prior"));
      page.item("Toxicity  ", listed(best.toxicity(size)))
          .item("Efficacy  ", listed(best.efficacy(size)));
    }
    calibration.grids().forEach(grid -> page.table(CalibrationWords.constants(grid)));
    return page.table(fresh(calibration.fresh()));
  }

  private static Table fresh(StudyResults fresh) {
    List<Measure> measures =
        Measure.in(fresh).stream()
            .filter(measure -> measure.ofSelection() || measure == Measure.TOXICITIES)
            .toList();
    Table table =
        new Table(
                "On fresh patients (seed "
                    + fresh.settings().seed()
                    + "): as given -> as calibrated")
            .brief("Scenario");
    measures.forEach(measure -> table.figures(measure.label(fresh)));
    for (SimulationResults.InScenario in : fresh.scenarios()) {
      List<String> cells = new ArrayList<>(List.of(in.scenario().name()));
      for (Measure measure : measures) {
        Estimate before = measure.of(in.designs().get(0));
        String after = Estimates.value(measure.of(in.designs().get(1)));
        cells.add(before == null ? after : "%s -> %4s".formatted(Estimates.value(before), after));
      }
      table.add(false, cells);
    }
    return table;
  }

  private static String listed(double[] values) {
    return Arrays.stream(values).mapToObj(Format::brief).collect(joining(", "));
  }
}
