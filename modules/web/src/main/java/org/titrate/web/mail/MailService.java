package org.titrate.web.mail;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.engine.Engine;
import org.titrate.formats.error.UnavailableException;

/** The threads of a running engine that send mail and queue the daily reminders. */
public final class MailService implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MailService.class);
  private static final Duration AFTER_OUTAGE = Duration.ofSeconds(10);

  private final ScheduledExecutorService threads =
      Executors.newScheduledThreadPool(
          2,
          task -> {
            Thread thread = new Thread(task, "mail");
            thread.setDaemon(true);
            return thread;
          });
  private Instant pausedUntil = Instant.MIN;

  /** {@code server} is the address that links start with. */
  public MailService(Engine engine, MailSettings settings, URI server) {
    MailSender sender =
        new MailSender(MailQueue.migrated(engine.database()), settings, server, Clock.systemUTC());
    OverdueReminders reminders = new OverdueReminders(engine);
    repeat(
        Duration.ofSeconds(1),
        () -> {
          if (Instant.now().isAfter(pausedUntil) && !sender.sendDue(threads::isShutdown)) {
            pausedUntil = Instant.now().plus(AFTER_OUTAGE);
          }
        });
    repeat(Duration.ofMinutes(5), () -> reminders.queueDue(engine.clock().instant()));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task catches its own failures.
  private void repeat(Duration pause, Runnable task) {
    threads.scheduleWithFixedDelay(
        () -> {
          try {
            task.run();
          } catch (UnavailableException e) {
            LOG.debug("Mail waits for the database", e);
          } catch (RuntimeException e) {
            LOG.error("Mail failed, and will be tried again", e);
          }
        },
        0,
        pause.toMillis(),
        TimeUnit.MILLISECONDS);
  }

  /** Waits briefly for the message in hand. It never interrupts: that would close an H2 file. */
  @Override
  public void close() {
    threads.shutdown();
    try {
      if (!threads.awaitTermination(3, TimeUnit.SECONDS)) {
        LOG.warn("The mail server is slow to answer. Unsent mail stays queued.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
