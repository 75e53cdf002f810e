package org.titrate.intake.plan;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.text.PrintableText;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.mapping.OutcomeColumns;
import org.titrate.intake.plan.ImportPlan.Step;
import org.titrate.intake.receipt.Receipt.Finding;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.receipt.Receipt.Vanished;
import org.titrate.intake.receipt.ReceiptBuilder;
import org.titrate.intake.rows.EnrolledPatients;
import org.titrate.intake.rows.OutcomeRows;
import org.titrate.intake.rows.RowReader;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.rules.OutcomeDates;
import org.titrate.trial.view.PatientStatus;

/** Sets what a file says against what the trial has on record. */
public final class RecordComparison {
  private final OutcomeDater dating;
  private final ImportCommands drafting;
  private final ReceiptBuilder receiptBuilder;
  private final @Nullable String reason;
  private final ZoneId zone;
  private final Set<OutcomeRows> decided = new HashSet<>();
  private final List<Step> steps = new ArrayList<>();

  public RecordComparison(
      OutcomeDater dating,
      ImportCommands drafting,
      ReceiptBuilder receiptBuilder,
      @Nullable String reason) {
    this.dating = dating;
    this.drafting = drafting;
    this.receiptBuilder = receiptBuilder;
    this.reason = reason;
    this.zone = dating.protocol().timeZone();
  }

  public void compare(OutcomeRows outcomeRows) {
    DatedRowOutcome dated = DecidingRow.decisive(outcomeRows, dating);
    if (dated == null) {
      return;
    }
    decided.add(outcomeRows);
    outcomeRows.heed(dated.row(), dated.meaning() == CodeMeaning.YES);
    Outcome old = outcomeRows.patient().outcome(outcomeRows.endpoint());
    EventTime oldDate = outcomeRows.patient().occurredAt(outcomeRows.endpoint());
    String says = inWords(outcomeRows, dated);
    if (old == dated.meaning().outcome()
        && oldDate != null
        && oldDate.day(zone).equals(dated.day())) {
      find(RowStatus.UNCHANGED, outcomeRows, dated, says);
    } else if (isAllowed(outcomeRows, dated)) {
      if (old == Outcome.PENDING) {
        steps.add(
            new Step(
                drafting.report(outcomeRows, dated),
                find(RowStatus.NEW, outcomeRows, dated, says),
                true));
      } else {
        String was = outcomeRows.endpoint().inWords(old) + " on " + oldDate;
        change(
            outcomeRows,
            dated,
            find(RowStatus.CHANGED, outcomeRows, dated, says + "; on record: " + was));
      }
    }
  }

  /**
   * What to send: the file's commands unless it is withheld, and a hold for each toxicity that they
   * leave uncounted. Toxicities go first, in case the sending is cut short.
   */
  public List<Step> toSend(RowReader reading, boolean withheld) {
    List<Step> sent = new ArrayList<>(withheld ? List.of() : steps);
    Set<String> reported = new HashSet<>();
    for (Step step : sent) {
      if (step.command().reportsToxicity()) {
        reported.add(step.patient());
      }
      if (!step.recordsOutcome()) {
        warnOfDispute(step.patient());
      }
    }
    for (OutcomeRows outcomeRows : reading.testimonies()) {
      PatientStatus patient = outcomeRows.patient();
      if (patient.toxicity() == Outcome.YES || reported.contains(patient.id())) {
        continue;
      }
      if (outcomeRows.toxicityRow() != OutcomeRows.NO_ROW) {
        hold(patient.site(), patient.id(), outcomeRows.toxicityRow(), true, sent);
      } else if (outcomeRows.unclearRow() != OutcomeRows.NO_ROW) {
        hold(patient.site(), patient.id(), outcomeRows.unclearRow(), false, sent);
      }
    }
    reading.strays().forEach(stray -> hold(stray.site(), stray.patient(), stray.row(), true, sent));
    sent.sort(
        Comparator.comparing(step -> step.recordsOutcome() && !step.command().reportsToxicity()));
    return sent;
  }

