package org.titrate.kafka.broker;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.internals.Exit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The embedded broker of a server. Kafka ends the whole process when its disk is full; here only
 * the broker stops, and it starts again once there is room.
 */
public final class SupervisedBroker implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SupervisedBroker.class);
  private static final long ROOM_TO_RUN = 16 << 20;
  private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);

  private final Path folder;
  private final String address;
  private final int port;
  private final ScheduledExecutorService supervisor =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "titrate-broker-supervisor");
            thread.setDaemon(true);
            return thread;
          });
  private @Nullable EmbeddedBroker broker;
  private volatile boolean failed;
  private boolean closed;

  /** Only one may run in a process, since Kafka has one hook for all its brokers. */
  public SupervisedBroker(Path folder, int wantedPort) {
    this.folder = folder;
    EmbeddedBroker first = EmbeddedBroker.start(folder, wantedPort);
    broker = first;
    address = first.address();
    port = first.port();
    Exit.setHaltProcedure(
        (status, message) -> onFatalError(() -> Runtime.getRuntime().halt(status)));
    Exit.setExitProcedure((status, message) -> onFatalError(() -> System.exit(status)));
    var unused =
        supervisor.scheduleWithFixedDelay(
            this::restartIfFailed, 0, BETWEEN_LOOKS.toMillis(), TimeUnit.MILLISECONDS);
  }

  public boolean isUp() {
    return !failed;
  }

  public String address() {
    return address;
  }

  @Override
  public synchronized void close() {
    closed = true;
    supervisor.shutdown();
    stopBroker();
    Exit.resetHaltProcedure();
    Exit.resetExitProcedure();
  }

  private void onFatalError(Runnable endProcess) {
    if (!failed && hasRoom()) {
      endProcess.run();
    }
    if (!failed) {
      LOG.error(
          "The disk of {} is full. The broker stops, and starts again when there is room.", folder);
    }
    failed = true;
    // Kafka's callers do not expect to be returned to.
    throw new IllegalStateException("the disk is full");
  }

  private synchronized void restartIfFailed() {
    if (!failed || closed) {
      return;
    }
    try {
      stopBroker();
      if (hasRoom()) {
        broker = EmbeddedBroker.start(folder, port);
        failed = false;
        LOG.info("The broker has started again");
      }
    } catch (RuntimeException e) {
      LOG.error("The broker did not start again, and will be tried once more: {}", e.getMessage());
    }
  }

  private void stopBroker() {
    EmbeddedBroker running = broker;
    broker = null;
    if (running != null && failed) {
      running.closeAfterFailure();
    } else if (running != null) {
      running.close();
    }
  }

  private boolean hasRoom() {
    return folder.toFile().getUsableSpace() > ROOM_TO_RUN;
  }
}
