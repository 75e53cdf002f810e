package org.titrate.report.meeting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.trial.event.Fact;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.History;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** What is new since the last decision, and where the trial has left the plain path. */
final class ChangesSection {
  private final MeetingModel meeting;
  private final Status status;
  private final Map<String, String> assigned;

  ChangesSection(MeetingModel meeting) {
    this.meeting = meeting;
    status = meeting.status();
    assigned =
        status.patients().stream()
            .collect(Collectors.toMap(PatientStatus::id, PatientStatus::assigned));
  }

  /** The last decision is the closing, or else the latest enrolment. */
  ReportSection sinceLastDecision() {
    Status.Closing closing = status.closing();
    if (closing != null) {
      return since(closing.version(), "closed the trial on " + meeting.time(closing.closedAt()));
    }
    if (status.cohorts().isEmpty()) {
      return ReportSection.of(
          "No cohort has been enrolled yet.", entries("Recorded so far", after(1)));
    }
    Status.CohortStatus last = status.cohorts().get(status.cohorts().size() - 1);
    return since(
        last.version(),
        ("gave " + last.regimen() + " to cohort " + last.number() + " on " + last.enrolledAt())
            + (last.override() == null ? "" : ", by the committee's override"));
  }

  ReportSection departures() {
    List<History.Entry> departures =
        meeting.trail().stream().filter(entry -> departs(meeting.fact(entry.version()))).toList();
    List<Hindsight.Review> changed =
        Hindsight.of(meeting.known()).changed().stream()
            .filter(review -> review.cohort() <= status.cohorts().size())
            .toList();
    return new ReportSection(
        List.of(
            departures.isEmpty()
                ? "There has been no override, amendment, suspension, correction, dispute, missing"
                    + " outcome or departure from an assignment."
                : "The log has " + Format.count(departures.size(), "such event") + ".",
            changed.isEmpty()
                ? "No late or corrected report would have changed an earlier decision."
                : "Late or corrected reports would have changed "
                    + (Format.count(changed.size(), "earlier decision") + ".")),
        List.of(entries("Departures", departures), hindsight(changed), interims()));
  }

  private ReportSection since(long version, String what) {
    Decision then = ((Fact.Decided) meeting.fact(version)).decision();
    List<History.Entry> entries = after(version);
    return new ReportSection(
        List.of(
            "The last decision (version " + version + ") " + what + ".",
            "The advice then was “"
                + DecisionWords.brief(then)
                + "”; now it is “"
                + DecisionWords.brief(status.decision())
                + "”.",
            entries.isEmpty() ? "Nothing has been recorded since." : ""),
        List.of(moved(then), entries("Recorded since", entries)));
  }

  private List<History.Entry> after(long version) {
    return meeting.trail().stream().filter(entry -> entry.version() > version).toList();
  }

  private Table moved(Decision then) {
    Table table = new Table("Regimens whose figures have moved (then → now)").text("Regimen");
    table.figures("Toxicities", "Responses", "Trade-off").text("Standing");
    Map<String, Figures> before =
        then.regimens().stream().collect(Collectors.toMap(Figures::id, Function.identity()));
    List<Function<Figures, String>> columns =
        List.of(
            one -> one.toxicities() + "/" + one.toxicityKnown(),
            one -> one.responses() + "/" + one.efficacyKnown(),
            one -> Format.fixed(one.tradeOff(), 2),
            RegimensSection::admissibility);
    for (Figures now : status.decision().regimens()) {
      Figures was = before.get(now.id());
      List<Cell> cells = new ArrayList<>(List.of(Cell.of(now.id())));
      boolean moved = false;
      for (Function<Figures, String> column : columns) {
        String old = was == null ? "–" : column.apply(was);
        String text = column.apply(now);
        moved |= !old.equals(text);
        cells.add(Cell.of(old.equals(text) ? text : old + " → " + text));
      }
      if (moved) {
        table.add(false, cells);
      }
    }
    return table;
  }

  private Table entries(String caption, List<History.Entry> entries) {
    Table table = ReportSection.table(caption, entries).brief("Version").text("What");
    table.brief("Occurred", "Recorded");
    for (History.Entry entry : ReportSection.latest(entries)) {
      table.add(
          RegimensSection.tellsOfToxicity(meeting.fact(entry.version())),
          List.of(
              Cell.of(Long.toString(entry.version())),
              new Cell(entry.what(), entry.why()),
              Cell.of(Objects.toString(entry.occurredAt(), "")),
              new Cell(meeting.time(entry.recordedAt()), entry.who())));
    }
    return table;
  }

  private static Table hindsight(List<Hindsight.Review> changed) {
    Table table = ReportSection.table("Decisions in hindsight", changed).brief("Cohort");
    table.text("Given", "Advice then", "In hindsight", "Because of");
    for (Hindsight.Review review : ReportSection.latest(changed)) {
      String causes =
          review.causes().stream()
              .limit(3)
              .map(Hindsight.Cause::inWords)
              .collect(Collectors.joining("; "));
      table.add(
          Integer.toString(review.cohort()),
          review.regimen(),
          DecisionWords.brief(review.asMade()),
          DecisionWords.brief(review.inHindsight()),
          causes + (review.causes().size() > 3 ? "; and others" : ""));
    }
    return table;
  }

  private Table interims() {
    Table table = ReportSection.table("Locked interim analyses", status.interims()).text("Name");
    table.brief("As of", "Known at version").text("Result");
    for (Status.Interim interim : ReportSection.latest(status.interims())) {
      table.add(
          interim.name(),
          interim.asOf().toString(),
          Long.toString(interim.atVersion()),
          DecisionWords.brief(interim.decision()));
    }
    return table;
  }

  private boolean departs(Fact fact) {
    if (fact instanceof Fact.CohortEnrolled enrolled) {
      return enrolled.override() != null;
    }
    if (fact instanceof Fact.TrialClosed closed) {
      return closed.override() != null;
    }
    if (fact instanceof Fact.DosingRecorded dosing) {
      return dosing.reopens() != null || !dosing.regimen().equals(assigned.get(dosing.patient()));
    }
    return fact instanceof Fact.ProtocolAmended
        || fact instanceof Fact.EnrolmentSuspended
        || fact instanceof Fact.EnrolmentResumed
        || fact instanceof Fact.OutcomeCorrected
        || fact instanceof Fact.ToxicityDisputed
        || fact instanceof Fact.ReportDismissed
        || fact instanceof Fact.MissingRecorded
        || fact instanceof Fact.EnrolmentVoided;
  }
}
