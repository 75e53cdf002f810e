package org.titrate.intake.date;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.text.PrintableText;
import org.titrate.intake.date.WrittenDate.Days;
import org.titrate.intake.date.WrittenDate.Unordered;
import org.titrate.intake.date.WrittenDate.Unreadable;

/** The dates of one file. One such as 25/03/2026 settles the order of all the others. */
public final class FileDates {
  private static final int MONTHS = 12;

  private final @Nullable DateOrder chosen;
  private final ZoneId zone;
  private final Days life;
  private final Map<String, WrittenDate> seen = new HashMap<>();
  private final Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
  private int settledByRow;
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

  /** Every date is shown here before any is read. */
  public void notice(String cell, int row, boolean dateCell) {
    WrittenDate date = written(cell);
    if (date instanceof Unordered unordered
        && possible.retainAll(unordered.readings().keySet())
        && !possible.isEmpty()) {
      settledByRow = row;
    }
    if (dateCell && date instanceof Days days) {
      swappableDateCells |= days.first().getDayOfMonth() <= MONTHS;
      unswappableDateCells |= days.first().getDayOfMonth() > MONTHS;
    }
  }

  /** Never {@link Unordered}. */
  public WrittenDate read(String cell) {
    dayNumbers |= DateText.isDayNumber(cell);
    if (!(written(cell) instanceof Unordered unordered)) {
      return written(cell);
    }
    Map<DateOrder, LocalDate> readings = new EnumMap<>(unordered.readings());
    if (chosen != null) {
      LocalDate day = readings.get(chosen);
      return day != null
          ? Days.of(day)
          : new Unreadable(PrintableText.quoted(cell) + " is not a date as " + chosen.inWords());
    }
    boolean ambiguous = Set.copyOf(readings.values()).size() > 1;
    if (!possible.isEmpty()) {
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
    List<String> notes = new ArrayList<>();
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
    List<WrittenDate> typed = seen.values().stream().filter(Unordered.class::isInstance).toList();
    return swappableDateCells
        && !unswappableDateCells
        && !typed.isEmpty()
        && typed.stream().allMatch(date -> ((Unordered) date).readings().size() == 1);
  }

  private WrittenDate written(String cell) {
    return seen.computeIfAbsent(cell, text -> withoutUnlikelyYear(DateText.read(text, zone)));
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
