package org.titrate.benchmarks.simulation;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Evidence;
import org.titrate.design.OutcomeString;
import org.titrate.design.Rules;
import org.titrate.design.safeguards.EliminationRule;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.design.safeguards.Safeguards;
import org.titrate.designs.we.WeDesign;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.VirtualPatients;

/**
 * Single-agent trials a second, with every figure tallied. The scenarios are the supplement's 2, 4
 * and 6, in which nearly every trial treats all 60 patients.
 */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgsAppend = {"-XX:+UseSerialGC", "-XX:InlineSmallCode=12000", "-XX:-UseFPUForSpilling"})
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class SimulationBenchmark {
  private static final int PATIENTS = 60;
  private static final int TRIALS = 100_000;
  private static final int ALL_TRIALS = 3 * TRIALS;
  private static final SimulationSettings SETTINGS = SimulationSettings.of(TRIALS, 1);
  private static final List<Scenario> SCENARIOS =
      List.of(
          new Scenario(
              "2",
              List.of(0.01, 0.04, 0.1, 0.25, 0.5, 0.7),
              List.of(0.4, 0.4, 0.4, 0.4, 0.4, 0.4),
              0,
              List.of(0, 1, 2, 3)),
          new Scenario(
              "4",
              List.of(0.01, 0.02, 0.05, 0.1, 0.25, 0.5),
              List.of(0.05, 0.25, 0.45, 0.7, 0.7, 0.7),
              3,
              List.of(3, 4)),
          new Scenario(
              "6",
              List.of(0.01, 0.05, 0.1, 0.2, 0.3, 0.5),
              List.of(0.05, 0.1, 0.2, 0.35, 0.55, 0.55),
              4,
              List.of(4)));

  private Design design;
  private Evidence halfway;
  private List<SafeguardedDesign> we;
  private List<SafeguardedDesign> randomised;
  private List<SafeguardedDesign> guarded;
  private List<SafeguardedDesign> safeguarded;
  private Simulator oneCore;
  private Simulator twoCores;

  @Setup
  public void prepare() {
    design =
        Design.builder(List.of("d1", "d2", "d3", "d4", "d5", "d6"))
            .maxPatients(PATIENTS)
            .cohortSize(3)
            .target(0.01, 0.99)
            .prior(
                new double[] {0.05, 0.14, 0.23, 0.32, 0.41, 0.5},
                new double[] {0.55, 0.58, 0.61, 0.64, 0.67, 0.7})
            .safety(0.4, 0.0125, 0.3)
            .futility(0.3, 0.05, 0.5)
            .rules(Rules.PUBLISHED)
            .build();
    Design.Builder drawn =
        design.toBuilder()
            .randomised(true)
            .prior(
                new double[] {0.25, 0.35, 0.45, 0.55, 0.65, 0.75},
                new double[] {0.65, 0.69, 0.73, 0.77, 0.81, 0.85});
    halfway =
        design.evidence(
            OutcomeString.parse("1NNN 1NNN 2NEN 2NNN 3ENN 3NTE 3NNN 4EEN 4ETE 4PPP", 6));
    we = List.of(new SafeguardedDesign(new WeDesign(design)));
    randomised = List.of(new SafeguardedDesign(new WeDesign(drawn.build())));
    WeDesign byDefault = new WeDesign(design.toBuilder().rules(Rules.GUARDED).build());
    List<EliminationRule> eliminate = List.of(new EliminationRule.ByProbability(0.35, 0.95, 3));
    guarded = List.of(new SafeguardedDesign(byDefault));
    safeguarded =
        List.of(
            new SafeguardedDesign(
                byDefault, new Safeguards(null, true, 0.5, eliminate, 0.2, 0, 0)));
    oneCore = new Simulator(1);
    twoCores = new Simulator(2);
  }

  @TearDown
  public void close() {
    oneCore.close();
    twoCores.close();
  }

  /** The baseline: draws each trial's patients and reads their outcomes, and decides nothing. */
  @Benchmark
  @OperationsPerInvocation(ALL_TRIALS)
  public long drawPatientsOnly() {
    long events = 0;
    for (Scenario scenario : SCENARIOS) {
      VirtualPatients patients = new VirtualPatients(scenario, SETTINGS, PATIENTS);
      for (int trial = 0; trial < TRIALS; trial++) {
        patients.draw(trial);
        for (int patient = 0; patient < PATIENTS; patient++) {
          events += (patients.toxic(patient, 3) ? 1 : 0) + (patients.responds(patient, 3) ? 1 : 0);
        }
      }
    }
    return events;
  }

  @Benchmark
  @OperationsPerInvocation(ALL_TRIALS)
  public SimulationResults weOneCore() {
    return oneCore.run(we, SCENARIOS, SETTINGS);
  }

  @Benchmark
  @OperationsPerInvocation(ALL_TRIALS)
  public SimulationResults weTwoCores() {
    return twoCores.run(we, SCENARIOS, SETTINGS);
  }

  @Benchmark
  @OperationsPerInvocation(ALL_TRIALS)
  public SimulationResults randomisedOneCore() {
    return oneCore.run(randomised, SCENARIOS, SETTINGS);
  }

  @Benchmark
  @OperationsPerInvocation(ALL_TRIALS)
  public SimulationResults randomisedTwoCores() {
    return twoCores.run(randomised, SCENARIOS, SETTINGS);
  }

  /** The baseline of {@link #withSafeguards}: the default preset, on one core. */
  @Benchmark
  @OperationsPerInvocation(ALL_TRIALS)
  public SimulationResults withoutSafeguards() {
    return oneCore.run(guarded, SCENARIOS, SETTINGS);
  }

  /** With one step at a time, a ceiling, an elimination rule and a least response rate. */
  @Benchmark
  @OperationsPerInvocation(ALL_TRIALS)
  public SimulationResults withSafeguards() {
    return oneCore.run(safeguarded, SCENARIOS, SETTINGS);
  }

  /** Decisions a second as a live trial makes them, with every figure and the reason. */
  @Benchmark
  public Decision explainedDecision() {
    return design.decide(halfway);
  }
}
