package org.titrate.simulation.pathways;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Ordering;
import org.titrate.design.Outcome;
import org.titrate.simulation.TrialDesign;
import org.titrate.simulation.pathways.PathwayState.Patient;

/** All that looking ahead needs of a design. */
record PathwayDesign(
    List<String> regimens,
    Ordering ordering,
    int cohortSize,
    int maxPatients,
    boolean countsEfficacyAfterToxicity,
    Function<PathwayState, Decision> advice) {

  static PathwayDesign of(Design design) {
    return new PathwayDesign(
        design.regimens(),
        design.ordering(),
        design.cohortSize(),
        design.maxPatients(),
        design.countsEfficacyAfterToxicity(),
        course -> design.decide(course.evidence(design)));
  }

  static PathwayDesign of(TrialDesign design, Ordering ordering) {
    return new PathwayDesign(
        design.regimens(),
        ordering,
        design.cohortSize(),
        design.maxPatients(),
        design.countsEfficacyAfterToxicity(),
        course -> design.decide(course.history()));
  }

  Decision decide(PathwayState course) {
    return advice.apply(course);
  }

  /** A full cohort, unless the sample size cuts it short. */
  int nextCohortSize(PathwayState course) {
    return Math.max(1, Math.min(cohortSize, maxPatients - course.patients()));
  }

  /** The course with its next cohort, of whom nothing is known yet. */
  PathwayState enrol(PathwayState course, String id) {
    int regimen = regimens.indexOf(id);
    Patient unknown = new Patient(regimen, Outcome.PENDING, Outcome.PENDING);
    return course.plus(regimen, Collections.nCopies(nextCohortSize(course), unknown));
  }

  /** The course with its next cohort, in which those without a toxicity have {@code efficacy}. */
  PathwayState treat(PathwayState course, String id, int toxicities, Outcome efficacy) {
    int regimen = regimens.indexOf(id);
    List<Patient> patients = new ArrayList<>();
    for (int left = nextCohortSize(course); left > 0; left--) {
      patients.add(
          left > toxicities
              ? new Patient(regimen, Outcome.NO, efficacy)
              : new Patient(regimen, Outcome.YES, Outcome.NO));
    }
    return course.plus(regimen, patients);
  }
}
