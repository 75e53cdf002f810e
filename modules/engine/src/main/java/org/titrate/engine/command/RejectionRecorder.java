package org.titrate.engine.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.tree.Hash;
import org.titrate.engine.Engine;
import org.titrate.engine.LenientHeader;
import org.titrate.engine.LenientHeader.Toxicity;
import org.titrate.engine.PublishedHold;
import org.titrate.engine.RecordPosition;
import org.titrate.engine.RejectedRecord;
import org.titrate.engine.Submission;
import org.titrate.engine.aggregate.CachedTrial;
import org.titrate.engine.outbox.MessageFormats;
import org.titrate.engine.projection.StandingProjection;
import org.titrate.engine.projection.StandingRows;
import org.titrate.engine.store.RejectedRows;
import org.titrate.engine.store.UnreadReportRows;
import org.titrate.engine.store.UnreadReportRows.Unread;
import org.titrate.engine.transaction.PendingWrites;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply.Fault;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.protocol.Protocol;

/** Keeps what was refused, and holds every trial whose toxicity it may have been reporting. */
public record RejectionRecorder(PendingWrites writes, StandingProjection standings) {
  private static final int ID_BYTES = 8;

  /** Returns whether a trial is held for it. */
  boolean keep(Submission submission, Fault fault, Instant now) {
    RecordPosition origin = submission.origin();
    String id = idOf(submission);
    List<CachedTrial> named = named(submission);
    List<CachedTrial> held = held(submission, named);
    boolean worthKeeping =
        origin != null
            || !held.isEmpty()
            || mayBeToxicity(submission)
            || reportsSevere(submission, null);
    if (!worthKeeping
        || (origin == null && isHeldAlready(submission, fault, held))
        || RejectedRows.has(writes.sql(), id)) {
      return !held.isEmpty();
    }
    RejectedRecord record =
        new RejectedRecord(
            id,
            now,
            submission.actor().id(),
            submission.actor().site(),
            named.isEmpty() ? null : named.get(0).id(),
            origin,
            fault.code(),
            fault.message(),
            submission.start(),
            submission.size(),
            List.of());
    RejectedRows.add(writes.sql(), record);
    if (origin != null) {
      writes.send(MessageFormats.rejected(record, origin, submission));
    }
    for (CachedTrial trial : held) {
      // After a restore, the record is read again when its dismissal has been recovered already.
      if (!trial.root().hasDismissed(id)) {
        hold(trial, submission, record);
      }
    }
    return !held.isEmpty();
  }

  /** See {@link Engine#recover(PublishedHold)}. */
  public boolean recover(PublishedHold hold) {
    CachedTrial trial = writes.trial(hold.trial());
    String id = idOf(hold.message());
    if (!trial.exists()
        || !trial.unread().isEmpty()
        || RejectedRows.has(writes.sql(), id)
        || (!hold.storeWasBehind() && wasLifted(hold))) {
      return false;
    }
    // A record that is read again raises its own hold, and no enrolment can pass it meanwhile.
    if (hold.report() == null || trial.root().hasDismissed(hold.report())) {
      Instant at = trial.timeBesideLog(writes.now());
      String cause =
          "The trial was on hold for a report that was not recorded, and the report was lost when the store was restored. Ask the sites to send again whatever was refused, then dismiss this.";
      RejectedRows.add(
          writes.sql(),
          new RejectedRecord(
              id,
              at,
              Actor.CENTRE.id(),
              null,
              trial.id(),
              null,
              "lost-in-restore",
              cause,
              new byte[0],
              0,
              List.of()));
      add(
          trial,
          new Unread(new UnreadReport(id, null, null, null, cause, at, null, null), true),
          false);
    }
    return true;
  }

  /** The store has then gone further than the topic, and its own recommendation is on the way. */
  private boolean wasLifted(PublishedHold hold) {
    return UnreadReportRows.ever(writes.sql(), hold.trial()).stream()
        .map(UnreadReport::clearedAt)
        .anyMatch(cleared -> cleared != null && !cleared.isBefore(hold.at()));
  }

  private void hold(CachedTrial trial, Submission submission, RejectedRecord record) {
    LenientHeader lenientHeader = submission.lenientHeader();
    Instant at = trial.timeBesideLog(record.recordedAt());
    // A record that is not one JSON value, or is for no trial that the site has, may be about
    // anyone, so no later report settles it.
    boolean whole = submission.command() != null || submission.malformed() != null;
    boolean ofPatient =
        whole
            && (lenientHeader.toxicity() != Toxicity.NONE || lenientHeader.grade() != null)
            && trial.id().equals(lenientHeader.trial());
    UnreadReport report =
        new UnreadReport(
            record.id(),
            record.site(),
            ofPatient ? lenientHeader.patient() : null,
            lenientHeader.id(),
            record.message(),
            at,
            null,
            lenientHeader.grade());
    add(
        trial,
        new Unread(report, lenientHeader.toxicity() == Toxicity.STATED),
        !submission.wasRefusedBefore());
  }

