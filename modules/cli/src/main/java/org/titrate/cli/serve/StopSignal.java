package org.titrate.cli.serve;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.titrate.cli.common.Subcommand;
import org.titrate.formats.error.UnavailableException;

/** Makes Ctrl-C and SIGTERM wait until all that was opened after this has been closed. */
final class StopSignal implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 60;

  private final CountDownLatch asked = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final Thread hook = new Thread(this::stop, "titrate-stop");
  private volatile boolean awaited;

  StopSignal() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Returns when asked to stop; throws if the service dies first, so that it can be restarted. */
  void await(BooleanSupplier alive) throws InterruptedException {
    while (!asked.await(1, SECONDS)) {
      if (!alive.getAsBoolean()) {
        throw new UnavailableException("stopped after a failure; the log above has its cause");
      }
    }
    awaited = true;
  }

  @Override
  public void close() {
    stopped.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      // The hook is running, and ends the process.
    }
  }

  private void stop() {
    asked.countDown();
    try {
      if (stopped.await(PATIENCE_SECONDS, SECONDS) && awaited) {
        // Being asked to stop is how a service ends well; the JVM would report the signal.
        Runtime.getRuntime().halt(Subcommand.DONE);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
