package org.titrate.report.status;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Cell.Tone;
import org.titrate.report.table.Table;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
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

  /** Whether the next cohort's regimen is signed, by whom, and what is still needed. */
  public static String summary(Status status) {
    Protocol protocol = status.protocolInForce();
    Status.Approval approval = status.approval();
    Status.Decline decline = status.declined();
    if (approval == null && decline != null) {
      return ("The decision was declined by "
              + decline.declinedBy()
              + " on "
              + Format.time(decline.declinedAt(), protocol.timeZone()))
          + ". No cohort is enrolled until the committee signs one.";
    } else if (approval == null) {
      return protocol.approvalRequired()
          ? "Each cohort needs "
              + Format.count(protocol.signatures(), "electronic signature")
              + ". The present decision has none, and signing on paper does not give it one."
          : "The protocol does not require an electronic signature.";
    }
    Fact.Overridden override = approval.override();
    String signed =
        (override == null
                ? "The design's advice"
                : "An override to " + protocol.named(override.regimen()))
            + (" was signed by "
                + Format.list(
                    approval.signatures().stream().map(Status.Signatory::signedBy).toList()))
            + (" on " + Format.time(approval.signedAt(), protocol.timeZone()) + ".");
    if (approval.stale()) {
      return signed + " That is now stale: the evidence has changed since.";
    }
    return signed
        + (approval.complete()
            ? ""
            : " It has "
                + approval.signatures().size()
                + " of the "
                + approval.needed()
                + " signatures that it needs.");
  }

  /** The signatures and declines among {@code entries}, in their order. */
  public static Table table(TrialLog log, Status status, List<History.Entry> entries) {
    ProtocolVersions protocols = new ProtocolVersions(log);
    Map<Long, Cell> states = states(log, status);
    Table table = new Table("Electronic signatures");
    table.text("Signed by", "Meaning", "Decision signed").brief("State");
    for (History.Entry entry : entries) {
      Fact fact = log.fact(entry.version());
      Protocol protocol = protocols.at(entry.version());
      if (fact instanceof Fact.DecisionApproved signed) {
        Fact.Overridden override = signed.override();
        table.add(
            signer(entry, protocol),
            entry.texts().getOrDefault("meaning", "(text redacted)"),
            new Cell(
                override == null
                    ? DecisionWords.headline(signed.decision(), protocol)
                    : "Override to " + protocol.named(override.regimen()),
                "version " + signed.version() + ", root " + signed.root()),
            states.getOrDefault(entry.version(), Cell.of("superseded")));
      } else if (fact instanceof Fact.DecisionDeclined declined) {
        table.add(
            signer(entry, protocol),
            entry.why(),
            "The decision at version " + declined.version(),
            Cell.of("declined").in(Tone.DANGER));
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
    List<Long> proposal = new ArrayList<>();
    for (Event event : log.events()) {
      if (event.fact() instanceof Fact.DecisionApproved signed) {
        if (Objects.requireNonNullElse(signed.signatures(), 1) == 1) {
          proposal.clear();
        }
        proposal.add(event.version());
      } else if (event.fact() instanceof Fact.DecisionDeclined) {
        proposal.forEach(version -> states.put(version, Cell.of("cancelled by a decline")));
        proposal.clear();
      } else if (event.fact() instanceof Fact.CohortEnrolled enrolled) {
        if (enrolled.approval() != null) {
          proposal.forEach(
              version -> states.put(version, Cell.of("used for cohort " + enrolled.cohort())));
        }
        proposal.clear();
      }
    }
    Status.Approval approval = status.approval();
    if (approval != null) {
      Cell fresh =
          approval.complete()
              ? Cell.of("in force").in(Tone.GOOD)
              : Cell.of("awaits a co-signature").in(Tone.WARNING);
      approval
          .signatures()
          .forEach(
              signer ->
                  states.put(
                      signer.version(),
                      approval.stale() ? Cell.of("stale").in(Tone.DANGER) : fresh));
    }
    return states;
  }
}
