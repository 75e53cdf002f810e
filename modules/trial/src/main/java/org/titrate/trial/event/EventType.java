package org.titrate.trial.event;

/**
 * One constant for each {@link Fact}. Dispatch with a {@code switch} expression that has no {@code
 * default}, so that a new event fails to compile until every place handles it.
 */
public enum EventType {
  TRIAL_OPENED,
  COHORT_ENROLLED,
  COHORT_JOINED,
  TOXICITY_RECORDED,
  EFFICACY_RECORDED,
  MISSING_RECORDED,
  OUTCOME_CORRECTED,
  TOXICITY_DISPUTED,
  DOSING_RECORDED,
  ENROLMENT_VOIDED,
  REPORT_DISMISSED,
  PROTOCOL_AMENDED,
  ENROLMENT_SUSPENDED,
  ENROLMENT_RESUMED,
  TRIAL_CLOSED,
  INTERIM_ANALYSIS_LOCKED,
  DECISION_APPROVED,
  DECISION_DECLINED,
  SAFETY_REVIEWED,
  ENROLMENT_CORRECTED,
  BACKFILL_ENROLLED,
  TEXT_REDACTED
}
