package org.titrate.trial.state;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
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
    int cohort,
    String assigned,
    EventTime enrolledAt,
    @Nullable Dosing dosing,
    boolean voided,
    Observation toxicity,
    Observation efficacy) {

  /** The regimen given, and when. */
  public record Dosing(String regimen, EventTime occurredAt) {}

  static Patient enrolled(String id, String site, int cohort, String regimen, EventTime at) {
    return new Patient(
        id, site, cohort, regimen, at, null, false, Observation.NONE, Observation.NONE);
  }

  /** The regimen that the patient counts under. */
  public String received() {
    return dosing == null ? assigned : dosing.regimen();
  }

  /** When the windows start. */
  public EventTime start() {
    return dosing == null ? enrolledAt : dosing.occurredAt();
  }

  /** Whether the patient counts toward the sample size. */
  public boolean evaluable() {
    return !voided && toxicity.value() != Outcome.MISSING;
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

  /** The patient as of {@code cut}, with the latest values; null if not yet enrolled. */
  public @Nullable Patient asOf(Instant cut, ZoneId zone) {
    if (!enrolledAt.isBy(cut, zone)) {
      return null;
    }
    Dosing given = dosing != null && dosing.occurredAt().isBy(cut, zone) ? dosing : null;
    return new Patient(
        id,
        site,
        cohort,
        assigned,
        enrolledAt,
        given,
        voided,
        toxicity.asOf(cut, zone),
        efficacy.asOf(cut, zone));
  }

  public Patient dosed(Dosing given) {
    return new Patient(id, site, cohort, assigned, enrolledAt, given, false, toxicity, efficacy);
  }

  Patient neverDosed() {
    return new Patient(id, site, cohort, assigned, enrolledAt, null, true, toxicity, efficacy);
  }

  Patient with(Endpoint endpoint, Observation observed) {
    boolean ofToxicity = endpoint == Endpoint.TOXICITY;
    return new Patient(
        id,
        site,
        cohort,
        assigned,
        enrolledAt,
        dosing,
        voided,
        ofToxicity ? observed : toxicity,
        ofToxicity ? efficacy : observed);
  }
}
