package org.titrate.cli.simulate;

import java.io.PrintWriter;
import java.util.function.Function;
import java.util.function.Supplier;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;
import org.titrate.simulation.Simulator;
import picocli.CommandLine.Option;

/** The seed and the threads, which every simulating command takes. */
final class RunOptions {
  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Picks the virtual patients (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Never changes a result (default: one for each processor).")
  int threads = Math.min(Runtime.getRuntime().availableProcessors(), Simulator.MAX_THREADS);

  /** Does work of about {@code trials} trials in all, showing its progress. */
  <T> T simulate(PrintWriter err, long trials, Function<Simulator, T> work) {
    try (ProgressDisplay progress = new ProgressDisplay(err, trials);
        Simulator simulator = checked(() -> new Simulator(threads, progress))) {
      return work.apply(simulator);
    }
  }

  /** Builds something from a user's values, any of which may be outside its range. */
  static <T> T checked(Supplier<T> building) {
    try {
      return building.get();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(PrintableText.of(String.valueOf(e.getMessage())), e);
    }
  }
}
