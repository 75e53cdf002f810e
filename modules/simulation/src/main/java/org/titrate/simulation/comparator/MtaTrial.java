package org.titrate.simulation.comparator;

import org.titrate.design.api.StopReason;
import org.titrate.simulation.TrialDesign;
import org.titrate.simulation.VirtualPatients;
import org.titrate.simulation.VirtualTrial;

/** One trial at a time under MTA's rules. */
final class MtaTrial implements TrialDesign.Conduct {
  private static final double UNSAFE_FROM = 0.90;
  private static final double EFFICACIOUS_FROM = 0.40;
  private static final double TIE = 1e-10;

  final MtaPosterior posterior;

  /** Each dose's share of the draw for where the plateau starts. */
  final double[] plateauWeights;

  private final Mta design;
  private final OutcomeCounts counts;
  private final int twoCohorts;

  /** When each fully followed responder responded, as a share of the window. */
  private final double[] responseTimes;

  private int responders;
  private int fullyFollowed;

  MtaTrial(Mta design, OutcomeCounts counts) {
    this.design = design;
    this.counts = counts;
    posterior = design.prior();
    plateauWeights = new double[design.plan.size()];
    twoCohorts = 2 * design.cohortSize();
    responseTimes = new double[design.maxPatients()];
  }

  @Override
  public int run(VirtualTrial trial) {
    counts.reset();
    posterior.reset();
    responders = 0;
    fullyFollowed = 0;
    int dose = 0;
    while (trial.remaining() > 0) {
      treat(trial, dose);
      if (isStartingUp()) {
        dose++;
        continue;
      }
      follow(trial);
      update();
      dose = doseFor(ComparatorDesign.draw(plateauWeights, trial.draw()));
      if (dose < 0) {
        return trial.stop(stop());
      }
    }
    return dose;
  }

  private void treat(VirtualTrial trial, int dose) {
    int cohort = trial.treat(dose);
    counts.addToxicity(dose, trial.size(cohort), trial.toxicities(cohort));
    for (int i = 0; i < trial.size(cohort); i++) {
      posterior.addToxicity(dose, i < trial.toxicities(cohort));
    }
    if (trial.remaining() > 0) {
      trial.awaitToxicity();
    } else {
      trial.awaitEfficacy();
    }
  }

  /** Patients' windows close in the order they opened, so the fully followed come first. */
  private void follow(VirtualTrial trial) {
    VirtualPatients patients = trial.patients();
    for (int patient = fullyFollowed; patient < trial.treated(); patient++) {
      int dose = trial.regimen(patient / design.cohortSize());
      double followUp = trial.followUp(patient);
      fullyFollowed += followUp == 1 ? 1 : 0;
      if (patients.efficacyMissing(patient)) {
        continue;
      }
      boolean responds = patients.responds(patient, dose);
      double time = responds ? patients.responseTime(patient, dose) : Double.POSITIVE_INFINITY;
      if (followUp < 1) {
        posterior.addFollowed(dose, time <= followUp, weight(followUp, responseTimes, responders));
        continue;
      }
      posterior.addEfficacy(dose, responds);
      if (responds) {
        responseTimes[responders++] = time;
      }
    }
  }

  /** The share of responses expected by {@code followUp}: those seen, and one spread evenly. */
  static double weight(double followUp, double[] responseTimes, int responders) {
    int sooner = 0;
    for (int i = 0; i < responders; i++) {
      sooner += responseTimes[i] <= followUp ? 1 : 0;
    }
    return (sooner + followUp) / (responders + 1);
  }

  /** Brings the posterior and the plateau's weights up to date. */
  void update() {
    posterior.update();
    int mode = 0;
    for (int dose = 1; dose < plateauWeights.length; dose++) {
      mode = posterior.plateau(dose) > posterior.plateau(mode) + TIE ? dose : mode;
    }
    double margin = design.parameters.plateauMargin();
    if (design.parameters.marginShrinks()) {
      margin *= 1 - (double) counts.treated / design.maxPatients();
    }
    for (int dose = 0; dose < plateauWeights.length; dose++) {
      boolean drawn =
          design.isComplete(counts)
              ? dose == mode
              : posterior.plateau(mode) - posterior.plateau(dose) <= margin + TIE;
      plateauWeights[dose] = drawn ? posterior.plateau(dose) : 0;
    }
  }

  boolean isStartingUp() {
    int top = plateauWeights.length - 1;
    return !design.isComplete(counts)
        && toxicities() == 0
        && counts.current < top
        && counts.toxicityKnown[top] == 0;
  }

  /**
   * The admissible dose with the highest estimated efficacy, the lower on a tie, or -1. Median
   * efficacy rises strictly up to the plateau and is flat from there, so no median is needed.
   */
  int doseFor(int plateau) {
    int best = -1;
    int highest = highestCandidate();
    for (int dose = 0; dose <= highest && best < plateau; dose++) {
      best = isUnsafe(dose) || isFutile(dose) ? best : dose;
    }
    return best;
  }

  int highestCandidate() {
    int top = plateauWeights.length - 1;
    int tried = top;
    while (tried >= 0 && counts.toxicityKnown[tried] == 0) {
      tried--;
    }
    return design.isComplete(counts) ? tried : Math.min(top, Math.max(counts.current + 1, tried));
  }

  boolean isUnsafe(int dose) {
    boolean spared =
        dose == 0 && !design.isComplete(counts) && counts.treated < twoCohorts && toxicities() == 1;
    return !spared && posterior.overdose(dose) >= UNSAFE_FROM;
  }

  boolean isFutile(int dose) {
    return (design.isComplete(counts) || counts.toxicityKnown[dose] >= twoCohorts)
        && posterior.efficacious(dose) < EFFICACIOUS_FROM;
  }

  /** Why no dose is admissible. */
  StopReason stop() {
    if (isUnsafe(0)) {
      return StopReason.SAFETY;
    }
    return isUnsafe(Math.max(0, highestCandidate()))
        ? StopReason.SAFETY_AND_FUTILITY
        : StopReason.FUTILITY;
  }

  private int toxicities() {
    int total = 0;
    for (int count : counts.toxicities) {
      total += count;
    }
    return total;
  }
}