  public List<Vanished> vanished(RowReader reading, EnrolledPatients enrolled) {
    List<Vanished> vanished = new ArrayList<>();
    for (PatientStatus patient : enrolled.all()) {
      for (OutcomeColumns outcome : reading.outcomes()) {
        Endpoint endpoint = outcome.endpoint();
        Outcome value = patient.outcome(endpoint);
        OutcomeRows outcomeRows = reading.outcomeRows(patient, outcome);
        if (value != Outcome.PENDING
            && reading.covers(patient.site())
            && outcome.mapping().codes().canSay(value)
            && !decided.contains(outcomeRows)
            && outcomeRows.refusedRow() == OutcomeRows.NO_ROW) {
          vanished.add(new Vanished(patient.id(), endpoint, value, patient.occurredAt(endpoint)));
        }
      }
    }
    return vanished;
  }

  private void change(OutcomeRows outcomeRows, DatedRowOutcome dated, Finding finding) {
    PatientStatus patient = outcomeRows.patient();
    if (reason != null) {
      steps.add(new Step(drafting.correction(outcomeRows, dated, reason), finding, true));
    } else if (outcomeRows.endpoint() == Endpoint.TOXICITY
        && dated.meaning() == CodeMeaning.YES
        && patient.toxicity() == Outcome.NO) {
      steps.add(new Step(drafting.report(outcomeRows, dated), finding, false));
    }
  }

  /** Foresees the rules' own refusals, so that a dry run shows them and no file is half applied. */
  private boolean isAllowed(OutcomeRows outcomeRows, DatedRowOutcome dated) {
    PatientStatus patient = outcomeRows.patient();
    String dateColumn = outcomeRows.columns().dateName();
    if (patient.voided()) {
      outcomeRows.refuse(
          dated.claim(),
          outcomeRows.columns().valueName(),
          "the patient is on record as never dosed");
      return false;
    }
    if (dated.day().isAfter(dating.today())) {
      outcomeRows.refuse(dated.claim(), dateColumn, dated.day() + " is in the future");
      return false;
    }
    try {
      OutcomeDates.check(
          dating.protocol(),
          patient.id(),
          patient.start(),
          outcomeRows.endpoint(),
          dated.meaning().outcome(),
          EventTime.of(dated.day()));
      return true;
    } catch (RefusedException e) {
      outcomeRows.refuse(dated.claim(), dateColumn, String.valueOf(e.getMessage()));
      return false;
    }
  }

  private void hold(String site, String patient, int row, boolean stated, List<Step> sent) {
    receiptBuilder.warn(
        ("Row %s %s a toxicity for patient %s that is not counted. Once this file is handed in,"
                + " enrolment is on hold until that is recorded or dismissed.")
            .formatted(row, stated ? "reports" : "may report", PrintableText.quoted(patient)));
    sent.add(new Step(drafting.withheld(site, patient, row, stated, dating.today()), null, false));
  }

  private void warnOfDispute(String patient) {
    receiptBuilder.warn(
        ("The file reports a toxicity for patient %s, who is on record as having none. Once it is"
                + " handed in, enrolment is on hold until that is corrected or dismissed.")
            .formatted(PrintableText.quoted(patient)));
  }

  private static Finding find(
      RowStatus status, OutcomeRows outcomeRows, DatedRowOutcome dated, String message) {
    return dated.line().add(status, outcomeRows.columns().valueName(), message);
  }

  private static String inWords(OutcomeRows outcomeRows, DatedRowOutcome dated) {
    return outcomeRows.endpoint().inWords(dated.meaning().outcome())
        + " on "
        + dated.day()
        + (dated.completed()
            ? ", completed from " + PrintableText.quoted(dated.claim().date())
            : "");
  }
}
