package org.titrate.trial.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;

/** Everything that can be asked of a trial. A record's name is its {@code type} in JSON. */
public sealed interface Command {
  CommandHeader header();

  default String id() {
    return header().id();
  }

  default String trial() {
    return header().trial();
  }

  default String type() {
    return getClass().getSimpleName();
  }

  /** Whether this says that a patient had a toxicity. Such a report must never be lost. */
  default boolean reportsToxicity() {
    return (this instanceof RecordToxicity report && report.toxicity())
        || (this instanceof CorrectOutcome correction
            && correction.endpoint() == Endpoint.TOXICITY
            && correction.value() == Outcome.YES);
  }

  /** Whether this acts for good on what is known, and so must not overtake a report. */
  default boolean actsOnEvidence() {
    return this instanceof EnrolCohort
        || this instanceof JoinCohort
        || this instanceof CloseTrial
        || this instanceof LockInterimAnalysis;
  }

  /** A command about one patient of one site. */
  sealed interface AboutPatient extends Command {
    String site();

    String patient();
  }

  record OpenTrial(CommandHeader header, JsonNode protocol) implements Command {}

  record EnrolCohort(
      CommandHeader header,
      List<Enrollee> patients,
      EventTime occurredAt,
      @Nullable CommitteeOverride override)
      implements Command {}

  record JoinCohort(CommandHeader header, String site, String patient, EventTime occurredAt)
      implements AboutPatient {}

  record RecordToxicity(
      CommandHeader header,
      String site,
      String patient,
      boolean toxicity,
      EventTime occurredAt,
      @Nullable Integer grade,
      @Nullable String term)
      implements AboutPatient {}

  record RecordEfficacy(
      CommandHeader header, String site, String patient, boolean response, EventTime occurredAt)
      implements AboutPatient {}

  record RecordMissing(
      CommandHeader header,
      String site,
      String patient,
      Endpoint endpoint,
      String reason,
      EventTime occurredAt)
      implements AboutPatient {}

  record CorrectOutcome(
      CommandHeader header,
      String site,
      String patient,
      Endpoint endpoint,
      Outcome value,
      String reason,
      @Nullable EventTime occurredAt,
      @Nullable Integer grade,
      @Nullable String term)
      implements AboutPatient {
    /** With no grade or term. */
    public CorrectOutcome(
        CommandHeader header,
        String site,
        String patient,
        Endpoint endpoint,
        Outcome value,
        String reason,
        @Nullable EventTime occurredAt) {
      this(header, site, patient, endpoint, value, reason, occurredAt, null, null);
    }
  }

  record RecordDosing(
      CommandHeader header,
      String site,
      String patient,
      EventTime occurredAt,
      @Nullable String regimen,
      @Nullable String reason)
      implements AboutPatient {}

  record VoidEnrolment(CommandHeader header, String site, String patient, String reason)
      implements AboutPatient {}

  record DismissReport(CommandHeader header, String report, String reason) implements Command {}

  record AmendProtocol(CommandHeader header, JsonNode protocol, String reason) implements Command {}

  record SuspendEnrolment(CommandHeader header, String reason) implements Command {}

  record ResumeEnrolment(CommandHeader header, String reason) implements Command {}

  record CloseTrial(CommandHeader header, String reason, @Nullable CommitteeOverride override)
      implements Command {}

  record LockInterimAnalysis(CommandHeader header, String name, EventTime asOf)
      implements Command {}

  record ApproveDecision(
      CommandHeader header, long version, String meaning, @Nullable CommitteeOverride override)
      implements Command {}

  record RedactText(CommandHeader header, long version, String reason) implements Command {}
}
