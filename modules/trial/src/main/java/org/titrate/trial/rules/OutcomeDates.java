package org.titrate.trial.rules;

import static org.titrate.trial.rules.CommandContext.refusal;

import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;

/** When an outcome can have occurred, given the day that the patient's windows started. */
public final class OutcomeDates {
  private OutcomeDates() {}

  /** Refuses an outcome before dosing, and a "no toxicity" before its window has run. */
  public static void check(
      Protocol protocol,
      String patient,
      EventTime start,
      Endpoint endpoint,
      Outcome value,
      EventTime occurredAt) {
    if (value == Outcome.PENDING) {
      return;
    }
    ZoneId zone = protocol.timeZone();
    if (occurredAt.isBefore(start, zone)) {
      throw refusal(
          "before-dosing",
          "The %s outcome of patient '%s' is dated %s, before dosing on %s.",
          endpoint.label(),
          patient,
          occurredAt,
          start);
    }
    Period window = protocol.windows().toxicity();
    if (endpoint == Endpoint.TOXICITY && value == Outcome.NO && window != null) {
      LocalDate earliest = start.day(zone).plus(window).minus(protocol.windows().tolerance());
      if (occurredAt.day(zone).isBefore(earliest)) {
        throw refusal(
            "window-open",
            "\"No toxicity\" for patient '%s' is dated %s, but the window that started on %s allows it only from %s.",
            patient,
            occurredAt,
            start,
            earliest);
      }
    }
  }
}
