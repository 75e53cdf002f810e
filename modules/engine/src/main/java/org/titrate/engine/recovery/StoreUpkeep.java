package org.titrate.engine.recovery;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.engine.Engine;
import org.titrate.engine.TrialSummary;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;

/**
 * What a server does for its store in the background: it checks every trial once, so that damage
 * shows in the metrics before anyone meets it, and it copies an H2 file for a backup.
 */
public final class StoreUpkeep implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StoreUpkeep.class);

  private final Engine engine;
  private final ScheduledExecutorService threads =
      Executors.newScheduledThreadPool(
          2,
          work -> {
            Thread thread = new Thread(work, "titrate-store-upkeep");
            thread.setDaemon(true);
            return thread;
          });
  private final Deque<String> unchecked;

  public StoreUpkeep(Engine engine, StoreLocation location) {
    this.engine = engine;
    this.unchecked = new ArrayDeque<>(engine.trials().stream().map(TrialSummary::id).toList());
    repeat(this::checkTrials);
    if (location instanceof StoreLocation.Folder folder) {
      repeat(() -> answerBackups(folder.data()));
    }
  }

  @Override
  public void close() {
    threads.shutdown();
  }

  private void repeat(Runnable work) {
    var unused = threads.scheduleWithFixedDelay(work, 0, 250, TimeUnit.MILLISECONDS);
  }

  private void checkTrials() {
    while (!unchecked.isEmpty() && !threads.isShutdown()) {
      try {
        engine.check(unchecked.getFirst(), event -> {});
      } catch (RefusedException damaged) {
        // The engine has logged and counted it.
      } catch (UnavailableException away) {
        return;
      }
      unchecked.removeFirst();
    }
  }

  private void answerBackups(Path data) {
    try {
      SnapshotRequest.answerAll(engine, data);
    } catch (IOException | RuntimeException e) {
      LOG.error("The store could not be copied for a backup: {}", e.toString());
    }
  }
}
