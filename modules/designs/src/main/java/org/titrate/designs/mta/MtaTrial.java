package org.titrate.designs.mta;

import static org.titrate.design.math.RegimenSets.has;

import java.util.Arrays;
import org.titrate.design.api.Counts;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.RegimenSets;
import org.titrate.design.math.Weights;

/** One trial at a time under MTA's rules, live or simulated. */
final class MtaTrial implements FastPath {
  private static final double UNSAFE_FROM = 0.90;
  private static final double EFFICACIOUS_FROM = 0.40;
  private static final double TIE = 1e-10;

  final MtaPosterior posterior;

  private final Mta design;
  private final Counts counts;
  private final Restrictions restrictions;
  private final long offered;
  private final int twoCohorts;

  /** Each dose's share of the draw for where the plateau starts. */
  private final double[] plateauWeights;

  private final double[] chances;

  /** When each fully followed responder responded, as a share of the window. */
  private final double[] responseTimes;

  private int responders;
  private int fullyFollowed;
  private boolean last;

  MtaTrial(Mta design, Counts counts, Restrictions restrictions) {
    Plan plan = design.plan();
    this.design = design;
    this.counts = counts;
    this.restrictions = restrictions;
    posterior = design.prior();
    offered = plan.offered();
    twoCohorts = 2 * plan.cohortSize();
    plateauWeights = new double[plan.size()];
    chances = new double[plan.size()];
    responseTimes = new double[plan.maxPatients()];
  }

  @Override
  public int run(SimulatedTrial trial) {
    posterior.reset();
    responders = 0;
    fullyFollowed = 0;
    last = false;
    while (trial.remaining() > 0) {
      int dose;
      if (isStartingUp()) {
        dose = startUpDose();
      } else {
        follow(trial);
        update(false);
        if (completesEarly()) {
          // That is provisional while efficacy is pending: as a live trial does, wait and ask
          // again.
          trial.awaitEfficacy();
          follow(trial);
          update(false);
          if (completesEarly()) {
            break;
          }
        }
        dose = drawn(trial);
      }
      if (dose < 0) {
        return trial.stop(stop());
      }
      treat(trial, dose);
    }
    trial.awaitEfficacy();
    follow(trial);
    update(true);
    int dose = drawn(trial);
    return dose < 0 ? trial.stop(StopReason.NO_SELECTION) : dose;
  }

  private int drawn(SimulatedTrial trial) {
    return doseFor(Weights.draw(plateauWeights, trial.draw()), barred());
  }

  private boolean completesEarly() {
    int best = restrictions.any() ? Weights.largest(chances()) : -1;
    return best >= 0 && restrictions.completes(counts, best);
  }

  private void treat(SimulatedTrial trial, int dose) {
    int cohort = trial.treat(dose);
    counts.addCohort(dose, trial.size(cohort), trial.toxicities(cohort));
    counts.addEfficacy(dose, trial.efficacyKnown(cohort), trial.responses(cohort));
    for (int i = 0; i < trial.size(cohort); i++) {
      posterior.addToxicity(dose, i < trial.toxicities(cohort));
    }
    trial.awaitToxicity();
  }

  /** Patients' windows close in the order they opened, so the fully followed come first. */
  private void follow(SimulatedTrial trial) {
    for (int patient = fullyFollowed; patient < trial.treated(); patient++) {
      int dose = trial.regimenOf(patient);
      double followUp = trial.efficacyFollowUp(patient);
      fullyFollowed += followUp == 1 ? 1 : 0;
      if (trial.efficacyMissing(patient)) {
        continue;
      }
      boolean responds = trial.responds(patient);
      double time = responds ? trial.responseTime(patient) : Double.POSITIVE_INFINITY;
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

  /** Brings the posterior and the plateau's weights up to date, for the final decision or not. */
  void update(boolean isLast) {
    last = isLast;
    posterior.update();
    int mode = 0;
    for (int dose = 1; dose < plateauWeights.length; dose++) {
      mode = posterior.plateau(dose) > posterior.plateau(mode) + TIE ? dose : mode;
    }
    double margin = design.plateauMargin;
    if (design.marginShrinks) {
      margin *= Math.max(0, 1 - (double) counts.treated() / design.plan().maxPatients());
    }
    for (int dose = 0; dose < plateauWeights.length; dose++) {
      boolean drawn =
          last ? dose == mode : posterior.plateau(mode) - posterior.plateau(dose) <= margin + TIE;
      plateauWeights[dose] = drawn ? posterior.plateau(dose) : 0;
    }
  }

  /** Each dose's weight, over the draw of the plateau; all zero to stop. */
  double[] chances() {
    Arrays.fill(chances, 0);
    long barred = barred();
    for (int plateau = 0; plateau < chances.length; plateau++) {
      int dose = isStartingUp() ? startUpDose() : doseFor(plateau, barred);
      if (dose >= 0) {
        chances[dose] += plateauWeights[plateau];
      }
    }
    return chances;
  }

  boolean isStartingUp() {
    int top = RegimenSets.highest(offered);
    return !last && toxicities() == 0 && counts.current() < top && counts.toxicityKnown(top) == 0;
  }

  private int startUpDose() {
    int dose = oneUp();
    return has(restrictions.barred(counts), dose) ? -1 : dose;
  }

  private int oneUp() {
    return counts.current() < 0
        ? restrictions.first()
        : RegimenSets.nextAbove(offered, counts.current());
  }

  private long barred() {
    if (last) {
      return restrictions.barredFinal(counts);
    }
    long futile = 0;
    for (int dose = 0; restrictions.any() && dose < chances.length; dose++) {
      futile |= RegimenSets.when(isFutile(dose), dose);
    }
    return restrictions.barredNext(counts, futile);
  }

  /**
   * The admissible dose with the highest estimated efficacy, the lower on a tie, or -1. Median
   * efficacy rises strictly up to the plateau and is flat from there, so no median is needed.
   */
  private int doseFor(int plateau, long barred) {
    int best = -1;
    int highest = highestCandidate();
    for (int dose = 0; dose <= highest && best < plateau; dose++) {
      best = has(barred, dose) || isUnsafe(dose) || isFutile(dose) ? best : dose;
    }
    return best;
  }

  int highestCandidate() {
    int tried = RegimenSets.highest(counts.tried());
    return last ? tried : Math.max(tried, Math.max(counts.current(), oneUp()));
  }

  boolean isUnsafe(int dose) {
    boolean spared = dose == 0 && !last && counts.treated() < twoCohorts && toxicities() == 1;
    return !spared && posterior.overdose(dose) >= UNSAFE_FROM;
  }

  boolean isFutile(int dose) {
    return (last || counts.toxicityKnown(dose) >= twoCohorts)
        && posterior.efficacious(dose) < EFFICACIOUS_FROM;
  }

  /** Why no dose is admissible. */
  StopReason stop() {
    if (offered == 0 || isStartingUp()) {
      return StopReason.BLOCKED;
    } else if (isUnsafe(0)) {
      return StopReason.SAFETY;
    } else if (doseFor(0, 0) >= 0) {
      return StopReason.BLOCKED;
    }
    return isUnsafe(Math.max(0, highestCandidate()))
        ? StopReason.SAFETY_AND_FUTILITY
        : StopReason.FUTILITY;
  }

  private int toxicities() {
    int total = 0;
    for (int dose = 0; dose < chances.length; dose++) {
      total += counts.toxicities(dose);
    }
    return total;
  }
}
