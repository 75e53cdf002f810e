package org.titrate.report.meeting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.DecisionWords;
import org.titrate.trial.event.Fact;
import org.titrate.trial.view.History;
import org.titrate.trial.view.Status;

/** The electronic signatures: who, when, meaning what, on which decision, and what came of each. */
final class SignaturesSection {
  private static final String SIGNED_BY = "Signed by ";

  private SignaturesSection() {}

  static ReportSection of(MeetingModel meeting) {
    List<History.Entry> signatures =
        meeting.trail().stream()
            .filter(entry -> meeting.fact(entry.version()) instanceof Fact.DecisionApproved)
            .toList();
    Map<Long, String> fates = fates(meeting);
    Table table = ReportSection.table("Electronic signatures", signatures);
    table.text("Signed by", "Meaning", "Decision signed", "Since");
    for (History.Entry entry : ReportSection.latest(signatures)) {
      Fact.DecisionApproved signed = (Fact.DecisionApproved) meeting.fact(entry.version());
      Fact.Overridden override = signed.override();
      table.add(
          false,
          List.of(
              signer(entry, meeting),
              Cell.of(entry.texts().getOrDefault("meaning", "(text redacted)")),
              new Cell(
                  override == null
                      ? DecisionWords.brief(signed.decision())
                      : "Override to " + override.regimen(),
                  "version " + signed.version() + ", root " + signed.root()),
              Cell.of(fates.getOrDefault(entry.version(), "superseded"))));
    }
    return ReportSection.of(present(meeting), table);
  }

  /** The server puts the printed name in the signature's note. */
  private static Cell signer(History.Entry entry, MeetingModel meeting) {
    String time = meeting.time(entry.recordedAt());
    String note = entry.texts().getOrDefault("note", "");
    return note.startsWith(SIGNED_BY)
        ? new Cell(note.substring(SIGNED_BY.length()), entry.who() + ", " + time)
        : new Cell(entry.who(), time);
  }

  private static Map<Long, String> fates(MeetingModel meeting) {
    Map<Long, String> fates = new HashMap<>();
    for (Status.CohortStatus cohort : meeting.status().cohorts()) {
      Long approval = ((Fact.CohortEnrolled) meeting.fact(cohort.version())).approval();
      if (approval != null) {
        fates.put(approval, "used for cohort " + cohort.number());
      }
    }
    Status.Approval approval = meeting.status().approval();
    if (approval != null) {
      fates.put(approval.version(), approval.stale() ? "stale" : "in force");
    }
    return fates;
  }

  private static String present(MeetingModel meeting) {
    Status.Approval approval = meeting.status().approval();
    if (approval != null) {
      String who = approval.signedBy() + " on " + meeting.time(approval.signedAt());
      if (approval.stale()) {
        return "The signature of " + who + " is stale: the decision has changed since.";
      }
      Fact.Overridden override = approval.override();
      return (override == null ? "The present decision" : "An override to " + override.regimen())
          + (" was signed by " + who + ".");
    }
    return meeting.protocol().approvalRequired()
        ? "The protocol requires an electronic signature before each cohort. The present decision"
            + " has none, and signing on paper does not give it one."
        : "The protocol does not require an electronic signature.";
  }
}
