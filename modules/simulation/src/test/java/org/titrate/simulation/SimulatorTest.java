package org.titrate.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.simulation.SingleAgent.LATE;
import static org.titrate.simulation.SingleAgent.TOXIC;

import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.design.Design;
import org.titrate.design.Ordering;
import org.titrate.design.api.CompleteOrders;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.simulation.scenario.Permutations;

class SimulatorTest {
  private static final SafeguardedDesign WE = SingleAgent.we(SingleAgent.design().build());
  private static final SafeguardedDesign WER =
      SingleAgent.we(SingleAgent.design().randomised(true).build());
  private static final Scenario ONE_REGIMEN =
      new Scenario("one", List.of(0.4), List.of(0.5), 0, List.of(0));

  @Test
  void theNumberOfThreadsChangesNothing() {
    SimulationSettings settings =
        new SimulationSettings(
            1_001, 7, 0.3, 1, 0.2, 0.1, 0.35, 0.2, new SimulationSettings.Calendar(1, 21, 42));

    SimulationResults one = run(1, List.of(WE, WER), List.of(LATE, TOXIC), settings);

    assertThat(run(2, List.of(WE, WER), List.of(LATE, TOXIC), settings)).isEqualTo(one);
    assertThat(run(7, List.of(WE, WER), List.of(LATE, TOXIC), settings)).isEqualTo(one);
  }

  @Test
  void aResultDoesNotDependOnWhatElseIsSimulated() {
    SimulationSettings settings = SimulationSettings.of(500, 1);
    SafeguardedDesign longer = SingleAgent.we(SingleAgent.design().maxPatients(90).build());

    SimulationResults together = run(2, List.of(longer, WER), List.of(TOXIC, LATE), settings);

    assertThat(together.scenarios().get(1).designs().get(1)).isEqualTo(alone(WER, LATE, settings));
  }

  @Test
  void renamingAScenarioChangesNoFigure() {
    Scenario renamed =
        new Scenario("late", LATE.toxicity(), LATE.efficacy(), LATE.optimal(), LATE.correct());

    assertThat(alone(WER, renamed, SimulationSettings.of(50, 1)))
        .isEqualTo(alone(WER, LATE, SimulationSettings.of(50, 1)));
  }

  @Test
  void neighbouringSeedsShareNoPatients() {
    Set<List<Double>> patients = new HashSet<>();
    for (long seed = -5; seed < 5; seed++) {
      VirtualPatients drawn = new VirtualPatients(LATE, SimulationSettings.of(1, seed), 10);
      for (int trial = 0; trial < 1_000; trial++) {
        drawn.draw(trial);
        for (int i = 0; i < 10; i++) {
          patients.add(List.of(drawn.toxicityLatent(i), drawn.efficacyLatent(i)));
        }
      }
    }
    assertThat(patients.size()).isEqualTo(100_000);
  }

