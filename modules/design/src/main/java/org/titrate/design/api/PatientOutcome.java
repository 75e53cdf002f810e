package org.titrate.design.api;

import org.titrate.design.Outcome;

/**
 * One patient, as a design sees them.
 *
 * @param cohort the cohort's number, rising from any start; for a backfill patient, the latest
 *     one's
 * @param assigned the regimen that the cohort, or the backfill patient, was assigned
 * @param regimen the regimen received, under which the patient counts
 * @param followUp the share of the toxicity window observed, from 0 to 1; 1 once toxicity is known
 * @param backfill counts as evidence, but not towards the sample size or as the current cohort
 * @param knownAtCohort the latest cohort's number when the toxicity outcome was first reported,
 *     from which a design can tell what each earlier decision knew
 */
public record PatientOutcome(
    int cohort,
    int assigned,
    int regimen,
    Outcome toxicity,
    Outcome efficacy,
    double followUp,
    boolean backfill,
    int knownAtCohort) {

  /** Makes the follow-up 1 unless toxicity is pending. */
  public PatientOutcome {
    followUp = toxicity == Outcome.PENDING ? followUp : 1;
  }

  /** A patient whose toxicity, if it is known, was known before any later cohort opened. */
  public PatientOutcome(
      int cohort,
      int assigned,
      int regimen,
      Outcome toxicity,
      Outcome efficacy,
      double followUp,
      boolean backfill) {
    this(cohort, assigned, regimen, toxicity, efficacy, followUp, backfill, cohort);
  }

  /** A patient of a cohort who received its regimen and, if still pending, has no follow-up. */
  public static PatientOutcome of(int cohort, int regimen, Outcome toxicity, Outcome efficacy) {
    return new PatientOutcome(cohort, regimen, regimen, toxicity, efficacy, 0, false);
  }

  /** The same patient with other outcomes. */
  public PatientOutcome with(Outcome newToxicity, Outcome newEfficacy) {
    return new PatientOutcome(
        cohort, assigned, regimen, newToxicity, newEfficacy, followUp, backfill, knownAtCohort);
  }

  public boolean toxic() {
    return toxicity == Outcome.YES;
  }

  public boolean pending() {
    return toxicity == Outcome.PENDING;
  }
}
