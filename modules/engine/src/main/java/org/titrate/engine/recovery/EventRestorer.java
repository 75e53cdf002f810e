package org.titrate.engine.recovery;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.engine.aggregate.CachedTrial;
import org.titrate.engine.outbox.MessageFormats;
import org.titrate.engine.outbox.Outbox;
import org.titrate.engine.projection.StandingProjection;
import org.titrate.engine.store.DamagedTrialException;
import org.titrate.engine.store.EventRows;
import org.titrate.engine.store.RootHmacs;
import org.titrate.engine.store.TrialHead;
import org.titrate.engine.transaction.PendingWrites;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.view.TrialLog;

/** Takes back events that were decided earlier. Nothing is decided or written anew. */
public record EventRestorer(PendingWrites writes, CachedTrial trial) {
  public static final String CONTRADICTION = "history-differs";

  /** Returns how many events were added. */
  public int fromBundle(TrialLog log) {
    List<Event> added = adopt(log.events());
    added.forEach(event -> writes.send(MessageFormats.event(event)));
    Set<String> kept =
        writes.events().texts(trial.id()).stream()
            .map(EventRestorer::place)
            .collect(Collectors.toSet());
    for (FreeText text : log.texts()) {
      // An older bundle must not bring back what has been redacted since.
      if (trial.trial().hasFreeText(text.version()) && !kept.contains(place(text))) {
        if (!EventRows.fits(text, log.events())) {
          throw contradiction("a text of event " + text.version() + " does not match its hash");
        }
        writes.events().keep(trial.id(), text);
        writes.touch(trial);
      }
    }
    return added.size();
  }

  private static String place(FreeText text) {
    return text.version() + " " + text.field();
  }

  /** Returns how many events were added. They are on the topic, and are not published again. */
  public int fromTopic(List<byte[]> lines) {
    try {
      return adopt(lines.stream().map(Event::read).toList()).size();
    } catch (BadInputException e) {
      throw contradiction("an event cannot be read (" + e.getMessage() + ")");
    }
  }

  private List<Event> adopt(List<Event> events) {
    if (trial.damage() != null) {
      throw DamagedTrialException.refusal(trial.id(), trial.damage());
    }
    List<Event> added = new ArrayList<>();

    for (Event event : events) {
      if (isNew(event)) {
        try {
          writes.aggregates().restore(event);
        } catch (RuntimeException e) {
          throw contradiction("event " + event.version() + " does not follow from those before");
        }

        added.add(event);
      }
    }
    if (!added.isEmpty()) {
      // The notices of their alerts may have been lost with the store.
      StandingProjection.republish(writes, trial);
    }
    return added;
  }

  private boolean isNew(Event event) {
    long next = trial.version() + 1;
    if (!event.trial().equals(trial.id()) || event.version() < 1) {
      throw contradiction("an event of another trial is among its own");
    }
    if (event.version() > next) {
      throw contradiction("the store lacks event " + next + ", which comes before those given");
    }
    if (event.version() < next && !stored(event.version()).line().equals(event.line())) {
      throw contradiction("event " + event.version() + " differs from the stored one");
    }
    return event.version() == next;
  }

  private Event stored(long version) {
    return PendingWrites.isolating(trial, () -> writes.events().at(trial.id(), version).event());
  }

  private RefusedException contradiction(String cause) {
    return new RefusedException(
        CONTRADICTION, "Trial " + trial.id() + " cannot be restored: " + cause + ".");
  }

  /**
   * Writes a damaged trial's rows again from a log, if the seal shows that it is the very log that
   * the engine wrote. Returns whether it did.
   */
  public boolean repair(TrialLog log) {
    TrialHead head = trial.head();
    if (!head.exists() || head.quarantine() != null || log.version() < head.version()) {
      return false;
    }
    List<Event> events = log.events().subList(0, (int) head.version());
    MerkleFrontier tree = RootHmacs.tree(events.stream().map(Event::bytes).toList());
    // Rows past the head may be real events under a head that was put back: never drop them.
    boolean covered =
        writes.sql().number("SELECT MAX(version) FROM trial_event WHERE trial = ?", trial.id())
            <= head.version();
    if (!covered || !writes.store().seals().match(head, tree)) {
      return false;
    }
    if (trial.damage() != null) {
      writes.events().replace(trial.id(), events);
      writes.touch(trial);
    }
    for (FreeText text : writes.events().texts(trial.id())) {
      if (!EventRows.fits(text, events)) {
        writes
            .sql()
            .update(
                "DELETE FROM trial_text WHERE trial = ? AND version = ? AND field = ?",
                trial.id(),
                text.version(),
                text.field());
      }
    }
    return true;
  }

  /** Stops the trial for good in this store: what it holds is not what the world was told. */
  public boolean quarantine() {
    String cause = "its stored history is not the one that was published";
    writes.touch(trial);
    writes.afterInserts(
        () -> {
          Outbox.withdraw(writes.sql(), trial.id());
          String statement = "UPDATE trial_head SET quarantine = ? WHERE trial = ?";
          if (writes.sql().update(statement, cause, trial.id()) == 0) {
            writes
                .sql()
                .update(
                    "INSERT INTO trial_head VALUES (?, 1, 0, ?, ?)",
                    trial.id(),
                    new byte[0],
                    cause);
          }
        });
    trial.damagedBy(cause);
    writes.store().foundDamaged(trial.id(), new DamagedTrialException(cause));
    return true;
  }
}
