package org.titrate.designs.efftox;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.Plan;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.ladder.DoseLadder;

/** EffTox's settings, and its choices from a posterior, live and in simulation. Thread-safe. */
final class EffToxRules {
  private static final int MOST_PATIENTS = 1_000;

  final Plan plan;
  final double efficacyLimit;
  final double toxicityLimit;
  final double efficacyCertainty;
  final double toxicityCertainty;
  final EffToxUtility utility;
  final double[] doses;
  final double[] priorMean;
  final double[] priorSd;
  final int points;
  private final AtomicReference<@Nullable EffToxModel> model = new AtomicReference<>();

  EffToxRules(Plan plan, DesignParameters keys) {
    plan.requireAtMost(MOST_PATIENTS);
    this.plan = plan;
    doses = keys.rising("doses", plan);
    priorMean = keys.numbers("priorMean");
    priorSd = keys.numbers("priorSd");
    efficacyLimit = keys.number("efficacyLimit");
    toxicityLimit = keys.number("toxicityLimit");
    efficacyCertainty = keys.number("efficacyCertainty");
    toxicityCertainty = keys.number("toxicityCertainty");
    utility = EffToxUtility.read(keys.at("contour"));
    points = keys.count("points", 16_384);
  }

  /** The model, which is built on first use, as reading a log needs none. */
  EffToxModel model() {
    EffToxModel built = model.get();
    if (built == null) {
      built = new EffToxModel(doses, priorMean, priorSd, points);
      model.set(built);
    }
    return built;
  }

  EffToxPosterior posterior(EffToxCounts counts) {
    EffToxPosterior posterior = new EffToxPosterior(plan.size(), efficacyLimit, toxicityLimit);
    model().integrate(counts, posterior);
    return posterior;
  }

  double utility(EffToxPosterior posterior, int dose) {
    return utility.of(posterior.efficacy(dose), posterior.toxicity(dose));
  }

  /** The set of doses that are not safe with enough certainty. */
  long unsafe(EffToxPosterior posterior) {
    long unsafe = 0;
    for (int dose = 0; dose < plan.size(); dose++) {
      unsafe |= RegimenSets.when(posterior.safe(dose) <= toxicityCertainty, dose);
    }
    return unsafe;
  }

  /** The set of doses that are not efficacious with enough certainty. */
  long futile(EffToxPosterior posterior) {
    long futile = 0;
    for (int dose = 0; dose < plan.size(); dose++) {
      futile |= RegimenSets.when(posterior.efficacious(dose) <= efficacyCertainty, dose);
    }
    return futile;
  }

  /** The set of doses from one below the lowest tried to one above the highest. */
  long inReach(Counts counts) {
    long tried = counts.tried();
    return tried == 0
        ? 0
        : DoseLadder.from(DoseLadder.oneDown(plan, RegimenSets.lowest(tried)))
            & RegimenSets.upTo(DoseLadder.oneUp(plan, RegimenSets.highest(tried)));
  }

  /** The acceptable dose of highest utility that is not barred, the lower on a tie, or -1. */
  int best(EffToxPosterior posterior, Counts counts, long barred) {
    long acceptable = inReach(counts) & ~(unsafe(posterior) | futile(posterior) | barred);
    int best = -1;
    for (int dose = 0; dose < plan.size(); dose++) {
      if (RegimenSets.has(acceptable, dose)
          && (best < 0 || utility(posterior, dose) > utility(posterior, best))) {
        best = dose;
      }
    }
    return best;
  }

  /** Why no dose within reach is acceptable. */
  StopReason whyNone(EffToxPosterior posterior, Counts counts) {
    long left = inReach(counts) & plan.offered();
    long unsafe = unsafe(posterior);
    long futile = futile(posterior);
    if (left == 0 || (left & ~unsafe & ~futile) != 0) {
      return StopReason.BLOCKED;
    }
    if ((left & ~unsafe) == 0) {
      return StopReason.SAFETY;
    }
    return (left & ~futile) == 0 ? StopReason.FUTILITY : StopReason.SAFETY_AND_FUTILITY;
  }
}
