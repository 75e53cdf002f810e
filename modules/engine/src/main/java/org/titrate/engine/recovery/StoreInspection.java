package org.titrate.engine.recovery;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.design.api.DesignText;
import org.titrate.engine.Engine;
import org.titrate.engine.TrialSummary;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.event.Event;
import org.titrate.trial.rules.TrialRules;

/**
 * What reading every trial of a store found.
 *
 * @param roots each sound trial's Merkle root, in base 64
 * @param damaged what is wrong with each of the others
 * @param warnings what needs a look, though it is no damage
 */
public record StoreInspection(
    long events,
    Map<String, String> roots,
    Map<String, String> damaged,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> warnings) {
  public static StoreInspection of(Engine engine) {
    Map<String, String> roots = new TreeMap<>();
    Map<String, String> damaged = new TreeMap<>();
    List<String> warnings = new ArrayList<>();
    long events = 0;
    for (TrialSummary trial : engine.trials()) {
      try {
        Instant limit = engine.clock().instant().plus(TrialRules.CLOCK_SKEW);
        List<Event> ahead = new ArrayList<>();
        MerkleFrontier tree =
            engine.check(
                trial.id(),
                event -> {
                  if (ahead.isEmpty() && event.recordedAt().isAfter(limit)) {
                    ahead.add(event);
                  }
                });
        for (Event event : ahead) {
          warnings.add(
              "Event %d of trial %s is stamped %s, which is in the future: a clock ran ahead. Its later events carry that time until the real clock catches up."
                  .formatted(event.version(), trial.id(), event.recordedAt()));
        }
        roots.put(trial.id(), tree.root().toString());
        events += tree.size();
      } catch (RefusedException damage) {
        damaged.put(trial.id(), String.valueOf(damage.getMessage()));
      }
    }
    return new StoreInspection(events, roots, damaged, warnings);
  }

  /** For example {@code 2 trials, 120 events}. */
  public String inWords() {
    return DesignText.count(roots.size(), "trial") + ", " + DesignText.count(events, "event");
  }
}
