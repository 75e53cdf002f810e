package org.titrate.report.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.calibration.Calibration;
import org.titrate.simulation.calibration.Calibration.Loss;
import org.titrate.simulation.calibration.CalibrationGrid;

/** What a calibration found, in the same words for a terminal and for its report. */
public final class CalibrationWords {
  private CalibrationWords() {}

  /** A headline if the result is worse than the protocol given in any way; otherwise nothing. */
  public static Optional<String> warning(Calibration calibration) {
    List<Loss> losses = calibration.losses();
    if (losses.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        losses.get(0).scenario() == null
            ? "The calibrated protocol is WORSE than the one you gave at selecting the optimal regimen. Keep yours, unless you prefer how this one stops or escalates."
            : "The calibrated protocol is WORSE than the one you gave in some scenarios. Weigh these losses before you adopt it.");
  }

  static List<String> losses(Calibration calibration) {
    return calibration.losses().stream().map(CalibrationWords::loss).toList();
  }

  static List<String> findings(Calibration calibration) {
    List<String> findings = new ArrayList<>();
    Estimate before = calibration.fresh().results().geometricMeanOptimal(0);
    Estimate after = calibration.fresh().results().geometricMeanOptimal(1);
    if (before != null && after != null) {
      findings.add(
          "On a fresh seed, the calibrated design selects the optimal regimen in %s of trials, against %s for the design as given (geometric mean over the scenarios)."
              .formatted(Estimates.percent(after), Estimates.percent(before)));
    }
    findings.add(
        calibration.priors().isEmpty()
            ? "The priors were kept as given."
            : "The priors are the best of "
                + Format.grouped(calibration.priorsTried())
                + " tried.");
    calibration.grids().forEach(grid -> findings.add(choice(calibration, grid)));
    return findings;
  }

  static Table constants(CalibrationGrid grid) {
    Table table = new Table("Constants for " + grid.constraint() + ", in percent of trials");
    table.figures("Threshold", "Rate", "Mean correct", "Mean stopped", "Score");
    table
        .figures(
            "Correct in scenario " + grid.goScenario(),
            "Stopped in scenario " + grid.stopScenario())
        .text("");
    for (CalibrationGrid.Cell cell : grid.cells()) {
      boolean chosen = cell.equals(grid.chosen());
      table.add(
          chosen,
          List.of(
              Format.brief(cell.threshold()),
              Format.brief(cell.rate()),
              Estimates.value(cell.meanCorrect()),
              Estimates.value(cell.meanStopped()),
              Format.fixed(cell.score(), 1),
              Estimates.value(cell.correct()),
              Estimates.value(cell.stopped()),
              chosen ? "chosen" : ""));
    }
    return table;
  }

  private static String choice(Calibration calibration, CalibrationGrid grid) {
    JsonNode given =
        calibration.fresh().protocols().get(0).json().at("/design/" + grid.constraint());
    CalibrationGrid.Cell chosen = grid.chosen();
    String sentence =
        "The %s threshold %s, and the rate %s."
            .formatted(
                grid.constraint(),
                change(given.path("threshold").doubleValue(), chosen.threshold()),
                change(given.path("rate").doubleValue(), chosen.rate()));
    return chosen.stopped().value() >= grid.stopAtLeast()
        ? sentence
        : "%s No choice stops %s%% of trials in scenario %s; this one stops the most, %s."
            .formatted(
                sentence,
                Format.brief(grid.stopAtLeast()),
                grid.stopScenario(),
                Estimates.percent(chosen.stopped()));
  }

  private static String change(double before, double after) {
    return before == after
        ? "stays at " + Format.brief(before)
        : "moves from " + Format.brief(before) + " to " + Format.brief(after);
  }

  private static String loss(Loss loss) {
    String change =
        switch (loss.measure()) {
          case "aboveBound" -> "the number of patients overdosed rises from %s to %s.";
          case "stopped" -> "which has no right answer, stopping falls from %s%% to %s%%.";
          default -> loss.measure() + " selection falls from %s%% to %s%%.";
        };
    return (loss.scenario() == null
            ? "Over all scenarios, "
            : "In scenario " + loss.scenario() + ", ")
        + change.formatted(Format.fixed(loss.given(), 1), Format.fixed(loss.calibrated(), 1));
  }
}
