package org.titrate.simulation.calibration;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.calibration.CalibrationGrid.Cell;
import org.titrate.simulation.study.Study;
import org.titrate.simulation.study.StudyResults;
import org.titrate.trial.protocol.Protocol;

/**
 * Tries a constraint's rate, and its threshold if that is freed, over the ranges of the paper's
 * supplement, in every scenario. The protocol's own constants are always among them.
 */
final class GridSearch {
  private static final double[] SAFETY_THRESHOLDS = {0.3, 0.35, 0.4, 0.45, 0.5};
  private static final double[] FUTILITY_THRESHOLDS = {0.1, 0.2, 0.3, 0.4, 0.5};
  private static final double[] RATES = {0.005, 0.01, 0.0125, 0.015, 0.02, 0.03, 0.04, 0.05};

  private final String constraint;
  private final List<Scenario> scenarios;
  private final GoStopScenarios pair;
  private final double stopAtLeast;
  private final double givenThreshold;
  private final double givenRate;
  private final List<Double> thresholds;
  private final List<Double> rates;

  GridSearch(
      String constraint,
      Protocol given,
      List<Scenario> scenarios,
      GoStopScenarios pair,
      CalibrationPlan plan) {
    this.constraint = constraint;
    this.scenarios = scenarios;
    this.pair = pair;
    stopAtLeast = plan.stopAtLeast();
    JsonNode keys = given.json().path("design").path(constraint);
    givenThreshold = keys.path("threshold").doubleValue();
    givenRate = keys.path("rate").doubleValue();
    thresholds = including(plan.freeThresholds() ? freed() : DoubleStream.empty(), givenThreshold);
    rates = including(DoubleStream.of(RATES), givenRate);
  }

  int cells() {
    return thresholds.size() * rates.size();
  }

  /** Chooses the best score among the cells that stop often enough, or else the most stopping. */
  CalibrationGrid run(Simulator simulator, Protocol protocol, SimulationSettings settings) {
    List<Cell> cells = new ArrayList<>();
    for (double threshold : thresholds) {
      for (double rate : rates) {
        Study study =
            new Study(List.of(with(protocol, threshold, rate)), scenarios, settings, false);
        cells.add(cell(threshold, rate, study.run(simulator)));
      }
    }
    Comparator<Cell> nearestGiven =
        Comparator.<Cell>comparingDouble(cell -> -Math.abs(cell.threshold() - givenThreshold))
            .thenComparingDouble(cell -> -Math.abs(cell.rate() - givenRate));
    Cell chosen =
        cells.stream()
            .filter(cell -> cell.stopped().value() >= stopAtLeast)
            .max(comparingDouble(Cell::score).thenComparing(nearestGiven))
            .or(() -> cells.stream().max(comparingDouble(cell -> cell.stopped().value())))
            .orElseThrow();
    return new CalibrationGrid(
        constraint,
        pair.go().name(),
        pair.stop().name(),
        stopAtLeast,
        thresholds,
        rates,
        List.copyOf(cells),
        chosen);
  }

  Protocol with(Protocol protocol, double threshold, double rate) {
    JsonNode json = protocol.json();
    json.withObject("/design/" + constraint).put("threshold", threshold).put("rate", rate);
    return Protocol.stored(json);
  }

  /** No threshold is tried by which a regimen that a scenario names as optimal is unacceptable. */
  private DoubleStream freed() {
    List<Scenario> named = scenarios.stream().filter(one -> one.optimal() != null).toList();
    return constraint.equals("safety")
        ? DoubleStream.of(SAFETY_THRESHOLDS)
            .filter(
                t ->
                    named.stream().allMatch(s -> s.toxicity().get(requireNonNull(s.optimal())) < t))
        : DoubleStream.of(FUTILITY_THRESHOLDS)
            .filter(
                t ->
                    named.stream()
                        .allMatch(s -> s.efficacy().get(requireNonNull(s.optimal())) > t));
  }

  private Cell cell(double threshold, double rate, StudyResults results) {
    List<Estimate> correct = new ArrayList<>();
    List<Estimate> stopped = new ArrayList<>();
    for (SimulationResults.InScenario in : results.scenarios()) {
      OperatingCharacteristics found = in.designs().get(0);
      if (in.scenario().hasAnswer() && !in.scenario().equals(pair.stop())) {
        correct.add(correct(found));
      } else {
        stopped.add(found.stopped());
      }
    }
    OperatingCharacteristics go =
        results.scenarios().get(scenarios.indexOf(pair.go())).designs().get(0);
    OperatingCharacteristics stop =
        results.scenarios().get(scenarios.indexOf(pair.stop())).designs().get(0);
    return new Cell(
        threshold,
        rate,
        Estimate.average(correct),
        Estimate.average(stopped),
        correct(go),
        stop.stopped(),
        stop.sampleSize().mean());
  }

  private static Estimate correct(OperatingCharacteristics found) {
    return Objects.requireNonNullElseGet(found.correct(), () -> requireNonNull(found.optimal()));
  }

  private static List<Double> including(DoubleStream values, double given) {
    return DoubleStream.concat(values, DoubleStream.of(given)).distinct().sorted().boxed().toList();
  }
}
