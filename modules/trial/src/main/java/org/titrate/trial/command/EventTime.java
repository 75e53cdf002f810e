package org.titrate.trial.command;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;

/** When something happened: a whole day in the trial's time zone, or an instant. */
public final class EventTime {
  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 9000;

  /** As {@code %z} writes it in R and Python. */
  private static final Pattern BASIC_OFFSET = Pattern.compile("([+-]\\d\\d)(\\d\\d)$");

  private static final Instant EARLIEST = startOf(FIRST_YEAR);
  private static final Instant TOO_LATE = startOf(LAST_YEAR + 1);

  private final String text;
  private final @Nullable LocalDate day;
  private final @Nullable Instant instant;

  private EventTime(String text, @Nullable LocalDate day, @Nullable Instant instant) {
    this.text = text;
    this.day = day;
    this.instant = instant;
  }

  /** Reads an ISO date, or an ISO instant with an offset. */
  @JsonCreator
  public static EventTime parse(String text) {
    try {
      if (text.length() <= "2025-01-06".length()) {
        LocalDate day = LocalDate.parse(text);
        checkYear(day.getYear());
        return new EventTime(text, day, null);
      }
      OffsetDateTime time = OffsetDateTime.parse(BASIC_OFFSET.matcher(text).replaceFirst("$1:$2"));
      checkYear(time.getYear());
      return new EventTime(text, null, time.toInstant());
    } catch (DateTimeException e) {
      String shown = PrintableText.of(text.length() > 40 ? text.substring(0, 40) + "..." : text);
      throw new BadInputException(
          "'"
              + shown
              + "' is not a date such as 2025-01-27, nor a time with an offset such as"
              + " 2025-01-27T14:30:00+01:00",
          e);
    }
  }

  /** Whether {@link #of(Instant)} takes this. */
  public static boolean covers(Instant instant) {
    return !instant.isBefore(EARLIEST) && instant.isBefore(TOO_LATE);
  }

  private static Instant startOf(int year) {
    return LocalDate.of(year, 1, 1).atStartOfDay().toInstant(ZoneOffset.UTC);
  }

  private static void checkYear(int year) {
    if (year < FIRST_YEAR || year > LAST_YEAR) {
      throw new DateTimeException("year " + year);
    }
  }

  public static EventTime of(LocalDate day) {
    return parse(day.toString());
  }

  public static EventTime of(Instant instant) {
    return parse(instant.toString());
  }

  public LocalDate day(ZoneId zone) {
    return day != null ? day : LocalDate.ofInstant(requireNonNull(instant), zone);
  }

  /** The first instant that this can mean. */
  public Instant start(ZoneId zone) {
    return instant != null ? instant : day(zone).atStartOfDay(zone).toInstant();
  }

  /** The last instant that this can mean. */
  public Instant end(ZoneId zone) {
    return instant != null
        ? instant
        : day(zone).plusDays(1).atStartOfDay(zone).toInstant().minusNanos(1);
  }

  /** True only if certainly earlier: a day is not before an instant within it. */
  public boolean isBefore(EventTime other, ZoneId zone) {
    return end(zone).isBefore(other.start(zone));
  }

  /** Whether this had begun by {@code cut}. */
  public boolean isBy(Instant cut, ZoneId zone) {
    return !start(zone).isAfter(cut);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EventTime that
        && Objects.equals(day, that.day)
        && Objects.equals(instant, that.instant);
  }

  @Override
  public int hashCode() {
    return Objects.hash(day, instant);
  }

  /** As the sender wrote it. */
  @JsonValue
  @Override
  public String toString() {
    return text;
  }
}
