package org.titrate.simulation;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.fastpath.FastPath;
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
      if (number % 4 == 0) {
        json.withObjectProperty("safeguards").put("sentinel", "P" + (1 + number / 2) + "D");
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
        IntStream.range(0, trial.hasCalendar() ? trial.treated() : 0)
            .mapToObj(trial::enrolledAt)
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

  @ParameterizedTest
  @ValueSource(strings = {"boin", "crm", "boin12"})
  void aSentinelAddsItsPeriodForEachRegimenTried(String kind) {
    SimulationSettings settings =
        SimulationSettings.of(1, 1).withCalendar(new SimulationSettings.Calendar(1, 21, 42));
    SafeguardedDesign without = Protocol.of(inCohortsOf(3, kind)).trialDesign();
    SafeguardedDesign with = withSentinel(inCohortsOf(3, kind), "P1W");
    for (int number = 0; number < 50; number++) {
      VirtualTrial plain = Simulator.single(without, RISING, settings, number, null);
      VirtualTrial delayed = Simulator.single(with, RISING, settings, number, null);
      long tried = IntStream.range(0, 5).filter(dose -> plain.patientsOn(dose) > 0).count();
      assertThat(delayed.days() - plain.days()).isEqualTo(7 * tried);
      assertThat(delayed.selected()).isEqualTo(plain.selected());
    }
  }

  @ParameterizedTest
  @CsvSource({"we, 3, 0", "we, 1, 0", "tite-boin, 3, 0", "tite-crm, 1, 0", "boin, 1, 9"})
  void nobodyGetsARegimenDuringItsSentinelPeriod(String kind, int cohortSize, int backfillCap) {
    ObjectNode json = inCohortsOf(cohortSize, kind);
    if (backfillCap > 0) {
      json.putObject("backfill").put("cap", backfillCap);
    }
    SafeguardedDesign design = withSentinel(json, "P30D");
    SimulationSettings settings =
        SimulationSettings.of(1, 1).withCalendar(new SimulationSettings.Calendar(2, 14, 14));
    VirtualPatients patients =
        new VirtualPatients(RISING, settings, VirtualTrial.mostPatients(design));
    VirtualTrial trial = new VirtualTrial(design, patients, settings, null);
    FastPath path = ExplainedPath.fastest(design);
    List<Double> waits = new ArrayList<>();
    for (int number = 0; number < 50; number++) {
      patients.draw(number);
      trial.run(path);
      IntStream.concat(
              IntStream.range(0, trial.treated()),
              IntStream.range(0, trial.backfilled()).map(i -> design.maxPatients() + i))
          .boxed()
          .collect(
              groupingBy(trial::regimenOf, mapping(trial::enrolledAt, toCollection(TreeSet::new))))
          .values()
          .stream()
          .filter(days -> days.size() > 1)
          .forEach(days -> waits.add(days.higher(days.first()) - days.first()));
    }
    assertThat(waits).hasSizeGreaterThan(50).allMatch(wait -> wait >= 30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"we", "tite-boin", "tite-crm"})
  void withoutACalendarASentinelChangesNothing(String kind) {
    SafeguardedDesign without = Protocol.of(inCohortsOf(3, kind)).trialDesign();
    SafeguardedDesign with = withSentinel(inCohortsOf(3, kind), "P30D");
    try (Simulator simulator = new Simulator(1)) {
      List<OperatingCharacteristics> both =
          simulator
              .run(List.of(without, with), List.of(RISING), SimulationSettings.of(200, 1))
              .scenarios()
              .get(0)
              .designs();
      assertThat(both.get(1)).isEqualTo(both.get(0));
    }
  }

  private static ObjectNode inCohortsOf(int size, String kind) {
    return RandomProtocols.example(DesignKinds.of(kind), 5).put("cohortSize", size);
  }

  private static SafeguardedDesign withSentinel(ObjectNode json, String period) {
    json.withObjectProperty("safeguards").put("sentinel", period);
    return Protocol.of(json).trialDesign();
  }

  private static SafeguardedDesign example(String kind) {
    return Protocol.of(RandomProtocols.example(DesignKinds.of(kind), 5)).trialDesign();
  }
}
