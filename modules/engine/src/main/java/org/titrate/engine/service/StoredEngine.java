package org.titrate.engine.service;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.note.VerifierKey;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineMetrics;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.EngineSettings.Broker;
import org.titrate.engine.EnrolmentBarrier;
import org.titrate.engine.LenientHeader;
import org.titrate.engine.OutgoingMessage;
import org.titrate.engine.PublishedHold;
import org.titrate.engine.Publisher;
import org.titrate.engine.RejectedRecord;
import org.titrate.engine.Submission;
import org.titrate.engine.TransactionListener;
import org.titrate.engine.TrialSummary;
import org.titrate.engine.aggregate.CachedTrial;
import org.titrate.engine.command.BatchProcessor;
import org.titrate.engine.command.GroupCommit;
import org.titrate.engine.command.RejectionRecorder;
import org.titrate.engine.outbox.NoticeQueue;
import org.titrate.engine.outbox.Outbox;
import org.titrate.engine.projection.MessageProjection;
import org.titrate.engine.projection.ReportProjection;
import org.titrate.engine.projection.StandingProjection;
import org.titrate.engine.projection.StandingRows;
import org.titrate.engine.projection.StandingRows.Listed;
import org.titrate.engine.recovery.EventRestorer;
import org.titrate.engine.sql.DataException;
import org.titrate.engine.sql.Database;
import org.titrate.engine.store.OffsetRows;
import org.titrate.engine.store.RejectedRows;
import org.titrate.engine.store.Store;
import org.titrate.engine.store.TrialHead;
import org.titrate.engine.transaction.TrialWriter;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.view.CurrentRecommendation;
import org.titrate.trial.view.TrialLog;

/** The engine over one store. */
public final class StoredEngine implements Engine {
  private static final int TRIALS_AT_ONCE = 200;

  private final Store store;
  private final Outbox outbox;
  private final TrialLogReader logs;
  private final GroupCommit commits = new GroupCommit(this::answer);
  private final List<TransactionListener> transactionListeners = new CopyOnWriteArrayList<>();
  private final StandingProjection standings = new StandingProjection(transactionListeners);
  private final Map<Reply.Status, Long> answered = new EnumMap<>(Reply.Status.class);
  private final AtomicLong conflicts = new AtomicLong();
  private volatile @Nullable EnrolmentBarrier barrier;
  private @Nullable TrialWriter writer;

  private StoredEngine(Store store) {
    this.store = store;
    this.outbox = new Outbox(store);
    this.logs = new TrialLogReader(store, outbox);
  }

  /** Named in {@code META-INF/services}. */
  public static final class Factory implements Provider {
    @Override
    public Engine open(EngineSettings settings) {
      return new StoredEngine(Store.open(settings));
    }
  }

  /** Made at the first change, so that a process that only reads never starts Axon. */
  private synchronized TrialWriter writer() {
    if (writer == null) {
      writer =
          new TrialWriter(
              store,
              conflicts,
              // The standing comes last, since it depends on the unread reports.
              List.of(new MessageProjection(), new ReportProjection(), standings),
              (sql, changed) -> new StandingRows(sql).write(changed),
              outbox::wake);
    }
    return writer;
  }

  @Override
  public List<Reply> submit(List<Submission> submissions) {
    store.requireTakesCommands();
    List<Reply> replies = new ArrayList<>();
    for (List<Submission> batch : chunks(submissions, GroupCommit.MAX_SUBMISSIONS)) {
      awaitSites(batch);
      commits.submit(batch).forEach(reply -> reply.ifPresent(replies::add));
    }
    boolean signed = replies.stream().anyMatch(reply -> reply.checkpoint() != null);
    return signed && store.settings().broker() == Broker.HERE ? oncePublished(replies) : replies;
  }

  private void awaitSites(List<Submission> batch) {
    EnrolmentBarrier sites = barrier;
    if (sites != null) {
      batch.stream()
          .filter(submission -> submission.origin() == null)
          .flatMap(submission -> submission.waitsIn().stream())
          .distinct()
          .forEach(id -> trial(id).ifPresent(trial -> sites.await(id, trial.sites())));
    }
  }

  private List<Optional<Reply>> answer(List<Submission> submissions) {
    List<Optional<Reply>> replies = storeAll(submissions);
    synchronized (answered) {
      replies.forEach(one -> one.ifPresent(reply -> answered.merge(reply.status(), 1L, Long::sum)));
    }
    return replies;
  }

