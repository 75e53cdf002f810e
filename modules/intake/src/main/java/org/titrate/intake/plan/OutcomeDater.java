package org.titrate.intake.plan;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.text.PrintableText;
import org.titrate.intake.date.FileDates;
import org.titrate.intake.date.WrittenDate;
import org.titrate.intake.date.WrittenDate.Days;
import org.titrate.intake.date.WrittenDate.Unreadable;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.rows.OutcomeRows;
import org.titrate.intake.rows.RowOutcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;

/** Gives each claim its day, and places that day in the patient's window. */
public record OutcomeDater(
    FileDates dates,
    Protocol protocol,
    LocalDate today,
    boolean rowPerPatient,
    @Nullable String partialDates) {

  /** Null if the claim is refused, or dated before dosing; the ledger then says so. */
  public @Nullable DatedRowOutcome date(RowOutcome claim, OutcomeRows outcomeRows) {
    LocalDate onRecord = dayOnRecord(claim, outcomeRows);
    if (claim.date().isEmpty()) {
      return onRecord != null && rowPerPatient
          ? new DatedRowOutcome(claim, onRecord, false)
          : refuse(claim, outcomeRows, "the outcome has no date");
    }
    WrittenDate written = dates.read(claim.date());
    if (written instanceof Unreadable unreadable) {
      return refuse(claim, outcomeRows, unreadable.cause());
    }
    Days days = (Days) written;
    if (outcomeRows.columns().mapping().withinWindow()
        && days.last().isBefore(start(outcomeRows))) {
      ignoreAsEarly(claim, outcomeRows);
      return null;
    }
    // A late yes is set aside whichever day it was, so a partial date needs no completing.
    if (!days.partial() || isLateYes(claim, days.first(), outcomeRows)) {
      return new DatedRowOutcome(claim, days.first(), false);
    }
    if (onRecord != null && !onRecord.isBefore(days.first()) && !onRecord.isAfter(days.last())) {
      return new DatedRowOutcome(claim, onRecord, false);
    }
    return completed(claim, days, outcomeRows);
  }

  /** The tolerance is for visits, which find a response; a toxicity is dated by its onset. */
  boolean isLateYes(RowOutcome claim, LocalDate day, OutcomeRows outcomeRows) {
    LocalDate due = due(outcomeRows);
    if (due == null
        || claim.meaning() != CodeMeaning.YES
        || !outcomeRows.columns().mapping().withinWindow()) {
      return false;
    }
    boolean atVisit = outcomeRows.endpoint() == Endpoint.EFFICACY;
    return day.isAfter(atVisit ? due.plus(protocol.windows().tolerance()) : due);
  }

  /** Whether "none so far" on that day is the last word. */
  boolean closesWindow(LocalDate day, OutcomeRows outcomeRows) {
    LocalDate due = due(outcomeRows);
    return due == null || !day.isBefore(due.minus(protocol.windows().tolerance()));
  }

  @Nullable LocalDate due(OutcomeRows outcomeRows) {
    EventTime due = outcomeRows.patient().due(outcomeRows.endpoint());
    return due == null ? null : due.day(zone());
  }

  private @Nullable DatedRowOutcome completed(
      RowOutcome claim, Days days, OutcomeRows outcomeRows) {
    if (partialDates == null) {
      return refuse(
          claim,
          outcomeRows,
          PrintableText.quoted(claim.date())
              + " is a partial date; give the day, or choose --partial-dates first or last");
    }
    // Only days from dosing to today are possible. If there are none, the rules refuse the row.
    LocalDate first = Collections.max(List.of(days.first(), start(outcomeRows)));
    LocalDate last = Collections.min(List.of(days.last(), today));
    LocalDate day =
        first.isAfter(last) ? days.first() : partialDates.equals("first") ? first : last;
    return new DatedRowOutcome(claim, day, true);
  }

  private void ignoreAsEarly(RowOutcome claim, OutcomeRows outcomeRows) {
    String column = outcomeRows.columns().dateName();
    String why = "it is dated before dosing on " + start(outcomeRows);
    if (claim.meaning() == CodeMeaning.YES) {
      String what = outcomeRows.endpoint().inWords(claim.meaning().outcome());
      claim.line().ignoreWithWarning(column, "it reports a " + what + ", but " + why);
    } else {
      claim.line().add(RowStatus.IGNORED, column, why);
    }
  }

  /** The day of the outcome on record, if it is the one that the claim makes. */
  private @Nullable LocalDate dayOnRecord(RowOutcome claim, OutcomeRows outcomeRows) {
    EventTime at = outcomeRows.patient().occurredAt(outcomeRows.endpoint());
    boolean same =
        outcomeRows.patient().outcome(outcomeRows.endpoint()) == claim.meaning().outcome();
    return at != null && same ? at.day(zone()) : null;
  }

  private static @Nullable DatedRowOutcome refuse(
      RowOutcome claim, OutcomeRows outcomeRows, String cause) {
    outcomeRows.refuse(claim, outcomeRows.columns().dateName(), cause);
    return null;
  }

  private LocalDate start(OutcomeRows outcomeRows) {
    return outcomeRows.patient().start().day(zone());
  }

  private ZoneId zone() {
    return protocol.timeZone();
  }
}
