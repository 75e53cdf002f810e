package org.titrate.simulation;

import org.jspecify.annotations.Nullable;

/**
 * How many trials to simulate, and what their patients are like.
 *
 * @param trials trials for each scenario and design
 * @param seed picks the virtual patients
 * @param correlation of the two normal variables behind a patient's toxicity and response
 * @param efficacyLag how many cohorts efficacy is behind toxicity; unused with a calendar
 * @param earlyNoResponse the chance that a patient with no toxicity and no response is known as
 *     such together with the toxicity outcome
 * @param missingEfficacy the chance that a patient's efficacy is never known
 * @param toxicityBound the highest acceptable true toxicity
 * @param efficacyBound the lowest useful true efficacy
 * @param calendar accrual and windows, to simulate in calendar time
 */
public record SimulationSettings(
    int trials,
    long seed,
    double correlation,
    int efficacyLag,
    double earlyNoResponse,
    double missingEfficacy,
    double toxicityBound,
    double efficacyBound,
    @Nullable Calendar calendar) {

  /** The most trials for a scenario. */
  public static final int MAX_TRIALS = 1_000_000_000;

  /**
   * Calendar time. Patients arrive one by one while enrolment is open, and none queue while it is
   * paused.
   *
   * @param patientsPerWeek the mean rate of arrival
   * @param toxicityDays days from enrolment until toxicity is known
   * @param efficacyDays days from enrolment until efficacy is known
   * @param arrivals how the gaps between patients vary
   * @param lateToxicity the share of toxicities that fall in the second half of their window
   */
  public record Calendar(
      double patientsPerWeek,
      int toxicityDays,
      int efficacyDays,
      ArrivalPattern arrivals,
      double lateToxicity) {
    /** The late share when times to toxicity are uniform over the window. */
    public static final double EVENLY = 0.5;

    /** Patients who arrive at random. */
    public Calendar(double patientsPerWeek, int toxicityDays, int efficacyDays) {
      this(patientsPerWeek, toxicityDays, efficacyDays, ArrivalPattern.POISSON, EVENLY);
    }

    /** Checks the ranges. */
    public Calendar {
      within("accrual", patientsPerWeek, 0.01, 10_000);
      within("toxicity days", toxicityDays, 1, 3_660);
      within("efficacy days", efficacyDays, 1, 3_660);
      within("late toxicity", lateToxicity, 0.01, 0.99);
    }
  }

  /** Checks the ranges. */
  public SimulationSettings {
    within("trials", trials, 1, MAX_TRIALS);
    within("correlation", correlation, -1, 1);
    within("efficacy lag", efficacyLag, 0, 10_000);
    within("early no-response", earlyNoResponse, 0, 1);
    within("missing efficacy", missingEfficacy, 0, 1);
    within("toxicity bound", toxicityBound, 0, 1);
    within("efficacy bound", efficacyBound, 0, 1);
  }

  /** Returns the paper's setting: independent outcomes, and efficacy one cohort late. */
  public static SimulationSettings of(int trials, long seed) {
    return new SimulationSettings(trials, seed, 0, 1, 0, 0, 0.35, 0.20, null);
  }

  /** Returns these settings with another number of trials and seed. */
  public SimulationSettings withTrials(int count, long newSeed) {
    return new SimulationSettings(
        count,
        newSeed,
        correlation,
        efficacyLag,
        earlyNoResponse,
        missingEfficacy,
        toxicityBound,
        efficacyBound,
        calendar);
  }

  public SimulationSettings withCorrelation(double value) {
    return new SimulationSettings(
        trials,
        seed,
        value,
        efficacyLag,
        earlyNoResponse,
        missingEfficacy,
        toxicityBound,
        efficacyBound,
        calendar);
  }

  public SimulationSettings withEarlyNoResponse(double value) {
    return new SimulationSettings(
        trials,
        seed,
        correlation,
        efficacyLag,
        value,
        missingEfficacy,
        toxicityBound,
        efficacyBound,
        calendar);
  }

  public SimulationSettings withCalendar(Calendar value) {
    return new SimulationSettings(
        trials,
        seed,
        correlation,
        efficacyLag,
        earlyNoResponse,
        missingEfficacy,
        toxicityBound,
        efficacyBound,
        value);
  }

  private static void within(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          name + " must be from " + shown(least) + " to " + shown(most) + ", not " + shown(value));
    }
  }

  private static String shown(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
