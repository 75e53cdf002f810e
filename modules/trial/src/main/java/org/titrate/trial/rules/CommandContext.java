package org.titrate.trial.rules;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.DrawChain;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialPatients;

/** One command before the rules: the trial it meets, who sent it, and when. */
record CommandContext(Trial trial, CommandEnvironment environment, DrawChain draws) {
  // A site's clock may run a little ahead of the engine's.
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

  Actor actor() {
    return environment.actor();
  }

  Protocol protocol() {
    return trial.protocol();
  }

  TrialPatients roster() {
    return trial.roster();
  }

  ZoneId zone() {
    return protocol().timeZone();
  }

  /** The engine's clock, held back from running backwards within the trial. */
  Instant recordedAt() {
    Instant now = environment.now().truncatedTo(ChronoUnit.MICROS);
    return now.isBefore(trial.recordedAt()) ? trial.recordedAt() : now;
  }

  List<HoldDetail> holds() {
    return Holds.on(trial, environment.unread());
  }

  void checkSite(String site) {
    if (!protocol().sites().contains(site)) {
      throw refusal(
          "unknown-site", "Site '%s' is not in the protocol of trial %s.", site, trial.id());
    }
    String own = actor().site();
    if (own != null && !own.equals(site)) {
      throw refusal("other-site", "Site %s cannot act for site %s.", own, site);
    }
  }

  /** The enrolled patient that a command is about. */
  Patient patient(Command.AboutPatient command) {
    checkSite(command.site());
    Patient patient = roster().patient(command.patient());
    if (patient == null) {
      throw refusal(
          "unknown-patient",
          "Patient '%s' is not enrolled in trial %s.",
          command.patient(),
          trial.id());
    }
    if (!patient.site().equals(command.site())) {
      throw refusal(
          "other-site", "Patient '%s' is not a patient of site %s.", patient.id(), command.site());
    }
    return patient;
  }

  /** The position of a regimen in the protocol. */
  int regimen(String id) {
    int index = protocol().indexOf(id);
    if (index < 0) {
      String known = String.join(", ", protocol().design().regimens());
      throw refusal(
          "unknown-regimen", "Regimen '%s' is not in the protocol, which has %s.", id, known);
    }
    return index;
  }

  void checkPast(String field, EventTime when) {
    Instant now = recordedAt();
    boolean isInstant = when.start(zone()).equals(when.end(zone()));
    if (!when.isBy(isInstant ? now.plus(CLOCK_SKEW) : now, zone())) {
      throw refusal(
          "future-date",
          "%s %s is in the future: it is %s in the trial's time zone, %s.",
          field,
          when,
          LocalDate.ofInstant(now, zone()),
          zone());
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // Not worth a dependency on the annotation.
  static RefusedException refusal(String code, String format, Object... values) {
    return new RefusedException(code, String.format(Locale.ROOT, format, values));
  }
}
