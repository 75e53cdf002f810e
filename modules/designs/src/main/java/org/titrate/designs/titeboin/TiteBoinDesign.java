package org.titrate.designs.titeboin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.titrate.design.Decision;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.DesignText;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.RuleTable;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.designs.boin.AbstractBoinDesign;
import org.titrate.designs.boin.BoinAssessment;
import org.titrate.designs.boin.BoinMove;
import org.titrate.designs.boin.BoinRules;
import org.titrate.designs.ladder.DoseLadder;

/** BOIN that goes on enrolling while at most half of the current dose's patients are pending. */
final class TiteBoinDesign extends AbstractBoinDesign {

  TiteBoinDesign(BoinRules rules) {
    super(rules);
  }

  @Override
  public boolean usesFollowUp() {
    return true;
  }

  @Override
  public Decision next(TrialHistory history, Counts counts, Restrictions restrictions) {
    BoinAssessment assessment = new BoinAssessment(rules, history, counts, restrictions);
    double[] stft = DoseLadder.addStft(plan, history, counts, assessment.figures());
    Decision settled = assessment.stopOrStart();
    if (settled != null) {
      return settled;
    }
    int current = counts.current();
    TiteBoinImputation imputation = onCurrentDose(rules, counts);
    if (imputation.suspends() && !assessment.currentEliminated()) {
      return assessment
          .figures()
          .waitFor(
              "Enrolment is suspended because the DLT assessment is pending for %d of %s on %s, which is more than half."
                  .formatted(
                      imputation.pending(),
                      DesignText.count(imputation.patients(), "patient"),
                      plan.id(current)));
    }
    BoinMove move = imputation.move(stft[current]);
    String seen = DoseLadder.dlts(imputation.toxicities(), imputation.patients(), plan.id(current));
    String comparison = ", which is " + assessment.comparison(move);
    if (imputation.pending() > 0 && !imputation.alreadyTooToxic()) {
      double rate = imputation.rate(stft[current]);
      assessment.figures().model("imputedRate", rate);
      boolean tooFewSeen = move == BoinMove.STAY && rate > rules.boundaries().deescalation();
      comparison =
          " so far; with the follow-up of %s the rate is estimated at %s%s"
              .formatted(
                  DesignText.count(imputation.pending(), "pending patient"),
                  DoseLadder.rounded(rate),
                  tooFewSeen ? ", but the DLTs seen are below the target" : comparison);
    }
    return assessment.go(move, rules.aim(current, move), seen + comparison);
  }

  static TiteBoinImputation onCurrentDose(BoinRules rules, Counts counts) {
    int dose = counts.current();
    return new TiteBoinImputation(
        rules.boundaries(),
        counts.patients(dose),
        counts.toxicities(dose),
        counts.patients(dose) - counts.toxicityKnown(dose));
  }

  @Override
  public List<String> inWords() {
    List<String> words = inWords("TITE-BOIN");
    words.add(
        "A patient whose DLT assessment is pending counts by the share of the window that has run"
            + " since dosing. Enrolment is suspended while more than half of the current dose's"
            + " patients are pending, unless the DLTs seen already call for de-escalation.");
    return words;
  }

  @Override
  public List<DesignColumn> columns() {
    List<DesignColumn> columns = new ArrayList<>(BoinAssessment.COLUMNS);
    columns.add(DoseLadder.STFT);
    return columns;
  }

  @Override
  public Optional<RuleTable> decisionTable() {
    return Optional.of(TiteBoinTable.of(rules));
  }

  @Override
  public FastPath fastPath(Counts counts, Restrictions restrictions) {
    return new TiteBoinFastPath(rules, counts, restrictions);
  }
}
