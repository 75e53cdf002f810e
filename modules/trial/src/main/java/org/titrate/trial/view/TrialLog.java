package org.titrate.trial.view;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;

/**
 * All that is stored of one trial.
 *
 * @param events from version 1, without gaps
 * @param texts the free texts that are not redacted
 * @param unread the unread reports that hold the trial or once did; a bundle has none
 */
public record TrialLog(
    String trial, List<Event> events, List<FreeText> texts, List<UnreadReport> unread) {
  public TrialLog {
    if (events.isEmpty()) {
      throw new RefusedException("unknown-trial", "There is no trial '" + trial + "'.");
    }
    events = List.copyOf(events);
    texts = List.copyOf(texts);
    unread = List.copyOf(unread);
  }

  public long version() {
    return events.size();
  }

  public Event latest() {
    return events.get(events.size() - 1);
  }

  /** The fact of the event at a version. */
  public Fact fact(long version) {
    return events.get((int) version - 1).fact();
  }

  /** The first event stamped later than {@code now} by more than clocks commonly differ. */
  public @Nullable Event stampedAheadOf(Instant now) {
    Instant limit = now.plus(TrialRules.CLOCK_SKEW);
    return events.stream()
        .filter(event -> event.recordedAt().isAfter(limit))
        .findFirst()
        .orElse(null);
  }

  public Trial replay() {
    return Trial.replay(trial, events);
  }

  /** The protocol in force at the latest version. */
  public Protocol protocol() {
    for (int i = events.size() - 1; i > 0; i--) {
      if (events.get(i).fact() instanceof Fact.ProtocolAmended amended) {
        return Protocol.stored(amended.protocol());
      }
    }
    return Protocol.stored(((Fact.TrialOpened) events.get(0).fact()).protocol());
  }

  /** The log as it stood at the cut's version and known-at time. Its as-of time plays no part. */
  public TrialLog knownBy(DataCut cut) {
    Long atVersion = cut.atVersion();
    EventTime knownAt = cut.knownAt();
    if (atVersion == null && knownAt == null) {
      return this;
    }
    if (atVersion != null && (atVersion < 1 || atVersion > version())) {
      throw new RefusedException(
          "unknown-version",
          "Trial " + trial + " has versions 1 to " + version() + ", not " + atVersion + ".");
    }
    int size = atVersion == null ? events.size() : atVersion.intValue();
    Instant then = knownTime(cut);
    while (size > 0 && events.get(size - 1).recordedAt().isAfter(then)) {
      size--;
    }
    if (size == 0) {
      throw new RefusedException(
          "not-yet-open",
          "Nothing was known of trial "
              + trial
              + " at "
              + knownAt
              + ": it was opened at "
              + events.get(0).recordedAt()
              + ". To see what had occurred by then, use --as-of (asOf in the API).");
    }
    int known = size;
    return new TrialLog(
        trial,
        events.subList(0, known),
        texts.stream().filter(text -> text.version() <= known).toList(),
        unreadAt(then));
  }

  /** The last moment whose knowledge the cut keeps. */
  Instant knownTime(DataCut cut) {
    Long atVersion = cut.atVersion();
    EventTime knownAt = cut.knownAt();
    Instant byVersion =
        atVersion == null ? Instant.MAX : events.get(atVersion.intValue() - 1).recordedAt();
    Instant byTime = knownAt == null ? Instant.MAX : knownAt.end(protocol().timeZone());
    return byVersion.isBefore(byTime) ? byVersion : byTime;
  }

  /** The unread reports that held the trial at that moment. */
  List<UnreadReport> unreadAt(Instant then) {
    List<UnreadReport> holding = new ArrayList<>();
    for (UnreadReport report : unread) {
      Instant cleared = report.clearedAt();
      if (!report.receivedAt().isAfter(then) && (cleared == null || cleared.isAfter(then))) {
        holding.add(report.withClearedAt(null));
      }
    }
    return holding;
  }
}
