package org.titrate.designs.equal;

import static org.titrate.design.api.DesignText.percent;
import static org.titrate.design.api.DesignText.percents;

import java.util.List;
import java.util.Optional;
import org.titrate.design.Decider;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Figures;
import org.titrate.design.Interval;
import org.titrate.design.api.AbstractDesign;
import org.titrate.design.api.Contour;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DecisionBuilder;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.EfficacyUse;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.we.WeDesign;
import org.titrate.designs.we.WeExclusions;

/** Cohorts go to the regimens in turn, whatever happens; then the lowest WE trade-off wins. */
final class EqualAllocation extends AbstractDesign {
  private final WeDesign criterion;

  /** Takes its target and prior from {@code criterion}, which has no constraints. */
  EqualAllocation(WeDesign criterion) {
    super(criterion.plan(), EfficacyUse.ALL);
    this.criterion = criterion;
  }

  @Override
  public Decision next(TrialHistory history, Counts counts, Restrictions restrictions) {
    DecisionBuilder decision = figures(criterion.select(history, counts, restrictions), counts);
    if (restrictions.any() && counts.toxicityPending() > 0) {
      return decision.waitForPending();
    }
    int regimen = inTurn(counts, restrictions);
    if (regimen < 0) {
      return decision.stop("The trial should stop because every regimen within reach is barred.");
    }
    return decision.allocate(
        regimen,
        plan.id(regimen)
            + (counts.current() < 0 && restrictions.start() >= 0
                ? " is the protocol's starting dose."
                : " is the first regimen among those with the fewest patients."));
  }

  @Override
  public Decision select(TrialHistory history, Counts counts, Restrictions restrictions) {
    Decision last = criterion.select(history, counts, restrictions);
    DecisionBuilder decision = figures(last, counts);
    return last.probabilities().keySet().stream()
        .findFirst()
        .map(id -> decision.recommend(plan.regimens().indexOf(id), last.reason()))
        .orElseGet(() -> decision.stop(last.reason()));
  }

  private DecisionBuilder figures(Decision byTradeOff, Counts counts) {
    DecisionBuilder decision = new DecisionBuilder(plan, counts);
    for (int i = 0; i < plan.size(); i++) {
      Figures one = byTradeOff.regimens().get(i);
      decision.estimate(i, one.toxicityEstimate(), one.efficacyEstimate(), one.tradeOff());
    }
    return decision;
  }

  private int inTurn(Counts counts, Restrictions restrictions) {
    long barred = restrictions.barredNext(counts, 0);
    if (counts.current() < 0) {
      return RegimenSets.has(barred, restrictions.first()) ? -1 : restrictions.first();
    }
    int fewest = -1;
    for (int i = 0; i < plan.size(); i++) {
      if (!RegimenSets.has(barred, i)
          && (fewest < 0 || counts.patients(i) < counts.patients(fewest))) {
        fewest = i;
      }
    }
    return fewest;
  }

  @Override
  public FastPath fastPath(Counts counts, Restrictions restrictions) {
    Decider decider = criterion.design().decider().another(new WeExclusions(counts, restrictions));
    return trial -> {
      decider.reset();
      while (trial.remaining() > 0) {
        int regimen = inTurn(counts, restrictions);
        if (regimen < 0) {
          return trial.stop(StopReason.BLOCKED);
        }
        if (restrictions.completes(counts, regimen)) {
          break;
        }
        int cohort = trial.treat(regimen);
        if (restrictions.any()) {
          trial.awaitToxicity();
        }
        counts.addCohort(regimen, trial.size(cohort), trial.toxicities(cohort));
        counts.addEfficacy(regimen, trial.efficacyKnown(cohort), trial.responses(cohort));
        decider.addToxicity(regimen, trial.size(cohort), trial.toxicities(cohort));
        decider.addEfficacy(regimen, trial.efficacyKnown(cohort), trial.responses(cohort));
      }
      int regimen = decider.recommend();
      return regimen < 0 ? trial.stop(StopReason.NO_SELECTION) : regimen;
    };
  }

  @Override
  public List<DesignColumn> columns() {
    return criterion.columns();
  }

  @Override
  public Optional<Contour> contour() {
    return criterion.contour();
  }

  @Override
  public List<Interval> toxicityIntervals(TrialHistory history, Counts counts) {
    return criterion.toxicityIntervals(history, counts);
  }

  @Override
  public List<Interval> efficacyIntervals(TrialHistory history, Counts counts) {
    return criterion.efficacyIntervals(history, counts);
  }

  @Override
  public List<String> inWords() {
    Design design = criterion.design();
    boolean even = plan.maxPatients() % (plan.size() * plan.cohortSize()) == 0;
    return List.of(
        "Equal allocation gives cohorts to the regimens in turn, whatever the outcomes, and never stops early. "
            + (even
                ? "Each regimen gets " + plan.maxPatients() / plan.size() + " of the patients."
                : "The cohorts do not divide evenly, so the regimens listed first get more patients."),
        "At the end it selects the regimen with the lowest weighted-entropy trade-off, for a target of "
            + percent(design.targetToxicity())
            + " toxicity and "
            + percent(design.targetEfficacy())
            + " efficacy.",
        "Prior guesses of toxicity: " + percents(design.priorToxicity()) + ".",
        "Prior guesses of efficacy: " + percents(design.priorEfficacy()) + ".");
  }
}
