package org.titrate.designs.efftox;

import org.titrate.design.api.Counts;
import org.titrate.design.api.Restrictions;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.designs.ladder.DoseLadder;

/** EffTox in simulation, which waits for both outcomes of every cohort. */
final class EffToxFastPath implements FastPath {
  private final EffToxRules rules;
  private final Counts counts;
  private final Restrictions restrictions;

  EffToxFastPath(EffToxRules rules, Counts counts, Restrictions restrictions) {
    this.rules = rules;
    this.counts = counts;
    this.restrictions = restrictions;
  }

  @Override
  public int run(SimulatedTrial trial) {
    EffToxCounts pairs = new EffToxCounts(rules.plan.size());
    int dose = DoseLadder.start(counts, restrictions);
    if (dose < 0) {
      return trial.stop(StopReason.BLOCKED);
    }
    while (true) {
      treat(trial, dose, pairs);
      EffToxPosterior posterior = rules.posterior(pairs);
      dose =
          rules.best(posterior, counts, restrictions.barredNext(counts, rules.futile(posterior)));
      if (trial.remaining() == 0 || (dose >= 0 && restrictions.completes(counts, dose))) {
        int selected = rules.best(posterior, counts, restrictions.barredFinal(counts));
        return selected < 0 ? trial.stop(StopReason.NO_SELECTION) : selected;
      }
      if (dose < 0) {
        return trial.stop(rules.whyNone(posterior, counts));
      }
    }
  }

  private void treat(SimulatedTrial trial, int dose, EffToxCounts pairs) {
    int first = trial.treated();
    int cohort = trial.treat(dose);
    trial.awaitEfficacy();
    counts.addCohort(dose, trial.size(cohort), trial.toxicities(cohort));
    counts.addEfficacy(dose, trial.efficacyKnown(cohort), trial.responses(cohort));
    for (int patient = first; patient < trial.treated(); patient++) {
      if (trial.efficacyMissing(patient)) {
        pairs.add(dose, trial.toxic(patient));
      } else {
        pairs.add(dose, trial.toxic(patient), trial.responds(patient));
      }
    }
  }
}
