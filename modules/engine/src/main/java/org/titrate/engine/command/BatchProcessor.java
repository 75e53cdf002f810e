package org.titrate.engine.command;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.engine.CommandKey;
import org.titrate.engine.EnrolmentBarrier;
import org.titrate.engine.LenientHeader;
import org.titrate.engine.RecordPosition;
import org.titrate.engine.Submission;
import org.titrate.engine.aggregate.CachedTrial;
import org.titrate.engine.aggregate.CommandMetadata;
import org.titrate.engine.command.FirstReplies.First;
import org.titrate.engine.outbox.MessageFormats;
import org.titrate.engine.projection.ReportProjection;
import org.titrate.engine.projection.StandingProjection;
import org.titrate.engine.store.DamagedTrialException;
import org.titrate.engine.store.OffsetRows;
import org.titrate.engine.transaction.PendingWrites;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Reply.Fault;
import org.titrate.trial.event.Event;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.CommandResult;

/** Gives each submission of a batch its one answer, in order, each seeing the ones before. */
public final class BatchProcessor {
  private static final Fault ID_REUSED =
      new Fault(
          "id-reused",
          "This id was already used for a different command; a new attempt takes a new id.");

  private static final String HELD =
      "This may have reported a toxicity or a death that is now not on record, so enrolment is on hold until it has been dealt with.";

  private record ToTopic(RecordPosition origin, @Nullable String site, Reply reply, Instant at) {}

  private final List<ToTopic> toTopics = new ArrayList<>();
  private final PendingWrites writes;
  private final FirstReplies firsts;
  private final RejectionRecorder rejections;
  private final StandingProjection standings;
  private final @Nullable EnrolmentBarrier barrier;

  private BatchProcessor(
      PendingWrites writes, StandingProjection standings, @Nullable EnrolmentBarrier barrier) {
    this.writes = writes;
    this.firsts = new FirstReplies(writes);
    this.rejections = new RejectionRecorder(writes, standings);
    this.standings = standings;
    this.barrier = barrier;
  }

  /** One entry for each submission; empty for a topic's record that was handled before. */
  public static List<Optional<Reply>> all(
      PendingWrites writes,
      StandingProjection standings,
      @Nullable EnrolmentBarrier barrier,
      List<Submission> submissions) {
    return new BatchProcessor(writes, standings, barrier).answerAll(submissions);
  }

  private List<Optional<Reply>> answerAll(List<Submission> submissions) {
    writes.store().requireRecovered(writes.sql());
    OffsetRows offsets = OffsetRows.of(writes.sql(), submissions);
    List<Boolean> isNew = new ArrayList<>();
    for (Submission one : submissions) {
      isNew.add(one.origin() == null || offsets.claim(one.origin()));
    }
    offsets.write(writes.store().database().isShared());
    writes.take(
        submissions.stream().map(s -> s.lenientHeader().trial()).filter(Objects::nonNull).toList());
    firsts.read(submissions.stream().map(Submission::commandKey).filter(Objects::nonNull).toList());
    List<Optional<Reply>> replies = new ArrayList<>();
    for (int i = 0; i < submissions.size(); i++) {
      replies.add(isNew.get(i) ? Optional.of(reply(submissions.get(i))) : Optional.empty());
    }
    replyToTopics();
    return replies;
  }

  /**
   * One signature serves all of a trial's replies, since they are published after its events.
   * Signing is a quarter of a batch's work, so it is spread over the cores.
   */
  private void replyToTopics() {
    Map<String, MerkleFrontier> trees = new HashMap<>();
    for (ToTopic one : toTopics) {
      String trial = one.reply().trial();
      if (one.reply().error() == null && trial != null) {
        trees.put(trial, writes.trial(trial).tree());
      }
    }
    Map<String, String> checkpoints =
        trees.entrySet().parallelStream()
            .collect(toMap(Map.Entry::getKey, tree -> checkpoint(tree.getKey(), tree.getValue())));
    for (ToTopic one : toTopics) {
      Reply reply = one.reply();
      Reply signed =
          reply.error() == null ? reply.withCheckpoint(checkpoints.get(reply.trial())) : reply;
      writes.send(MessageFormats.reply(one.origin(), one.site(), signed, one.at()));
    }
  }

  private Reply reply(Submission submission) {
    Instant now = writes.now();
    String named = submission.lenientHeader().trial();
    Reply reply;
    if (named == null) {
      reply = refuse(submission, 0, Objects.requireNonNull(submission.fault()), now);
    } else {
      CachedTrial trial = writes.trial(named);
      reply = PendingWrites.isolating(trial, () -> answer(submission, trial, now));
    }
    RecordPosition origin = submission.origin();
    if (origin != null) {
      toTopics.add(new ToTopic(origin, submission.actor().site(), reply, now));
      return reply;
    }
    return reply.error() == null && named != null
        ? reply.withCheckpoint(checkpoint(named, writes.trial(named).tree()))
        : reply;
  }

