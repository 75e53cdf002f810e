package org.titrate.report.status;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Cell.Tone;
import org.titrate.report.table.Table;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.History;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** The electronic signatures: who, when, meaning what, on which decision, and what came of each. */
public final class Signatures {
  /** The server puts the printed name in a signature's note, after these words. */
  public static final String SIGNED_BY = "Signed by ";

  private Signatures() {}

  /** Whether the present decision is signed. */
  public static String summary(Status status) {
    Protocol protocol = status.protocolInForce();
    Status.Approval approval = status.approval();
    if (approval == null) {
      return protocol.approvalRequired()
          ? "The protocol requires an electronic signature before each cohort. The present decision"
              + " has none, and signing on paper does not give it one."
          : "The protocol does not require an electronic signature.";
    }
    String who =
        approval.signedBy() + " on " + Format.time(approval.signedAt(), protocol.timeZone());
    if (approval.stale()) {
      return "The signature of " + who + " is stale: the decision has changed since.";
    }
    Fact.Overridden override = approval.override();
    return (override == null
            ? "The present decision"
            : "An override to " + TrialWords.regimen(protocol, override.regimen()))
        + (" was signed by " + who + ".");
  }

  /** The signatures among {@code entries}, in their order. */
  public static Table table(TrialLog log, Status status, List<History.Entry> entries) {
    Protocol protocol = status.protocolInForce();
    Map<Long, Cell> states = states(log, status);
    Table table = new Table("Electronic signatures");
    table.text("Signed by", "Meaning", "Decision signed").brief("State");
    for (History.Entry entry : entries) {
      if (log.events().get((int) entry.version() - 1).fact()
          instanceof Fact.DecisionApproved signed) {
        Fact.Overridden override = signed.override();
        table.add(
            signer(entry, protocol),
            entry.texts().getOrDefault("meaning", "(text redacted)"),
            new Cell(
                override == null
                    ? DecisionWords.headline(signed.decision(), protocol)
                    : "Override to " + TrialWords.regimen(protocol, override.regimen()),
                "version " + signed.version() + ", root " + signed.root()),
            states.getOrDefault(entry.version(), Cell.of("superseded")));
      }
    }
    return table;
  }

  private static Cell signer(History.Entry entry, Protocol protocol) {
    String time = Format.timestamp(entry.recordedAt(), protocol.timeZone());
    String note = entry.texts().getOrDefault("note", "");
    return note.startsWith(SIGNED_BY)
        ? new Cell(note.substring(SIGNED_BY.length()), entry.who() + "\n" + time)
        : new Cell(entry.who(), time);
  }

  private static Map<Long, Cell> states(TrialLog log, Status status) {
    Map<Long, Cell> states = new HashMap<>();
    for (Event event : log.events()) {
      if (event.fact() instanceof Fact.CohortEnrolled enrolled && enrolled.approval() != null) {
        states.put(enrolled.approval(), Cell.of("used for cohort " + enrolled.cohort()));
      }
    }
    Status.Approval approval = status.approval();
    if (approval != null) {
      states.put(
          approval.version(),
          approval.stale() ? Cell.of("stale").in(Tone.DANGER) : Cell.of("in force").in(Tone.GOOD));
    }
    return states;
  }
}
