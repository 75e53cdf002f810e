package org.titrate.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.trial.protocol.Protocol;

/** Trials in calendar time, where some designs enrol while toxicity is pending. */
class CalendarTrialsTest {
  private static final Scenario RISING =
      new Scenario(
          "rising",
          List.of(0.05, 0.15, 0.3, 0.45, 0.6),
          List.of(0.4, 0.5, 0.6, 0.6, 0.6),
          null,
          List.of());

  @ParameterizedTest
  @CsvSource({"boin, 0", "boin, 7", "tite-boin, 0", "3+3, 0", "crm, 0", "tite-crm, 0"})
  void theFastPathGivesTheTrialsOfTheExplainedDecisions(String kind, int backfillCap) {
    RandomProtocols random = new RandomProtocols(5);
    int backfilled = 0;
    for (int number = 0; number < 100; number++) {
      ObjectNode json = (ObjectNode) random.protocol(DesignKinds.of(kind)).json();
      if (backfillCap > 0) {
        json.putObject("backfill").put("cap", backfillCap);
      }
      if (kind.endsWith("boin")) {
        json.withObjectProperty("design")
            .put("stopAtPatients", 6 + number % 9)
            .put("extraSafe", number % 3 == 0);
      }
      SafeguardedDesign design = Protocol.of(json).trialDesign();
      SimulationSettings settings = SimulationSettings.of(1, 7);
      if (number % 5 > 0) {
        settings = settings.withCalendar(new SimulationSettings.Calendar(number % 5 * 0.6, 21, 14));
      }
      Scenario scenario = random.scenario(design.regimens().size());
      VirtualTrial fast = Simulator.single(design, scenario, settings, number, null);
      VirtualTrial explained = new VirtualTrial(design, fast.patients(), settings, null);
      explained.run(new ExplainedPath(design));
      assertThat(course(explained, design))
          .as("%d: %s", number, json)
          .isEqualTo(course(fast, design));
      backfilled += fast.backfilled();
    }
    assertThat(backfilled > 50).isEqualTo(backfillCap > 0);
  }

  private static List<Object> course(VirtualTrial trial, SafeguardedDesign design) {
    return List.of(
        IntStream.range(0, trial.cohorts()).mapToObj(trial::regimen).toList(),
        IntStream.range(0, trial.backfilled())
            .mapToObj(i -> trial.regimenOf(design.maxPatients() + i))
            .toList(),
        trial.selected(),
        trial.stopReason());
  }

  @ParameterizedTest
  @ValueSource(strings = {"boin", "crm"})
  void theTimeToEventFormEndsSooner(String kind) {
    SimulationSettings settings =
        SimulationSettings.of(500, 1).withCalendar(new SimulationSettings.Calendar(0.5, 84, 84));
    try (Simulator simulator = new Simulator(1)) {
      List<Double> days =
          simulator
              .run(
                  List.of(example(kind), example("tite-" + kind)), false, List.of(RISING), settings)
              .scenarios()
              .get(0)
              .designs()
              .stream()
              .map(one -> one.durationDays().mean().value())
              .toList();
      assertThat(days.get(1)).isLessThan(0.85 * days.get(0));
    }
  }

  @Test
  void toxicityTimesAreUniformOnTheWindow() {
    SimulationSettings settings =
        SimulationSettings.of(1, 1).withCalendar(new SimulationSettings.Calendar(1, 100, 100));
    SafeguardedDesign design = example("tite-boin");
    int[] quarters = new int[4];
    for (int number = 0; number < 1_000; number++) {
      VirtualTrial trial = Simulator.single(design, RISING, settings, number, null);
      for (int patient = 0; patient < trial.treated(); patient++) {
        if (trial.toxic(patient)) {
          quarters[(int) (trial.toxicityKnownAt(patient) - trial.enrolledAt(patient)) / 25]++;
        }
      }
    }
    double each = IntStream.of(quarters).sum() / 4.0;
    assertThat(each).isGreaterThan(500);
    IntStream.of(quarters)
        .forEach(count -> assertThat((double) count).isCloseTo(each, within(4 * Math.sqrt(each))));
  }

  private static SafeguardedDesign example(String kind) {
    return Protocol.of(RandomProtocols.example(DesignKinds.of(kind), 5)).trialDesign();
  }
}
