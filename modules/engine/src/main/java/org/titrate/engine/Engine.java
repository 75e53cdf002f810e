package org.titrate.engine;

import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.note.VerifierKey;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.engine.sql.Database;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.view.CurrentRecommendation;
import org.titrate.trial.view.TrialLog;

/**
 * Runs trials. Safe for many threads, and for many engines on one PostgreSQL database.
 *
 * <p>Any method throws {@code UnavailableException} while the database is away; the same call may
 * then be made again. Asking about an unknown or damaged trial throws {@code RefusedException}.
 */
public interface Engine extends AutoCloseable {
  /** Put before a source's name, marks how far the latest backup had read it. */
  String BACKED_UP = "backed-up:";

  /**
   * Put before a source's name, marks the {@link RecordPosition#time} of its last handled record.
   */
  String HANDLED_AT = "handled-at:";

  /** Finds the implementation, which depends on this package and not the other way round. */
  interface Provider {
    Engine open(EngineSettings settings);
  }

  /** Opens the store, making it and its keys on the first start. No trial is replayed. */
  static Engine open(EngineSettings settings) {
    return ServiceLoader.load(Provider.class).findFirst().orElseThrow().open(settings);
  }

  /** Answers one command, durably. Bad input is a refused reply, never an exception. */
  default Reply submit(byte[] command, Actor actor) {
    return submit(List.of(Submission.of(command, actor))).get(0);
  }

  /**
   * Answers commands in order, with one transaction and one sync for up to 2,000 of them. There is
   * one reply for each, except that a topic's record which any engine has already handled is passed
   * over. A topic's records are answered through {@link #publish}, which alone releases their
   * checkpoints.
   */
  List<Reply> submit(List<Submission> submissions);

  /** The next offset to read from each {@link RecordPosition#source}, and every {@link #mark}. */
  Map<String, Long> offsets();

  /** Stores other named offsets beside those. */
  void mark(Map<String, Long> offsets);

  /**
   * Marks this store as a copy of one that went on publishing. Until an engine with a broker has
   * recovered the later events, within {@link #recovering}, the store takes no command: the next
   * event would contradict a published one.
   */
  void requireRecovery();

  /**
   * Runs {@code recovery}, which must bring the store up to all that was published from it. From
   * then on commands are taken only while that same database server runs: the next may be a replica
   * that had fallen behind.
   */
  void recovering(Runnable recovery);

  /** Whether a command has met another database server than the last recovery did. */
  boolean needsRecovery();

  /** Sets what runs before an enrolment, a closing or a lock that did not come from a topic. */
  void beforeEnrolling(EnrolmentBarrier barrier);

  /** Adds a listener that writes its own rows in the transaction of each change from now on. */
  void inEachTransaction(TransactionListener listener);

  /** Queues a trial's standing to be published again. */
  void announce(String trial);

  /**
   * Hands the oldest unpublished messages to {@code publisher}, and forgets them if it returns.
   * Engines take turns, so each trial's messages leave in order, at least once. Waits up to {@code
   * timeout} for there to be any, and returns at once when this engine stores some.
   *
   * @return how many messages were published
   */
  int publish(Publisher publisher, Duration timeout);

  /**
   * Hands each site's oldest notices to {@code send}, and forgets those of them that it returns.
   *
   * @return how many were published
   */
  int publishNotices(UnaryOperator<List<OutgoingMessage>> send);

  /**
   * Adds to a trial, byte for byte, events that were exported or published earlier. Events that the
   * store already has must be equal to its own, and the rest must follow without a gap; otherwise
   * this throws {@code RefusedException} and changes nothing.
   *
   * @return how many events were added
   */
  int restore(TrialLog log);

  /**
   * As {@link #restore}, for one trial's lines from the event topic, in the topic's order. They may
   * start at any version the store has reached, and may repeat. A trial whose stored history
   * contradicts them is also marked as damaged, so that it is never signed again.
   */
  int recover(String trial, List<byte[]> lines);

  /**
   * Holds the trial again, unless the store has the hold or has seen it lifted. A refused report
   * that came by file or HTTP is on no topic, so after a restore the published hold is its only
   * trace.
   *
   * @return whether the store had lost the hold
   */
  boolean recover(PublishedHold hold);

  /** Every trial, by id, without replaying any. */
  List<TrialSummary> trials();

  /** Those of these trials that exist, in one query. */
  List<TrialSummary> trials(Collection<String> trials);

  /** One trial's summary: two rows are read, so it may be polled. */
  Optional<TrialSummary> trial(String trial);

  /** The trials whose recommendation can change with the time alone, as in a sentinel period. */
  List<String> timedTrials();

  /** Every site that some trial's protocol names. */
  List<String> sites();

  /** A trial's whole record, checked against its stored root. */
  TrialLog log(String trial);

  /**
   * Checks the same record without holding it: each event goes to {@code each}, before the check
   * ends.
   */
  MerkleFrontier check(String trial, Consumer<Event> each);

  /** A trial's current recommendation, from the projection. */
  CurrentRecommendation standing(String trial);

  /** The signed note over all of a trial's events; with a broker, over those already published. */
  String checkpoint(String trial);

  /**
   * The signed note over a trial's first {@code version} events. With a broker, this waits a moment
   * for them to be published, and throws {@code UnavailableException} if they are not.
   */
  String checkpoint(String trial, long version);

  /** The keys that check checkpoints: the one that signs now, then the retired ones. */
  List<VerifierKey> verifierKeys();

  /** Rejected records that nobody has dealt with, oldest first; of all trials if none is named. */
  List<RejectedRecord> rejected(@Nullable String trial, int limit);

  /**
   * Marks a rejected record as dealt with. One that still holds a trial is refused: that takes a
   * {@code DismissReport} command, after which it is marked without being asked.
   */
  void settle(String rejectedId, Actor actor, String reason);

  /** Removes the bytes of a rejected record that has been dealt with. */
  void erase(String rejectedId);

  /** Counts for monitoring. Throws {@code UnavailableException} when the engine is not healthy. */
  EngineMetrics counts();

  /** Discards every trial's standing and computes it again from the events; returns how many. */
  int rebuildProjection();

  Clock clock();

  /** For tables that live beside the trials. */
  Database database();

  @Override
  void close();
}
