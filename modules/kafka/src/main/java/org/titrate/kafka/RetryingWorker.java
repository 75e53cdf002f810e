package org.titrate.kafka;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.engine.sql.DatabaseUnavailableException;
import org.titrate.formats.error.UnavailableException;

/**
 * Work that a thread repeats until it is stopped, starting afresh after each failure. The thread is
 * never interrupted, since that would close the embedded database's file.
 */
final class RetryingWorker {
  private static final Logger LOG = LoggerFactory.getLogger(RetryingWorker.class);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(3);

  /** A new start's first steps are often idle, and prove nothing. */
  private static final Duration PROBATION = Duration.ofSeconds(2);

  private final String name;
  private final Thread thread;
  private final CountDownLatch stop = new CountDownLatch(1);
  private volatile int failures;
  private volatile boolean waitsForDatabase;
  private long startedAt;

  /**
   * {@code work} loops while {@link #shouldContinue}; {@code onFailure} runs before each new start.
   */
  RetryingWorker(String name, Consumer<RetryingWorker> work, Runnable onFailure) {
    this.name = name;
    this.thread =
        new Thread(() -> runUntilStopped(work, onFailure), "titrate-" + name.replace(' ', '-'));
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** Called after each step that worked. */
  boolean shouldContinue() {
    if (failures > 0 && System.nanoTime() - startedAt > PROBATION.toNanos()) {
      LOG.info("Resumed {}", name);
      failures = 0;
    }
    return stop.getCount() > 0;
  }

  boolean isAlive() {
    return thread.isAlive();
  }

  boolean isWorking() {
    return failures == 0 && isAlive();
  }

  /** Whether it is paused for anything but the database. */
  boolean waitsForKafka() {
    return !isAlive() || (failures > 0 && !waitsForDatabase);
  }

  /** Returns false, and early, when told to stop. */
  boolean sleep(Duration time) {
    try {
      return !stop.await(time.toMillis(), MILLISECONDS);
    } catch (InterruptedException e) {
      stop.countDown();
      return false;
    }
  }

  void askToStop() {
    stop.countDown();
  }

  void awaitStop(Duration timeout) {
    try {
      thread.join(timeout.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void runUntilStopped(Consumer<RetryingWorker> work, Runnable onFailure) {
    while (stop.getCount() > 0) {
      try {
        startedAt = System.nanoTime();
        work.accept(this);
      } catch (RuntimeException e) {
        waitsForDatabase = e instanceof DatabaseUnavailableException;
        onFailure.run();
        int before = failures;
        failures = Math.min(before + 1, 16);
        if (before == 0 && stop.getCount() > 0) {
          report(e);
        }
        Duration pause = FIRST_PAUSE.multipliedBy(1L << before);
        sleep(pause.compareTo(LONGEST_PAUSE) < 0 ? pause : LONGEST_PAUSE);
      }
    }
  }

  private void report(RuntimeException fault) {
    if (fault instanceof UnavailableException || fault instanceof KafkaException) {
      LOG.warn("Paused {}, and will try again: {}", name, fault.getMessage());
    } else {
      LOG.error("Paused {}, and will try again", name, fault);
    }
  }
}
