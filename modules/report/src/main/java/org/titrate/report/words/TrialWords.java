package org.titrate.report.words;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** A trial's regimens, dates and outcomes in a clinician's words. */
public final class TrialWords {
  private TrialWords() {}

  public static String regimen(String id, String label) {
    return label.isEmpty() || label.equals(id) ? id : id + " (" + label + ")";
  }

  /** Empty where it would only repeat the id. */
  public static String label(Protocol protocol, String id) {
    int index = protocol.indexOf(id);
    String label = index < 0 ? id : protocol.regimens().get(index).label();
    return label.equals(id) ? "" : label;
  }

  public static String day(Protocol protocol, EventTime when) {
    return Format.day(when.day(protocol.timeZone()));
  }

  public static String outcome(Endpoint endpoint, Outcome outcome) {
    if (endpoint == Endpoint.EFFICACY) {
      return endpoint.inWords(outcome);
    }
    return switch (outcome) {
      case YES -> "DLT";
      case NO -> "no DLT";
      case PENDING -> "DLT assessment pending";
      case MISSING -> "not evaluable";
    };
  }

  /** The latest cohort's regimen. */
  public static @Nullable String currentRegimen(Status status) {
    List<Status.CohortStatus> cohorts = status.cohorts();
    return cohorts.isEmpty() ? null : cohorts.get(cohorts.size() - 1).regimen();
  }

  /** "DLT, grade 4, neutropenia", or "DIED, no DLT, grade 5". */
  public static String toxicity(PatientStatus patient) {
    return (patient.died() ? "DIED, " : "")
        + (patient.voided() ? "never dosed" : outcome(Endpoint.TOXICITY, patient.toxicity()))
        + (patient.grade() == null ? "" : ", grade " + patient.grade())
        + (patient.term() == null ? "" : ", " + patient.term());
  }

  /** "cohort 2", or "backfill" for a patient who belongs to no cohort. */
  public static String cohort(PatientStatus patient) {
    return patient.backfill() ? "backfill" : "cohort " + patient.cohort();
  }
}
