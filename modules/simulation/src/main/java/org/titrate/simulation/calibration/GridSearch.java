package org.titrate.simulation.calibration;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.titrate.design.Constraint;
import org.titrate.design.Design;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.WeightedEntropy;

/**
 * Tries a constraint's threshold and rate over the supplement's ranges, keeping its limit. The
 * protocol's own constants are always among them.
 */
final class GridSearch {
  private static final double[] SAFETY_THRESHOLDS = {0.3, 0.35, 0.4, 0.45, 0.5};
  private static final double[] FUTILITY_THRESHOLDS = {0.1, 0.2, 0.3, 0.4, 0.5};
  private static final double[] RATES = {0.005, 0.01, 0.0125, 0.015, 0.02, 0.03, 0.04, 0.05};

  private final boolean safety;
  private final GoStopScenarios scenarios;
  private final double limit;
  private final List<Double> thresholds;
  private final List<Double> rates;

  static GridSearch safety(Design design, GoStopScenarios scenarios) {
    return new GridSearch(true, design.safety().orElseThrow(), scenarios);
  }

  static GridSearch futility(Design design, GoStopScenarios scenarios) {
    return new GridSearch(false, design.futility().orElseThrow(), scenarios);
  }

  private GridSearch(boolean safety, Constraint given, GoStopScenarios scenarios) {
    this.safety = safety;
    this.scenarios = scenarios;
    limit = given.limit();
    thresholds = including(safety ? SAFETY_THRESHOLDS : FUTILITY_THRESHOLDS, given.threshold());
    rates = including(RATES, given.rate());
  }

  int runs() {
    return 2 * thresholds.size() * rates.size();
  }

  /**
   * Chooses the largest product of the two shares among the cells that stop often enough; if none
   * does, the cell that stops most.
   */
  CalibrationGrid run(
      Simulator simulator, Design design, SimulationSettings settings, double stopAtLeast) {
    List<CalibrationGrid.Cell> cells = new ArrayList<>();
    for (double threshold : thresholds) {
      for (double rate : rates) {
        cells.add(cell(simulator, design, settings, threshold, rate));
      }
    }
    CalibrationGrid.Cell chosen =
        cells.stream()
            .filter(cell -> cell.stopped().value() >= stopAtLeast)
            .max(comparingDouble(cell -> cell.correct().value() * cell.stopped().value()))
            .or(() -> cells.stream().max(comparingDouble(cell -> cell.stopped().value())))
            .orElseThrow();
    return new CalibrationGrid(
        safety ? "safety" : "futility",
        scenarios.go().name(),
        scenarios.stop().name(),
        thresholds,
        rates,
        List.copyOf(cells),
        chosen);
  }

  Design with(Design design, double threshold, double rate) {
    Design.Builder builder = design.toBuilder();
    return (safety
            ? builder.safety(threshold, rate, limit)
            : builder.futility(threshold, rate, limit))
        .build();
  }

  private CalibrationGrid.Cell cell(
      Simulator simulator,
      Design design,
      SimulationSettings settings,
      double threshold,
      double rate) {
    SimulationResults results =
        simulator.run(
            List.of(new WeightedEntropy(with(design, threshold, rate))),
            List.of(scenarios.go(), scenarios.stop()),
            settings);
    OperatingCharacteristics go = results.scenarios().get(0).designs().get(0);
    OperatingCharacteristics stop = results.scenarios().get(1).designs().get(0);
    Estimate correct = requireNonNullElseGet(go.correct(), () -> requireNonNull(go.optimal()));
    return new CalibrationGrid.Cell(
        threshold, rate, correct, stop.stopped(), stop.sampleSize().mean());
  }

  private static List<Double> including(double[] values, double given) {
    return DoubleStream.concat(DoubleStream.of(values), DoubleStream.of(given))
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }
}
