package org.titrate.simulation.comparator;

import java.util.List;
import org.titrate.design.Decider;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Figures;
import org.titrate.design.OutcomeString.Cohort;
import org.titrate.design.Rules;

/** Cohorts go to the regimens in turn, whatever happens; then the lowest WE trade-off wins. */
public final class EqualAllocation extends ComparatorDesign {
  private final Design judge;
  private final Decider prototype;

  /** Takes its target and prior from {@code criterion}, which has no constraints. */
  public EqualAllocation(Design criterion) {
    super(
        new TrialPlan(
            criterion.regimens(),
            criterion.ordering(),
            criterion.maxPatients(),
            criterion.cohortSize()));
    ParameterChecks.that(
        criterion.safety().isEmpty()
            && criterion.futility().isEmpty()
            && criterion.withdrawn().isEmpty(),
        "equal allocation bars no regimen");
    judge = criterion.toBuilder().countEfficacyAfterToxicity(true).rules(Rules.GUARDED).build();
    prototype = judge.decider();
  }

  @Override
  public List<String> inWords() {
    boolean even = plan.maxPatients() % (plan.size() * plan.cohortSize()) == 0;
    return List.of(
        "Equal allocation gives cohorts to the regimens in turn, whatever the outcomes, and never stops early. "
            + (even
                ? "Each regimen gets " + plan.maxPatients() / plan.size() + " of the patients."
                : "The cohorts do not divide evenly, so the regimens listed first get more patients."),
        "At the end it selects the regimen with the lowest weighted-entropy trade-off, for a target of "
            + percent(judge.targetToxicity())
            + " toxicity and "
            + percent(judge.targetEfficacy())
            + " efficacy.",
        "Prior guesses of toxicity: " + percents(judge.priorToxicity()) + ".",
        "Prior guesses of efficacy: " + percents(judge.priorEfficacy()) + ".");
  }

  @Override
  boolean awaitsEfficacy() {
    return false;
  }

  @Override
  boolean awaitsToxicity() {
    return false;
  }

  @Override
  void weigh(List<Cohort> history, OutcomeCounts counts, ComparatorFigures findings) {
    Decision last = judge.conclude(judge.evidence(history));
    int[] patients = new int[plan.size()];
    history.forEach(cohort -> patients[cohort.regimen()] += cohort.patients().size());
    int fewest = 0;
    for (int i = 0; i < plan.size(); i++) {
      Figures figures = last.regimens().get(i);
      findings.toxicity[i] = figures.toxicityEstimate();
      findings.efficacy[i] = figures.efficacyEstimate();
      findings.score[i] = figures.tradeOff();
      findings.chances[i] = isComplete(counts) ? last.probabilities().getOrDefault(id(i), 0.0) : 0;
      fewest = patients[i] < patients[fewest] ? i : fewest;
    }
    findings.reason = last.reason();
    if (!isComplete(counts)) {
      findings.chances[fewest] = 1;
      findings.reason = id(fewest) + " is the first regimen among those with the fewest patients.";
    }
  }

  @Override
  public Conduct conduct() {
    Decider decider = prototype.another();
    return trial -> {
      decider.reset();
      while (trial.remaining() > 0) {
        int regimen = trial.cohorts() % plan.size();
        int cohort = trial.treat(regimen);
        decider.addToxicity(regimen, trial.size(cohort), trial.toxicities(cohort));
        decider.addEfficacy(regimen, trial.efficacyKnown(cohort), trial.responses(cohort));
      }
      return decider.recommend();
    };
  }
}
