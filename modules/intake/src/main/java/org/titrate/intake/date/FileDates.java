package org.titrate.intake.date;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.text.PrintableText;
import org.titrate.intake.date.WrittenDate.Days;
import org.titrate.intake.date.WrittenDate.Unordered;
import org.titrate.intake.date.WrittenDate.Unreadable;

/** The dates of one file. One such as 25/03/2026 settles the order of all the others. */
public final class FileDates {
  private static final int MONTHS = 12;

  /**
   * Another day that a cell could mean.
   *
   * @param condition when it would, as in "if it is no instant"
   * @param asLikely nothing in the file makes the day that was read the likelier one
   */
  public record OtherReading(LocalDate day, String condition, boolean asLikely) {}

  private final @Nullable DateOrder chosen;
  private final ZoneId zone;
  private final Days life;
  private final Map<String, WrittenDate> seen = new HashMap<>();
  private final Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
  private final Map<String, WrittenDate> seenWithoutZone = new HashMap<>();
  private final Set<String> dateCells = new HashSet<>();
  private final Set<String> columnsWithTimes = new HashSet<>();
  private final Set<String> timeZoneNotes = new LinkedHashSet<>();
  private String settledByRow = "";
  private @Nullable Boolean swapped;
  private boolean reliedOnOrder;
  private boolean dayNumbers;
  private boolean swappableDateCells;
  private boolean unswappableDateCells;

  /** {@code life} is the trial's so far, outside which 25/01/27 is not taken to be year first. */
  public FileDates(@Nullable DateOrder chosen, ZoneId zone, Days life) {
    this.chosen = chosen;
    this.zone = zone;
    this.life = life;
  }

  /** Every date is added before any is read. {@code dateCell} if the file stores it as a number. */
  public void add(String cell, String column, String row, boolean dateCell) {
    WrittenDate date = written(cell, true);
    if (cell.indexOf(':') > 0 && !DateText.isMidnightUtc(cell)) {
      columnsWithTimes.add(column);
    }
    if (date instanceof Unordered unordered
        && possible.retainAll(unordered.readings().keySet())
        && !possible.isEmpty()) {
      settledByRow = row;
    }
    if (dateCell && date instanceof Days days) {
      dateCells.add(cell);
      swappableDateCells |= days.first().getDayOfMonth() <= MONTHS;
      unswappableDateCells |= days.first().getDayOfMonth() > MONTHS;
    }
  }

  /**
   * Never {@link Unordered}. A time with an offset gives its day in the trial's time zone, unless
   * every time in its column is midnight UTC: those are days that a data frame has written so.
   */
  public WrittenDate read(String cell, String column) {
    dayNumbers |= DateText.isDayNumber(cell);
    WrittenDate inZone = ordered(cell, true);
    WrittenDate asWritten = ordered(cell, false);
    if (inZone.equals(asWritten)) {
      return inZone;
    }
    boolean days = holdsDays(cell, column);
    timeZoneNotes.add(
        days
            ? "Every time in column %s is midnight UTC, so each was read as the day that is written."
                .formatted(PrintableText.quoted(column))
            : "Some times in column %s fall on another day in the trial's time zone (%s), and were read as that day."
                .formatted(PrintableText.quoted(column), zone));
    return days ? asWritten : inZone;
  }

  /** What the cell would mean had neither Titrate nor a spreadsheet altered it, if that differs. */
  public @Nullable OtherReading otherReading(String cell, String column) {
    if (!(ordered(cell, false) instanceof Days days) || days.partial()) {
      return null;
    }
    LocalDate day = days.first();
    if (!days.equals(ordered(cell, true)) && !holdsDays(cell, column)) {
      return new OtherReading(day, "without the change of time zone", DateText.isMidnightUtc(cell));
    }
    return dateCells.contains(cell) && looksSwapped()
        ? new OtherReading(
            LocalDate.of(day.getYear(), day.getDayOfMonth(), day.getMonthValue()),
            "if a spreadsheet swapped its day and month",
            true)
        : null;
  }

  /** Whether the text is a date, in one order or another. */
  public boolean isDate(String cell) {
    return !cell.isEmpty() && !(written(cell, true) instanceof Unreadable);
  }

