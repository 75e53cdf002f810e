package org.titrate.web.workbench;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.formats.error.BadInputException;
import org.titrate.report.words.Format;
import org.titrate.simulation.Simulator;

/** One job, from waiting to its end. One thread runs it while others look on, or cancel it. */
public final class SimulationRun {
  private static final Logger LOG = LoggerFactory.getLogger(SimulationRun.class);

  private final DesignDraft draft;
  private final SimulationJob job;
  private final AtomicLong done = new AtomicLong();
  private volatile SimulationJob.@Nullable Output output;
  private volatile @Nullable String stopped;

  SimulationRun(DesignDraft draft, SimulationJob job) {
    this.draft = draft;
    this.job = job;
  }

  /** The draft as it was when the run was asked for. */
  DesignDraft draft() {
    return draft;
  }

  public SimulationJob job() {
    return job;
  }

  /** How many trials have been simulated. */
  public long done() {
    return done.get();
  }

  public SimulationJob.@Nullable Output output() {
    return output;
  }

  /** Why it ended without results, if it did. */
  public @Nullable String stopped() {
    return output == null ? stopped : null;
  }

  public boolean isActive() {
    return output == null && stopped == null;
  }

  /** The inputs, and the results once there are any. */
  public Map<String, Supplier<String>> files() {
    Map<String, Supplier<String>> files = new LinkedHashMap<>();
    job.inputs().forEach((name, text) -> files.put(name, () -> text));
    Optional.ofNullable(output).ifPresent(found -> files.putAll(found.files()));
    return files;
  }

  void cancel() {
    stopped = "The run was cancelled.";
  }

  void execute(Duration limit) {
    long start = System.nanoTime();
    LongConsumer progress =
        trials -> {
          done.addAndGet(trials);
          if (System.nanoTime() - start > limit.toNanos()) {
            stopped =
                "The run was stopped at the limit of "
                    + Format.count(limit.toMinutes(), "minute")
                    + "."
                    + SimulationLimits.ADVICE;
          }
          if (!isActive()) {
            throw new CancellationException();
          }
        };
    try (Simulator simulator = Simulator.cancellable(progress)) {
      output = job.work().apply(simulator);
    } catch (CancellationException e) {
      LOG.debug("A simulation was stopped", e);
    } catch (BadInputException | IllegalArgumentException e) {
      stopped = SimulationForm.inWords(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      LOG.error("A simulation failed", e);
    } finally {
      if (isActive()) {
        stopped = "The run failed. The server's log says why.";
      }
    }
  }
}
