package org.titrate.web.view;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.titrate.report.words.Format;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.view.History;
import org.titrate.trial.view.Status;
import org.titrate.web.access.TrialAccess;

/**
 * A signature as an inspector reads it: name, time, meaning, and what it is bound to.
 *
 * @param fate whether it stands, went stale, was replaced, or which cohort it allowed
 */
public record SignatureView(
    String name, String who, String time, String meaning, String what, String root, String fate) {

  /** Newest first. */
  public static List<SignatureView> of(TrialAccess trialAccess) {
    List<Event> events = trialAccess.log().events();
    Map<Long, Integer> allowed = new HashMap<>();
    for (Event event : events) {
      if (event.fact() instanceof Fact.CohortEnrolled enrolled && enrolled.approval() != null) {
        allowed.put(enrolled.approval(), enrolled.cohort());
      }
    }
    History history = trialAccess.history(History.Filter.NONE);
    List<SignatureView> signatures = new ArrayList<>();
    for (History.Entry entry : history.entries()) {
      if (events.get((int) entry.version() - 1).fact() instanceof Fact.DecisionApproved signed) {
        Integer cohort = allowed.get(entry.version());
        signatures.add(
            new SignatureView(
                entry.texts().getOrDefault("note", "Signed"),
                entry.who(),
                Format.time(entry.recordedAt(), ZoneId.of(history.timeZone())),
                entry.texts().getOrDefault("meaning", "(text redacted)"),
                entry.what(),
                signed.root(),
                cohort == null ? unused(trialAccess.status(), entry) : "allowed cohort " + cohort));
      }
    }
    Collections.reverse(signatures);
    return signatures;
  }

  private static String unused(Status status, History.Entry entry) {
    Status.Approval latest = status.approval();
    if (latest == null || latest.version() != entry.version()) {
      return "superseded";
    }
    return latest.stale() ? "stale" : "stands";
  }

  public String tone() {
    return fate.equals("stale") ? "bad" : fate.equals("stands") ? "good" : "";
  }
}
