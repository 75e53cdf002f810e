package org.titrate.designs.boin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DesignText;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.RuleTable;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.ladder.DoseLadder;

/** BOIN, which waits for each escalation cohort but never for a backfill patient. */
final class BoinDesign extends AbstractBoinDesign {
  private static final int MOST_ROWS = 120;

  private final BackfillRules backfill;

  BoinDesign(BoinRules rules) {
    super(rules);
    backfill = new BackfillRules(rules);
  }

  @Override
  public Decision next(TrialHistory history, Counts counts, Restrictions restrictions) {
    BoinAssessment assessment = new BoinAssessment(rules, history, counts, restrictions);
    Decision settled = assessment.stopOrStart();
    if (settled != null) {
      return settled;
    }
    long pending = history.patients().stream().filter(p -> p.pending() && !p.backfill()).count();
    if (pending > 0) {
      return assessment
          .figures()
          .waitFor(
              "The next cohort must wait for the DLT assessment of "
                  + DesignText.count(pending, "patient")
                  + ".");
    }
    long backfilled = 0;
    for (PatientOutcome patient : history.patients()) {
      backfilled |= RegimenSets.when(patient.backfill(), patient.regimen());
    }
    int conflict = backfill.conflict(counts, backfilled);
    int from = conflict < 0 ? counts.current() : conflict;
    BoinMove move = backfill.pooled(counts, from, counts.current());
    return assessment.go(
        move, backfill.aim(counts, conflict), grounds(assessment, counts, from, move));
  }

  private String grounds(BoinAssessment assessment, Counts counts, int from, BoinMove move) {
    int current = counts.current();
    int patients = backfill.sum(counts::toxicityKnown, from, current);
    int toxicities = backfill.sum(counts::toxicities, from, current);
    boolean excused =
        move == BoinMove.STAY && toxicities > patients * rules.boundaries().deescalation();
    String comparison =
        excused
            ? ", at which this protocol does not de-escalate"
            : ", which is " + assessment.comparison(move);
    if (from == current) {
      return DoseLadder.dlts(plan, counts, current) + comparison;
    }
    return "backfill on %s conflicts with escalation, so the doses are pooled; %s%s"
        .formatted(
            plan.id(from),
            DoseLadder.dlts(toxicities, patients, plan.id(from) + " to " + plan.id(current)),
            comparison);
  }

  @Override
  public int backfillRegimen(TrialHistory history, Counts counts, Restrictions restrictions) {
    long responding = 0;
    for (PatientOutcome patient : history.patients()) {
      responding |= RegimenSets.when(patient.efficacy() == Outcome.YES, patient.regimen());
    }
    Decision next = next(history, counts, restrictions);
    long barred = rules.eliminated(history) | restrictions.barred(counts);
    if (next.action() == Action.ALLOCATE) {
      // Between cohorts, nobody is backfilled above the dose that the next cohort would get.
      int dose = plan.regimens().indexOf(next.probabilities().keySet().iterator().next());
      barred |= restrictions.completes(counts, dose) ? -1L : ~RegimenSets.upTo(dose);
    } else if (next.action() != Action.WAIT) {
      return -1;
    }
    return backfill.openDose(counts, RegimenSets.lowest(responding), barred);
  }

  @Override
  public List<String> inWords() {
    List<String> words = inWords("BOIN");
    if (plan.backfillCap() > 0) {
      words.add(
          "A backfill patient gets the highest dose below the current one that has fewer than "
              + DesignText.count(plan.backfillCap(), "patient")
              + ", has had a response on it or below it, and is not closed by DLTs. Backfill"
              + " patients count as evidence, but not towards the sample size.");
    }
    return words;
  }

  @Override
  public Optional<RuleTable> decisionTable() {
    BoinBoundaries boundaries = rules.boundaries();
    List<List<String>> rows = new ArrayList<>();
    for (int n = 1; n <= Math.min(plan.maxPatients(), MOST_ROWS); n++) {
      int up = boundaries.escalateAtMost(n);
      int down = boundaries.deescalateAtLeast(n);
      rows.add(
          List.of(
              Integer.toString(n),
              count(up, n),
              DoseLadder.range(up + 1, Math.min(down - 1, n)),
              count(down, n),
              count(boundaries.eliminating().fewest(n), n)));
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        "Count every evaluable patient and DLT on the current dose. Stay if there is no dose to"
            + " move to, or if it is eliminated. An empty cell means that no count applies.");
    notes.add(
        "An eliminated dose is closed for good, with every dose above it. If it is the lowest, the"
            + " trial stops"
            + (boundaries.extraSafe() ? ", as it does at the counts under \"Trial stops\"." : "."));
    if (plan.backfillCap() > 0) {
      notes.add(
          "If DLTs on a backfilled dose conflict, pool the doses from it to the current one.");
    }
    return Optional.of(
        new RuleTable(
            "BOIN decision table",
            List.of(
                "Patients",
                "Escalate if DLTs at most",
                "Stay if DLTs",
                "De-escalate if DLTs at least",
                "Eliminate if DLTs at least"),
            rows,
            notes));
  }

  private static String count(int toxicities, int patients) {
    return toxicities < 0 || toxicities > patients ? "" : Integer.toString(toxicities);
  }

  @Override
  public FastPath fastPath(Counts counts, Restrictions restrictions) {
    return plan.backfillCap() > 0
        ? new BackfillFastPath(rules, counts, restrictions)
        : new BoinFastPath(rules, counts, restrictions);
  }
}
