package org.titrate.report.live;

import java.util.List;
import org.titrate.design.Outcome;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** A real trial as a history to look ahead from, remembering who is in each place. */
public final class LivePathwayState {
  private final List<PatientStatus> patients;
  private final TrialHistory history;

  /** {@code status} must list every site's patients. */
  public LivePathwayState(Status status) {
    Protocol protocol = status.protocolInForce();
    patients =
        status.patients().stream()
            .filter(patient -> !patient.voided() && patient.toxicity() != Outcome.MISSING)
            .toList();
    history = new TrialHistory(patients.stream().map(one -> counted(one, protocol)).toList());
  }

  public TrialHistory history() {
    return history;
  }

  /** The patient at an index of the history. */
  PatientStatus patient(int place) {
    return patients.get(place);
  }

  private static PatientOutcome counted(PatientStatus patient, Protocol protocol) {
    int assigned = protocol.indexOf(patient.assigned());
    int received = protocol.indexOf(patient.regimen());
    return new PatientOutcome(
        patient.cohort(),
        assigned,
        // As in the trial itself: the protocol of a past date may lack a regimen added since.
        received >= 0 ? received : assigned,
        patient.toxicity(),
        patient.efficacy(),
        0,
        patient.backfill());
  }
}