  /** A value that the database refuses costs the one submission that holds it. */
  private List<Optional<Reply>> storeAll(List<Submission> batch) {
    try {
      return process(batch);
    } catch (DataException e) {
      if (batch.size() == 1) {
        return process(List.of(batch.get(0).unstorable(String.valueOf(e.getMessage()))));
      }
      return chunks(batch, (batch.size() + 1) / 2).stream()
          .flatMap(half -> storeAll(half).stream())
          .toList();
    }
  }

  private List<Optional<Reply>> process(List<Submission> batch) {
    return writer().change(writes -> BatchProcessor.all(writes, standings, barrier, batch));
  }

  /** While the broker is away, a reply carries the checkpoint of what it already has. */
  private List<Reply> oncePublished(List<Reply> replies) {
    if (outbox.awaitPublished()) {
      return replies;
    }
    Map<String, String> older = new HashMap<>();
    return replies.stream()
        .map(
            reply ->
                reply.checkpoint() == null || reply.trial() == null
                    ? reply
                    : reply.withCheckpoint(
                        older.computeIfAbsent(reply.trial(), logs::checkpointOfPublished)))
        .toList();
  }

  @Override
  public Map<String, Long> offsets() {
    return store.read(OffsetRows::all);
  }

  @Override
  public void mark(Map<String, Long> offsets) {
    store.transact(sql -> OffsetRows.mark(sql, store.database().isShared(), offsets));
  }

  @Override
  public void recovering(Runnable recovery) {
    store.recovering(recovery);
  }

  @Override
  public boolean needsRecovery() {
    return store.needsRecovery();
  }

  @Override
  public void beforeEnrolling(EnrolmentBarrier sites) {
    barrier = sites;
  }

  @Override
  public void inEachTransaction(TransactionListener listener) {
    transactionListeners.add(listener);
  }

  @Override
  public void requireRecovery() {
    store.awaitsRecovery(true);
  }

  @Override
  public void announce(String trial) {
    writer()
        .change(
            writes -> {
              CachedTrial live = writes.trial(trial);
              if (live.exists() && live.damage() == null) {
                StandingProjection.republish(writes, live);
              }
              return live;
            });
  }

  @Override
  public int publish(Publisher publisher, Duration timeout) {
    return outbox.publish(publisher, timeout);
  }

  @Override
  public int publishNotices(UnaryOperator<List<OutgoingMessage>> send) {
    return NoticeQueue.publish(store.database(), send);
  }

  @Override
  public int restore(TrialLog log) {
    writer().forget(List.of(log.trial()));
    writer().change(writes -> new EventRestorer(writes, writes.trial(log.trial())).repair(log));
    return writer()
        .change(writes -> new EventRestorer(writes, writes.trial(log.trial())).fromBundle(log));
  }

  @Override
  public int recover(String trial, List<byte[]> lines) {
    if (!LenientHeader.isName(trial)) {
      throw TrialLogReader.unknown(trial);
    }
    try {
      return writer()
          .change(writes -> new EventRestorer(writes, writes.trial(trial)).fromTopic(lines));
    } catch (RefusedException refusal) {
      if (refusal.code().equals(EventRestorer.CONTRADICTION)) {
        writer().change(writes -> new EventRestorer(writes, writes.trial(trial)).quarantine());
      }
      throw refusal;
    }
  }

  @Override
  public boolean recover(PublishedHold hold) {
    return LenientHeader.isName(hold.trial())
        && writer().change(writes -> new RejectionRecorder(writes, standings).recover(hold));
  }

  @Override
  public List<TrialSummary> trials() {
    return summaries(null);
  }

  @Override
  public List<TrialSummary> trials(Collection<String> trials) {
    try {
      return summaries(trials.stream().filter(LenientHeader::isName).toList());
    } catch (DataException noSuchNameCanBeStored) {
      return trials.size() == 1
          ? List.of()
          : trials.stream().flatMap(trial -> trial(trial).stream()).toList();
    }
  }

  @Override
  public Optional<TrialSummary> trial(String trial) {
    return trials(List.of(trial)).stream().findFirst();
  }

  private List<TrialSummary> summaries(@Nullable List<String> trials) {
    List<Listed> listed = store.snapshot(sql -> new StandingRows(sql).list(trials));
    List<String> behind =
        listed.stream()
            .filter(one -> !one.current() && !isDamaged(one))
            .map(one -> one.summary().id())
            .toList();
    if (!behind.isEmpty()) {
      project(behind);
      listed = store.snapshot(sql -> new StandingRows(sql).list(trials));
    }
    return listed.stream()
        .map(one -> isDamaged(one) || !one.current() ? one.damaged() : one.summary())
        .toList();
  }

