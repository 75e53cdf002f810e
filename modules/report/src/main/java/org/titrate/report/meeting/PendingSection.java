package org.titrate.report.meeting;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.titrate.design.Action;
import org.titrate.design.api.TrialHistory;
import org.titrate.report.live.WhatIf;
import org.titrate.report.status.Patients;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.simulation.pathways.PathwayNode;
import org.titrate.simulation.pathways.Pathways;
import org.titrate.trial.state.TrialState;
import org.titrate.trial.view.Status;

/** What is still to come, and what it would lead to. */
final class PendingSection {
  private static final int LARGEST_COHORT = 12;

  private final MeetingModel meeting;
  private final Status status;
  private final Pathways pathways;
  private final TrialHistory history;

  PendingSection(MeetingModel meeting) {
    this.meeting = meeting;
    status = meeting.status();
    pathways = new Pathways(meeting.protocol().trialDesign(), Pathways.Known.TOXICITY);
    history = meeting.evidence();
  }

  /** Reasons to look twice at the present advice. */
  List<String> concerns() {
    return status.state() == TrialState.CLOSED
        ? List.of()
        : pathways.from(history, 0).concerns().stream()
            .map(concern -> DecisionWords.concern(concern, meeting.protocol()))
            .toList();
  }

  ReportSection pending() {
    WhatIf whatIf = WhatIf.of(status, history);
    return ReportSection.of(
        whatIf.summary(),
        whatIf.table(),
        new Patients(status).followUp(),
        new Patients(status).overdue());
  }

  ReportSection nextCohort() {
    if (status.state() == TrialState.CLOSED
        || status.override() != null
        || status.decision().action() != Action.ALLOCATE
        || meeting.protocol().cohortSize() > LARGEST_COHORT) {
      return ReportSection.EMPTY;
    }
    Table table = new Table("").text("Next cohort on", "DLTs", "The advice after it");
    for (PathwayNode step : pathways.from(history, 1).next()) {
      String letters = step.outcomes().replaceAll("\\d", "");
      int regimen = Integer.parseInt(step.outcomes().replaceAll("\\D", "")) - 1;
      long toxicities = letters.chars().filter(letter -> letter == 'T').count();
      if (toxicities == 0) {
        table.group();
      }
      table.add(
          !step.concerns().isEmpty(),
          List.of(
              meeting.protocol().named(meeting.protocol().regimenIds().get(regimen)),
              Cell.of(toxicities + " in " + Format.count(letters.length(), "patient")),
              new Cell(
                  DecisionWords.headline(step.action(), step.probabilities(), meeting.protocol()),
                  step.concerns().stream()
                      .map(concern -> DecisionWords.concern(concern, meeting.protocol()))
                      .collect(joining(" ")))));
    }
    return ReportSection.of(
        "If the advice is followed"
            + (meeting.protocol().trialDesign().usesEfficacy()
                ? ", and no more is learned of efficacy in the meantime:"
                : ":"),
        table);
  }
}
