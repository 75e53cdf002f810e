package org.titrate.benchmarks.simulation;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.titrate.design.Ordering;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.Plan;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;

/**
 * Simulated trials of 30 patients in a second of one core's CPU time, with every figure tallied,
 * and the time of one live EffTox decision. WE on the same trials is the baseline.
 */
public final class StandardDesignsRun {
  private static final double NANOS = 1e9;
  private static final int ROUNDS = 5;

  /** Mild enough that nearly every trial runs to its full size, which the output shows. */
  private static final Scenario SCENARIO =
      new Scenario(
          "rising",
          List.of(0.03, 0.08, 0.15, 0.28, 0.45),
          List.of(0.4, 0.55, 0.7, 0.75, 0.8),
          null,
          List.of());

  private StandardDesignsRun() {}

  public static void main(String[] arguments) {
    liveEffTox();
    System.out.println("design              trials/s  patients  time against WE");
    double baseline = measure("WE", design("we", 3, 0, Map.of()), 200_000, 0);
    Map<String, Object> noEarlyEnd = Map.of("stopAtPatients", 100);
    measure("BOIN", design("boin", 3, 0, noEarlyEnd), 400_000, baseline);
    measure("3+3", design("3+3", 3, 0, Map.of()), 400_000, baseline);
    measure("BOIN with backfill", design("boin", 3, 12, noEarlyEnd), 20_000, baseline);
    measure("TITE-BOIN", design("tite-boin", 3, 0, noEarlyEnd), 40_000, baseline);
    measure("CRM", design("crm", 3, 0, Map.of()), 20_000, baseline);
    measure("CRM, one by one", design("crm", 1, 0, Map.of()), 10_000, baseline);
    measure("TITE-CRM, one by one", design("tite-crm", 1, 0, Map.of()), 5_000, baseline);
    measure("EffTox, 4,096 points", design("efftox", 3, 0, Map.of("points", 4_096)), 100, baseline);
  }

  /** Runs first, so that its first decision meets a cold JVM as a command's does. */
  private static void liveEffTox() {
    SafeguardedDesign design = design("efftox", 3, 0, Map.of("points", 16_384));
    TrialHistory history = design.parse("1NNE 2EEN 3EBE 4TBE 3EEN 3ENE 4EEB 3NEE 3EET");
    LongSupplier decide = () -> design.decide(history).probabilities().size();
    double first = seconds(decide);
    System.out.printf(
        Locale.ROOT,
        "A live EffTox decision on 16,384 points: first %.1f ms, then %.1f ms%n",
        1e3 * first,
        1e3 * median(decide));
  }

  /** Returns the trials a second. */
  private static double measure(
      String name, SafeguardedDesign design, int trials, double baseline) {
    SimulationSettings plain = SimulationSettings.of(trials, 1);
    SimulationSettings settings =
        design.enrolsWhilePending()
            ? plain.withCalendar(new SimulationSettings.Calendar(1, 28, 28))
            : plain;
    try (Simulator simulator = new Simulator(1)) {
      Supplier<OperatingCharacteristics> run =
          () ->
              simulator
                  .run(List.of(design), List.of(SCENARIO), settings)
                  .scenarios()
                  .get(0)
                  .designs()
                  .get(0);
      double patients = run.get().sampleSize().mean().value();
      double rate = trials / median(() -> run.get().selected().size());
      System.out.printf(
          Locale.ROOT,
          "%-20s %,10.0f %8.1f %10.1f%n",
          name,
          rate,
          patients,
          baseline == 0 ? 1 : baseline / rate);
      return rate;
    }
  }

  /** The median of some rounds, after as many to warm up. */
  private static double median(LongSupplier work) {
    double[] rounds = new double[2 * ROUNDS];
    Arrays.setAll(rounds, unused -> seconds(work));
    Arrays.sort(rounds, ROUNDS, rounds.length);
    return rounds[ROUNDS + ROUNDS / 2];
  }

  private static double seconds(LongSupplier work) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    if (work.getAsLong() == 0) {
      throw new IllegalStateException("the work gave no result");
    }
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / NANOS;
  }

  private static SafeguardedDesign design(
      String kind, int cohortSize, int backfillCap, Map<String, Object> changes) {
    Plan plan =
        new Plan(
            List.of("d1", "d2", "d3", "d4", "d5"),
            Ordering.listed(5),
            0,
            30,
            cohortSize,
            backfillCap);
    Map<String, Object> keys = new HashMap<>(DesignKinds.of(kind).example(5));
    keys.putAll(changes);
    return new SafeguardedDesign(
        DesignKinds.of(kind).create(plan, new DesignParameters("design", keys)));
  }
}
