package org.titrate.engine;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.sql.ConflictException;
import org.titrate.formats.error.RefusedException;

/** One transaction's changes to trials, gathered so that they are written together. */
final class PendingWrites {
  private final Store store;
  private final EngineTables tables;
  private final AxonWiring aggregates;
  private final TrialLoader loader;
  private final EventRows events;
  private final Projection projection;
  private final Map<String, CachedTrial> trials = new HashMap<>();
  private final SortedSet<String> changed = new TreeSet<>();
  private final Set<String> described = new HashSet<>();
  private final List<OutgoingMessage> outgoing = new ArrayList<>();
  private final List<Runnable> afterInserts = new ArrayList<>();

  PendingWrites(Store store, EngineTables tables, AxonWiring aggregates, TrialLoader loader) {
    this.store = store;
    this.tables = tables;
    this.aggregates = aggregates;
    this.loader = loader;
    this.events = new EventRows(tables);
    this.projection = new Projection(tables);
  }

  /** Runs a step on one trial, so that a fault in it sets aside that trial and no other. */
  static <T> T isolating(CachedTrial trial, Supplier<T> step) {
    try {
      return step.get();
    } catch (RefusedException
        | ConflictException
        | EngineTables.Failure
        | TrialWriter.TrialFailure e) {
      throw e;
    } catch (RuntimeException e) {
      throw new TrialWriter.TrialFailure(trial.id(), e);
    }
  }

  Store store() {
    return store;
  }

  EngineTables tables() {
    return tables;
  }

  AxonWiring aggregates() {
    return aggregates;
  }

  EventRows events() {
    return events;
  }

  Instant now() {
    return store.settings().clock().instant();
  }

  /** Loads in one go the trials that will be needed. */
  void take(Collection<String> ids) {
    List<String> wanted = ids.stream().distinct().filter(id -> !trials.containsKey(id)).toList();
    if (!wanted.isEmpty()) {
      loader.load(wanted).forEach(trial -> trials.put(trial.id(), trial));
    }
  }

  /** A trial that does not exist is returned unopened. */
  CachedTrial trial(String id) {
    if (!trials.containsKey(id)) {
      take(List.of(id));
    }
    return Objects.requireNonNull(trials.get(id));
  }

  Collection<CachedTrial> trials() {
    return trials.values();
  }

  Collection<String> changed() {
    return changed;
  }

  /** Stores the draft only if nobody else has changed this trial, and makes others notice. */
  void touch(CachedTrial trial) {
    if (trial.exists()) {
      changed.add(trial.id());
    }
  }

  /** Has the projection take the trial's title and sites again. */
  void describe(CachedTrial trial) {
    touch(trial);
    described.add(trial.id());
  }

  /** Follows a change to a trial's events or holds, and publishes the advice if it is new. */
  void reconsider(CachedTrial trial, Instant at) {
    touch(trial);
    if (trial.damage() == null && isolating(trial, trial::reconsider)) {
      announce(trial, at);
    }
  }

  void announce(CachedTrial trial, Instant at) {
    touch(trial);
    send(MessageFormats.recommendation(trial, projection.json(trial), at));
  }

  void send(OutgoingMessage message) {
    outgoing.add(message);
  }

  /** For a change to a row that this same draft may be adding. */
  void afterInserts(Runnable change) {
    afterInserts.add(change);
  }

  void write() {
    List<CachedTrial> written = changed.stream().map(this::trial).toList();
    // First, so that the loser of a race has written nothing else, and so that a trial's
    // messages enter the outbox in the order of its changes.
    moveHeads(written);
    events.stage();
    Outbox.stage(tables, outgoing);
    tables.flush();
    afterInserts.forEach(Runnable::run);
    projection.write(written, described);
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
        tables.batch(
            "UPDATE trial_head SET turn = ?, version = ?, seal = ? WHERE trial = ? AND turn = ?",
            moved);
    if (IntStream.of(counts).anyMatch(count -> count != 1)) {
      throw new ConflictException("another engine changed a trial first");
    }
    tables.batch("INSERT INTO trial_head VALUES (?, ?, ?, ?, NULL)", added);
  }
}
