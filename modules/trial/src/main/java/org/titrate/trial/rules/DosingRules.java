package org.titrate.trial.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.titrate.trial.rules.CommandContext.refusal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Figures;
import org.titrate.design.Outcome;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.Observation;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.SafetyBars;

/**
 * What a patient was really given, or that nothing was. These are reports of what has happened, so
 * a hold draws a warning and never a refusal: the record must be true.
 */
final class DosingRules {
  /** These stop new patients, but say nothing against dosing one who is already enrolled. */
  private static final Set<Hold> ROUTINE =
      EnumSet.of(Hold.SAMPLE_SIZE, Hold.CLOSED, Hold.DESIGN_COMPLETE, Hold.SENTINEL);

  static final String REOPENED =
      "From this date the window had not run when \"no toxicity\" was reported, so that outcome is pending again.";

  private DosingRules() {}

  static RuleResult dose(CommandContext context, Command.RecordDosing command) {
    Patient patient = context.patient(command);
    int regimen = context.regimen(requireNonNullElse(command.regimen(), patient.received()));
    Patient dosed =
        patient.dosed(
            context.protocol().regimenIds().get(regimen), command.occurredAt(), context.protocol());
    Patient.Dosing given = requireNonNull(dosed.dosing());
    context.checkPast("occurredAt", given.occurredAt());
    if (given.equals(patient.dosing())) {
      return RuleResult.nothingNew(
          "This dosing of patient '" + patient.id() + "' is already on record.");
    }
    if (given.occurredAt().isBefore(patient.enrolledAt(), context.zone())) {
      throw refusal(
          "before-enrolment",
          "occurredAt %s is before patient '%s' was enrolled, on %s.",
          given.occurredAt(),
          patient.id(),
          patient.enrolledAt());
    }
    if (command.reason() == null) {
      checkNeedsNoReason(patient, given);
    }
    Long reopens = reopened(context.protocol(), dosed);
    List<String> warnings = warnings(context, regimen);
    if (patient.voided() && context.trial().roster().placesLeft() == 0) {
      warnings.add("This patient takes the trial past its sample size; tell the committee.");
    }
    if (reopens != null) {
      warnings.add(REOPENED);
    }
    return new RuleResult(
        new Fact.DosingRecorded(
            patient.site(), patient.id(), given.regimen(), given.occurredAt(), reopens),
        warnings);
  }

  static RuleResult neverDosed(CommandContext context, Command.VoidEnrolment command) {
    Patient patient = context.patient(command);
    if (patient.voided()) {
      return RuleResult.nothingNew(
          "The enrolment of patient '" + patient.id() + "' is already void.");
    }
    if (patient.dosing() != null || patient.toxicity().known() || patient.efficacy().known()) {
      throw refusal(
          "already-dosed",
          "Patient '%s' has a dosing or an outcome on record, so the enrolment cannot be void.",
          patient.id());
    }
    return RuleResult.of(new Fact.EnrolmentVoided(patient.site(), patient.id()));
  }

  private static void checkNeedsNoReason(Patient patient, Patient.Dosing given) {
    if (patient.voided()) {
      throw refusal(
          "voided",
          "Patient '%s' is on record as never dosed; a reason is needed to undo that.",
          patient.id());
    }
    if (patient.dosing() != null) {
      throw refusal(
          "already-recorded",
          "Patient '%s' already has %s on %s on record; a reason is needed to correct that.",
          patient.id(),
          patient.received(),
          patient.start());
    }
    if (!given.regimen().equals(patient.assigned())) {
      throw refusal(
          "reason-required",
          "Patient '%s' was assigned %s; a reason is needed for %s.",
          patient.id(),
          patient.assigned(),
          given.regimen());
    }
  }

  /**
   * The version of a "no toxicity" that the start of its window makes too early to count, if there
   * is one.
   */
  static @Nullable Long reopened(Protocol protocol, Patient dosed) {
    Long reopens = null;
    for (Endpoint endpoint : Endpoint.values()) {
      Observation observed = dosed.observation(endpoint);
      EventTime at = observed.occurredAt();
      try {
        if (at != null && observed.known()) {
          OutcomeDates.check(protocol, dosed.id(), dosed.start(), endpoint, observed.value(), at);
        }
      } catch (RefusedException misfit) {
        if (endpoint != Endpoint.TOXICITY || observed.value() != Outcome.NO) {
          throw new RefusedException(
              misfit.code(), misfit.getMessage() + " Correct that outcome first, then this date.");
        }
        reopens = observed.version();
      }
    }
    return reopens;
  }

  private static List<String> warnings(CommandContext context, int regimen) {
    List<String> warnings = new ArrayList<>();
    Figures figures = context.evaluation().decision().regimens().get(regimen);
    if (SafetyBars.on(figures) != null || context.protocol().regimens().get(regimen).withdrawn()) {
      warnings.add(
          context.protocol().named(figures.id())
              + " is now barred for safety or withdrawn; tell the committee of this dosing.");
    }
    for (Hold hold : Holds.kinds(context.holds())) {
      if (hold.stopsJoining() && !ROUTINE.contains(hold)) {
        warnings.add(
            "The trial is on hold (" + hold.label() + "); tell the committee of this dosing.");
      }
    }
    return warnings;
  }
}
