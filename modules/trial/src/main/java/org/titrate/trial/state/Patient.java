package org.titrate.trial.state;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.protocol.Windows;

/**
 * What is known of one patient.
 *
 * @param voided enrolled but never dosed, and so counted nowhere
 */
public record Patient(
    String id,
    String site,
    Allocation allocation,
    @Nullable Dosing dosing,
    boolean voided,
    Observation toxicity,
    Observation efficacy) {

  /**
   * The regimen assigned, with the label that it then had.
   *
   * @param backfill whether the patient is outside the cohort, and only enrolled during it
   */
  public record Allocation(
      int cohort,
      String regimen,
      String label,
      EventTime at,
      Instant recordedAt,
      boolean backfill) {}

  /** The regimen given, with the label that it then had, and when. */
  public record Dosing(String regimen, String label, EventTime occurredAt) {}

  static Patient enrolled(String id, String site, Allocation allocation) {
    return new Patient(id, site, allocation, null, false, Observation.NONE, Observation.NONE);
  }

  public int cohort() {
    return allocation.cohort();
  }

  public boolean backfill() {
    return allocation.backfill();
  }

  public String assigned() {
    return allocation.regimen();
  }

  public EventTime enrolledAt() {
    return allocation.at();
  }

  /** The regimen that the patient counts under. */
  public String received() {
    return dosing == null ? assigned() : dosing.regimen();
  }

  /** The label that the regimen received had when it was given. */
  public String label() {
    return dosing == null ? allocation.label() : dosing.label();
  }

  /** When the windows start. */
  public EventTime start() {
    return dosing == null ? enrolledAt() : dosing.occurredAt();
  }

  /** Whether the patient counts as evidence. */
  public boolean evaluable() {
    return !voided && toxicity.value() != Outcome.MISSING;
  }

  /** Whether the patient counts as having had a dose-limiting toxicity. */
  public boolean hasToxicity() {
    return !voided && toxicity.value() == Outcome.YES;
  }

  public Observation observation(Endpoint endpoint) {
    return endpoint == Endpoint.TOXICITY ? toxicity : efficacy;
  }

  /** The day that the endpoint's window ends, if the protocol gives it one. */
  public @Nullable LocalDate due(Endpoint endpoint, Protocol protocol) {
    Windows windows = protocol.windows();
    Period window = endpoint == Endpoint.TOXICITY ? windows.toxicity() : windows.efficacy();
    return window == null ? null : start().day(protocol.timeZone()).plus(window);
  }

  /** Whether the endpoint's window and its tolerance had run by then. */
  public boolean isPastDue(Endpoint endpoint, Protocol protocol, Instant at) {
    LocalDate due = due(endpoint, protocol);
    return due != null
        && LocalDate.ofInstant(at, protocol.timeZone())
            .isAfter(due.plus(protocol.windows().tolerance()));
  }

  /**
   * The share of the toxicity window observed by then, from 0 to 1. It accrues only from a recorded
   * dosing: in whole days if that has a date, and exactly if it has a time. It ends at a death.
   */
  public double followUp(Protocol protocol, Instant at) {
    LocalDate due = due(Endpoint.TOXICITY, protocol);
    if (dosing == null || due == null) {
      return 0;
    }
    ZoneId zone = protocol.timeZone();
    EventTime given = dosing.occurredAt();
    Instant until = efficacy.aliveUntil(toxicity.aliveUntil(at, zone), zone);
    double days =
        given.start(zone).equals(given.end(zone))
            ? (double) Duration.between(given.start(zone), until).toSeconds()
                / (double) Duration.ofDays(1).toSeconds()
            : (double) ChronoUnit.DAYS.between(given.day(zone), LocalDate.ofInstant(until, zone));
    double window = (double) Math.max(1, ChronoUnit.DAYS.between(given.day(zone), due));
    return Math.max(0, Math.min(1, days / window));
  }

  /** The patient as of {@code cut}, with the latest values; null if not yet enrolled. */
  public @Nullable Patient asOf(Instant cut, ZoneId zone) {
    if (!enrolledAt().isBy(cut, zone)) {
      return null;
    }
    Dosing given = dosing != null && dosing.occurredAt().isBy(cut, zone) ? dosing : null;
    return new Patient(
        id, site, allocation, given, voided, toxicity.asOf(cut, zone), efficacy.asOf(cut, zone));
  }

  /** A dosing is often recorded late, so it keeps the label that the site was told, if it can. */
  public Patient dosed(String regimen, EventTime at, Protocol protocol) {
    String label =
        regimen.equals(assigned()) ? allocation.label() : protocol.regimen(regimen).label();
    Dosing given = new Dosing(regimen, regimen.equals(received()) ? label() : label, at);
    return new Patient(id, site, allocation, given, false, toxicity, efficacy);
  }

  /** With another site or date of enrolment; null leaves it as it is. */
  public Patient corrected(@Nullable String newSite, @Nullable EventTime enrolledAt) {
    Allocation redated =
        new Allocation(
            cohort(),
            assigned(),
            allocation.label(),
            requireNonNullElse(enrolledAt, enrolledAt()),
            allocation.recordedAt(),
            backfill());
    return new Patient(
        id, requireNonNullElse(newSite, site), redated, dosing, voided, toxicity, efficacy);
  }

  Patient neverDosed() {
    return new Patient(id, site, allocation, null, true, toxicity, efficacy);
  }

  Patient with(Endpoint endpoint, Observation observed) {
    boolean ofToxicity = endpoint == Endpoint.TOXICITY;
    return new Patient(
        id,
        site,
        allocation,
        dosing,
        voided,
        ofToxicity ? observed : toxicity,
        ofToxicity ? efficacy : observed);
  }
}
