package org.titrate.engine.transaction;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.OutgoingMessage;
import org.titrate.engine.aggregate.AxonWiring;
import org.titrate.engine.aggregate.CachedTrial;
import org.titrate.engine.outbox.Outbox;
import org.titrate.engine.sql.ConflictException;
import org.titrate.engine.sql.Sql;
import org.titrate.engine.sql.UncheckedSqlException;
import org.titrate.engine.store.EventRows;
import org.titrate.engine.store.Store;
import org.titrate.engine.store.TrialHead;
import org.titrate.formats.error.RefusedException;

/** One transaction's changes to trials, gathered so that they are written together. */
public final class PendingWrites {
  private final Store store;
  private final Sql sql;
  private final AxonWiring aggregates;
  private final TrialLoader loader;
  private final EventRows events;

  private final Map<String, CachedTrial> trials = new HashMap<>();
  private final SortedSet<String> changed = new TreeSet<>();

  private final List<OutgoingMessage> outgoing = new ArrayList<>();
  private final List<Runnable> afterInserts = new ArrayList<>();

  PendingWrites(Store store, Sql sql, AxonWiring aggregates, TrialLoader loader) {
    this.store = store;
    this.sql = sql;
    this.aggregates = aggregates;
    this.loader = loader;
    this.events = new EventRows(sql);
  }

  /** Runs a step on one trial, so that a fault in it sets aside that trial and no other. */
  public static <T> T isolating(CachedTrial trial, Supplier<T> step) {
    try {
      return step.get();
    } catch (RefusedException
        | ConflictException
        | UncheckedSqlException
        | TrialWriter.TrialFailure e) {
      throw e;
    } catch (RuntimeException e) {
      throw new TrialWriter.TrialFailure(trial.id(), e);
    }
  }

  public Store store() {
    return store;
  }

  public Sql sql() {
    return sql;
  }

  public AxonWiring aggregates() {
    return aggregates;
  }

  public EventRows events() {
    return events;
  }

  public Instant now() {
    return store.settings().clock().instant();
  }

  /** Loads in one go the trials that will be needed. */
  public void take(Collection<String> ids) {
    List<String> wanted = ids.stream().distinct().filter(id -> !trials.containsKey(id)).toList();
    if (!wanted.isEmpty()) {
      loader.load(wanted).forEach(trial -> trials.put(trial.id(), trial));
    }
  }

  /** A trial that does not exist is returned unopened. */
  public CachedTrial trial(String id) {
    if (!trials.containsKey(id)) {
      take(List.of(id));
    }
    return Objects.requireNonNull(trials.get(id));
  }

  public Collection<CachedTrial> trials() {
    return trials.values();
  }

  public Collection<String> changed() {
    return changed;
  }

  /** Stores the draft only if nobody else has changed this trial, and makes others notice. */
  public void touch(CachedTrial trial) {
    if (trial.exists()) {
      changed.add(trial.id());
    }
  }

  public void send(OutgoingMessage message) {
    outgoing.add(message);
  }

  /** For a change to a row that this same draft may be adding. */
  public void afterInserts(Runnable change) {
    afterInserts.add(change);
  }

  /** Returns the trials that changed. */
  List<CachedTrial> write() {
    List<CachedTrial> written = changed.stream().map(this::trial).toList();
    // First, so that the loser of a race has written nothing else, and so that a trial's
    // messages enter the outbox in the order of its changes.
    moveHeads(written);
    events.stage();
    Outbox.stage(sql, outgoing);
    sql.flush();
    afterInserts.forEach(Runnable::run);
    return written;
  }

  private void moveHeads(List<CachedTrial> written) {
    List<@Nullable Object[]> moved = new ArrayList<>();
    List<@Nullable Object[]> added = new ArrayList<>();
    for (CachedTrial trial : written) {
      TrialHead old = trial.head();
      byte[] seal =
          trial.version() == old.version()
              ? old.seal()
              : store.seals().of(trial.id(), trial.tree());
      long turn = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
      if (old.exists()) {
        moved.add(new Object[] {turn, trial.version(), seal, trial.id(), old.turn()});
      } else {
        added.add(new Object[] {trial.id(), turn, trial.version(), seal});
      }
      trial.storedAs(new TrialHead(trial.id(), turn, trial.version(), seal, old.quarantine()));
    }
    int[] counts =
        sql.batch(
            "UPDATE trial_head SET turn = ?, version = ?, seal = ? WHERE trial = ? AND turn = ?",
            moved);
    if (IntStream.of(counts).anyMatch(count -> count != 1)) {
      throw new ConflictException("another engine changed a trial first");
    }
    sql.batch("INSERT INTO trial_head VALUES (?, ?, ?, ?, NULL)", added);
  }
}
