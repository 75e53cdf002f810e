package org.titrate.intake.date;

import java.time.LocalDate;
import java.util.Map;

/** What a date's text says by itself, before the rest of the file is consulted. */
public sealed interface WrittenDate {
  /** The days that it can mean: one, or a whole month or year if it is partial. */
  record Days(LocalDate first, LocalDate last) implements WrittenDate {
    public static Days of(LocalDate day) {
      return new Days(day, day);
    }

    public boolean partial() {
      return !first.equals(last);
    }
  }

  /** Numbers alone, with the day that they give in each order that gives one. */
  record Unordered(Map<DateOrder, LocalDate> readings) implements WrittenDate {}

  /** Why it gives no day. */
  record Unreadable(String cause) implements WrittenDate {}
}
