package org.titrate.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.titrate.design.safeguards.SafeguardedDesign;

/** Runs virtual trials. Its results depend on the seed, never on the number of threads. */
public final class Simulator implements AutoCloseable {
  /** The most threads. */
  public static final int MAX_THREADS = 256;

  private static final int LARGEST_CLAIM = 2_048;
  private static final int CLAIMS_A_THREAD = 8;

  private final int threads;
  private final int largestClaim;
  private final LongConsumer progress;
  private final ExecutorService others;

  /** Makes a simulator that reports no progress. */
  public Simulator(int threads) {
    this(threads, trials -> {});
  }

  /** Makes a simulator whose threads tell {@code progress} of each few trials they finish. */
  public Simulator(int threads, LongConsumer progress) {
    this(threads, progress, LARGEST_CLAIM);
  }

  /** One thread that tells {@code progress} of every trial, which may throw to end the run. */
  public static Simulator cancellable(LongConsumer progress) {
    return new Simulator(1, progress, 1);
  }

  private Simulator(int threads, LongConsumer progress, int largestClaim) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new IllegalArgumentException(
          "threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    this.threads = threads;
    this.progress = progress;
    this.largestClaim = largestClaim;
    this.others = Executors.newFixedThreadPool(Math.max(1, threads - 1), Simulator::daemon);
  }

  /** Simulates the designs side by side, on the same patients, in each scenario. */
  public SimulationResults run(
      List<SafeguardedDesign> designs, List<Scenario> scenarios, SimulationSettings settings) {
    return run(designs, false, scenarios, settings);
  }

  /** Simulates the designs, with the complete-information benchmark beside them if asked. */
  public SimulationResults run(
      List<SafeguardedDesign> designs,
      boolean ceiling,
      List<Scenario> scenarios,
      SimulationSettings settings) {
    if (designs.isEmpty()) {
      throw new IllegalArgumentException("there is no design to simulate");
    }
    scenarios.forEach(scenario -> designs.forEach(design -> checkFit(design, scenario)));
    List<SimulationResults.InScenario> results = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      Supplier<TrialBatch> batches = () -> new TrialBatch(designs, ceiling, scenario, settings);
      results.add(share(batches, settings.trials()).result());
    }
    return new SimulationResults(settings, List.copyOf(results));
  }

  /**
   * Runs one numbered trial alone, to look inside it.
   *
   * @param draws the uniform for each cohort's randomisation, such as a live trial's; null for the
   *     simulation's own
   */
  public static VirtualTrial single(
      SafeguardedDesign design,
      Scenario scenario,
      SimulationSettings settings,
      long number,
      @Nullable IntToDoubleFunction draws) {
    checkFit(design, scenario);
    VirtualPatients patients =
        new VirtualPatients(scenario, settings, VirtualTrial.mostPatients(design));
    patients.draw(number);
    VirtualTrial trial = new VirtualTrial(design, patients, settings, draws);
    trial.run(ExplainedPath.fastest(design));
    return trial;
  }

  private TrialBatch share(Supplier<TrialBatch> batches, int trials) {
    AtomicLong next = new AtomicLong();
    List<CompletableFuture<TrialBatch>> shares = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, trials); i++) {
      // Each thread builds its own batch, so that no two write to one cache line.
      shares.add(CompletableFuture.supplyAsync(() -> work(batches.get(), next, trials), others));
    }
    try {
      TrialBatch total = work(batches.get(), next, trials);
      for (CompletableFuture<TrialBatch> other : shares) {
        total.merge(other.join());
      }
      return total;
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private TrialBatch work(TrialBatch batch, AtomicLong next, int trials) {
    int claim = Math.max(1, Math.min(largestClaim, trials / (threads * CLAIMS_A_THREAD)));
    try {
      for (long first = next.getAndAdd(claim); first < trials; first = next.getAndAdd(claim)) {
        long end = Math.min(first + claim, trials);
        for (long trial = first; trial < end; trial++) {
          batch.run(trial);
        }
        progress.accept(end - first);
      }
      return batch;
    } finally {
      // After a failure, this ends the other threads' work too.
      next.set(trials);
    }
  }

  private static void checkFit(SafeguardedDesign design, Scenario scenario) {
    if (design.regimens().size() != scenario.size()) {
      throw new IllegalArgumentException(
          "scenario %s has %s regimens but the protocol has %s"
              .formatted(scenario.name(), scenario.size(), design.regimens().size()));
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "simulator");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void close() {
    others.shutdown();
  }
}