  private boolean isDamaged(Listed trial) {
    return trial.quarantined() || store.damaged().contains(trial.summary().id());
  }

  /** Computes these trials' rows of the projection from their events. */
  private int project(List<String> trials) {
    int sound = 0;
    for (List<String> some : chunks(trials, TRIALS_AT_ONCE)) {
      writer().forget(some);
      sound +=
          writer()
              .change(
                  writes -> {
                    writes.take(some);
                    writes.trials().stream()
                        .filter(t -> t.damage() == null)
                        .forEach(trial -> StandingProjection.rebuild(writes, trial));
                    return writes.changed().size();
                  });
    }
    return sound;
  }

  @Override
  public List<String> timedTrials() {
    return store.read(sql -> new StandingRows(sql).timed());
  }

  @Override
  public List<String> sites() {
    return store.read(sql -> new StandingRows(sql).sites());
  }

  @Override
  public TrialLog log(String trial) {
    return logs.log(trial);
  }

  @Override
  public MerkleFrontier check(String trial, Consumer<Event> each) {
    return logs.check(trial, each);
  }

  @Override
  public CurrentRecommendation standing(String trial) {
    Optional<CurrentRecommendation> projected =
        LenientHeader.isName(trial) && !store.damaged().contains(trial)
            ? store.snapshot(sql -> new StandingRows(sql).standing(trial))
            : Optional.empty();
    return projected.orElseGet(
        () -> {
          TrialLog log = log(trial);
          Instant at = Collections.max(List.of(clock().instant(), log.latest().recordedAt()));
          return CurrentRecommendation.of(log.replay(), log.unread(), at);
        });
  }

  @Override
  public String checkpoint(String trial) {
    return logs.checkpoint(trial);
  }

  @Override
  public String checkpoint(String trial, long version) {
    return logs.checkpoint(trial, version);
  }

  @Override
  public List<VerifierKey> verifierKeys() {
    return store.keys().verifierKeys();
  }

  @Override
  public List<RejectedRecord> rejected(@Nullable String trial, int limit) {
    return trial == null || LenientHeader.isName(trial)
        ? store.snapshot(sql -> RejectedRows.open(sql, trial, limit))
        : List.of();
  }

  @Override
  public void settle(String rejectedId, Actor actor, String reason) {
    RejectedRows.Settlement settled = new RejectedRows.Settlement(clock().instant(), actor, reason);
    store.transact(sql -> RejectedRows.settle(sql, rejectedId, settled));
  }

  @Override
  public void erase(String rejectedId) {
    store.transact(sql -> RejectedRows.erase(sql, rejectedId));
    store.database().scrubLater();
  }

  @Override
  public EngineMetrics counts() {
    Map<Reply.Status, Long> replies;
    synchronized (answered) {
      replies = Map.copyOf(answered);
    }
    return store.read(
        sql -> {
          Set<String> damaged = new HashSet<>(store.damaged());
          damaged.addAll(TrialHead.quarantined(sql));
          return new EngineMetrics(
              sql.number("SELECT COUNT(*) FROM trial_head"),
              damaged.size(),
              new StandingRows(sql).overdueToxicities(clock().instant()),
              RejectedRows.count(sql),
              sql.number("SELECT SUM(messages) FROM outbox") + NoticeQueue.count(sql),
              replies.getOrDefault(Reply.Status.ACCEPTED, 0L),
              replies.getOrDefault(Reply.Status.DUPLICATE, 0L),
              replies.getOrDefault(Reply.Status.REFUSED, 0L),
              conflicts.get());
        });
  }

  @Override
  public int rebuildProjection() {
    return project(store.read(TrialHead::trials));
  }

  @Override
  public Clock clock() {
    return store.settings().clock();
  }

  @Override
  public Database database() {
    return store.database();
  }

  private static <T> List<List<T>> chunks(List<T> all, int size) {
    List<List<T>> chunks = new ArrayList<>();
    for (int from = 0; from < all.size(); from += size) {
      chunks.add(all.subList(from, Math.min(all.size(), from + size)));
    }
    return chunks;
  }

  @Override
  public void close() {
    TrialWriter started;
    synchronized (this) {
      started = writer;
    }
    if (started != null) {
      started.close();
    }
    store.database().close();
  }
}
