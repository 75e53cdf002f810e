package org.titrate.designs.we;

import org.titrate.design.Decider;
import org.titrate.design.api.Counts;
import org.titrate.design.api.Restrictions;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;

/** WE and WE(R) in any simulation that {@link WeTabledPath} cannot take, by the live rules. */
final class WeFastPath implements FastPath {
  private final Decider decider;
  private final Counts counts;
  private final Restrictions restrictions;
  private final boolean safeguarded;
  private final boolean countedAfterToxicity;

  /** The first cohort, or patient if each has their own time, whose efficacy is still to come. */
  private int unfinished;

  WeFastPath(
      Decider prototype, Counts counts, Restrictions restrictions, boolean countedAfterToxicity) {
    this.counts = counts;
    this.restrictions = restrictions;
    this.countedAfterToxicity = countedAfterToxicity;
    safeguarded = restrictions.any();
    decider =
        safeguarded
            ? prototype.another(new WeExclusions(counts, restrictions))
            : prototype.another();
  }

  @Override
  public int run(SimulatedTrial trial) {
    decider.reset();
    unfinished = 0;
    int lag = trial.efficacyLag();
    while (trial.remaining() > 0) {
      int best = decider.allocate();
      if (completes(best)) {
        // That is provisional while efficacy is pending: as a live trial does, wait and ask again.
        awaitEfficacy(trial, lag);
        best = decider.allocate();
        if (completes(best)) {
          break;
        }
      }
      if (best < 0) {
        return trial.stop(stopReason());
      }
      int regimen = drawn(trial, best);
      int cohort = trial.treat(regimen);
      int size = trial.size(cohort);
      int toxicities = trial.toxicities(cohort);
      if (lag >= 0 && cohort - lag >= unfinished) {
        addCohortEfficacy(trial, unfinished++);
      }
      decider.addToxicity(regimen, size, toxicities);
      if (safeguarded) {
        counts.addCohort(regimen, size, toxicities);
      }
      if (lag < 0) {
        awaitNextCohort(trial, cohort);
      }
    }
    awaitEfficacy(trial, lag);
    int regimen = decider.recommend();
    return regimen < 0 ? trial.stop(StopReason.NO_SELECTION) : regimen;
  }

  private boolean completes(int best) {
    return safeguarded && best >= 0 && restrictions.completes(counts, best);
  }

  private int drawn(SimulatedTrial trial, int best) {
    int other = decider.runnerUp();
    if (other < 0) {
      return best;
    }
    // By the sign bit: a branch on a random draw is mispredicted, which slows WE(R) by a twentieth.
    int below = (int) (Double.doubleToRawLongBits(trial.draw() - decider.probability()) >> 63);
    return (best & below) | (other & ~below);
  }

  private void awaitEfficacy(SimulatedTrial trial, int lag) {
    if (lag < 0) {
      trial.awaitEfficacy();
      addFinishedPatients(trial);
    }
    while (lag >= 0 && unfinished < trial.cohorts()) {
      addCohortEfficacy(trial, unfinished++);
    }
  }

  private void awaitNextCohort(SimulatedTrial trial, int cohort) {
    for (int patient = trial.treated() - trial.size(cohort); patient < trial.treated(); patient++) {
      if (trial.earlyNoResponse(patient)) {
        addEfficacy(trial.regimen(cohort), 1, 0);
      }
    }
    trial.awaitToxicity();
    addFinishedPatients(trial);
  }

  private void addFinishedPatients(SimulatedTrial trial) {
    while (unfinished < trial.treated() && trial.efficacyFollowUp(unfinished) == 1) {
      int patient = unfinished++;
      if ((countedAfterToxicity || !trial.toxic(patient))
          && !trial.efficacyMissing(patient)
          && !trial.earlyNoResponse(patient)) {
        addEfficacy(trial.regimenOf(patient), 1, trial.responds(patient) ? 1 : 0);
      }
    }
  }

  private void addCohortEfficacy(SimulatedTrial trial, int cohort) {
    addEfficacy(trial.regimen(cohort), trial.efficacyKnown(cohort), trial.responses(cohort));
  }

  private void addEfficacy(int regimen, int patients, int responses) {
    decider.addEfficacy(regimen, patients, responses);
    if (safeguarded) {
      counts.addEfficacy(regimen, patients, responses);
    }
  }

  private StopReason stopReason() {
    return switch (decider.stop()) {
      case UNSAFE -> StopReason.SAFETY;
      case FUTILE -> StopReason.FUTILITY;
      case UNSAFE_OR_FUTILE -> StopReason.SAFETY_AND_FUTILITY;
      case OUT_OF_REACH -> StopReason.BLOCKED;
    };
  }
}
