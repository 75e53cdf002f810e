package org.titrate.engine.recovery;

import java.util.Map;
import java.util.TreeMap;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.engine.Engine;
import org.titrate.engine.TrialSummary;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.event.Event;

/**
 * What reading every trial of a store found.
 *
 * @param roots each sound trial's Merkle root, in base 64
 * @param damaged what is wrong with each of the others
 */
public record StoreInspection(long events, Map<String, String> roots, Map<String, String> damaged) {
  public static StoreInspection of(Engine engine) {
    Map<String, String> roots = new TreeMap<>();
    Map<String, String> damaged = new TreeMap<>();
    long events = 0;
    for (TrialSummary trial : engine.trials()) {
      try {
        MerkleFrontier tree = MerkleFrontier.EMPTY;
        for (Event event : engine.log(trial.id()).events()) {
          tree = tree.append(event.bytes());
        }
        roots.put(trial.id(), tree.root().toString());
        events += tree.size();
      } catch (RefusedException damage) {
        damaged.put(trial.id(), String.valueOf(damage.getMessage()));
      }
    }
    return new StoreInspection(events, roots, damaged);
  }

  /** For example {@code 2 trials, 120 events}. */
  public String inWords() {
    return count(roots.size(), "trial") + ", " + count(events, "event");
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
