package org.titrate.report.meeting;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.report.status.DecisionHistory;
import org.titrate.report.status.RegimenTables;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Fact;
import org.titrate.trial.state.ReviewItem;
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
        ("gave "
                + TrialWords.regimen(last.regimen(), last.label())
                + " to cohort "
                + last.number()
                + " on "
                + TrialWords.day(meeting.protocol(), last.enrolledAt()))
            + (last.override() == null ? "" : ", by the committee's override"));
  }

  ReportSection departures() {
    List<History.Entry> departures =
        meeting.trail().stream()
            .filter(entry -> departs(meeting.known().fact(entry.version())))
            .toList();
    Table changed =
        DecisionHistory.hindsight(
            Hindsight.of(meeting.known()), meeting.known(), true, day -> null);
    return new ReportSection(
        List.of(
            departures.isEmpty()
                ? "There has been no override, amendment, suspension, safety review, decline, correction, dispute, missing"
                    + " outcome or departure from an assignment."
                : "The log has " + Format.count(departures.size(), "such event") + ".",
            changed.isEmpty()
                ? "No late or corrected report would have changed an earlier decision."
                : "Late or corrected reports would have changed "
                    + (Format.count(changed.rows().size(), "earlier decision") + ".")),
        List.of(
            entries("Departures", departures),
            changed,
            DecisionHistory.interims(status, interim -> null)));
  }

  private ReportSection since(long version, String what) {
    Decision then = ((Fact.Decided) meeting.known().fact(version)).decision();
    List<History.Entry> entries = after(version);
    return new ReportSection(
        List.of(
            "The last decision (version " + version + ") " + what + ".",
            "The advice then was “"
                + DecisionWords.headline(then, meeting.protocol())
                + "”; now it is “"
                + DecisionWords.headline(status.decision(), meeting.protocol())
                + "”.",
            entries.isEmpty() ? "Nothing has been recorded since." : ""),
        List.of(RegimenTables.of(status).changesSince(then), entries("Recorded since", entries)));
  }

  private List<History.Entry> after(long version) {
    return meeting.trail().stream().filter(entry -> entry.version() > version).toList();
  }

  private Table entries(String caption, List<History.Entry> entries) {
    Table table = new Table(caption).brief("Version").text("What");
    table.brief("Occurred", "Recorded");
    for (History.Entry entry : entries) {
      table.add(
          !entry.reviews().isEmpty() || reportsToxicity(meeting.known().fact(entry.version())),
          List.of(
              Cell.of(Long.toString(entry.version())),
              new Cell(entry.what(), entry.why())
                  .in(
                      entry.reviews().stream()
                              .anyMatch(item -> item.kind() == ReviewItem.Kind.DEATH)
                          ? Cell.Tone.DANGER
                          : Cell.Tone.PLAIN),
              Cell.of(Objects.toString(entry.occurredAt(), "")),
              new Cell(meeting.time(entry.recordedAt()), entry.who())));
    }
    return table;
  }

  private boolean departs(Fact fact) {
    return switch (fact.kind()) {
      case COHORT_ENROLLED, DECISION_APPROVED, TRIAL_CLOSED -> fact.override() != null;
      case DOSING_RECORDED -> {
        Fact.DosingRecorded dosing = (Fact.DosingRecorded) fact;
        yield dosing.reopens() != null || !dosing.regimen().equals(assigned.get(dosing.patient()));
      }
      case PROTOCOL_AMENDED,
          ENROLMENT_SUSPENDED,
          ENROLMENT_RESUMED,
          OUTCOME_CORRECTED,
          TOXICITY_DISPUTED,
          REPORT_DISMISSED,
          MISSING_RECORDED,
          ENROLMENT_VOIDED,
          ENROLMENT_CORRECTED,
          SAFETY_REVIEWED,
          DECISION_DECLINED ->
          true;
      case TRIAL_OPENED,
          COHORT_JOINED,
          BACKFILL_ENROLLED,
          TOXICITY_RECORDED,
          EFFICACY_RECORDED,
          INTERIM_ANALYSIS_LOCKED,
          TEXT_REDACTED ->
          false;
    };
  }

  private static boolean reportsToxicity(Fact fact) {
    return fact instanceof Fact.ToxicityDisputed
        || (fact instanceof Fact.ToxicityRecorded recorded && recorded.toxicity())
        || (fact instanceof Fact.OutcomeCorrected corrected
            && corrected.endpoint() == Endpoint.TOXICITY
            && corrected.to() == Outcome.YES);
  }
}