  @Test
  void aTrialWithNoChoiceHasBinomialFigures() {
    SimulationSettings settings = new SimulationSettings(20_000, 1, 0, 1, 0, 0.25, 0.35, 0.2, null);

    OperatingCharacteristics found = alone(oneRegimen(10, 3), ONE_REGIMEN, settings);

    isNear(found.toxicities(), 4);
    isNear(found.responses(), 5);
    isNear(found.observedResponses(), 10 * 0.6 * 0.5 * 0.75);
    assertThat(found.toxicities().error()).isCloseTo(Math.sqrt(2.4 / 20_000), within(3e-4));
    assertThat(found.aboveBound()).isEqualTo(new Estimate(10, 0));
    assertThat(found.sampleSize().p10().value()).isEqualTo(10);
    assertThat(found.allocation()).isEqualTo(Collections.nCopies(4, List.of(100.0)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, -0.8, 0, 0.5, 1})
  void correlationIsThatOfTwoNormals(double rho) {
    Scenario even = new Scenario("even", List.of(0.5), List.of(0.5), null, List.of());

    OperatingCharacteristics found =
        alone(oneRegimen(20, 2), even, SimulationSettings.of(3_000, 1).withCorrelation(rho));

    isNear(found.responses(), 10);
    // Sheppard's formula for the chance of a response with no toxicity.
    isNear(found.observedResponses(), 20 * (0.25 - Math.asin(rho) / (2 * Math.PI)));
  }

  @Test
  void durationIsTheArrivalsAndTheWindows() {
    SimulationSettings settings =
        SimulationSettings.of(5_000, 1).withCalendar(new SimulationSettings.Calendar(0.5, 21, 42));

    Percentiles days = alone(oneRegimen(12, 3), ONE_REGIMEN, settings).durationDays();

    isNear(days.mean(), 11 * 14 + 3 * 21 + 42);
    assertThat(List.of(days.p10(), days.p25(), days.median(), days.p75(), days.p90()))
        .extracting(Estimate::value)
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void errorsAreTheScatterBetweenSeeds() {
    List<SimulationResults.InScenario> runs =
        IntStream.range(0, 150)
            .mapToObj(
                seed -> run(1, List.of(WE, WER), List.of(LATE), SimulationSettings.of(200, seed)))
            .map(results -> results.scenarios().get(0))
            .toList();

    scatterMatches(runs.stream().map(run -> run.designs().get(0).optimal()).toList());
    scatterMatches(runs.stream().map(run -> run.differences().get(0).optimal()).toList());
    scatterMatches(runs.stream().map(run -> run.differences().get(0).toxicities()).toList());
  }

  @Test
  void aDifferenceIsTheLaterDesignMinusTheFirst() {
    SimulationResults.InScenario result =
        run(2, List.of(WE, WER, WE), List.of(LATE), SimulationSettings.of(2_000, 1))
            .scenarios()
            .get(0);
    OperatingCharacteristics first = result.designs().get(0);
    OperatingCharacteristics second = result.designs().get(1);
    PairedDifference gap = result.differences().get(0);

    assertThat(gap.stopped().value())
        .isCloseTo(second.stopped().value() - first.stopped().value(), within(1e-9));
    assertThat(gap.aboveBound().value())
        .isCloseTo(second.aboveBound().value() - first.aboveBound().value(), within(1e-9));
    assertThat(result.differences().get(1).optimal()).isEqualTo(new Estimate(0, 0));
  }

  @Test
  void stopsAreGivenTheirReason() {
    List<Double> none = Collections.nCopies(6, 0.0);
    Scenario poison = new Scenario("a", Collections.nCopies(6, 1.0), none, null, List.of());
    Scenario water = new Scenario("b", none, none, null, List.of());
    SimulationSettings settings = SimulationSettings.of(10, 1);

    OperatingCharacteristics poisoned = alone(WE, poison, settings);

    assertThat(poisoned.stops().get(StopReason.SAFETY).value()).isEqualTo(100);
    assertThat(poisoned.sampleSize().mean().value()).isEqualTo(6);
    assertThat(alone(sized(200), water, settings).stops().get(StopReason.FUTILITY).value())
        .isEqualTo(100);
    assertThat(alone(sized(6), poison, settings).stops().get(StopReason.NO_SELECTION).value())
        .isEqualTo(100);
  }

  @Test
  void leapsAndToxicSelectionsAreCounted() {
    // After 1NNN 2TTT 1NNN, WE gives the untried d3, where everybody responds.
    Scenario gap =
        new Scenario(
            "gap", List.of(0., 1., 0., 0., 0., 0.), List.of(0., 0., 1., 0., 0., 0.), 2, List.of());
    SimulationSettings noLag = new SimulationSettings(10, 1, 0, 0, 0, 0, 0.35, 0.2, null);
    assertThat(alone(WE, gap, noLag).leaps().value()).isEqualTo(100);
    OperatingCharacteristics found = alone(WE, TOXIC, SimulationSettings.of(2_000, 1));
    assertThat(found.selectedAboveBound().value())
        .isPositive()
        .isCloseTo(100 - found.stopped().value(), within(1e-9));
    OperatingCharacteristics only = alone(oneRegimen(10, 3), ONE_REGIMEN, noLag);
    assertThat(only.leaps().value()).isZero();
  }

  @Test
  void moreTrialsTakeNoMoreMemory() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    alone(WER, LATE, SimulationSettings.of(100, 1));
    long before = threads.getCurrentThreadAllocatedBytes();

    alone(WER, LATE, SimulationSettings.of(100_000, 1));

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(200_000);
  }

  @Test
  void progressCountsEveryTrial() {
    AtomicLong done = new AtomicLong();
    try (Simulator simulator = new Simulator(3, done::addAndGet)) {
      simulator.run(List.of(WE), List.of(LATE, TOXIC), SimulationSettings.of(777, 1));
    }
    assertThat(done).hasValue(2 * 777);
  }

  @Test
  void permutationsAreThoseOfSectionFive() {
    List<String> ids = List.of("1", "2", "3", "4", "5", "6");
    Ordering ordering =
        Ordering.of(
            ids,
            List.of(List.of("1", "2", "3", "6"), List.of("2", "4", "6"), List.of("2", "5", "6")));

    List<Scenario> permuted = Permutations.of(LATE, ordering);

    assertThat(permuted)
        .extracting(
            s ->
                s.toxicity().stream()
                    .map(p -> ids.get(LATE.toxicity().indexOf(p)))
                    .reduce("", String::concat))
        .containsExactly("123456", "123546", "124356", "125346", "124536", "125436");
    assertThat(permuted).extracting(Scenario::optimal).containsExactly(4, 3, 4, 2, 3, 2);
    assertThat(permuted.get(3).efficacy()).containsExactly(0.05, 0.1, 0.55, 0.2, 0.35, 0.55);
    assertThat(permuted.get(3).correct()).containsExactly(2);
  }

  @Test
  void tooManyPermutationsAreRefused() {
    List<String> ids = IntStream.range(0, 64).mapToObj(Integer::toString).toList();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> CompleteOrders.of(Ordering.of(ids, List.of())))
        .withMessageContaining("more than 720");
  }

