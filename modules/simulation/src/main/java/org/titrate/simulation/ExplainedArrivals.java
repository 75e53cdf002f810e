package org.titrate.simulation;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.safeguards.SafeguardedDesign;

/**
 * One simulated trial of a design that enrols while toxicity is pending, by asking for an explained
 * decision as each patient arrives.
 */
final class ExplainedArrivals {
  private final SafeguardedDesign design;
  private final SimulatedTrial trial;
  private final List<Integer> numbers = new ArrayList<>();
  private final List<PatientOutcome> patients = new ArrayList<>();

  ExplainedArrivals(SafeguardedDesign design, SimulatedTrial trial) {
    this.design = design;
    this.trial = trial;
  }

  int run() {
    while (true) {
      if (trial.remaining() == 0) {
        trial.awaitToxicity();
      }
      TrialHistory history = known();
      Decision decision = design.decide(history);
      if (decision.action() == Action.ALLOCATE) {
        treat(ExplainedPath.drawn(design, decision, trial));
      } else if (decision.action() == Action.WAIT || observesCohort(history)) {
        backfillOrTurnAway(history);
      } else if (decision.action() == Action.RECOMMEND) {
        return ExplainedPath.drawn(design, decision, trial);
      } else {
        return ExplainedPath.stop(design, history, decision, trial);
      }
    }
  }

  /** With backfill, even a stop is provisional until the escalation cohort is evaluated. */
  private boolean observesCohort(TrialHistory history) {
    return !design.usesFollowUp()
        && history.latestCohort().stream().anyMatch(PatientOutcome::pending);
  }

  private void treat(int regimen) {
    if (trial.observesSentinel(regimen)) {
      trial.turnAway();
      return;
    }
    int first = trial.treated();
    trial.treat(regimen);
    for (int patient = first; patient < trial.treated(); patient++) {
      add(patient, false);
    }
  }

  private void backfillOrTurnAway(TrialHistory history) {
    int regimen = design.backfillRegimen(history);
    if (regimen < 0 || trial.observesSentinel(regimen)) {
      trial.turnAway();
    } else {
      add(trial.backfill(regimen), true);
    }
  }

  private void add(int patient, boolean backfill) {
    int regimen = trial.regimenOf(patient);
    numbers.add(patient);
    patients.add(
        new PatientOutcome(
            trial.cohorts(), regimen, regimen, Outcome.PENDING, Outcome.PENDING, 0, backfill));
  }

  private TrialHistory known() {
    for (int i = 0; i < patients.size(); i++) {
      int patient = numbers.get(i);
      PatientOutcome before = patients.get(i);
      double followUp = trial.toxicityFollowUp(patient);
      Outcome toxicity = trial.toxic(patient) ? Outcome.YES : Outcome.NO;
      patients.set(
          i,
          new PatientOutcome(
              before.cohort(),
              before.assigned(),
              before.regimen(),
              followUp < 1 ? Outcome.PENDING : toxicity,
              trial.responseSeen(patient) ? Outcome.YES : Outcome.PENDING,
              followUp,
              before.backfill(),
              before.pending() ? trial.cohorts() : before.knownAtCohort()));
    }
    return new TrialHistory(patients);
  }
}