  private void add(CachedTrial trial, Unread unread, boolean isNew) {
    trial.unread().add(unread);
    UnreadReportRows.add(writes.sql(), trial.id(), unread);
    standings.unreadChanged(
        writes, trial, isNew ? unread.report() : null, unread.report().receivedAt());
  }

  /** The trials that its content and its key name, of those that its sender has a part in. */
  private List<CachedTrial> named(Submission submission) {
    String site = submission.actor().site();
    return Stream.of(submission.lenientHeader().trial(), submission.key())
        .filter(LenientHeader::isName)
        .distinct()
        .map(writes::trial)
        .filter(trial -> trial.exists() && (site == null || includes(trial, site)))
        .toList();
  }

  private List<CachedTrial> held(Submission submission, List<CachedTrial> named) {
    String topicSite = submission.origin() == null ? null : submission.actor().site();
    boolean unreadable = submission.command() == null;
    boolean holdsAny = mayBeToxicity(submission) || (unreadable && topicSite != null);
    if (!holdsAny && !unreadable && submission.lenientHeader().grade() == null) {
      return List.of();
    }
    List<CachedTrial> concerned;
    if (!unreadable && names(named, submission.lenientHeader().trial())) {
      concerned = named.subList(0, 1);
    } else {
      concerned = topicSite == null || names(named, submission.key()) ? named : trialsOf(topicSite);
    }
    return concerned.stream()
        .filter(
            trial ->
                holdsAny
                    || reportsSevere(submission, trial)
                    || isUnreadableUnderReview(submission, trial))
        .toList();
  }

  private static boolean mayBeToxicity(Submission submission) {
    return submission.lenientHeader().toxicity() != Toxicity.NONE && mayReport(submission);
  }

  private static boolean mayReport(Submission submission) {
    return submission.actor().role() == Role.SITE || submission.actor().role() == Role.CENTRE;
  }

  /** A damaged trial's protocol is not at hand, so there any grade may be severe. */
  private static boolean reportsSevere(Submission submission, @Nullable CachedTrial trial) {
    Integer grade = submission.lenientHeader().grade();
    if (grade == null || !mayReport(submission)) {
      return false;
    }
    return trial == null
        ? grade == Protocol.DEATH_GRADE
        : trial.damage() != null || trial.trial().protocol().isSevere(grade);
  }

  /** A form's mistakes are not among these: its user is shown each one, and it has no key. */
  private static boolean isUnreadableUnderReview(Submission submission, CachedTrial trial) {
    boolean fromSitesProgram =
        submission.command() == null
            && submission.key() != null
            && submission.actor().role() == Role.SITE;
    return (fromSitesProgram || (submission.standsForFile() && mayReport(submission)))
        && (trial.damage() != null || trial.trial().protocol().reviewRequired());
  }

  /** A file is handed in again and again, and each of its rows need hold the trial only once. */
  private static boolean isHeldAlready(Submission submission, Fault fault, List<CachedTrial> held) {
    return (LenientHeader.isWithheld(submission.command()) || submission.standsForFile())
        && held.stream()
            .flatMap(trial -> trial.unreadReports().stream())
            .anyMatch(
                open ->
                    open.cause().equals(fault.message())
                        && Objects.equals(open.grade(), submission.lenientHeader().grade())
                        && Objects.equals(open.patient(), submission.lenientHeader().patient())
                        && Objects.equals(open.site(), submission.actor().site()));
  }

  private static boolean names(List<CachedTrial> trials, @Nullable String id) {
    return trials.stream().anyMatch(trial -> trial.id().equals(id));
  }

  /** The projection does not yet know of trials that this transaction has opened or amended. */
  private List<CachedTrial> trialsOf(String site) {
    Set<String> ids = new TreeSet<>(new StandingRows(writes.sql()).trialsOf(site));
    ids.addAll(writes.changed());
    writes.take(ids);
    List<CachedTrial> trials = new ArrayList<>(ids.stream().map(writes::trial).toList());
    trials.removeIf(trial -> !trial.exists() || !includes(trial, site));
    return trials;
  }

  private boolean includes(CachedTrial trial, String site) {
    return trial.damage() == null
        ? trial.trial().protocol().sites().contains(site)
        : new StandingRows(writes.sql()).trialsOf(site).contains(trial.id());
  }

  /** A topic's record gets the same id whenever it is read, so a dismissal outlives a restore. */
  private static String idOf(Submission submission) {
    RecordPosition origin = submission.origin();
    return idOf(origin == null ? UUID.randomUUID().toString() : origin.id());
  }

  private static String idOf(String place) {
    return "r-" + HexFormat.of().formatHex(Hash.digest(place.getBytes(UTF_8)).bytes(), 0, ID_BYTES);
  }
}
