package org.titrate.designs.titeboin;

import org.titrate.design.api.Counts;
import org.titrate.design.api.Restrictions;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.boin.BoinRules;
import org.titrate.designs.boin.IsotonicEstimates;
import org.titrate.designs.ladder.DoseLadder;
import org.titrate.designs.ladder.PendingPatients;

/** TITE-BOIN in simulation. A patient who arrives while enrolment is suspended is turned away. */
final class TiteBoinFastPath implements FastPath {
  private final BoinRules rules;
  private final Counts counts;
  private final Restrictions restrictions;
  private final IsotonicEstimates estimates;
  private final PendingPatients pending = new PendingPatients();
  private long eliminated;

  TiteBoinFastPath(BoinRules rules, Counts counts, Restrictions restrictions) {
    this.rules = rules;
    this.counts = counts;
    this.restrictions = restrictions;
    estimates = new IsotonicEstimates(rules.plan().size());
  }

  @Override
  public int run(SimulatedTrial trial) {
    pending.clear();
    eliminated = 0;
    int first = DoseLadder.start(counts, restrictions);
    if (first < 0) {
      return trial.stop(StopReason.BLOCKED);
    }
    pending.treat(trial, counts, first);
    while (trial.remaining() > 0) {
      update(trial);
      if ((rules.plan().offered() & ~eliminated & ~restrictions.barred(counts)) == 0) {
        return trial.stop(StopReason.SAFETY);
      }
      int current = counts.current();
      TiteBoinImputation imputation = TiteBoinDesign.onCurrentDose(rules, counts);
      if (imputation.suspends() && !RegimenSets.has(eliminated, current)) {
        trial.turnAway();
        continue;
      }
      int aim = rules.aim(current, imputation.move(stft(trial, current)));
      int dose = rules.reach(aim, eliminated, counts, restrictions);
      if (!rules.ends(counts, dose) && !restrictions.completes(counts, dose)) {
        pending.treatOrTurnAway(trial, counts, dose);
      } else if (pending.size() > 0) {
        trial.turnAway();
      } else {
        break;
      }
    }
    trial.awaitToxicity();
    update(trial);
    int selected = rules.select(estimates, eliminated, counts, restrictions);
    return selected < 0 ? trial.stop(StopReason.NO_SELECTION) : selected;
  }

  private void update(SimulatedTrial trial) {
    if (!trial.hasCalendar()) {
      trial.awaitToxicity();
    }
    pending.update(trial, counts::addToxicity);
    for (int dose = 0; dose < rules.plan().size(); dose++) {
      eliminated |= rules.eliminatedBy(dose, counts.patients(dose), counts.toxicities(dose));
    }
  }

  private double stft(SimulatedTrial trial, int dose) {
    double sum = 0;
    for (int i = 0; i < pending.size(); i++) {
      int patient = pending.get(i);
      sum += trial.regimenOf(patient) == dose ? trial.toxicityFollowUp(patient) : 0;
    }
    return sum;
  }
}
