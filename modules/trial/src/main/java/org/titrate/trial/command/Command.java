package org.titrate.trial.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;

/** Everything that can be asked of a trial. A record's name is its {@code type} in JSON. */
public sealed interface Command {
  CommandHeader header();

  /** For a {@code switch} that the compiler holds to every type of command. */
  CommandType kind();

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

  /** The CTCAE grade that this reports, if any. A severe one must never be lost. */
  default @Nullable Integer grade() {
    return null;
  }

  /** Whether this acts for good on what is known, and so must not overtake a report. */
  default boolean actsOnEvidence() {
    return switch (kind()) {
      case ENROL_COHORT,
          JOIN_COHORT,
          ENROL_BACKFILL,
          CLOSE_TRIAL,
          LOCK_INTERIM_ANALYSIS,
          APPROVE_DECISION,
          REVIEW_SAFETY ->
          true;
      case OPEN_TRIAL,
          RECORD_TOXICITY,
          RECORD_EFFICACY,
          RECORD_MISSING,
          CORRECT_OUTCOME,
          RECORD_DOSING,
          VOID_ENROLMENT,
          DISMISS_REPORT,
          AMEND_PROTOCOL,
          SUSPEND_ENROLMENT,
          RESUME_ENROLMENT,
          DECLINE_DECISION,
          CORRECT_ENROLMENT,
          REDACT_TEXT ->
          false;
    };
  }

  /** A command about one patient of one site. */
  sealed interface AboutPatient extends Command {
    String site();

    String patient();
  }

  record OpenTrial(CommandHeader header, JsonNode protocol) implements Command {
    @Override
    public CommandType kind() {
      return CommandType.OPEN_TRIAL;
    }
  }

  record EnrolCohort(
      CommandHeader header,
      List<Enrollee> patients,
      EventTime occurredAt,
      @Nullable CommitteeOverride override)
      implements Command {
    @Override
    public CommandType kind() {
      return CommandType.ENROL_COHORT;
    }
  }

  record JoinCohort(CommandHeader header, String site, String patient, EventTime occurredAt)
      implements AboutPatient {
    @Override
    public CommandType kind() {
      return CommandType.JOIN_COHORT;
    }
  }

  record RecordToxicity(
      CommandHeader header,
      String site,
      String patient,
      boolean toxicity,
      EventTime occurredAt,
      @Nullable Integer grade,
      @Nullable String term)
      implements AboutPatient {
    @Override
    public CommandType kind() {
      return CommandType.RECORD_TOXICITY;
    }
  }

  record RecordEfficacy(
      CommandHeader header, String site, String patient, boolean response, EventTime occurredAt)
      implements AboutPatient {
    @Override
    public CommandType kind() {
      return CommandType.RECORD_EFFICACY;
    }
  }

  record RecordMissing(
      CommandHeader header,
      String site,
      String patient,
      Endpoint endpoint,
      String reason,
      EventTime occurredAt,
      @Nullable Integer grade)
      implements AboutPatient {
    @Override
    public CommandType kind() {
      return CommandType.RECORD_MISSING;
    }
  }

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
    @Override
    public CommandType kind() {
      return CommandType.CORRECT_OUTCOME;
    }
  }

  record RecordDosing(
      CommandHeader header,
      String site,
      String patient,
      EventTime occurredAt,
      @Nullable String regimen,
      @Nullable String reason)
      implements AboutPatient {
    @Override
    public CommandType kind() {
      return CommandType.RECORD_DOSING;
    }
  }

  record VoidEnrolment(CommandHeader header, String site, String patient, String reason)
      implements AboutPatient {
    @Override
    public CommandType kind() {
      return CommandType.VOID_ENROLMENT;
    }
  }

  record DismissReport(CommandHeader header, String report, String reason) implements Command {
    @Override
    public CommandType kind() {
      return CommandType.DISMISS_REPORT;
    }
  }

  record AmendProtocol(CommandHeader header, JsonNode protocol, String reason) implements Command {
    @Override
    public CommandType kind() {
      return CommandType.AMEND_PROTOCOL;
    }
  }

  record SuspendEnrolment(CommandHeader header, String reason) implements Command {
    @Override
    public CommandType kind() {
      return CommandType.SUSPEND_ENROLMENT;
    }
  }

  record ResumeEnrolment(CommandHeader header, String reason) implements Command {
    @Override
    public CommandType kind() {
      return CommandType.RESUME_ENROLMENT;
    }
  }

  record CloseTrial(CommandHeader header, String reason, @Nullable CommitteeOverride override)
      implements Command {
    @Override
    public CommandType kind() {
      return CommandType.CLOSE_TRIAL;
    }
  }

  record LockInterimAnalysis(CommandHeader header, String name, EventTime asOf) implements Command {
    @Override
    public CommandType kind() {
      return CommandType.LOCK_INTERIM_ANALYSIS;
    }
  }

  /** {@code replaces} is the version of a signature on the proposal that this one sets aside. */
  record ApproveDecision(
      CommandHeader header,
      long version,
      String meaning,
      @Nullable CommitteeOverride override,
      @Nullable Long replaces)
      implements Command {
    @Override
    public CommandType kind() {
      return CommandType.APPROVE_DECISION;
    }
  }

  record DeclineDecision(CommandHeader header, long version, String reason) implements Command {
    @Override
    public CommandType kind() {
      return CommandType.DECLINE_DECISION;
    }
  }

  /** Closes every review item up to {@code version}. */
  record ReviewSafety(CommandHeader header, long version, String reason) implements Command {
    @Override
    public CommandType kind() {
      return CommandType.REVIEW_SAFETY;
    }
  }

  record CorrectEnrolment(
      CommandHeader header,
      String site,
      String patient,
      String reason,
      @Nullable EventTime occurredAt,
      @Nullable String newSite)
      implements AboutPatient {
    @Override
    public CommandType kind() {
      return CommandType.CORRECT_ENROLMENT;
    }
  }

  record EnrolBackfill(CommandHeader header, String site, String patient, EventTime occurredAt)
      implements AboutPatient {
    @Override
    public CommandType kind() {
      return CommandType.ENROL_BACKFILL;
    }
  }

  record RedactText(CommandHeader header, long version, String reason) implements Command {
    @Override
    public CommandType kind() {
      return CommandType.REDACT_TEXT;
    }
  }
}
