package org.titrate.engine;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.axonframework.eventsourcing.EventSourcedAggregate;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.engine.UnreadReportRows.Unread;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.CurrentRecommendation;

/** A trial in the writer's memory: its aggregate, and what is kept beside its log. */
final class CachedTrial {
  private static final int BYTES = 10_000;
  private static final int BYTES_A_REGIMEN = 1_000;
  private static final int BYTES_AN_EVENT = 250;

  private final EventSourcedAggregate<TrialAggregate> aggregate;
  private final TrialSecret secret;
  private final List<Unread> unread = new ArrayList<>();
  private TrialHead head;
  private @Nullable CurrentRecommendation standing;
  private @Nullable String damage;

  CachedTrial(EventSourcedAggregate<TrialAggregate> aggregate, TrialSecret secret, TrialHead head) {
    this.aggregate = aggregate;
    this.secret = secret;
    this.head = head;
  }

  String id() {
    return head.trial();
  }

  EventSourcedAggregate<TrialAggregate> aggregate() {
    return aggregate;
  }

  TrialAggregate root() {
    return aggregate.getAggregateRoot();
  }

  Trial trial() {
    return root().trial();
  }

  MerkleFrontier tree() {
    return root().tree();
  }

  TrialSecret secret() {
    return secret;
  }

  /** As last stored. */
  TrialHead head() {
    return head;
  }

  void storedAs(TrialHead stored) {
    head = stored;
  }

  long version() {
    return damage == null ? trial().version() : head.version();
  }

  boolean exists() {
    return version() > 0;
  }

  @Nullable String damage() {
    return damage;
  }

  void damagedBy(String cause) {
    damage = cause;
  }

  /** The reports that hold it, to be changed in place. */
  List<Unread> unread() {
    return unread;
  }

  List<UnreadReport> unreadReports() {
    return unread.isEmpty() ? List.of() : unread.stream().map(Unread::report).toList();
  }

  /** Works the standing out afresh, and tells whether its advice changed. */
  boolean reconsider() {
    CurrentRecommendation before = standing;
    standing = CurrentRecommendation.of(trial(), unreadReports());
    return before == null || !before.sameAdviceAs(standing);
  }

  CurrentRecommendation standing() {
    if (standing == null) {
      throw new IllegalStateException("trial " + id() + " is not open");
    }
    return standing;
  }

  /** The clock's time, unless that would put an event before a hold that it follows. */
  Instant timeOfEvent(Instant now) {
    Instant time = now.truncatedTo(ChronoUnit.MICROS);
    for (Unread one : unread) {
      time = later(time, one.report().receivedAt());
    }
    return time;
  }

  /** After the latest event, so that the trial as known at that version does not show it. */
  Instant timeBesideLog(Instant now) {
    return later(timeOfEvent(now), trial().recordedAt().plus(1, ChronoUnit.MICROS));
  }

  private static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }

  /** Roughly the heap that it takes. */
  int bytes() {
    long regimens = trial().protocol().regimens().size();
    return (int)
        Math.min(
            Integer.MAX_VALUE, BYTES + regimens * BYTES_A_REGIMEN + version() * BYTES_AN_EVENT);
  }
}
