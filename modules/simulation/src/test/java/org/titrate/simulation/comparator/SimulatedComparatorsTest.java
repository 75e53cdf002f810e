package org.titrate.simulation.comparator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.simulation.comparator.ComparatorExamples.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.OutcomeString;
import org.titrate.design.OutcomeString.Cohort;
import org.titrate.design.OutcomeString.Patient;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.VirtualPatients;
import org.titrate.simulation.VirtualTrial;

class SimulatedComparatorsTest {
  private static final Scenario PLATEAU =
      new Scenario(
          "plateau",
          List.of(.05, .1, .45, .15, .3, .55),
          List.of(.1, .4, .7, .7, .7, .7),
          3,
          List.of(3, 4));
  private static final Scenario NO_GOOD_DOSE =
      new Scenario(
          "none",
          List.of(.05, .1, .25, .55, .7, .9),
          List.of(.01, .02, .05, .35, .55, .7),
          null,
          List.of());

  static Stream<ComparatorDesign> designs() {
    return Stream.of(
        ComparatorExamples.wt(ComparatorExamples.doses(6, 31, 3)),
        ComparatorExamples.wt(ComparatorExamples.combination()),
        ComparatorExamples.mta(20),
        ComparatorExamples.boin12(6, 40),
        new Boin12(ComparatorExamples.doses(6, 40, 4), .3, .2, 30, 50),
        ComparatorExamples.equal(33));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void aSimulatedTrialDoesOnlyWhatDecideAdvises(ComparatorDesign design) {
    SimulationSettings noLagSomeMissing = new SimulationSettings(1, 7, 0, 0, 0, .15, .35, .2, null);
    for (int number = 0; number < 16; number++) {
      Scenario scenario = number % 2 == 0 ? PLATEAU : NO_GOOD_DOSE;
      VirtualTrial trial = Simulator.single(design, scenario, noLagSomeMissing, number, null);
      List<Cohort> history = new ArrayList<>();
      for (int cohort = 0; cohort < trial.cohorts(); cohort++) {
        Decision decision = design.decide(history);
        assertThat(decision.action()).isEqualTo(Action.ALLOCATE);
        assertThat(decision.probabilities())
            .as(OutcomeString.format(history))
            .containsKey(design.id(trial.regimen(cohort)));
        history.add(outcomes(trial, cohort, design.cohortSize()));
      }
      Decision last = design.decide(history);
      if (trial.selected() >= 0) {
        assertThat(last.action()).isEqualTo(Action.RECOMMEND);
        assertThat(last.probabilities()).containsKey(design.id(trial.selected()));
      } else {
        assertThat(last.reason())
            .as(OutcomeString.format(history))
            .containsAnyOf("should stop", "stops the trial");
      }
    }
  }

  private static Cohort outcomes(VirtualTrial trial, int cohort, int cohortSize) {
    VirtualPatients all = trial.patients();
    int regimen = trial.regimen(cohort);
    List<Patient> patients = new ArrayList<>();
    for (int i = cohort * cohortSize; patients.size() < trial.size(cohort); i++) {
      Outcome efficacy = all.responds(i, regimen) ? Outcome.YES : Outcome.NO;
      patients.add(
          new Patient(
              all.toxic(i, regimen) ? Outcome.YES : Outcome.NO,
              all.efficacyMissing(i) ? Outcome.MISSING : efficacy));
    }
    return new Cohort(regimen, patients);
  }

  @Test
  void noTrialDependsOnAnEarlierOneOrOnTheThreads() {
    SimulationSettings settings =
        SimulationSettings.of(60, 3).withCalendar(new SimulationSettings.Calendar(2, 21, 84));
    List<ComparatorDesign> designs = designs().toList();
    try (Simulator one = new Simulator(1);
        Simulator three = new Simulator(3)) {
      assertThat(three.run(designs, List.of(PLATEAU), settings))
          .isEqualTo(one.run(designs, List.of(PLATEAU), settings));
    }
  }

  @Test
  void equalAllocationIsEqualAndCompleteInformationIsAboveIt() {
    EqualAllocation equal = ComparatorExamples.equal(36);
    try (Simulator simulator = new Simulator(1)) {
      SimulationResults results =
          simulator.run(
              List.of(equal),
              new CompleteInformation(equal),
              List.of(PLATEAU, NO_GOOD_DOSE),
              SimulationSettings.of(4_000, 1));
      OperatingCharacteristics design = results.scenarios().get(0).designs().get(0);
      assertThat(design.patients()).allMatch(mean -> mean.value() == 6);
      assertThat(results.scenarios().get(0).ceiling().optimal().value())
          .isGreaterThan(design.optimal().value() + 30);
      assertThat(results.scenarios().get(1).ceiling().stopped().value()).isGreaterThan(95);
    }
  }

  @Test
  void equalAllocationWaitsOnlyAtTheEnd() {
    EqualAllocation equal = ComparatorExamples.equal(6);
    assertThat(answer(equal, "1TT 2UU")).isEqualTo("allocate d3");
    assertThat(answer(equal, "1TT 2EE 3NP")).isEqualTo("wait");
    assertThat(answer(equal, "1TT 2EE 3NN")).isEqualTo("recommend d2");
  }
}
