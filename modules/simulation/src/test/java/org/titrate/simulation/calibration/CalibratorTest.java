package org.titrate.simulation.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.simulation.SingleAgent.FLAT;
import static org.titrate.simulation.SingleAgent.FUTILE;
import static org.titrate.simulation.SingleAgent.LATE;
import static org.titrate.simulation.SingleAgent.TOXIC;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.titrate.design.Constraint;
import org.titrate.design.Design;
import org.titrate.design.Figures;
import org.titrate.design.api.TrialHistory;
import org.titrate.designs.we.WeDesign;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.paper.PaperData;
import org.titrate.simulation.study.Study;
import org.titrate.trial.protocol.Protocol;

@Tag("slow")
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

    Calibration found =
        calibrate(
            misleading,
            new CalibrationPlan(
                List.of(CalibrationPlan.Part.PRIORS), false, List.of(), List.of(), 0));

    assertThat(found.fresh().settings().seed()).isNotEqualTo(SETTINGS.seed());
    assertThat(found.fresh().results().geometricMeanOptimal(1).value())
        .isGreaterThan(found.fresh().results().geometricMeanOptimal(0).value() + 10);
    assertThat(found.protocol().trialDesign().decide(TrialHistory.EMPTY).regimens())
        .extracting(Figures::tradeOff)
        .isSorted();
    assertThat(we(found.protocol()).safety()).isEqualTo(we(misleading).safety());
  }

  private static Design we(Protocol protocol) {
    return ((WeDesign) protocol.trialDesign().inner()).design();
  }

  @Test
  void theCellChosenIsTheBestBalanceOfThoseThatStopEnough() {
    CalibrationPlan plan =
        new CalibrationPlan(List.of(CalibrationPlan.Part.SAFETY), true, List.of(), List.of(), 99);

    Calibration found = calibrate(WE, plan);

    CalibrationGrid grid = found.grids().get(0);
    CalibrationGrid.Cell chosen = grid.chosen();
    assertThat(chosen.stopped().value()).isGreaterThanOrEqualTo(99);
    assertThat(grid.cells())
        .filteredOn(cell -> cell.score() > chosen.score())
        .isNotEmpty()
        .allMatch(cell -> cell.stopped().value() < 99);
    assertThat(we(found.protocol()).safety())
        .contains(new Constraint(chosen.threshold(), chosen.rate(), 0.3));
    CalibrationGrid.Cell strictest = grid.cell(0, grid.rates().size() - 1);
    CalibrationGrid.Cell laxest = grid.cell(grid.thresholds().size() - 1, 0);
    assertThat(strictest.patients().value()).isLessThan(laxest.patients().value());
    assertThat(strictest.correct().value()).isLessThan(laxest.correct().value());
  }

  @Test
  void priorsCannotBeScoredWithoutAnOptimalRegimen() {
    CalibrationPlan plan =
        new CalibrationPlan(List.of(CalibrationPlan.Part.PRIORS), false, List.of(), List.of(), 0);

    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> new Calibrator(WE, List.of(TOXIC), SETTINGS, plan))
        .withMessageContaining("no scenario names an optimal regimen");
  }

  @Test
  void everyCandidateRunsUnderTheProtocolsSafeguards() {
    ObjectNode json = (ObjectNode) WE.json();
    json.withObject("/safeguards").put("start", "d2").put("minResponseRate", 0.95);
    Protocol demanding = Protocol.of(json);

    Calibration found =
        calibrate(
            demanding,
            new CalibrationPlan(
                List.of(CalibrationPlan.Part.PRIORS, CalibrationPlan.Part.SAFETY),
                false,
                List.of(),
                List.of(),
                0));

    assertThat(found.priors().get(0).score().value()).isLessThan(5);
    assertThat(found.grids().get(0).cells()).allMatch(cell -> cell.meanCorrect().value() < 10);
    assertThat(found.protocol().json().get("safeguards")).isEqualTo(json.get("safeguards"));
  }

  @Test
  void aConstraintIsJudgedOnEveryScenario() {
    CalibrationGrid.Cell chosen =
        calibrate(
                WE,
                new CalibrationPlan(
                    List.of(CalibrationPlan.Part.FUTILITY), false, List.of(), List.of(), 0))
            .grids()
            .get(0)
            .chosen();
    JsonNode tuned = WE.json();
    tuned.withObject("/design/futility").put("rate", chosen.rate());
    List<OperatingCharacteristics> each;
    try (Simulator simulator = new Simulator(1)) {
      each =
          new Study(List.of(Protocol.of(tuned)), SCENARIOS, SETTINGS, false)
              .run(simulator).scenarios().stream().map(in -> in.designs().get(0)).toList();
    }

    double right =
        each.get(0).correct().value()
            + each.get(1).correct().value()
            + each.get(2).stopped().value()
            + each.get(3).stopped().value();
    assertThat(chosen.score()).isCloseTo(right / 4, within(1e-9));
  }

  private static Calibration calibrate(Protocol design, CalibrationPlan plan) {
    Calibrator calibrator = new Calibrator(design, SCENARIOS, SETTINGS, plan);
    AtomicLong done = new AtomicLong();
    try (Simulator simulator = new Simulator(2, done::addAndGet)) {
      Calibration found = calibrator.run(simulator);
      assertThat(done).hasValue(calibrator.trials());
      return found;
    }
  }
}
