package org.titrate.trial.rules;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.DrawChain;
import org.titrate.trial.event.Edition;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialPatients;

/** One command before the rules: the trial it meets, who sent it, and when. */
record CommandContext(
    Trial trial, CommandEnvironment environment, DrawChain draws, Edition edition) {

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

  /** The engine's clock, but never before an event or a hold that this command follows. */
  Instant recordedAt() {
    return Stream.concat(
            Stream.of(environment.now().truncatedTo(ChronoUnit.MICROS), trial.recordedAt()),
            environment.unread().stream()
                .filter(report -> report.clearedAt() == null)
                .map(UnreadReport::receivedAt))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  Evaluation evaluation() {
    return new Evaluation(trial, edition, recordedAt());
  }

  /** At the time of an enrolment, from which follow-up is measured. */
  Evaluation evaluation(EventTime occurredAt) {
    Instant at = Collections.min(List.of(occurredAt.end(zone()), recordedAt()));
    return new Evaluation(trial, edition, at, recordedAt());
  }

  List<HoldDetail> holds() {
    return Holds.on(evaluation(), environment.unread());
  }

  /** A member acts on the version read, so that nothing is signed or declined unseen. */
  void checkCurrent(long version) {
    if (version != trial.version()) {
      throw refusal(
          "stale-version",
          "The trial is at version %d, not %d; read the current decision, then act on that.",
          trial.version(),
          version);
    }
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
      String known = String.join(", ", protocol().regimenIds());
      throw refusal(
          "unknown-regimen", "Regimen '%s' is not in the protocol, which has %s.", id, known);
    }
    return index;
  }

  /** By the real clock: an earlier event may have been stamped by one that ran ahead. */
  void checkPast(String field, EventTime when) {
    Instant now = environment.now().truncatedTo(ChronoUnit.MICROS);
    boolean isInstant = when.start(zone()).equals(when.end(zone()));
    if (!when.isBy(isInstant ? now.plus(TrialRules.CLOCK_SKEW) : now, zone())) {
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
