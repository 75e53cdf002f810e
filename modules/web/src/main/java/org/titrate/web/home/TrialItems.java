package org.titrate.web.home;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.RuleWords;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.Role;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.view.Overdue;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.web.home.OpenItem.Urgency;
import org.titrate.web.layout.Link;
import org.titrate.web.page.DoseConfirmationPage;

/** What is open in one trial, for every role that a status shows enough of. */
final class TrialItems {
  static final String SIGNATURE = RuleWords.name(Hold.APPROVAL);

  private final Status status;
  private final Protocol protocol;
  private final List<OpenItem> items = new ArrayList<>();

  private TrialItems(Status status) {
    this.status = status;
    protocol = status.protocolInForce();
  }

  /** The most urgent first. */
  static List<OpenItem> of(Status status) {
    TrialItems found = new TrialItems(status);
    status.reviews().forEach(found::review);
    status.alerts().forEach(found::alert);
    status.holdDetails().forEach(found::hold);
    status.overdue().forEach(found::overdue);
    status.patients().stream()
        .filter(one -> one.died() && one.awaits(Endpoint.EFFICACY, found.protocol))
        .forEach(found::unassessed);
    status
        .warnings()
        .forEach(
            warning ->
                found.add(
                    Urgency.ROUTINE,
                    Role.STATISTICIAN,
                    null,
                    "Warning",
                    warning,
                    found.link("Open", "")));
    return found.items.stream().sorted(Comparator.comparing(OpenItem::urgency)).toList();
  }

  private void review(ReviewItem item) {
    boolean death = item.kind() == ReviewItem.Kind.DEATH;
    add(
        death ? Urgency.DEATH : Urgency.SAFETY,
        Role.COMMITTEE,
        null,
        death ? "Death reported" : RuleWords.name(Hold.SAFETY_REVIEW),
        patient(item.patient(), item.site()) + item.message(),
        link("Review", "/forms/review"));
  }

  private void alert(Alert alert) {
    add(
        alert.cause().equals("death") ? Urgency.DEATH : Urgency.SAFETY,
        Role.SITE,
        alert.site(),
        "Safety alert",
        DoseConfirmationPage.inWords(alert),
        new Link(
            "Dose confirmation", DoseConfirmationPage.address(status.trial(), alert.patient())));
  }

  private void hold(HoldDetail detail) {
    Hold hold = detail.hold();
    String name = RuleWords.name(hold);
    if (hold == Hold.DISPUTE || hold == Hold.UNREAD_REPORT) {
      String text = patient(detail.patient(), detail.site()) + detail.message();
      Urgency urgency = detail.message().contains("death") ? Urgency.DEATH : Urgency.SAFETY;
      add(urgency, Role.COMMITTEE, null, name, text, link("Open", "/committee"));
      if (detail.site() != null) {
        add(urgency, Role.SITE, detail.site(), name, text, link("Open", "/patients"));
      }
    } else if (hold == Hold.DESIGN_STOP || hold == Hold.UNSAFE_REGIMEN) {
      ending(Urgency.SAFETY, name, detail.message());
    } else if (hold == Hold.DESIGN_COMPLETE
        || (hold == Hold.SAMPLE_SIZE && status.decision().action() == Action.RECOMMEND)) {
      ending(Urgency.BLOCKING, name, DecisionWords.sentence(status.decision(), protocol));
    } else if (hold == Hold.SUSPENDED) {
      add(
          Urgency.BLOCKING,
          Role.COMMITTEE,
          null,
          name,
          "Nobody can be enrolled until the committee resumes enrolment.",
          link("Open", "/committee"));
    } else if (hold == Hold.APPROVAL
        && (Hold.awaitsSignature(status.holds())
            || (status.approval() != null && !status.approval().stale()))) {
      add(
          Urgency.BLOCKING,
          Role.COMMITTEE,
          null,
          name,
          detail.message(),
          link("See the decision", "/forms/approve"));
    }
  }

  private void ending(Urgency urgency, String name, String text) {
    add(
        urgency,
        Role.COMMITTEE,
        null,
        name,
        text + " Close the trial, or override the design.",
        link("Decide", "/committee"));
    add(
        Urgency.BLOCKING,
        Role.STATISTICIAN,
        null,
        name,
        text + " The committee must now decide.",
        link("Meeting report", "/report"));
  }

  private void overdue(Overdue late) {
    boolean toxicity = late.endpoint() == Endpoint.TOXICITY;
    if (status.isAfterDeath(late)) {
      return;
    }
    add(
        toxicity ? Urgency.BLOCKING : Urgency.ROUTINE,
        Role.SITE,
        late.site(),
        toxicity ? "DLT assessment overdue" : "Response overdue",
        patient(late.patient(), late.site())
            + "It was due on "
            + TrialWords.day(protocol, late.due())
            + ".",
        new Link(
            "Report it",
            Link.query(
                Link.trial(status.trial()) + (toxicity ? "/forms/toxicity" : "/forms/efficacy"),
                "patient",
                late.patient())));
  }

  private void unassessed(PatientStatus patient) {
    add(
        Urgency.ROUTINE,
        Role.SITE,
        patient.site(),
        "Efficacy to mark missing",
        patient(patient.id(), patient.site())
            + "The patient has died. Mark efficacy missing, unless a response was assessed.",
        link(
            "Mark it missing",
            Link.query("/forms/missing", "patient", patient.id(), "endpoint", "efficacy")));
  }

  private static String patient(@Nullable String id, @Nullable String site) {
    String at = site == null ? "" : " at " + site;
    return id != null ? "Patient " + id + at + ". " : site != null ? "Site " + site + ". " : "";
  }

  private Link link(String label, String path) {
    return new Link(label, Link.trial(status.trial()) + path);
  }

  private void add(
      Urgency urgency, Role role, @Nullable String site, String label, String text, Link action) {
    items.add(new OpenItem(urgency, role, site, status.trial(), label, text, action));
  }
}
