package org.titrate.simulation.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.simulation.reference.ReferenceCases.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.simulation.ArrivalPattern;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.VirtualTrial;

/** Simulated operating characteristics beside those of the R packages and of BF-BOIN's paper. */
@Tag("slow")
class StandardCharacteristicsTest {
  private static final int TRIALS = 10_000;

  static List<JsonNode> simulatedInR() throws IOException {
    return ReferenceCases.read("oc");
  }

  @ParameterizedTest(name = "case {index}")
  @MethodSource("simulatedInR")
  void agreeWithinFourStandardErrors(JsonNode row) {
    SafeguardedDesign design = ReferenceCases.design(row);
    List<Double> toxicity =
        row.get("trueToxicity").valueStream().map(JsonNode::doubleValue).toList();
    Scenario scenario = new Scenario("R", toxicity, Collections.nCopies(5, 0.0), null, List.of());
    SimulationSettings settings = SimulationSettings.of(TRIALS, 1);
    double perWindow = row.path("patientsPerWindow").asDouble();
    if (perWindow > 0) {
      ArrivalPattern arrivals =
          ArrivalPattern.valueOf(row.get("accrual").asText().toUpperCase(Locale.ROOT));
      settings =
          settings.withCalendar(
              new SimulationSettings.Calendar(perWindow / 4, 28, 28, arrivals, 0.5));
    }
    double[][] selected = new double[6][TRIALS];
    double[][] patients = new double[5][TRIALS];
    double[][] toxicities = new double[5][TRIALS];
    double[] windows = new double[TRIALS];
    for (int i = 0; i < TRIALS; i++) {
      VirtualTrial trial = Simulator.single(design, scenario, settings, i, null);
      selected[trial.selected() + 1][i] = 1;
      for (int cohort = 0; cohort < trial.cohorts(); cohort++) {
        patients[trial.regimen(cohort)][i] += trial.size(cohort);
        toxicities[trial.regimen(cohort)][i] += trial.toxicities(cohort);
      }
      // dfcrm counts one gap before the first patient.
      windows[i] = trial.enrolledAt(trial.treated() - 1) / 28 + 1 + 1 / perWindow;
    }
    int theirs = row.get("trials").asInt();
    assertMean("none", selected[0], row.get("none").asDouble(), theirs);
    for (int dose = 0; dose < 5; dose++) {
      assertMean(
          "selected " + dose, selected[dose + 1], numbers(row.get("selected"))[dose], theirs);
      assertMean("patients " + dose, patients[dose], numbers(row.get("patients"))[dose], theirs);
      assertMean(
          "toxicities " + dose, toxicities[dose], numbers(row.get("toxicities"))[dose], theirs);
    }
    if (perWindow > 0) {
      assertMean("duration", windows, row.get("durationInWindows").asDouble(), theirs);
    }
  }

  private static void assertMean(String name, double[] values, double wanted, int theirTrials) {
    double mean = Arrays.stream(values).average().orElseThrow();
    // A figure that never varied here is given the variance of one event.
    double variance =
        Math.max(
            1.0 / TRIALS, Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / TRIALS);
    assertThat(mean)
        .as(name)
        .isCloseTo(wanted, within(4 * Math.sqrt(variance / TRIALS + variance / theirTrials)));
  }

  /** Zhao, Yuan, Korn and Freidlin (2024), Table 4, scenario 3. */
  @Test
  void backfillAgreesWithItsPaper() {
    SafeguardedDesign design =
        ReferenceCases.fiveDoses(
            """
        "backfill": {"cap": 12},
        "design": {"kind": "boin", "target": 0.25, "stopAtPatients": 9, "stayAtOneInThree": true}
        """);
    Scenario scenario =
        new Scenario(
            "3",
            List.of(0.04, 0.12, 0.25, 0.43, 0.63),
            List.of(0.10, 0.20, 0.30, 0.45, 0.58),
            2,
            List.of());
    SimulationSettings settings =
        SimulationSettings.of(100_000, 1)
            .withCalendar(
                new SimulationSettings.Calendar(0.7, 30, 30, ArrivalPattern.UNIFORM, 0.5));
    try (Simulator simulator = new Simulator(1)) {
      OperatingCharacteristics got =
          simulator
              .run(List.of(design), false, List.of(scenario), settings)
              .scenarios()
              .get(0)
              .designs()
              .get(0);
      double[] selected = got.selected().stream().mapToDouble(Estimate::value).toArray();
      double[] patients = got.patients().stream().mapToDouble(Estimate::value).toArray();
      System.out.println(
          "BF " + Arrays.toString(selected) + Arrays.toString(patients) + got.durationDays());
      assertThat(new double[] {selected[2], selected[3] + selected[4]})
          .containsExactly(new double[] {57.6, 9.7}, within(1.5));
      assertThat(new double[] {patients[0] + patients[1], patients[2], patients[3] + patients[4]})
          .containsExactly(new double[] {16.9, 9.8, 4.2}, within(0.5));
      assertThat(got.durationDays().mean().value() / 30).isCloseTo(14.3, within(0.5));
    }
  }
}
