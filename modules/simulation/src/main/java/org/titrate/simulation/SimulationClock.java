package org.titrate.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.titrate.design.safeguards.SafeguardedDesign;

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
  private final int sentinelDays;
  // When each regimen's sentinel period ends; 0 until it has a sentinel.
  private final double[] sentinelEnds;
  private double lastEnrolment;
  private double now;
  private int arrivalsBetweenCohorts;

  SimulationClock(SimulationSettings settings, VirtualPatients patients, SafeguardedDesign design) {
    this.patients = patients;
    cohortSize = design.cohortSize();
    places = design.maxPatients();
    calendar = settings.calendar();
    toxicityWindow = calendar == null ? 1 : calendar.toxicityDays();
    efficacyWindow = calendar == null ? 1 + settings.efficacyLag() : calendar.efficacyDays();
    enrolledAt = new double[VirtualTrial.mostPatients(design)];
    sentinelDays = calendar == null ? 0 : design.sentinelDays();
    sentinelEnds = new double[design.regimens().size()];
  }

  void reset() {
    lastEnrolment = 0;
    now = 0;
    arrivalsBetweenCohorts = 0;
    if (sentinelDays > 0) {
      Arrays.fill(sentinelEnds, 0);
    }
  }

  void enrol(int cohort, int regimen, int first, int end) {
    if (calendar == null) {
      enrolledAt[cohort] = lastEnrolment = now;
    } else {
      enrolOneByOne(regimen, first, end);
    }
  }

  private void enrolOneByOne(int regimen, int first, int end) {
    while (observesSentinel(regimen)) {
      turnAway();
    }
    for (int patient = first; patient < end; patient++) {
      enrolledAt[patient] = lastEnrolment = now;
      // After a cohort of one, the next patient may get another regimen and need not wait.
      if (startSentinelPeriod(regimen) && patient + 1 < end) {
        now += sentinelDays;
      }
      now += untilArrival(patient + 1);
    }
  }

  /** Returns whether the patient who is enrolled now is the regimen's sentinel. */
  private boolean startSentinelPeriod(int regimen) {
    if (sentinelDays == 0 || sentinelEnds[regimen] > 0) {
      return false;
    }
    sentinelEnds[regimen] = now + sentinelDays;
    return true;
  }

  boolean observesSentinel(int regimen) {
    return now < sentinelEnds[regimen];
  }

  /** Pauses enrolment until the latest patient's toxicity is known, and efficacy if asked. */
  void await(int treated, boolean efficacy) {
    if (treated > 0) {
      double window = efficacy && efficacyWindow > toxicityWindow ? efficacyWindow : toxicityWindow;
      double ready = lastEnrolment + window + untilArrival(treated);
      if (ready > now) {
        now = ready;
      }
    }
  }

  void enrolBackfill(int patient, int regimen) {
    startSentinelPeriod(regimen);
    enrolledAt[patient] = lastEnrolment = now;
    turnAway();
  }

  void turnAway() {
    now +=
        calendar == null
            ? toxicityWindow
            : gap(calendar, IndexedRandom.ARRIVAL_BETWEEN_COHORTS, arrivalsBetweenCohorts++);
  }

  double enrolledAt(int patient) {
    return enrolledAt[calendar == null ? patient / cohortSize : patient];
  }

  /** When a patient's toxicity outcome is known, if that takes this share of the window. */
  double toxicityKnownAt(int patient, double share) {
    return enrolledAt(patient) + (calendar == null ? 1 : share) * toxicityWindow;
  }

  double toxicityFollowUp(int patient) {
    return followUp(enrolledAt(patient), toxicityWindow);
  }

  double efficacyFollowUp(int patient) {
    return followUp(enrolledAt(patient), efficacyWindow);
  }

  private double followUp(double start, double window) {
    return now >= start + window ? 1 : Math.min((now - start) / window, 1 - 1e-12);
  }

  double now() {
    return now;
  }

  private double untilArrival(int patient) {
    if (calendar == null || patient >= places) {
      return 0;
    }
    return gap(calendar, IndexedRandom.ARRIVAL, patient);
  }

  private double gap(SimulationSettings.Calendar given, int stream, int index) {
    double means = given.arrivals().gap(patients.uniform(stream, index));
    return means * DAYS_A_WEEK / given.patientsPerWeek();
  }
}
