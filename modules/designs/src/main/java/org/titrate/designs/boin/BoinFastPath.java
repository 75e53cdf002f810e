package org.titrate.designs.boin;

import java.util.Arrays;
import org.titrate.design.api.Counts;
import org.titrate.design.api.Restrictions;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.designs.ladder.DoseLadder;

/** BOIN without backfill, in simulation. */
final class BoinFastPath implements FastPath {
  private final BoinRules rules;
  private final Counts counts;
  private final Restrictions restrictions;
  private final IsotonicEstimates estimates;

  /** For each dose, the aims down, level and up: a switch here would often be mispredicted. */
  private final int[][] aims;

  BoinFastPath(BoinRules rules, Counts counts, Restrictions restrictions) {
    this.rules = rules;
    this.counts = counts;
    this.restrictions = restrictions;
    estimates = new IsotonicEstimates(rules.plan().size());
    aims = new int[rules.plan().size()][];
    Arrays.setAll(
        aims,
        dose ->
            new int[] {
              rules.aim(dose, BoinMove.DE_ESCALATE), dose, rules.aim(dose, BoinMove.ESCALATE)
            });
  }

  @Override
  public int run(SimulatedTrial trial) {
    long eliminated = 0;
    int dose = DoseLadder.start(counts, restrictions);
    while (dose >= 0) {
      int cohort = trial.treat(dose);
      trial.awaitToxicity();
      counts.addCohort(dose, trial.size(cohort), trial.toxicities(cohort));
      int patients = counts.patients(dose);
      int toxicities = counts.toxicities(dose);
      eliminated |= rules.eliminatedBy(dose, patients, toxicities);
      int aim = aims[dose][1 + rules.boundaries().levels(patients, toxicities)];
      dose = rules.reach(aim, eliminated, counts, restrictions);
      if (trial.remaining() == 0
          || (dose >= 0 && (rules.ends(counts, dose) || restrictions.completes(counts, dose)))) {
        int selected = rules.select(estimates, eliminated, counts, restrictions);
        return selected < 0 ? trial.stop(StopReason.NO_SELECTION) : selected;
      }
    }
    return trial.stop(eliminated == 0 ? StopReason.BLOCKED : StopReason.SAFETY);
  }
}
