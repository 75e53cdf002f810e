package org.titrate.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.Outcome;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.safeguards.SafeguardedDesign;

/** Simulates a design that has no fast path, by asking it for each explained decision in turn. */
final class ExplainedPath implements FastPath {
  private final SafeguardedDesign design;

  ExplainedPath(SafeguardedDesign design) {
    this.design = design;
  }

  /** The design's own fast path if it has one. */
  static FastPath fastest(SafeguardedDesign design) {
    FastPath own = design.fastPath();
    return own == null ? new ExplainedPath(design) : own;
  }

  @Override
  public int run(SimulatedTrial trial) {
    if (trial.hasCalendar() && VirtualTrial.enrolsWhilePending(design)) {
      return new ExplainedArrivals(design, trial).run();
    }
    while (true) {
      TrialHistory history = known(trial);
      Decision decision = design.decide(history);
      if (decision.action() == Action.WAIT) {
        trial.awaitEfficacy();
        history = known(trial);
        decision = design.decide(history);
      }
      if (decision.probabilities().isEmpty()) {
        return stop(design, history, decision, trial);
      }
      int regimen = drawn(design, decision, trial);
      if (decision.action() == Action.RECOMMEND) {
        return regimen;
      }
      trial.treat(regimen);
      trial.awaitToxicity();
    }
  }

  static int drawn(SafeguardedDesign design, Decision decision, SimulatedTrial trial) {
    double uniform = decision.probabilities().size() > 1 ? trial.draw() : 0;
    return design.regimens().indexOf(SafeguardedDesign.drawn(decision, uniform));
  }

  static int stop(
      SafeguardedDesign design, TrialHistory history, Decision stop, SimulatedTrial trial) {
    return trial.stop(design.complete(history) ? StopReason.NO_SELECTION : why(stop));
  }

  /** Every patient's toxicity, and the efficacy that is known by now. */
  private static TrialHistory known(SimulatedTrial trial) {
    List<PatientOutcome> patients = new ArrayList<>();
    for (int cohort = 0; cohort < trial.cohorts(); cohort++) {
      for (int i = 0; i < trial.size(cohort); i++) {
        int patient = patients.size();
        Outcome toxicity = trial.toxic(patient) ? Outcome.YES : Outcome.NO;
        patients.add(
            PatientOutcome.of(cohort, trial.regimen(cohort), toxicity, efficacy(trial, patient)));
      }
    }
    return new TrialHistory(patients);
  }

  private static Outcome efficacy(SimulatedTrial trial, int patient) {
    if (trial.efficacyFollowUp(patient) < 1 && !trial.earlyNoResponse(patient)) {
      return Outcome.PENDING;
    } else if (trial.efficacyMissing(patient)) {
      return Outcome.MISSING;
    }
    return trial.responds(patient) ? Outcome.YES : Outcome.NO;
  }

  private static StopReason why(Decision stop) {
    List<List<Bar>> bars =
        stop.regimens().stream()
            .map(Figures::barredBy)
            .filter(one -> !one.contains(Bar.WITHDRAWN))
            .toList();
    Predicate<List<Bar>> unsafe = one -> one.stream().anyMatch(Bar::forSafety);
    Predicate<List<Bar>> futile = one -> one.contains(Bar.FUTILE);
    if (bars.stream().allMatch(unsafe)) {
      return StopReason.SAFETY;
    } else if (bars.stream().allMatch(futile)) {
      return StopReason.FUTILITY;
    }
    return bars.stream().allMatch(unsafe.or(futile))
        ? StopReason.SAFETY_AND_FUTILITY
        : StopReason.BLOCKED;
  }
}
