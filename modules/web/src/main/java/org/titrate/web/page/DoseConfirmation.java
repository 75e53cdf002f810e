package org.titrate.web.page;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.Outcome;
import org.titrate.report.words.Format;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.alert.Alerts;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.TrialLog;

/**
 * One patient's assignment as it was made, and whatever has happened since that a pharmacist must
 * know.
 *
 * @param event the one that assigned the patient
 * @param regimen with the label that it had then
 * @param basis why this regimen, in words
 * @param signatures the events of the signatures that allowed the patient's cohort
 * @param pastAlerts each alert that was raised on the patient, with its time
 */
public record DoseConfirmation(
    Event event, String regimen, String basis, List<Event> signatures, List<String> pastAlerts) {

  /** {@code patient} must be enrolled in {@code log}. */
  static DoseConfirmation of(TrialLog log, String patient) {
    Trial trial = Trial.unopened(log.trial());
    Event assignment = null;
    String regimen = "";
    String basis = "";
    List<Event> signatures = List.of();
    List<String> pastAlerts = new ArrayList<>();
    List<Alert> alerts = List.of();
    for (Event event : log.events()) {
      if (assignment == null && event.fact() instanceof Fact.CohortEnrolled cohort) {
        signatures =
            cohort.approval() == null ? List.of() : List.copyOf(trial.signing().signatures());
        basis =
            "Cohort "
                + cohort.cohort()
                + (cohort.override() == null
                    ? ", on the design's advice"
                    : ", on the committee's override of the design");
      }
      trial.apply(event);
      Patient enrolled = trial.roster().patient(patient);
      if (enrolled == null) {
        continue;
      }
      if (assignment == null) {
        assignment = event;
        regimen = trial.protocol().named(enrolled.assigned());
        basis = enrolled.backfill() ? "Backfill at a dose level that has been cleared" : basis;
        signatures = enrolled.backfill() ? List.of() : signatures;
      }
      if (enrolled.toxicity().value() == Outcome.PENDING) {
        List<Alert> now =
            Alerts.on(trial, event.recordedAt()).stream()
                .filter(alert -> alert.patient().equals(patient))
                .toList();
        String time = Format.time(event.recordedAt(), trial.protocol().timeZone());
        Alerts.raised(alerts, now).forEach(alert -> pastAlerts.add(time + ": " + alert.message()));
        alerts = now;
      }
    }
    return new DoseConfirmation(requireNonNull(assignment), regimen, basis, signatures, pastAlerts);
  }
}
