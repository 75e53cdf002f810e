package org.titrate.trial.command;

/**
 * One constant for each {@link Command}. Dispatch with a {@code switch} expression that has no
 * {@code default}, so that a new command fails to compile until every place handles it.
 */
public enum CommandType {
  OPEN_TRIAL,
  ENROL_COHORT,
  JOIN_COHORT,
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
  CLOSE_TRIAL,
  LOCK_INTERIM_ANALYSIS,
  APPROVE_DECISION,
  DECLINE_DECISION,
  REVIEW_SAFETY,
  CORRECT_ENROLMENT,
  ENROL_BACKFILL,
  REDACT_TEXT
}
