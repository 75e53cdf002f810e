package org.titrate.report.text;

import java.util.List;
import org.titrate.report.status.DecisionHistory;
import org.titrate.report.status.NextAction;
import org.titrate.report.status.Patients;
import org.titrate.report.status.RegimenTables;
import org.titrate.report.status.SafetyFindings;
import org.titrate.report.status.Signatures;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Status;

/** A status in 80 columns. Holds come before the advice, so that nobody acts on it past one. */
public final class StatusText {
  private StatusText() {}

  public static TextPage of(Status status, boolean withPatients) {
    Protocol protocol = status.protocolInForce();
    NextAction recommendation = NextAction.of(status);
    Patients patients = new Patients(status);
    TextPage page = heading(status, protocol);
    SafetyFindings safety = new SafetyFindings(status);
    status.warnings().forEach(warning -> page.blank().item("Warning: ", warning));
    if (status.closing() != null) {
      page.paragraph(recommendation.sentence());
      String reason = DecisionWords.reason(status.decision(), status.protocolInForce());
      if (!recommendation.reason().equals(reason)) {
        page.line(recommendation.reason());
      }
    }
    page.list(safety.reviewHeading(), lines(safety.reviews()));
    page.list("ALERT: " + SafetyFindings.ALERT_HEADING, lines(safety.alerts()));
    page.list(
        "ON HOLD: no new cohort can be enrolled",
        recommendation.holds().stream().map(StatusText::hold).toList());
    if (status.approval() != null || status.declined() != null) {
      page.paragraph(Signatures.summary(status));
    }
    String headline = DecisionWords.headline(status.decision(), protocol);
    Status.Approval approval = status.approval();
    if (approval != null && approval.override() != null) {
      // Whoever looks for "Next cohort:" must not find the dose that the committee set aside.
      headline =
          status.override() == null
              ? recommendation.sentence()
              : "Next cohort: " + NextAction.nextRegimen(status) + ", by the committee's override";
      page.paragraph(DecisionWords.sentence(status.decision(), protocol));
    }
    boolean held = headline.startsWith("Next cohort") && !status.holds().isEmpty();
    DecisionText.addTo(
        page, headline + (held ? ", but enrolment is on hold" : ""), RegimenTables.of(status));
    if (!NextAction.backfill(status).isEmpty()) {
      page.paragraph(NextAction.backfill(status));
    }
    if (!safety.adverseEvents().isEmpty()) {
      page.paragraph(SafetyFindings.EVENTS_HEADING).table(safety.adverseEvents());
    }
    return page.table(patients.cohorts())
        .table(patients.overdue())
        .table(DecisionHistory.interims(status, interim -> null))
        .list(
            "Patients",
            withPatients ? status.patients().stream().map(patients::describe).toList() : List.of());
  }

  private static TextPage heading(Status status, Protocol protocol) {
    String title = protocol.title().equals(status.trial()) ? "" : ": " + protocol.title();
    int known = status.decision().regimens().stream().mapToInt(one -> one.toxicityKnown()).sum();
    TextPage page = new TextPage();
    page.line(status.trial() + title + (status.simulated() ? " (simulated)" : ""));
    page.line(
        ("The trial is " + status.state().label() + ", with toxicity known for " + known)
            + (" of " + protocol.maxPatients() + " patients."));
    String recorded = Format.timestamp(status.recordedAt(), protocol.timeZone());
    page.line("Version " + status.version() + ", recorded " + recorded + ".");
    return status.asOf() == null
        ? page
        : page.line("Only what had occurred by " + status.asOf() + " is counted.");
  }

  /** With the codes that an override or a dismissal has to name. */
  private static String hold(NextAction.Held held) {
    String report = held.detail().report();
    return held.detail().hold().label()
        + (": " + held.why())
        + (report == null ? "" : " Report " + report + ".");
  }

  private static List<String> lines(List<SafetyFindings.Finding> findings) {
    return findings.stream().map(SafetyFindings.Finding::inOneLine).toList();
  }
}