  private String checkpoint(String trial, MerkleFrontier tree) {
    return writes.store().keys().checkpoint(trial, tree).toString();
  }

  private Reply answer(Submission submission, CachedTrial trial, Instant now) {
    CommandKey key = submission.commandKey();
    if (trial.damage() != null) {
      // Not kept under its id: the same command may be sent again once the trial is restored.
      return refuse(
          submission,
          trial.version(),
          fault(DamagedTrialException.refusal(trial.id(), trial.damage())),
          now);
    }
    if (key == null) {
      return refuse(submission, trial.version(), Objects.requireNonNull(submission.fault()), now);
    }
    First first = firsts.to(trial, key);
    if (first != null) {
      return again(submission, trial, key, first, now);
    }
    Fault fault = submission.fault();
    if (fault == null) {
      try {
        return dispatch(submission, trial, key, now);
      } catch (RefusedException refusal) {
        fault = fault(refusal);
      }
    }
    return keep(submission, trial, key, refuse(submission, trial.version(), fault, now));
  }

  private Reply again(
      Submission submission, CachedTrial trial, CommandKey key, First first, Instant now) {
    String digest = digest(submission, trial);
    if (first.digest().equals(digest)) {
      return first.reply().repeated();
    }
    CommandKey reuse = key.reusedFor(digest);
    First refused = firsts.lookUp(reuse);
    return refused != null
        ? refused.reply()
        : keep(submission, trial, reuse, refuse(submission, trial.version(), ID_REUSED, now));
  }

  private Reply dispatch(Submission submission, CachedTrial trial, CommandKey key, Instant now) {
    Command command = Objects.requireNonNull(submission.command());
    Reply duplicate = submission.earlierDuplicate();
    // A trial that lacks the version which that answer names may lack what it was a duplicate of.
    if (duplicate != null && duplicate.version() <= trial.version()) {
      return nothingNew(submission, trial, key, duplicate, now);
    }
    if (barrier != null && trial.exists() && enrols(command)) {
      barrier
          .whyUnsafe(trial.trial().protocol().sites())
          .ifPresent(
              cause -> {
                throw new RefusedException("unsafe-topic", cause);
              });
    }
    CommandEnvironment environment =
        new CommandEnvironment(
            submission.actor(),
            now,
            trial.unreadReports(),
            () -> trial.tree().root().toString(),
            writes.store().settings().simulated());
    CommandResult commandResult =
        writes.aggregates().send(command, new CommandMetadata(environment, trial.secret()));
    Event event = commandResult.event();
    if (event == null) {
      return nothingNew(submission, trial, key, commandResult.reply(), now);
    }
    writes.events().warnedOf(event, commandResult.reply().warnings());
    commandResult.texts().forEach(text -> writes.events().keep(trial.id(), text));

    return commandResult.reply();
  }

  private static boolean enrols(Command command) {
    return command instanceof Command.EnrolCohort
        || (command instanceof Command.AboutPatient && command.actsOnEvidence());
  }

  private Reply nothingNew(
      Submission submission, CachedTrial trial, CommandKey key, Reply reply, Instant now) {
    if (submission.command() instanceof Command.AboutPatient report
        && (report.reportsToxicity() || report.grade() != null)) {
      Instant at = trial.timeBesideLog(now);
      ReportProjection.repeated(writes, trial, report, at);
      standings.unreadChanged(writes, trial, null, at);
    }
    // Kept, or a resend after a later correction would undo that correction.
    return keep(submission, trial, key, reply);
  }

  private Reply refuse(Submission submission, long version, Fault fault, Instant now) {
    boolean held = rejections.keep(submission, fault, now);
    LenientHeader header = submission.lenientHeader();
    // Not for a toxicity, whose refusal reads as it always has.
    boolean warn =
        held && submission.origin() == null && header.toxicity() == LenientHeader.Toxicity.NONE;
    return new Reply(
        header.id(),
        header.trial(),
        Reply.Status.REFUSED,
        version,
        fault,
        null,
        null,
        warn ? List.of(HELD) : List.of(),
        null);
  }

  private Reply keep(Submission submission, CachedTrial trial, CommandKey key, Reply reply) {
    firsts.keep(trial, key, new First(digest(submission, trial), reply));
    return reply;
  }

  private static String digest(Submission submission, CachedTrial trial) {
    Command command = submission.command();
    JsonNode json = submission.malformed();
    return command != null
        ? trial.secret().digest(command)
        : trial.secret().digest(Objects.requireNonNull(json));
  }

  private static Fault fault(RefusedException refusal) {
    return new Fault(refusal.code(), String.valueOf(refusal.getMessage()));
  }
}
