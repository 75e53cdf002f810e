package org.titrate.designs.crm;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.ladder.DoseLadder;

/** CRM's settings, and its choices from a fitted posterior, live and in simulation. Thread-safe. */
final class CrmRules {
  private static final double ROUNDING = 1e-12;
  // With the schema's bounds on the prior and the intercept, this keeps the grid small.
  private static final int MOST_PATIENTS = 1_000;

  final Plan plan;
  final double target;
  final double[] skeleton;
  final boolean logistic;
  final double intercept;
  final double priorVariance;
  final boolean restricted;
  final boolean timeToEvent;
  final boolean hasSafetyStop;
  final double safetyLimit;
  final double safetyConfidence;
  final CrmModel model;
  private final AtomicReference<@Nullable CrmGrid> grid = new AtomicReference<>();

  CrmRules(Plan plan, DesignParameters keys, boolean timeToEvent) {
    this.plan = plan;
    this.timeToEvent = timeToEvent;
    plan.requireListedOrder(title());
    plan.requireAtMost(MOST_PATIENTS);
    target = keys.number("target");
    skeleton = keys.rising("skeleton", plan);
    logistic = keys.text("model", "empiric").equals("logistic");
    intercept = keys.number("intercept", 3);
    double top = skeleton[skeleton.length - 1];
    keys.require(
        !logistic || StrictMath.log(top / (1 - top)) < intercept,
        "intercept",
        "must be above the logit of every value in design.skeleton");
    priorVariance = keys.number("priorVariance", 1.34);
    restricted = keys.flag("restrict", true);
    hasSafetyStop = keys.has("safetyStop");
    safetyLimit = hasSafetyStop ? keys.at("safetyStop").number("limit") : target;
    safetyConfidence = hasSafetyStop ? keys.at("safetyStop").number("confidence") : 1;
    model = new CrmModel(skeleton, logistic, intercept);
  }

  String title() {
    return timeToEvent ? "TITE-CRM" : "CRM";
  }

  /** The dose that the safety stop watches. */
  int lowest() {
    return Math.max(0, RegimenSets.lowest(plan.offered()));
  }

  /** A posterior with no patients. The grid is built on first use, as reading a log needs none. */
  CrmPosterior prior() {
    CrmGrid built = grid.get();
    if (built == null) {
      double cut = model.parameterAt(lowest(), safetyLimit);
      built = new CrmGrid(model, priorVariance, plan.maxPatients(), cut);
      grid.set(built);
    }
    return new CrmPosterior(built);
  }

  boolean stopsForSafety(CrmPosterior posterior) {
    return hasSafetyStop && posterior.massBelowCut() >= safetyConfidence;
  }

  /** The dose whose estimate is nearest the target, the lower on a tie; -1 if all are withdrawn. */
  int modelDose(CrmPosterior posterior) {
    double slope = StrictMath.exp(posterior.mean());
    int below = -1;
    double shortfall = Double.POSITIVE_INFINITY;
    for (int dose = 0; dose < plan.size(); dose++) {
      if (RegimenSets.has(plan.offered(), dose)) {
        double excess = model.toxicityAtSlope(dose, slope) - target;
        if (excess > 0) {
          return excess < shortfall ? dose : below;
        }
        below = dose;
        shortfall = -excess;
      }
    }
    return below;
  }

  /** Whether the latest cohort's DLTs forbid escalation. */
  boolean forbidsEscalation(int cohortPatients, int cohortToxicities) {
    return restricted
        && !timeToEvent
        && (double) cohortToxicities / cohortPatients >= target - ROUNDING;
  }

  /** The highest dose that the design's own restriction allows next. */
  int cap(int current, boolean escalationForbidden) {
    if (!restricted) {
      return plan.size() - 1;
    }
    return escalationForbidden ? current : DoseLadder.oneUp(plan, current);
  }

  /** The next cohort's dose, or -1. */
  int next(int modelDose, int cap, Counts counts, Restrictions restrictions) {
    return RegimenSets.atOrBelow(~restrictions.barredNext(counts, 0), Math.min(modelDose, cap));
  }

  /** The MTD, or -1. */
  int select(int modelDose, Counts counts, Restrictions restrictions) {
    return RegimenSets.atOrBelow(~restrictions.barredFinal(counts), modelDose);
  }
}
