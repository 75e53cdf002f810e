package org.titrate.trial.view;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.text.CsvCells;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.ImportSource;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.EventMetadata;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.state.ReviewTriggers;
import org.titrate.trial.state.Trial;

/** A trial's trail in plain words. */
public record History(String trial, String timeZone, List<Entry> entries) {
  /**
   * One event.
   *
   * @param who the actor in words
   * @param texts the reason, note, term, meaning or override's reason, by those names
   * @param redacted whether a later event of this log removed its free text
   * @param textMissing whether its free text is absent with no such event to explain it
   * @param reviews the review items that it opened
   */
  public record Entry(
      long version,
      String type,
      Instant recordedAt,
      @Nullable EventTime occurredAt,
      Actor actor,
      String who,
      String what,
      List<Enrollee> patients,
      @Nullable String oldValue,
      @Nullable String newValue,
      Map<String, String> texts,
      boolean redacted,
      boolean textMissing,
      boolean afterClose,
      @Nullable ImportSource source,
      List<ReviewItem> reviews) {

    /** The free texts as one line. */
    public String why() {
      return redacted || textMissing
          ? (redacted ? "(text redacted)" : "(text not in this copy)")
          : texts.entrySet().stream()
              .map(text -> text.getKey() + ": " + text.getValue())
              .collect(joining("; "));
    }
  }

  /**
   * Which entries to keep. With sites or a patient, an entry names no other.
   *
   * @param byOccurrence whether the dates are matched on when it occurred, not when it was recorded
   */
  public record Filter(
      @Nullable String patient,
      Set<String> sites,
      @Nullable EventTime from,
      @Nullable EventTime to,
      boolean byOccurrence) {
    public static final Filter NONE = new Filter(null, Set.of(), null, null, false);

    boolean keeps(Enrollee one) {
      return (patient == null || patient.equals(one.id()))
          && (sites.isEmpty() || sites.contains(one.site()));
    }

    boolean keeps(Entry entry, ZoneId zone) {
      EventTime at =
          byOccurrence && entry.occurredAt() != null
              ? entry.occurredAt()
              : EventTime.of(entry.recordedAt());
      return ((patient == null && sites.isEmpty()) || !entry.patients().isEmpty())
          && (from == null || !at.isBefore(from, zone))
          && (to == null || !to.isBefore(at, zone));
    }
  }

  public static History of(TrialLog log, Filter filter) {
    Map<Long, Map<String, String>> texts = new HashMap<>();
    for (FreeText text : log.texts()) {
      texts
          .computeIfAbsent(text.version(), version -> new TreeMap<>())
          .put(text.field(), text.text());
    }
    Set<Long> redacted = new HashSet<>();
    for (Event event : log.events()) {
      if (event.fact() instanceof Fact.TextRedacted redaction) {
        redacted.add(redaction.version());
      }
    }
    ZoneId zone = log.protocol().timeZone();
    Trial trial = Trial.unopened(log.trial());
    List<Entry> entries = new ArrayList<>();
    for (Event event : log.events()) {
      List<Enrollee> patients =
          EventDescription.patientsOf(event.fact()).stream().filter(filter::keeps).toList();
      EventDescription described = EventDescription.of(event, trial, patients);
      Map<String, String> said = texts.getOrDefault(event.version(), Map.of());
      EventMetadata metadata = event.metadata();
      Entry entry =
          new Entry(
              event.version(),
              event.type(),
              event.recordedAt(),
              described.occurredAt(),
              event.actor(),
              event.actor().inWords(),
              described.what(),
              patients,
              described.oldValue(),
              described.newValue(),
              said,
              redacted.contains(event.version()),
              said.isEmpty() && !metadata.texts().isEmpty() && !redacted.contains(event.version()),
              metadata.afterClose(),
              metadata.source(),
              ReviewTriggers.of(trial, event));
      if (filter.keeps(entry, zone)) {
        entries.add(entry);
      }
      trial.apply(event);
    }
    return new History(log.trial(), zone.getId(), entries);
  }

  /** RFC 4180, with no cell that a spreadsheet would run as a formula. */
  public String toCsv() {
    StringBuilder csv =
        new StringBuilder(
            "version,type,recorded_at,occurred_at,who,site,patient,what,old_value,new_value,why,after_close\r\n");
    for (Entry entry : entries) {
      csv.append(
          Stream.of(
                  entry.version(),
                  entry.type(),
                  entry.recordedAt(),
                  entry.occurredAt(),
                  entry.who(),
                  entry.patients().stream().map(Enrollee::site).collect(joining("; ")),
                  entry.patients().stream().map(Enrollee::id).collect(joining("; ")),
                  entry.what(),
                  entry.oldValue(),
                  entry.newValue(),
                  entry.why(),
                  entry.afterClose())
              .map(
                  cell ->
                      '"' + CsvCells.safe(Objects.toString(cell, "")).replace("\"", "\"\"") + '"')
              .collect(joining(",", "", "\r\n")));
    }
    return csv.toString();
  }
}
