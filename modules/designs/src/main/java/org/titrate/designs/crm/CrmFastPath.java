package org.titrate.designs.crm;

import org.titrate.design.api.Counts;
import org.titrate.design.api.Restrictions;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.designs.ladder.DoseLadder;
import org.titrate.designs.ladder.PendingPatients;

/** CRM and TITE-CRM in simulation, on a posterior that each outcome updates. */
final class CrmFastPath implements FastPath {
  private final CrmRules rules;
  private final Counts counts;
  private final Restrictions restrictions;
  private final CrmPosterior posterior;
  private final PendingPatients pending = new PendingPatients();
  private final PendingPatients.OutcomeListener outcomes;

  CrmFastPath(CrmRules rules, Counts counts, Restrictions restrictions) {
    this.rules = rules;
    this.counts = counts;
    this.restrictions = restrictions;
    CrmPosterior running = rules.prior();
    posterior = running;
    outcomes =
        (dose, patients, toxicities) -> {
          counts.addToxicity(dose, patients, toxicities);
          running.add(dose, patients, toxicities);
        };
  }

  @Override
  public int run(SimulatedTrial trial) {
    posterior.reset();
    pending.clear();
    int first = DoseLadder.start(counts, restrictions);
    if (first < 0) {
      return trial.stop(StopReason.BLOCKED);
    }
    pending.treat(trial, counts, first);
    while (trial.remaining() > 0) {
      if (!rules.timeToEvent || !trial.hasCalendar()) {
        trial.awaitToxicity();
      }
      fit(trial);
      int latest = trial.cohorts() - 1;
      boolean forbidden = rules.forbidsEscalation(trial.size(latest), trial.toxicities(latest));
      int cap = rules.cap(counts.current(), forbidden);
      int dose = rules.next(rules.modelDose(posterior), cap, counts, restrictions);
      if (dose < 0 || rules.stopsForSafety(posterior)) {
        return trial.stop(StopReason.SAFETY);
      }
      if (!restrictions.completes(counts, dose)) {
        pending.treatOrTurnAway(trial, counts, dose);
      } else if (pending.size() > 0) {
        trial.turnAway();
      } else {
        break;
      }
    }
    trial.awaitToxicity();
    fit(trial);
    int selected = rules.select(rules.modelDose(posterior), counts, restrictions);
    return selected < 0 || rules.stopsForSafety(posterior)
        ? trial.stop(StopReason.NO_SELECTION)
        : selected;
  }

  private void fit(SimulatedTrial trial) {
    pending.update(trial, outcomes);
    for (int i = 0; i < pending.size(); i++) {
      posterior.addPending(trial.regimenOf(pending.get(i)), trial.toxicityFollowUp(pending.get(i)));
    }
    posterior.fit();
  }
}
