package org.titrate.web.view;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.Action;
import org.titrate.report.status.NextAction;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Fact;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.state.TrialState;
import org.titrate.trial.view.Status;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.layout.Link;

/** The forms worth offering a user now. The rules, not these, decide what is allowed. */
public final class AvailableActions {
  private AvailableActions() {}

  /** The steps that move the trial on: signing, and giving a patient a regimen. */
  public static List<Link> next(TrialAccess trialAccess) {
    Status status = trialAccess.status();
    boolean committee = trialAccess.holds(Role.COMMITTEE);
    List<Link> offers = new ArrayList<>();
    if (!committee && !trialAccess.holds(Role.SITE)) {
      return offers;
    }
    Fact.Overridden signed = NextAction.signedOverride(status);
    if (trialAccess.joinable()) {
      offers.add(form(trialAccess, "Add a patient to cohort " + status.cohorts().size(), "join"));
    }
    if (status.holds().isEmpty() || (committee && signed != null)) {
      String how = signed == null ? "" : " on " + signed.regimen();
      offers.add(form(trialAccess, "Enrol cohort " + (status.cohorts().size() + 1) + how, "enrol"));
    } else if (committee && status.holds().equals(List.of(Hold.APPROVAL))) {
      offers.add(form(trialAccess, "Sign the decision", "approve"));
    }
    return offers;
  }

  /** The rest of what the committee and the statistician do. */
  public static List<Link> conduct(TrialAccess trialAccess) {
    Status status = trialAccess.status();
    boolean running = trialAccess.holds(Role.COMMITTEE) && status.state() != TrialState.CLOSED;
    List<Link> offers = new ArrayList<>();
    if (running) {
      Link sign = form(trialAccess, "Sign the decision", "approve");
      if (status.decision().action() != Action.WAIT && !next(trialAccess).contains(sign)) {
        offers.add(sign);
      }
      offers.add(form(trialAccess, "Override", "override"));
      offers.add(
          status.state() == TrialState.SUSPENDED
              ? form(trialAccess, "Resume enrolment", "resume")
              : form(trialAccess, "Suspend enrolment", "suspend"));
    }
    if (trialAccess.holds(Role.COMMITTEE) || trialAccess.holds(Role.STATISTICIAN)) {
      offers.add(form(trialAccess, "Lock an interim analysis", "lock"));
    }
    if (running) {
      offers.add(form(trialAccess, "Close the trial", "close"));
    }
    return offers;
  }

  private static Link form(TrialAccess trialAccess, String label, String task) {
    return new Link(label, Link.trial(trialAccess.trial()) + "/forms/" + task);
  }
}
