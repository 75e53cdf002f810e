package org.titrate.engine.aggregate;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.axonframework.eventsourcing.EventSourcedAggregate;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.engine.store.Encoding;
import org.titrate.engine.store.TrialHead;
import org.titrate.engine.store.UnreadReportRows.Unread;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.alert.Alerts;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialState;
import org.titrate.trial.view.CurrentRecommendation;

/** A trial in the writer's memory: its aggregate, and what is kept beside its log. */
public final class CachedTrial {
  private static final int BYTES = 10_000;
  private static final int BYTES_A_REGIMEN = 1_500;
  private static final int BYTES_AN_EVENT = 370;

  private final EventSourcedAggregate<TrialAggregate> aggregate;
  private final TrialSecret secret;
  private final List<Unread> unread = new ArrayList<>();
  private TrialHead head;
  private @Nullable CurrentRecommendation standing;
  private byte @Nullable [] standingJson;
  private List<Alert> alerts = List.of();
  private @Nullable String damage;

  public CachedTrial(
      EventSourcedAggregate<TrialAggregate> aggregate, TrialSecret secret, TrialHead head) {
    this.aggregate = aggregate;
    this.secret = secret;
    this.head = head;
  }

  public String id() {
    return head.trial();
  }

  public EventSourcedAggregate<TrialAggregate> aggregate() {
    return aggregate;
  }

  public TrialAggregate root() {
    return aggregate.getAggregateRoot();
  }

  public Trial trial() {
    return root().trial();
  }

  public MerkleFrontier tree() {
    return root().tree();
  }

  public TrialSecret secret() {
    return secret;
  }

  /** As last stored. */
  public TrialHead head() {
    return head;
  }

  public void storedAs(TrialHead stored) {
    head = stored;
  }

  public long version() {
    return damage == null ? trial().version() : head.version();
  }

  public boolean exists() {
    return version() > 0;
  }

  public @Nullable String damage() {
    return damage;
  }

  public void damagedBy(String cause) {
    damage = cause;
  }

  /** The reports that hold it, to be changed in place. */
  public List<Unread> unread() {
    return unread;
  }

  public List<UnreadReport> unreadReports() {
    return unread.isEmpty() ? List.of() : unread.stream().map(Unread::report).toList();
  }

  /** Whether its standing can change with the time alone. */
  public boolean isTimed() {
    return standing().holds().contains(Hold.SENTINEL)
        || (trial().protocol().trialDesign().usesFollowUp()
            && trial().roster().toxicityPending() > 0
            && trial().state() != TrialState.CLOSED);
  }

  /** Works the standing out afresh as of the latest event. */
  public boolean refreshStanding() {
    return refreshStanding(trial().recordedAt());
  }

  /** Works the standing out afresh, and tells whether its advice changed. */
  public boolean refreshStanding(Instant now) {
    Instant at = later(now, trial().recordedAt());
    CurrentRecommendation before = standing;
    standing = CurrentRecommendation.of(trial(), unreadReports(), at);
    standingJson = null;
    alerts = Alerts.on(trial(), at);
    return before == null || !before.sameAdviceAs(standing);
  }

  public CurrentRecommendation standing() {
    if (standing == null) {
      throw new IllegalStateException("trial " + id() + " is not open");
    }
    return standing;
  }

  /** As of the last {@link #refreshStanding}. */
  public List<Alert> alerts() {
    return alerts;
  }

  /** Null until the trial is open. */
  public @Nullable CurrentRecommendation standingIfOpen() {
    return standing;
  }

  /** Made once for both the topic and the table. */
  public byte[] standingJson() {
    if (standingJson == null) {
      standingJson = Encoding.toJson(standing());
    }
    return standingJson;
  }

  /** After the latest event, so that the trial as known at that version does not show it. */
  public Instant timeBesideLog(Instant now) {
    Instant time =
        later(now.truncatedTo(ChronoUnit.MICROS), trial().recordedAt().plus(1, ChronoUnit.MICROS));
    for (Unread one : unread) {
      time = later(time, one.report().receivedAt());
    }
    return time;
  }

  private static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }

  /** Roughly the heap that it takes. */
  public int bytes() {
    long regimens = trial().protocol().regimens().size();
    return (int)
        Math.min(
            Integer.MAX_VALUE, BYTES + regimens * BYTES_A_REGIMEN + version() * BYTES_AN_EVENT);
  }
}
