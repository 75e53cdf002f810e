package org.titrate.web.mail;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.engine.TransactionListener;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialState;
import org.titrate.trial.view.CurrentRecommendation;
import org.titrate.web.layout.Link;

/** What the safety committee is told of one change to a trial. */
final class CommitteeNotifications {
  private final TransactionListener.TrialChange change;
  private final Trial trial;
  private final Protocol protocol;
  private final List<Notification> found = new ArrayList<>();

  private CommitteeNotifications(TransactionListener.TrialChange change) {
    this.change = change;
    trial = change.trial();
    protocol = trial.protocol();
  }

  static List<Notification> of(TransactionListener.TrialChange change) {
    CommitteeNotifications notifications = new CommitteeNotifications(change);
    if (change.event() != null) {
      notifications.report(change.event().fact());
      notifications.reviews(change.event().version());
      notifications.stops();
    } else if (change.unread() != null) {
      notifications.unrecorded(change.unread());
    }
    notifications.signature();
    return notifications.found;
  }

  private void report(Fact fact) {
    if (fact instanceof Fact.ToxicityRecorded recorded && recorded.toxicity()) {
      toxicity(recorded, recorded.grade(), "reported");
    } else if (fact instanceof Fact.OutcomeCorrected corrected
        && corrected.endpoint() == Endpoint.TOXICITY
        && corrected.to() == Outcome.YES) {
      toxicity(
          corrected,
          corrected.grade(),
          corrected.from() == Outcome.YES ? "report updated" : "reported by a correction");
    } else if (fact instanceof Fact.ToxicityDisputed disputed) {
      add(
          MailTopic.DISPUTE,
          "Disputed DLT" + about(disputed.patient()),
          "A DLT"
              + graded(disputed.grade())
              + " was reported for a patient on record as having none"
              + about(disputed.patient())
              + ". Enrolment is on hold until the outcome is corrected or the report is dismissed.");
    }
  }

  private void toxicity(Fact.OfPatient fact, @Nullable Integer grade, String how) {
    add(
        MailTopic.TOXICITY,
        "DLT " + how + about(fact.patient()),
        "DLT" + graded(grade) + " " + how + about(fact.patient()) + ".");
  }

  /**
   * The cause is left out, and so is an id that is no patient's: either may quote what was typed.
   */
  private void unrecorded(UnreadReport report) {
    boolean death = Objects.equals(report.grade(), Protocol.DEATH_GRADE);
    add(
        death ? MailTopic.DEATH : MailTopic.UNRECORDED_REPORT,
        (death ? "Report of a death not recorded" : "Report not recorded")
            + about(report.patient()),
        "A report from "
            + (report.site() == null ? "the coordinating centre" : "site " + report.site())
            + " of a possible toxicity"
            + graded(report.grade())
            + " was not recorded"
            + about(report.patient())
            + ". Enrolment is on hold until it is sent again or dismissed.");
  }

  private void reviews(long version) {
    List<ReviewItem> open = trial.reviews().items();
    for (int i = open.size() - 1; i >= 0 && open.get(i).version() == version; i--) {
      ReviewItem item = open.get(i);
      boolean death = item.kind() == ReviewItem.Kind.DEATH;
      add(
          death ? MailTopic.DEATH : MailTopic.REVIEW,
          (death ? "Death reported" : "Safety review needed") + about(item.patient()),
          item.message()
              + (item.patient() == null
                  ? ""
                  : " This is patient " + item.patient() + " at site " + item.site() + ".")
              + (item.holds() && trial.state() != TrialState.CLOSED
                  ? " Enrolment is on hold until the committee has reviewed it."
                  : " Please review it."));
    }
  }

  private void stops() {
    if (raised(Hold.CLOSED)) {
      add(MailTopic.STOP, "Trial closed", "The trial has been closed.");
    }
    if (raised(Hold.SUSPENDED)) {
      add(MailTopic.STOP, "Enrolment suspended", "Enrolment has been suspended.");
    }
    if (raised(Hold.DESIGN_STOP)) {
      add(
          MailTopic.STOP,
          "The design advises stopping",
          "The design advises stopping the trial. Enrolment is on hold.");
    }
    if (raised(Hold.UNSAFE_REGIMEN)) {
      add(
          MailTopic.STOP,
          "Enrolment stopped for safety",
          "The design's own choice of regimen is barred for safety. Enrolment is on hold.");
    }
    if (raised(Hold.DESIGN_COMPLETE)) {
      add(
          MailTopic.STOP,
          "The design is complete",
          DecisionWords.sentence(change.after().decision(), protocol)
              + " It needs no more patients.");
    }
  }

  private boolean raised(Hold hold) {
    return change.after().holds().contains(hold)
        && (change.before() == null || !change.before().holds().contains(hold));
  }

  private void signature() {
    CurrentRecommendation before = change.before();
    CurrentRecommendation after = change.after();
    Fact fact = change.event() == null ? null : change.event().fact();
    // A partly signed override needs its next signature whatever other holds it is to pass.
    boolean signed = fact instanceof Fact.DecisionApproved && after.holds().contains(Hold.APPROVAL);
    boolean declined = fact instanceof Fact.DecisionDeclined;
    if (!signed && !Hold.awaitsSignature(after.holds())) {
      return;
    }
    if (signed
        || declined
        || before == null
        || !Hold.awaitsSignature(before.holds())
        || !before
            .decision()
            .probabilities()
            .keySet()
            .equals(after.decision().probabilities().keySet())) {
      Fact.Overridden proposed = trial.signing().override();
      String lead =
          signed
              ? "A member has signed, and a further signature is needed. "
              : declined
                  ? "A member has declined the decision, so a new one must be signed. "
                  : "The committee's signature is needed. ";
      add(
          MailTopic.SIGNATURE,
          "A decision awaits a signature",
          lead
              + DecisionWords.sentence(after.decision(), protocol)
              + (proposed == null
                  ? ""
                  : " An override to "
                      + protocol.named(proposed.regimen())
                      + " has been proposed."));
    }
  }

  /** ": patient 003 at paris, on T2 (20 mg)", or nothing if there is no such patient. */
  private String about(@Nullable String id) {
    Patient patient = id == null ? null : trial.roster().patient(id);
    return patient == null
        ? ""
        : ": patient "
            + id
            + " at "
            + patient.site()
            + ", on "
            + TrialWords.regimen(patient.received(), patient.label());
  }

  private static String graded(@Nullable Integer grade) {
    return grade == null ? "" : " (grade " + grade + ")";
  }

  private void add(MailTopic topic, String headline, String text) {
    found.add(new Notification(null, topic, headline, text, Link.trial(trial.id()) + "/committee"));
  }
}
