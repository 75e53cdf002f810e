package org.titrate.web.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.titrate.design.Action;
import org.titrate.trial.command.Role;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.state.TrialState;
import org.titrate.trial.view.Status;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.layout.Link;

/** The forms worth offering a user now. The rules, not these, decide what is allowed. */
public final class AvailableActions {
  private AvailableActions() {}

  /** The steps that move the trial on: reviewing, signing, and giving a patient a regimen. */
  public static List<Link> next(TrialAccess access) {
    Status status = access.status();
    boolean committee = access.holds(Role.COMMITTEE);
    List<Link> offers = new ArrayList<>();
    if (!committee && !access.holds(Role.SITE)) {
      return offers;
    }
    if (committee && !status.reviews().isEmpty()) {
      offers.add(form(access, "Review safety items", "review"));
    }
    if (status.joining() != null) {
      offers.add(form(access, "Add a patient to cohort " + status.cohorts().size(), "join"));
    }
    if (status.backfill() != null) {
      offers.add(
          form(
              access,
              "Backfill on " + status.protocolInForce().named(status.backfill()),
              "backfill"));
    }
    Status.Approval standing = status.approval();
    if (status.holds().isEmpty()) {
      offers.add(form(access, "Enrol cohort " + (status.cohorts().size() + 1), "enrol"));
    } else if (committee
        && status.holds().contains(Hold.APPROVAL)
        && (standing != null
            || Set.of(Hold.APPROVAL, Hold.SAFETY_REVIEW).containsAll(status.holds()))) {
      offers.add(form(access, "Sign the decision", "approve"));
    }
    return offers;
  }

  /** The rest of what the committee and the statistician do. */
  public static List<Link> conduct(TrialAccess access) {
    Status status = access.status();
    boolean running = access.holds(Role.COMMITTEE) && status.state() != TrialState.CLOSED;
    List<Link> offers = new ArrayList<>();
    if (running) {
      Link sign = form(access, "Sign the decision", "approve");
      if ((status.decision().action() != Action.WAIT || status.approval() != null)
          && !next(access).contains(sign)) {
        offers.add(sign);
      }
      offers.add(form(access, "Override", "override"));
      offers.add(
          status.state() == TrialState.SUSPENDED
              ? form(access, "Resume enrolment", "resume")
              : form(access, "Suspend enrolment", "suspend"));
    }
    if (access.holds(Role.COMMITTEE) || access.holds(Role.STATISTICIAN)) {
      offers.add(form(access, "Lock an interim analysis", "lock"));
    }
    if (running) {
      offers.add(form(access, "Close the trial", "close"));
    }
    return offers;
  }

  private static Link form(TrialAccess access, String label, String name) {
    return new Link(label, Link.trial(access.trial()) + "/forms/" + name);
  }
}
