package org.titrate.report.live;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.Outcome;
import org.titrate.simulation.pathways.PathwayState;
import org.titrate.simulation.pathways.PendingOutcomes;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** A real trial as a course to look ahead from, remembering who is in each place. */
public final class LivePathwayState {
  private final List<List<PatientStatus>> places = new ArrayList<>();
  private final PathwayState course;

  /** {@code status} must list every site's patients. */
  public LivePathwayState(Status status) {
    Protocol protocol = status.protocolInForce();
    status.cohorts().forEach(cohort -> places.add(new ArrayList<>()));
    for (PatientStatus patient : status.patients()) {
      if (!patient.voided() && patient.toxicity() != Outcome.MISSING) {
        places.get(patient.cohort() - 1).add(patient);
      }
    }
    List<PathwayState.Cohort> cohorts = new ArrayList<>();
    for (Status.CohortStatus cohort : status.cohorts()) {
      cohorts.add(
          new PathwayState.Cohort(
              protocol.indexOf(cohort.regimen()),
              places.get(cohort.number() - 1).stream()
                  .map(one -> counted(one, protocol))
                  .toList()));
    }
    course = new PathwayState(cohorts);
  }

  public PathwayState course() {
    return course;
  }

  PatientStatus patient(PendingOutcomes.Place place) {
    return places.get(place.cohort()).get(place.position());
  }

  private static PathwayState.Patient counted(PatientStatus patient, Protocol protocol) {
    int received = protocol.indexOf(patient.regimen());
    // As in the trial itself: the protocol of a past date may lack a regimen added since.
    int regimen = received >= 0 ? received : protocol.indexOf(patient.assigned());
    return new PathwayState.Patient(regimen, patient.toxicity(), patient.efficacy());
  }
}
