package org.titrate.design.fastpath;

/**
 * One simulated trial, as a {@link FastPath} sees it: it treats a cohort, waits for the outcomes it
 * needs, and reads them.
 *
 * <p>Patients and cohorts are numbered from 0. The outcomes given here are the eventual ones, so a
 * design that does not wait for efficacy must heed {@link #efficacyFollowUp}.
 */
public interface SimulatedTrial {
  /**
   * Gives a regimen to the next cohort, which is short if few places remain; returns its number.
   */
  int treat(int regimen);

  /** Lets time pass until every toxicity outcome is known and the next patient is at hand. */
  void awaitToxicity();

  /** Lets time pass until every outcome is known and the next patient is at hand. */
  void awaitEfficacy();

  /** The next uniform in [0, 1) of the design's own stream, on which no patient depends. */
  double draw();

  /** Notes why no regimen is selected, and returns what {@link FastPath#run} must then return. */
  int stop(StopReason reason);

  /** The number of patients treated so far. */
  int treated();

  /** The number of places left. */
  int remaining();

  /** The number of cohorts treated so far. */
  int cohorts();

  int regimen(int cohort);

  int size(int cohort);

  int toxicities(int cohort);

  /** How many of a cohort's efficacy outcomes will be known, and count for this design. */
  int efficacyKnown(int cohort);

  /** The responses among {@link #efficacyKnown}. */
  int responses(int cohort);

  /**
   * How many cohorts efficacy is behind toxicity, or -1 if each patient's comes in its own time.
   */
  int efficacyLag();

  /** The regimen that a treated patient received. */
  int regimenOf(int patient);

  boolean toxic(int patient);

  /** Whether the patient responds, toxicity or not. */
  boolean responds(int patient);

  /** Whether the patient's efficacy will never be known. */
  boolean efficacyMissing(int patient);

  /** Whether "no toxicity and no response" is known together with the toxicity outcome. */
  boolean earlyNoResponse(int patient);

  /** The share of the efficacy window after which a patient who responds does so. */
  double responseTime(int patient);

  /** The share of a patient's efficacy window that has run; exactly 1 once it is over. */
  double efficacyFollowUp(int patient);

  /** Whether patients arrive one by one in calendar time, and not a cohort at once. */
  boolean hasCalendar();

  /**
   * The share of a patient's toxicity window that has run; exactly 1 once the outcome is known. In
   * calendar time a toxicity is known as it happens, at a time uniform on the window.
   */
  double toxicityFollowUp(int patient);

  /** Whether the patient responded, and that is known by now. */
  boolean responseSeen(int patient);

  /**
   * Whether nobody may get this regimen yet, because its sentinel patient is still being observed.
   * {@link #treat} waits for that by itself; a design whose choice may change meanwhile should
   * {@link #turnAway} the patient and choose again.
   */
  boolean observesSentinel(int regimen);

  /** Enrols nobody, and lets time pass until the next patient is at hand. */
  void turnAway();

  /**
   * In calendar time, gives a regimen to the patient at hand, outside the cohorts and the sample
   * size.
   *
   * @return the patient's number, which is above those of all cohort patients
   */
  int backfill(int regimen);
}