  private static void scatterMatches(List<Estimate> figures) {
    double mean = figures.stream().mapToDouble(Estimate::value).average().orElseThrow();
    double squares = figures.stream().mapToDouble(f -> Math.pow(f.value() - mean, 2)).sum();
    double stated = figures.stream().mapToDouble(Estimate::error).average().orElseThrow();
    // A standard deviation of 150 values is itself uncertain by 6%.
    assertThat(Math.sqrt(squares / (figures.size() - 1)) / stated).isBetween(0.8, 1.2);
  }

  private static void isNear(Estimate found, double exact) {
    assertThat(found.value()).isCloseTo(exact, within(4 * found.error() + 1e-9));
  }

  private static SafeguardedDesign sized(int patients) {
    return SingleAgent.we(SingleAgent.design().maxPatients(patients).build());
  }

  private static SafeguardedDesign oneRegimen(int patients, int cohortSize) {
    return SingleAgent.we(
        Design.builder(List.of("only"))
            .maxPatients(patients)
            .cohortSize(cohortSize)
            .target(0.01, 0.99)
            .prior(new double[] {0.2}, new double[] {0.5})
            .build());
  }

  private static OperatingCharacteristics alone(
      SafeguardedDesign design, Scenario scenario, SimulationSettings settings) {
    return run(1, List.of(design), List.of(scenario), settings).scenarios().get(0).designs().get(0);
  }

  private static SimulationResults run(
      int threads,
      List<SafeguardedDesign> designs,
      List<Scenario> scenarios,
      SimulationSettings settings) {
    try (Simulator simulator = new Simulator(threads)) {
      return simulator.run(designs, scenarios, settings);
    }
  }
}
