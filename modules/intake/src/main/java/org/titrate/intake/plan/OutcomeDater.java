package org.titrate.intake.plan;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.formats.text.PrintableText;
import org.titrate.intake.date.FileDates;
import org.titrate.intake.date.FileDates.OtherReading;
import org.titrate.intake.date.WrittenDate;
import org.titrate.intake.date.WrittenDate.Days;
import org.titrate.intake.date.WrittenDate.Unreadable;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.rows.OutcomeRows;
import org.titrate.intake.rows.OutcomeRows.Unanswered;
import org.titrate.intake.rows.RowOutcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;

/**
 * Gives each answer its day, and places that day in the patient's window. A day that was converted
 * or filled in here never discounts a toxicity, and never closes the window for a "no".
 */
public record OutcomeDater(
    FileDates dates, Protocol protocol, LocalDate today, @Nullable String partialDates) {

  /** Null if the answer is refused, or dated before dosing; the receipt then says so. */
  @Nullable DatedRowOutcome date(RowOutcome answer, OutcomeRows rows) {
    LocalDate onRecord = dayOnRecord(answer, rows);
    if (answer.date().isEmpty()) {
      return onRecord != null && answer.columns().isOnePerPatient()
          ? new DatedRowOutcome(answer, onRecord, false)
          : refuse(answer, rows, "the outcome has no date");
    }
    WrittenDate written = dates.read(answer.date(), answer.columns().dateName());
    if (written instanceof Unreadable unreadable) {
      return refuse(answer, rows, unreadable.cause());
    }
    Days days = (Days) written;
    if (answer.columns().isToxicity()
        && answer.meaning() == CodeMeaning.YES
        && days.first().isAfter(today)) {
      // It is mistyped, and so no proof that the event was after the window.
      return refuse(answer, rows, days.first() + " is in the future");
    }
    String doubt =
        days.partial() || days.first().equals(onRecord) ? null : doubt(answer, days.first(), rows);
    if (doubt != null) {
      return refuse(answer, rows, doubt);
    }
    if (answer.columns().mapping().withinWindow() && days.last().isBefore(start(rows))) {
      ignoreAsEarly(answer, rows);
      return null;
    }
    // A late yes is set aside whichever day it was, so a partial date needs no completing.
    if (!days.partial() || isLateYes(answer, days.first(), rows)) {
      return new DatedRowOutcome(answer, days.first(), false);
    }
    if (onRecord != null && !onRecord.isBefore(days.first()) && !onRecord.isAfter(days.last())) {
      return new DatedRowOutcome(answer, onRecord, false);
    }
    return completed(answer, days, rows);
  }

  /** The tolerance is for visits, which find a response; a toxicity is dated by its onset. */
  boolean isLateYes(RowOutcome answer, LocalDate day, OutcomeRows rows) {
    LocalDate due = due(rows);
    if (due == null
        || answer.meaning() != CodeMeaning.YES
        || !answer.columns().mapping().withinWindow()) {
      return false;
    }
    boolean atVisit = rows.endpoint() == Endpoint.EFFICACY;
    return day.isAfter(atVisit ? due.plus(protocol.windows().tolerance()) : due);
  }

  /** Whether "none so far" on that day is the last word. */
  boolean closesWindow(LocalDate day, OutcomeRows rows) {
    LocalDate due = due(rows);
    return due == null || !day.isBefore(due.minus(protocol.windows().tolerance()));
  }

  /** Whether a row with no answer could be about the patient's window so far. */
  boolean mayBeInWindow(Unanswered row, OutcomeRows rows) {
    String column = row.columns().dateName();
    if (row.date().isEmpty() || !(dates.read(row.date(), column) instanceof Days days)) {
      return true;
    }
    if (row.event() && days.first().isAfter(today)) {
      return true;
    }
    // An assessment, unlike an onset, may be late by the tolerance and still be of the window.
    LocalDate due = due(rows);
    LocalDate end =
        due == null ? today : row.event() ? due : due.plus(protocol.windows().tolerance());
    LocalDate last = Collections.min(List.of(end, today));
    OtherReading other = dates.otherReading(row.date(), column);
    return Stream.of(days, other == null ? days : Days.of(other.day()))
        .anyMatch(one -> !one.last().isBefore(start(rows)) && !one.first().isAfter(last));
  }

  @Nullable LocalDate due(OutcomeRows rows) {
    EventTime due = rows.patient().due(rows.endpoint());
    return due == null ? null : due.day(zone());
  }

  /** Why the day as read cannot decide a toxicity, if the cell has another reading that differs. */
  private @Nullable String doubt(RowOutcome answer, LocalDate day, OutcomeRows rows) {
    OtherReading other =
        rows.endpoint() == Endpoint.TOXICITY
            ? dates.otherReading(answer.date(), answer.columns().dateName())
            : null;
    if (other == null || counts(answer, day, rows) == counts(answer, other.day(), rows)) {
      return null;
    }
    boolean losesToxicity = answer.meaning() == CodeMeaning.YES && !counts(answer, day, rows);
    return losesToxicity || other.asLikely()
        ? "%s is %s, or %s %s, and whether it counts depends on which; write the day as text, such as %s"
            .formatted(
                PrintableText.quoted(answer.date()), day, other.day(), other.condition(), day)
        : null;
  }

  private @Nullable DatedRowOutcome completed(RowOutcome answer, Days days, OutcomeRows rows) {
    String partial = PrintableText.quoted(answer.date()) + " is a partial date";
    if (partialDates == null) {
      return refuse(
          answer, rows, partial + "; give the day, or choose --partial-dates first or last");
    }
    // Only days from dosing to today are possible. If there are none, the rules refuse the row.
    LocalDate first = Collections.max(List.of(days.first(), start(rows)));
    LocalDate last = Collections.min(List.of(days.last(), today));
    LocalDate day =
        first.isAfter(last) ? days.first() : partialDates.equals("first") ? first : last;
    if (rows.endpoint() == Endpoint.TOXICITY
        && counts(answer, day, rows) != counts(answer, first, rows)) {
      return refuse(
          answer, rows, partial + ", and whether it counts depends on the day; give the day");
    }
    boolean yes = answer.meaning() == CodeMeaning.YES && rows.endpoint() == Endpoint.TOXICITY;
    if (yes && !(counts(answer, days.first(), rows) && counts(answer, last, rows))) {
      answer
          .line()
          .warn("is taken as within the window, although its partial date may lie outside it");
    }
    return new DatedRowOutcome(answer, day, true);
  }

  /** Whether an answer about toxicity would count if it were of that day. */
  private boolean counts(RowOutcome answer, LocalDate day, OutcomeRows rows) {
    if (answer.meaning().outcome() == Outcome.NO) {
      return closesWindow(day, rows);
    }
    return answer.meaning() != CodeMeaning.YES
        || !answer.columns().mapping().withinWindow()
        || (!day.isBefore(start(rows)) && !isLateYes(answer, day, rows));
  }

  private void ignoreAsEarly(RowOutcome answer, OutcomeRows rows) {
    String column = answer.columns().dateName();
    String why = "it is dated before dosing on " + start(rows);
    if (answer.meaning() == CodeMeaning.YES) {
      String what = rows.endpoint().inWords(answer.meaning().outcome());
      answer.line().ignoreWithWarning(column, "it reports a " + what + ", but " + why);
    } else {
      answer.line().add(RowStatus.IGNORED, column, why);
    }
  }

  /** The day of the outcome on record, if it is the one that the row gives. */
  private @Nullable LocalDate dayOnRecord(RowOutcome answer, OutcomeRows rows) {
    EventTime at = rows.patient().occurredAt(rows.endpoint());
    boolean same = rows.patient().outcome(rows.endpoint()) == answer.meaning().outcome();
    return at != null && same ? at.day(zone()) : null;
  }

  private static @Nullable DatedRowOutcome refuse(
      RowOutcome answer, OutcomeRows rows, String cause) {
    rows.refuse(answer, answer.columns().dateName(), cause);
    return null;
  }

  private LocalDate start(OutcomeRows rows) {
    return rows.patient().start().day(zone());
  }

  private ZoneId zone() {
    return protocol.timeZone();
  }
}
