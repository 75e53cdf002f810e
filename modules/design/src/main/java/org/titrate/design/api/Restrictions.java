package org.titrate.design.api;

/**
 * What a protocol forbids whatever its design: withdrawn regimens, and those that its safeguards
 * bar. Stateless, and quick enough to ask at every decision of a simulation.
 */
public interface Restrictions {
  /** Whether the protocol has any safeguard that bears on decisions. */
  boolean any();

  /**
   * The regimen that the protocol gives the first cohort, or -1 if it leaves that to the design.
   */
  int start();

  /** {@link #start} if there is one, or else the first listed that is not withdrawn, or -1. */
  int first();

  /** The set of regimens that nobody may get: withdrawn, eliminated or above the ceiling. */
  long barred(Counts counts);

  /** The set of regimens that so many toxicities on this one put in {@link #barred}. */
  long barredBy(int regimen, int patients, int toxicities);

  /**
   * The set of regimens that are more than one step up, if the protocol forbids that.
   *
   * @param current the latest cohort's regimen, or -1
   * @param futile the regimens that the design finds futile, which may be stepped over
   */
  long tooFarUp(int current, long futile);

  /** The set of regimens that the next cohort may not get. */
  default long barredNext(Counts counts, long futile) {
    return barred(counts) | tooFarUp(counts.current(), futile);
  }

  /** The set of regimens that may not be recommended. */
  long barredFinal(Counts counts);

  /** Whether a regimen's own toxicity counts put it in {@link #barredFinal}. */
  boolean failsFinalOnToxicity(int patients, int toxicities);

  /** Whether a regimen's own efficacy counts put it in {@link #barredFinal}. */
  boolean failsFinalOnEfficacy(int patients, int responses);

  /**
   * Whether the trial is complete because the regimen that the next cohort would get has enough
   * patients. Only a fast path need ask: it must then wait for every outcome, ask again, and
   * select.
   *
   * @param best the likeliest regimen, before any draw
   */
  default boolean completes(Counts counts, int best) {
    return stopAtPatients() > 0 && counts.toxicityKnown(best) >= stopAtPatients();
  }

  /** The patients at which {@link #completes} holds; 0 for never. */
  int stopAtPatients();
}
