package org.titrate.simulation;

import org.jspecify.annotations.Nullable;

/**
 * Time in a virtual trial. With a calendar it is in days. Without one a cohort is enrolled all at
 * once, toxicity takes one unit, and efficacy one more for each cohort of lag.
 */
final class SimulationClock {
  private static final double DAYS_A_WEEK = 7;

  private final SimulationSettings.@Nullable Calendar calendar;
  private final VirtualPatients patients;
  private final int cohortSize;
  private final int places;
  private final double toxicityWindow;
  private final double efficacyWindow;
  // When each outcome window opened: by patient with a calendar, else by cohort.
  private final double[] enrolledAt;
  private double lastEnrolment;
  private double now;

  SimulationClock(
      SimulationSettings settings, VirtualPatients patients, int cohortSize, int places) {
    this.patients = patients;
    this.cohortSize = cohortSize;
    this.places = places;
    calendar = settings.calendar();
    toxicityWindow = calendar == null ? 1 : calendar.toxicityDays();
    efficacyWindow = calendar == null ? 1 + settings.efficacyLag() : calendar.efficacyDays();
    enrolledAt = new double[places];
  }

  void reset() {
    lastEnrolment = 0;
    now = 0;
  }

  void enrol(int cohort, int first, int end) {
    if (calendar == null) {
      enrolledAt[cohort] = lastEnrolment = now;
      return;
    }
    for (int patient = first; patient < end; patient++) {
      enrolledAt[patient] = lastEnrolment = now;
      now += untilArrival(patient + 1);
    }
  }

  /** Pauses enrolment until the latest patient's toxicity is known, and efficacy if asked. */
  void await(int treated, boolean efficacy) {
    if (treated > 0) {
      double window = efficacy ? Math.max(toxicityWindow, efficacyWindow) : toxicityWindow;
      now = Math.max(now, lastEnrolment + window + untilArrival(treated));
    }
  }

  double followUp(int patient) {
    double start = enrolledAt[calendar == null ? patient / cohortSize : patient];
    return now >= start + efficacyWindow ? 1 : Math.min((now - start) / efficacyWindow, 1 - 1e-12);
  }

  double now() {
    return now;
  }

  private double untilArrival(int patient) {
    if (calendar == null || patient >= places) {
      return 0;
    }
    double exponential = -StrictMath.log1p(-patients.uniform(IndexedRandom.ARRIVAL, patient));
    return exponential * DAYS_A_WEEK / calendar.patientsPerWeek();
  }
}
