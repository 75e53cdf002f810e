package org.titrate.trial.command;

import java.util.EnumSet;
import java.util.Set;
import org.titrate.formats.json.LabelledEnum;

/** What a sender may do. The rules are the same by file, HTTP and Kafka. */
public enum Role implements LabelledEnum {
  ADMIN,
  STATISTICIAN,
  COMMITTEE,
  SITE,
  AUDITOR,
  /** The coordinating centre's topic, or whoever holds the data folder. It cannot sign. */
  CENTRE;

  /** Whether this role may send such a command. A site is further held to its own patients. */
  public boolean may(Command command) {
    return allowed(command).contains(this);
  }

  /** The roles that may send such a command. */
  public static Set<Role> allowed(Command command) {
    return switch (command.kind()) {
      case APPROVE_DECISION -> EnumSet.of(COMMITTEE);
      case OPEN_TRIAL, AMEND_PROTOCOL -> EnumSet.of(STATISTICIAN, CENTRE);
      case LOCK_INTERIM_ANALYSIS -> EnumSet.of(STATISTICIAN, COMMITTEE, CENTRE);
      case REDACT_TEXT -> EnumSet.of(ADMIN, COMMITTEE, CENTRE);
      case ENROL_COHORT ->
          ((Command.EnrolCohort) command).override() == null
              ? EnumSet.of(COMMITTEE, SITE, CENTRE)
              : EnumSet.of(COMMITTEE, CENTRE);
      case JOIN_COHORT, ENROL_BACKFILL, DISMISS_REPORT -> EnumSet.of(COMMITTEE, SITE, CENTRE);
      case RECORD_TOXICITY,
          RECORD_EFFICACY,
          RECORD_MISSING,
          CORRECT_OUTCOME,
          RECORD_DOSING,
          VOID_ENROLMENT ->
          EnumSet.of(SITE, CENTRE);
      case SUSPEND_ENROLMENT,
          RESUME_ENROLMENT,
          CLOSE_TRIAL,
          DECLINE_DECISION,
          REVIEW_SAFETY,
          CORRECT_ENROLMENT ->
          EnumSet.of(COMMITTEE, CENTRE);
    };
  }
}
