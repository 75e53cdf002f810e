package org.titrate.simulation;

import java.util.List;
import org.titrate.design.Decider;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.OutcomeString;
import org.titrate.design.api.StopReason;

/** WE and WE(R) in simulation, by the rules that run a live trial. */
public final class WeightedEntropy implements TrialDesign {
  private final Design design;
  private final Decider prototype;

  public WeightedEntropy(Design design) {
    this.design = design;
    this.prototype = design.decider();
  }

  public Design design() {
    return design;
  }

  @Override
  public List<String> regimens() {
    return design.regimens();
  }

  @Override
  public int maxPatients() {
    return design.maxPatients();
  }

  @Override
  public int cohortSize() {
    return design.cohortSize();
  }

  @Override
  public boolean countsEfficacyAfterToxicity() {
    return design.countsEfficacyAfterToxicity();
  }

  @Override
  public Decision decide(List<OutcomeString.Cohort> history) {
    return design.decide(design.evidence(history));
  }

  @Override
  public Conduct conduct() {
    Decider decider = prototype.another();
    return trial -> {
      decider.reset();
      SimulationSettings settings = trial.settings();
      return settings.calendar() == null && settings.earlyNoResponse() == 0
          ? byCohort(decider, trial)
          : byPatient(decider, trial);
    };
  }

  /** A cohort's efficacy outcomes all arrive together, a fixed number of cohorts late. */
  private static int byCohort(Decider decider, VirtualTrial trial) {
    int lag = trial.settings().efficacyLag();
    while (trial.remaining() > 0) {
      int regimen = next(decider, trial);
      if (regimen < 0) {
        return stop(decider, trial);
      }
      int cohort = trial.treat(regimen);
      if (cohort >= lag) {
        addEfficacy(decider, trial, cohort - lag);
      }
      decider.addToxicity(regimen, trial.size(cohort), trial.toxicities(cohort));
    }
    for (int cohort = Math.max(0, trial.cohorts() - lag); cohort < trial.cohorts(); cohort++) {
      addEfficacy(decider, trial, cohort);
    }
    return last(decider, trial);
  }

  private static void addEfficacy(Decider decider, VirtualTrial trial, int cohort) {
    decider.addEfficacy(
        trial.regimen(cohort), trial.efficacyKnown(cohort), trial.responses(cohort));
  }

  /** Each patient's efficacy outcome arrives in its own time. */
  private int byPatient(Decider decider, VirtualTrial trial) {
    int followed = 0;
    while (trial.remaining() > 0) {
      int regimen = next(decider, trial);
      if (regimen < 0) {
        return stop(decider, trial);
      }
      int first = trial.treated();
      int cohort = trial.treat(regimen);
      decider.addToxicity(regimen, trial.size(cohort), trial.toxicities(cohort));
      for (int patient = first; patient < trial.treated(); patient++) {
        if (trial.patients().earlyNoResponse(patient, regimen)) {
          decider.addEfficacy(regimen, 1, 0);
        }
      }
      if (trial.remaining() > 0) {
        trial.awaitToxicity();
      } else {
        trial.awaitEfficacy();
      }
      while (followed < trial.treated() && trial.followUp(followed) == 1) {
        addLateEfficacy(decider, trial, followed++);
      }
    }
    return last(decider, trial);
  }

  private void addLateEfficacy(Decider decider, VirtualTrial trial, int patient) {
    VirtualPatients patients = trial.patients();
    int regimen = trial.regimen(patient / design.cohortSize());
    boolean counts = design.countsEfficacyAfterToxicity() || !patients.toxic(patient, regimen);
    if (counts
        && !patients.efficacyMissing(patient)
        && !patients.earlyNoResponse(patient, regimen)) {
      decider.addEfficacy(regimen, 1, patients.response(patient, regimen));
    }
  }

  private static int next(Decider decider, VirtualTrial trial) {
    int best = decider.allocate();
    int other = decider.runnerUp();
    if (other < 0) {
      return best;
    }
    // The best if the draw is below its probability, by the sign bit rather than a branch.
    int below = (int) (Double.doubleToRawLongBits(trial.draw() - decider.probability()) >> 63);
    return (best & below) | (other & ~below);
  }

  private static int last(Decider decider, VirtualTrial trial) {
    int regimen = decider.recommend();
    return regimen < 0 ? stop(decider, trial) : regimen;
  }

  private static int stop(Decider decider, VirtualTrial trial) {
    return trial.stop(
        switch (decider.stop()) {
          case UNSAFE -> StopReason.SAFETY;
          case FUTILE -> StopReason.FUTILITY;
          case UNSAFE_OR_FUTILE -> StopReason.SAFETY_AND_FUTILITY;
          case OUT_OF_REACH -> StopReason.BLOCKED;
        });
  }
}
