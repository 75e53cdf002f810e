package org.titrate.web.workbench;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.Action;
import org.titrate.design.Outcome;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.report.words.RegimenMentions;
import org.titrate.simulation.pathways.PathwayNode;
import org.titrate.simulation.pathways.Pathways;
import org.titrate.trial.protocol.Protocol;

/**
 * The pathways, one cohort at a time.
 *
 * @param opened the cohorts supposed so far, after the start of the trial
 * @param next each way that the next cohort can turn out
 */
public record PathwayStep(List<Branch> opened, List<Branch> next) {
  /** A larger cohort has too many outcomes for a page. */
  static final int MAX_COHORT = 6;

  /**
   * A cohort's outcomes and the decision after them.
   *
   * @param history the outcome string of the whole trial up to here
   */
  public record Branch(
      String history,
      String outcomes,
      String decision,
      String reason,
      List<String> concerns,
      boolean goesOn) {}

  /** Throws {@link IllegalArgumentException} if the outcomes do not fit the protocol. */
  static PathwayStep of(Protocol protocol, String outcomes) {
    TrialHistory whole = protocol.trialDesign().parse(outcomes);
    if (whole.patients().size() > protocol.maxPatients()) {
      throw new IllegalArgumentException("outcomes: there are more patients than the trial takes");
    }
    Pathways pathways = new Pathways(protocol.trialDesign(), Pathways.Known.BOTH);
    TrialHistory history = TrialHistory.EMPTY;
    List<Branch> opened =
        new ArrayList<>(List.of(branch(protocol, history, pathways.from(history, 0))));
    for (List<PatientOutcome> cohort : whole.cohorts()) {
      history = history.plus(cohort);
      opened.add(branch(protocol, history, pathways.from(history, 0)));
    }
    return new PathwayStep(
        opened,
        pathways.from(whole, 1).next().stream()
            .filter(node -> !node.pending())
            .map(
                node ->
                    branch(
                        protocol,
                        protocol.trialDesign().parse(whole.format() + " " + node.outcomes()),
                        node))
            .toList());
  }

  private static Branch branch(Protocol protocol, TrialHistory history, PathwayNode node) {
    return new Branch(
        history.format(),
        history.patients().isEmpty() ? "At the start" : inWords(protocol, history.latestCohort()),
        DecisionWords.headline(node.action(), node.probabilities(), protocol),
        RegimenMentions.labelled(protocol, node.reason()),
        node.concerns().stream().map(concern -> DecisionWords.concern(concern, protocol)).toList(),
        node.action() == Action.ALLOCATE);
  }

  private static String inWords(Protocol protocol, List<PatientOutcome> cohort) {
    long toxic = cohort.stream().filter(PatientOutcome::toxic).count();
    List<PatientOutcome> responding =
        cohort.stream().filter(one -> one.efficacy() == Outcome.YES).toList();
    long both = responding.stream().filter(PatientOutcome::toxic).count();
    return Format.count(toxic, "DLT")
        + (protocol.trialDesign().usesEfficacy()
            ? " and " + Format.count(responding.size(), "response")
            : "")
        + (both > 0 ? " (" + both + " with a DLT)" : "")
        + (" in "
            + cohort.size()
            + " on "
            + protocol.regimens().get(cohort.get(0).regimen()).inWords());
  }
}
