package org.titrate.web.workbench;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.titrate.formats.error.RefusedException;

/**
 * Runs simulations one at a time on one thread, which holds no lock or connection that a command
 * needs. Each draft's last run is kept in memory, for the drafts that ran most recently.
 */
final class SimulationQueue implements AutoCloseable {
  private static final int MAX_KEPT = 40;

  private final Duration limit;
  private final Map<String, SimulationRun> byDraft = new LinkedHashMap<>();
  private final Deque<SimulationRun> waiting = new ArrayDeque<>();
  private boolean working;

  SimulationQueue(Duration limit) {
    this.limit = limit;
  }

  synchronized SimulationRun start(DesignDraft draft, SimulationJob job) {
    List<SimulationRun> active = byDraft.values().stream().filter(SimulationRun::isActive).toList();
    for (SimulationRun other : active) {
      if (other.draft().owner().equals(draft.owner())) {
        throw new RefusedException(
            "past-limit",
            "You may have one run at a time, and that of "
                + other.draft().name()
                + " has not finished. Wait for it, or cancel it under that draft's Results.");
      }
    }
    if (active.size() >= SimulationLimits.MAX_RUNS) {
      throw new RefusedException(
          "past-limit",
          "The server already has "
              + SimulationLimits.MAX_RUNS
              + " simulations running or waiting. Try again in a few minutes.");
    }
    SimulationRun run = new SimulationRun(draft, job);
    byDraft.remove(draft.id());
    if (byDraft.size() >= MAX_KEPT) {
      byDraft.values().stream()
          .filter(old -> !old.isActive())
          .findFirst()
          .ifPresent(old -> byDraft.remove(old.draft().id()));
    }
    byDraft.put(draft.id(), run);
    waiting.add(run);
    startNext();
    return run;
  }

  synchronized Optional<SimulationRun> last(DesignDraft draft) {
    return Optional.ofNullable(byDraft.get(draft.id()));
  }

  synchronized void forget(DesignDraft draft) {
    Optional.ofNullable(byDraft.remove(draft.id())).ifPresent(SimulationRun::cancel);
  }

  @Override
  public synchronized void close() {
    waiting.clear();
    byDraft.values().forEach(SimulationRun::cancel);
  }

  private synchronized void startNext() {
    waiting.removeIf(cancelled -> !cancelled.isActive());
    if (working || waiting.isEmpty()) {
      return;
    }
    SimulationRun run = waiting.remove();
    Thread thread =
        new Thread(
            () -> {
              try {
                run.execute(limit);
              } finally {
                finished();
              }
            },
            "workbench-simulation");
    thread.setDaemon(true);
    thread.start();
    working = true;
  }

  private synchronized void finished() {
    working = false;
    startNext();
  }
}
