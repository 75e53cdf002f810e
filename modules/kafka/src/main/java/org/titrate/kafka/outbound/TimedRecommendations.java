package org.titrate.kafka.outbound;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.titrate.design.Action;
import org.titrate.engine.Engine;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.view.CurrentRecommendation;

/**
 * Publishes a recommendation that time has changed, as when a sentinel period ends. For one thread.
 */
public final class TimedRecommendations {
  private static final Duration INTERVAL = Duration.ofMinutes(1);

  /** The estimates of a time-to-event design move all the time, and are left out. */
  private record Advice(long version, Action action, Set<String> regimens, List<Hold> holds) {}

  private final Engine engine;
  private final Map<String, Advice> announced = new HashMap<>();
  private Instant due = Instant.MIN;

  public TimedRecommendations(Engine engine) {
    this.engine = engine;
  }

  /** Does nothing until the interval has passed on the engine's clock. */
  public void publishChanges() {
    Instant now = engine.clock().instant();
    if (now.isBefore(due) && now.plus(INTERVAL).isAfter(due)) {
      return;
    }
    List<String> trials = engine.timedTrials();
    announced.keySet().retainAll(trials);
    for (String trial : trials) {
      try {
        CurrentRecommendation current = engine.standing(trial);
        Advice advice =
            new Advice(
                current.version(),
                current.decision().action(),
                current.decision().probabilities().keySet(),
                current.holds());
        if (!advice.equals(announced.get(trial))) {
          engine.announce(trial);
          announced.put(trial, advice);
        }
      } catch (RefusedException damaged) {
        // The engine has logged it, and a damaged trial has no recommendation.
      }
    }
    due = now.plus(INTERVAL);
  }
}
