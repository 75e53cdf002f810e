package org.titrate.web.mail;

import java.util.ArrayList;
import java.util.List;
import org.titrate.engine.TransactionListener;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.event.Fact;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.CurrentRecommendation;
import org.titrate.web.layout.Link;
import org.titrate.web.page.DoseConfirmationPage;

/**
 * What the sites are told of one change to a trial. Each notification names one site's patients
 * only.
 */
final class SiteNotifications {
  private SiteNotifications() {}

  static List<Notification> of(TransactionListener.TrialChange change) {
    Trial trial = change.trial();
    List<Notification> found = new ArrayList<>();
    Fact fact = change.event() == null ? null : change.event().fact();
    if (fact instanceof Fact.CohortEnrolled enrolled) {
      enrolled
          .patients()
          .forEach(one -> found.add(assignment(trial, one.site(), one.id(), enrolled.regimen())));
    } else if (fact instanceof Fact.Admitted admitted) {
      found.add(assignment(trial, admitted.site(), admitted.patient(), admitted.regimen()));
    }
    for (Alert alert : change.alerts()) {
      String about =
          "patient " + alert.patient() + ", assigned " + trial.protocol().named(alert.regimen());
      found.add(
          new Notification(
              alert.site(),
              MailTopic.ALERT,
              "Safety alert: " + about,
              DoseConfirmationPage.inWords(alert),
              DoseConfirmationPage.address(trial.id(), alert.patient())));
    }
    CurrentRecommendation before = change.before();
    if (before != null && !takesPatients(before.holds()) && takesPatients(change.after().holds())) {
      // No dose is named: by the time this is read it may have changed, and enrolling gives it.
      trial
          .protocol()
          .sites()
          .forEach(
              site ->
                  found.add(
                      new Notification(
                          site,
                          MailTopic.REOPENED,
                          "Enrolment has reopened",
                          "Enrolment has reopened. Titrate assigns the dose when you enrol a patient.",
                          Link.trial(trial.id()))));
    }
    return found;
  }

  /** Whether a new cohort may start, or the latest one is waiting for another patient. */
  private static boolean takesPatients(List<Hold> holds) {
    return holds.isEmpty()
        || (holds.contains(Hold.COHORT_INCOMPLETE) && holds.stream().noneMatch(Hold::stopsJoining));
  }

  private static Notification assignment(Trial trial, String site, String patient, String regimen) {
    String assigned = "Patient " + patient + " is assigned " + trial.protocol().named(regimen);
    return new Notification(
        site,
        MailTopic.ASSIGNMENT,
        assigned,
        assigned + ". Before dispensing, open the dose confirmation, which shows any later alert.",
        DoseConfirmationPage.address(trial.id(), patient));
  }
}
