package org.titrate.benchmarks.comparator;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.json.Json;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.trial.protocol.Protocol;

/**
 * Trials a second on one core, with every figure tallied, for the example protocols. WE is the
 * baseline. In these scenarios nearly every trial runs to its full size.
 */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgsAppend = {"-XX:+UseSerialGC", "-XX:InlineSmallCode=12000", "-XX:-UseFPUForSpilling"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class ComparatorBenchmark {
  private static final Set<String> SCENARIOS = Set.of("2", "4", "6");
  private static final int MANY = 50_000;
  private static final int SOME = 2_000;
  private static final int FEW = 100;

  private List<Scenario> scenarios;
  private SafeguardedDesign we;
  private SafeguardedDesign boin12;
  private SafeguardedDesign wt;
  private SafeguardedDesign extendedWt;
  private SafeguardedDesign mta;
  private Simulator simulator;

  @Setup
  public void prepare() throws IOException {
    scenarios =
        example("scenarios")
            .path("scenarios")
            .valueStream()
            .filter(scenario -> SCENARIOS.contains(scenario.path("name").asText()))
            .map(
                s ->
                    new Scenario(
                        s.path("name").asText(),
                        rates(s, "toxicity"),
                        rates(s, "efficacy"),
                        null,
                        List.of()))
            .toList();
    we = design("single-agent-we");
    boin12 = design("single-agent-boin12");
    wt = design("single-agent-wt");
    extendedWt = design("combination-wt");
    mta = design("single-agent-mta");
    simulator = new Simulator(1);
  }

  @TearDown
  public void close() {
    simulator.close();
  }

  @Benchmark
  @OperationsPerInvocation(3 * MANY)
  public SimulationResults baselineWe() {
    return run(we, MANY);
  }

  @Benchmark
  @OperationsPerInvocation(3 * MANY)
  public SimulationResults boin12() {
    return run(boin12, MANY);
  }

  @Benchmark
  @OperationsPerInvocation(3 * SOME)
  public SimulationResults wt() {
    return run(wt, SOME);
  }

  /** 36 patients, 6 orders of toxicity and 48 efficacy skeletons. */
  @Benchmark
  @OperationsPerInvocation(3 * SOME)
  public SimulationResults wtExtended() {
    return run(extendedWt, SOME);
  }

  /** With efficacy a cohort late, so that the weights for delay are used. */
  @Benchmark
  @OperationsPerInvocation(3 * FEW)
  public SimulationResults mta() {
    return run(mta, FEW);
  }

  private SimulationResults run(SafeguardedDesign design, int trials) {
    return simulator.run(List.of(design), scenarios, SimulationSettings.of(trials, 1));
  }

  private static List<Double> rates(JsonNode scenario, String endpoint) {
    return scenario.path(endpoint).valueStream().map(JsonNode::doubleValue).toList();
  }

  private static SafeguardedDesign design(String name) throws IOException {
    return Protocol.of(example("protocols/" + name)).trialDesign();
  }

  private static JsonNode example(String name) throws IOException {
    try (InputStream in =
        Simulator.class.getResourceAsStream("/org/titrate/simulation/paper/" + name + ".json")) {
      return Json.parse(Objects.requireNonNull(in, name).readAllBytes());
    }
  }
}