  /** Whether the text is before a day however it is read. */
  public boolean isBefore(String cell, LocalDate day) {
    return Stream.of(written(cell, true), written(cell, false))
        .allMatch(
            date ->
                date instanceof Unordered unordered
                    ? unordered.readings().values().stream().allMatch(day::isAfter)
                    : date instanceof Days days && days.last().isBefore(day));
  }

  private boolean holdsDays(String cell, String column) {
    return DateText.isMidnightUtc(cell) && !columnsWithTimes.contains(column);
  }

  private WrittenDate ordered(String cell, boolean inZone) {
    WrittenDate date = written(cell, inZone);
    if (!(date instanceof Unordered unordered)) {
      return date;
    }
    Map<DateOrder, LocalDate> readings = new EnumMap<>(unordered.readings());
    if (chosen != null) {
      LocalDate day = readings.get(chosen);
      return day != null
          ? Days.of(day)
          : new Unreadable(PrintableText.quoted(cell) + " is not a date as " + chosen.inWords());
    }
    boolean ambiguous = Set.copyOf(readings.values()).size() > 1;
    if (!Collections.disjoint(possible, readings.keySet())) {
      readings.keySet().retainAll(possible);
    }
    if (Set.copyOf(readings.values()).size() > 1) {
      return new Unreadable(ambiguity(cell, readings));
    }
    reliedOnOrder |= ambiguous;
    return Days.of(readings.values().iterator().next());
  }

  /** What was inferred, once the dates have been read. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(timeZoneNotes);
    if (reliedOnOrder) {
      notes.add(
          "Dates were read as %s, which row %s shows."
              .formatted(possible.iterator().next().inWords(), settledByRow));
    }
    if (dayNumbers) {
      notes.add("Dates that are bare numbers were read as a spreadsheet's days since 1900.");
    }
    if (looksSwapped()) {
      notes.add(
          "Some dates are text and some are date cells, as when a spreadsheet has swapped days and"
              + " months. Check the date cells against the source.");
    }
    return notes;
  }

  /**
   * A spreadsheet set to the other order turns 03/04 into a date, wrongly, and leaves 25/03 as
   * text. Then no date cell has a day past the 12th, and every date in text has.
   */
  private boolean looksSwapped() {
    if (swapped == null) {
      List<WrittenDate> typed = seen.values().stream().filter(Unordered.class::isInstance).toList();
      swapped =
          swappableDateCells
              && !unswappableDateCells
              && !typed.isEmpty()
              && typed.stream().allMatch(date -> ((Unordered) date).readings().size() == 1);
    }
    return swapped;
  }

  private WrittenDate written(String cell, boolean inZone) {
    // Only a date with a time can differ by zone.
    boolean asWritten = !inZone && (cell.indexOf(':') > 0 || cell.indexOf('T') > 0);
    return (asWritten ? seenWithoutZone : seen)
        .computeIfAbsent(
            cell, text -> withoutUnlikelyYear(DateText.read(text, asWritten ? null : zone)));
  }

  private WrittenDate withoutUnlikelyYear(WrittenDate date) {
    if (chosen != null || !(date instanceof Unordered unordered)) {
      return date;
    }
    Map<DateOrder, LocalDate> readings = new EnumMap<>(unordered.readings());
    LocalDate yearFirst = readings.get(DateOrder.YMD);
    if (yearFirst != null
        && !isInLife(yearFirst)
        && readings.values().stream().anyMatch(this::isInLife)) {
      readings.remove(DateOrder.YMD);
    }
    return new Unordered(readings);
  }

  private boolean isInLife(LocalDate day) {
    return !day.isBefore(life.first()) && !day.isAfter(life.last());
  }

  private String ambiguity(String cell, Map<DateOrder, LocalDate> readings) {
    return "%s could be %s%s; say which with --date-order %s"
        .formatted(
            PrintableText.quoted(cell),
            readings.values().stream()
                .distinct()
                .map(String::valueOf)
                .collect(Collectors.joining(" or ")),
            possible.isEmpty() ? ", and the file's other dates are in more than one order" : "",
            readings.keySet().stream().map(DateOrder::label).collect(Collectors.joining(" or ")));
  }
}
