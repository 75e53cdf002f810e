package org.titrate.trial.view;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Evaluation;
import org.titrate.trial.state.Observation;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.Trial;

/**
 * One patient's line in a status.
 *
 * @param regimen the one received, which the patient counts under
 * @param label that regimen's label when it was given
 * @param grade of the toxicity report, dose-limiting or not; {@code term} names the adverse event
 * @param died whether any report that stands, even a disputed one, has grade 5
 * @param followUp the share of the window observed, while pending, if the design weighs that
 * @param toxicityDue the last day of the window, if the protocol has one; so too for efficacy
 */
public record PatientStatus(
    String id,
    String site,
    int cohort,
    String regimen,
    String assigned,
    EventTime enrolledAt,
    @Nullable EventTime dosedAt,
    boolean voided,
    Outcome toxicity,
    @Nullable EventTime toxicityAt,
    @Nullable EventTime toxicityDue,
    Outcome efficacy,
    @Nullable EventTime efficacyAt,
    @Nullable EventTime efficacyDue,
    String label,
    @Nullable Integer grade,
    @Nullable String term,
    boolean died,
    boolean backfill,
    @Nullable Double followUp) {

  /** {@code terms} has the free text of that name, by version. */
  static PatientStatus of(Patient patient, Evaluation now, Map<Long, String> terms) {
    Trial trial = now.trial();
    Protocol protocol = trial.protocol();
    boolean disputedDeath =
        trial.disputes().of(patient.id()).stream()
            .anyMatch(one -> Objects.equals(one.grade(), Protocol.DEATH_GRADE));
    return new PatientStatus(
        patient.id(),
        patient.site(),
        patient.cohort(),
        patient.received(),
        patient.assigned(),
        patient.enrolledAt(),
        patient.dosing() == null ? null : patient.start(),
        patient.voided(),
        patient.toxicity().value(),
        dateOf(patient.toxicity()),
        day(patient.due(Endpoint.TOXICITY, protocol)),
        patient.efficacy().value(),
        dateOf(patient.efficacy()),
        protocol.trialDesign().usesEfficacy()
            ? day(patient.due(Endpoint.EFFICACY, protocol))
            : null,
        patient.label(),
        patient.toxicity().grade(),
        terms.get(patient.toxicity().termVersion()),
        patient.toxicity().isDeath() || patient.efficacy().isDeath() || disputedDeath,
        patient.backfill(),
        protocol.trialDesign().usesFollowUp()
                && !patient.voided()
                && patient.toxicity().value() == Outcome.PENDING
            ? patient.followUp(protocol, now.at())
            : null);
  }

  private static @Nullable EventTime dateOf(Observation observed) {
    return observed.value() == Outcome.PENDING ? null : observed.occurredAt();
  }

  private static @Nullable EventTime day(@Nullable LocalDate day) {
    return day == null ? null : EventTime.of(day);
  }

  /** When the windows start. */
  public EventTime start() {
    return requireNonNullElse(dosedAt, enrolledAt);
  }

  public Outcome outcome(Endpoint endpoint) {
    return endpoint == Endpoint.TOXICITY ? toxicity : efficacy;
  }

  public @Nullable EventTime occurredAt(Endpoint endpoint) {
    return endpoint == Endpoint.TOXICITY ? toxicityAt : efficacyAt;
  }

  public @Nullable EventTime due(Endpoint endpoint) {
    return endpoint == Endpoint.TOXICITY ? toxicityDue : efficacyDue;
  }

  /** Whether this outcome is pending and could still count. */
  public boolean awaits(Endpoint endpoint, Protocol protocol) {
    SafeguardedDesign design = protocol.trialDesign();
    return !voided
        && outcome(endpoint) == Outcome.PENDING
        && (endpoint == Endpoint.TOXICITY
            || (design.usesEfficacy()
                && toxicity != Outcome.MISSING
                && (toxicity != Outcome.YES || design.countsEfficacyAfterToxicity())));
  }
}
