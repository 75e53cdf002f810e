package org.titrate.report.protocol;

import java.util.List;
import org.titrate.design.Decision;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.text.PrintableText;
import org.titrate.report.status.RegimenTables;
import org.titrate.report.table.TextPage;
import org.titrate.report.text.DecisionText;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Status;

/** The decision after a supposed history, for a terminal. */
public final class DecideText {
  private static final int HISTORY_SHOWN = 30;

  private DecideText() {}

  public static TextPage page(Protocol protocol, TrialHistory history) {
    SafeguardedDesign design = protocol.trialDesign();
    Decision decision = design.decide(history);
    List<String> ids = design.regimens();
    List<Status.Posterior> intervals = Status.Posterior.of(design, history);
    int current = design.counts(history).current();
    TextPage page =
        DecisionText.addTo(
            new TextPage(),
            DecisionWords.headline(decision, protocol),
            new RegimenTables(
                protocol, decision, intervals, current < 0 ? null : ids.get(current), null));
    if (design.backfills()) {
      int open = design.backfillRegimen(history);
      page.paragraph(
          open < 0
              ? "No dose is open to backfill."
              : "Open to backfill: " + protocol.named(ids.get(open)) + ".");
    }
    List<String> pending =
        history.patients().stream()
            .filter(PatientOutcome::pending)
            .map(one -> ids.get(one.regimen()) + " (" + Format.percent(one.followUp()) + ")")
            .toList();
    return design.usesFollowUp() && !pending.isEmpty()
        ? page.paragraph(
            "The design also counts "
                + Format.count(pending.size(), "pending patient")
                + ", by the share of the DLT window observed: "
                + Format.list(pending)
                + ".")
        : page;
  }

  public static String oneLine(Protocol protocol, TrialHistory history) {
    String shown = history.patients().isEmpty() ? "(no patients)" : history.format();
    if (shown.length() > HISTORY_SHOWN) {
      shown = "..." + shown.substring(shown.length() - HISTORY_SHOWN + 3);
    }
    String padding = " ".repeat(HISTORY_SHOWN - shown.length() + 2);
    return shown
        + padding
        + PrintableText.of(
            DecisionWords.headline(protocol.trialDesign().decide(history), protocol));
  }
}
