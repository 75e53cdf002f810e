package org.titrate.simulation.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.titrate.simulation.SingleAgent.FLAT;
import static org.titrate.simulation.SingleAgent.FUTILE;
import static org.titrate.simulation.SingleAgent.LATE;
import static org.titrate.simulation.SingleAgent.TOXIC;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.titrate.design.Constraint;
import org.titrate.design.Figures;
import org.titrate.formats.json.Json;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.paper.PaperData;
import org.titrate.trial.protocol.Protocol;

class CalibratorTest {
  private static final Protocol WE = PaperData.protocol("single-agent-we");
  private static final List<Scenario> SCENARIOS = List.of(FLAT, LATE, FUTILE, TOXIC);
  private static final SimulationSettings SETTINGS = SimulationSettings.of(500, 1);

  @Test
  void theScenariosChosenAreTheSupplements() {
    assertThat(GoStopScenarios.forSafety(SCENARIOS, SETTINGS))
        .contains(new GoStopScenarios(LATE, TOXIC));
    assertThat(GoStopScenarios.forFutility(SCENARIOS, SETTINGS))
        .contains(new GoStopScenarios(FLAT, FUTILE));
    assertThat(GoStopScenarios.forSafety(List.of(FLAT, FUTILE), SETTINGS)).isEmpty();
  }

  @Test
  void aPoorPriorIsImprovedOnPatientsThatTheSearchNeverSaw() {
    ObjectNode json = (ObjectNode) WE.json();
    json.withObject("/design")
        .set(
            "prior",
            Json.parse(
                """
        {"toxicity": [0.9, 0.5, 0.05, 0.05, 0.9, 0.05], "efficacy": [0.01, 0.1, 0.9, 0.9, 0.01, 0.9]}
        """));
    Protocol misleading = Protocol.of(json);

    Calibration found = calibrate(misleading, new Calibrator.Plan(true, null, null, 90));

    assertThat(found.fresh().settings().seed()).isNotEqualTo(SETTINGS.seed());
    assertThat(found.fresh().results().geometricMeanOptimal(1).value())
        .isGreaterThan(found.fresh().results().geometricMeanOptimal(0).value() + 10);
    assertThat(found.protocol().design().decide(found.protocol().design().noEvidence()).regimens())
        .extracting(Figures::tradeOff)
        .isSorted();
    assertThat(found.protocol().design().safety()).isEqualTo(misleading.design().safety());
  }

  @Test
  void theCellChosenIsTheBestBalanceOfThoseThatStopEnough() {
    Calibrator.Plan plan = new Calibrator.Plan(false, new GoStopScenarios(LATE, TOXIC), null, 99);

    Calibration found = calibrate(WE, plan);

    CalibrationGrid grid = found.grids().get(0);
    CalibrationGrid.Cell chosen = grid.chosen();
    assertThat(chosen.stopped().value()).isGreaterThanOrEqualTo(99);
    assertThat(grid.cells())
        .filteredOn(cell -> balance(cell) > balance(chosen))
        .isNotEmpty()
        .allMatch(cell -> cell.stopped().value() < 99);
    assertThat(found.protocol().design().safety())
        .contains(new Constraint(chosen.threshold(), chosen.rate(), 0.3));
    CalibrationGrid.Cell strictest = grid.cell(0, grid.rates().size() - 1);
    CalibrationGrid.Cell laxest = grid.cell(grid.thresholds().size() - 1, 0);
    assertThat(strictest.patients().value()).isLessThan(laxest.patients().value());
    assertThat(strictest.correct().value()).isLessThan(laxest.correct().value());
  }

  @Test
  void priorsCannotBeScoredWithoutAnOptimalRegimen() {
    Calibrator.Plan plan = new Calibrator.Plan(true, null, null, 90);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Calibrator(WE, List.of(TOXIC), SETTINGS, plan))
        .withMessageContaining("no scenario names an optimal regimen");
  }

  private static double balance(CalibrationGrid.Cell cell) {
    return cell.correct().value() * cell.stopped().value();
  }

  private static Calibration calibrate(Protocol design, Calibrator.Plan plan) {
    Calibrator calibrator = new Calibrator(design, SCENARIOS, SETTINGS, plan);
    AtomicLong done = new AtomicLong();
    try (Simulator simulator = new Simulator(2, done::addAndGet)) {
      Calibration found = calibrator.run(simulator);
      assertThat(done).hasValue(calibrator.trials());
      return found;
    }
  }
}
