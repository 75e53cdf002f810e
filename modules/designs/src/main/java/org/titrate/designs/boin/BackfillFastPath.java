package org.titrate.designs.boin;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.api.Counts;
import org.titrate.design.api.Restrictions;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.ladder.DoseLadder;
import org.titrate.designs.ladder.PendingPatients;

/**
 * BOIN with backfill, in simulation. A patient who arrives while a full cohort is observed is
 * backfilled or turned away.
 */
final class BackfillFastPath implements FastPath {
  private final BoinRules rules;
  private final BackfillRules backfill;
  private final Counts counts;
  private final Restrictions restrictions;
  private final IsotonicEstimates estimates;
  private final PendingPatients escalation = new PendingPatients();
  private final PendingPatients backfillPending = new PendingPatients();
  private final List<Integer> backfillPatients = new ArrayList<>();
  private long backfilled;

  /** The doses that were eliminated when a cohort opened. */
  private long standing;

  BackfillFastPath(BoinRules rules, Counts counts, Restrictions restrictions) {
    this.rules = rules;
    this.counts = counts;
    this.restrictions = restrictions;
    backfill = new BackfillRules(rules);
    estimates = new IsotonicEstimates(rules.plan().size());
  }

  @Override
  public int run(SimulatedTrial trial) {
    escalation.clear();
    backfillPending.clear();
    backfillPatients.clear();
    backfilled = 0;
    standing = 0;
    int first = DoseLadder.start(counts, restrictions);
    if (first < 0) {
      return trial.stop(StopReason.BLOCKED);
    }
    escalation.treat(trial, counts, first);
    while (trial.remaining() > 0) {
      update(trial);
      if (escalation.size() > 0) {
        backfillOrTurnAway(trial);
        continue;
      }
      long eliminated = eliminated();
      int aim = backfill.aim(counts, backfill.conflict(counts, backfilled));
      int dose = rules.reach(aim, eliminated, counts, restrictions);
      if (dose < 0) {
        return trial.stop(StopReason.SAFETY);
      }
      if (!rules.ends(counts, dose) && !restrictions.completes(counts, dose)) {
        if (escalation.treatOrTurnAway(trial, counts, dose)) {
          standing = eliminated;
        }
      } else if (backfillPending.size() > 0) {
        trial.turnAway();
      } else {
        break;
      }
    }
    trial.awaitToxicity();
    update(trial);
    int selected = rules.select(estimates, eliminated(), counts, restrictions);
    return selected < 0 ? trial.stop(StopReason.NO_SELECTION) : selected;
  }

  private void update(SimulatedTrial trial) {
    escalation.update(trial, counts::addToxicity);
    backfillPending.update(trial, counts::addToxicity);
  }

  private long eliminated() {
    long eliminated = standing;
    for (int dose = 0; dose < rules.plan().size(); dose++) {
      int patients =
          counts.toxicityKnown(dose) + (dose == counts.current() ? escalation.size() : 0);
      eliminated |= rules.eliminatedBy(dose, patients, counts.toxicities(dose));
    }
    return eliminated;
  }

  private void backfillOrTurnAway(SimulatedTrial trial) {
    long responding = 0;
    for (int patient = 0; patient < trial.treated(); patient++) {
      responding |= RegimenSets.when(trial.responseSeen(patient), trial.regimenOf(patient));
    }
    for (int patient : backfillPatients) {
      responding |= RegimenSets.when(trial.responseSeen(patient), trial.regimenOf(patient));
    }
    long barred = eliminated() | restrictions.barred(counts);
    int dose = backfill.openDose(counts, RegimenSets.lowest(responding), barred);
    if (dose < 0 || !trial.hasCalendar() || trial.observesSentinel(dose)) {
      trial.turnAway();
      return;
    }
    int patient = trial.backfill(dose);
    counts.enrolBackfill(dose);
    backfillPatients.add(patient);
    backfillPending.add(patient);
    backfilled |= RegimenSets.when(true, dose);
  }
}
