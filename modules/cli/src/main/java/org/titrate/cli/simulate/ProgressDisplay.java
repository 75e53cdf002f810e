package org.titrate.cli.simulate;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar that appears only once a run proves long. Off a terminal it is a line at a time.
 */
final class ProgressDisplay implements LongConsumer, AutoCloseable {
  private static final Duration QUIET = Duration.ofSeconds(2);
  private static final int WIDTH = 79;

  private final PrintWriter err;
  private final long total;
  private final Duration quiet;

  // Some later JDKs give a console off a terminal too; a log then gets the bar in place of lines.
  @SuppressWarnings("SystemConsoleNull")
  private final boolean terminal = System.console() != null;

  private final long start = System.nanoTime();
  private final AtomicReference<String> shown = new AtomicReference<>("");
  private long done;
  private @Nullable ProgressBar bar;

  ProgressDisplay(PrintWriter err, long total) {
    this(err, total, QUIET);
  }

  ProgressDisplay(PrintWriter err, long total, Duration quiet) {
    this.err = err;
    this.total = total;
    this.quiet = quiet;
  }

  @Override
  public synchronized void accept(long trials) {
    done += trials;
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    if (bar != null) {
      bar.stepTo(done);
    } else if (done < total && elapsed.compareTo(quiet) >= 0) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(total)
              .startsFrom(done, elapsed)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(terminal ? 250 : 10_000)
              .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
              .build();
    }
  }

  private void show(String line) {
    if (!line.equals(shown.getAndSet(line))) {
      err.print(terminal ? "\r" + line : line.strip() + System.lineSeparator());
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      if (terminal) {
        err.println();
      }
    }
  }
}
