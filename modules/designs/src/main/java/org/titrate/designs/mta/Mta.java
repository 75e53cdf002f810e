package org.titrate.designs.mta;

import static org.titrate.design.api.DesignText.percent;
import static org.titrate.design.api.DesignText.percents;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.api.AbstractDesign;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DecisionBuilder;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.EfficacyUse;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.math.Weights;

/** Efficacy rises to a plateau, and the aim is the lowest safe dose on it. */
final class Mta extends AbstractDesign {
  /** The work grows with the square of the doses. */
  private static final int MOST_DOSES = 20;

  /** Past this a likelihood on a grid could underflow, and the grid would be slow. */
  private static final int MOST_PATIENTS = 500;

  /** How far below the likeliest a plateau's probability may be, to be drawn. */
  final double plateauMargin;

  final boolean marginShrinks;

  private final double toxicityLimit;
  private final double efficacyLimit;
  private final double[] priorToxicity;
  private final double[] priorEfficacy;
  private final LogisticGrid toxicity;
  private final LogisticGrid efficacy;

  Mta(Plan plan, DesignParameters keys) {
    super(plan, EfficacyUse.ALL);
    DesignParameters.require(
        plan.size() <= MOST_DOSES, "regimens: MTA takes at most " + MOST_DOSES + " doses");
    plan.requireAtMost(MOST_PATIENTS);
    toxicityLimit = keys.number("toxicityLimit");
    efficacyLimit = keys.number("efficacyLimit");
    priorToxicity = keys.at("prior").rising("toxicity", plan);
    priorEfficacy = keys.at("prior").rising("efficacy", plan);
    plateauMargin = keys.number("plateauMargin", 0.2);
    marginShrinks = keys.flag("plateauMarginShrinks", false);
    toxicity = new LogisticGrid(priorToxicity, toxicityLimit, plan.maxPatients());
    efficacy = new LogisticGrid(priorEfficacy, efficacyLimit, plan.maxPatients());
  }

  MtaPosterior prior() {
    return new MtaPosterior(toxicity, efficacy, plan.size());
  }

  @Override
  public Decision next(TrialHistory history, Counts counts, Restrictions restrictions) {
    MtaTrial trial = fitted(counts, restrictions, false);
    DecisionBuilder decision = figures(trial, counts, Bar.SKIP);
    if (counts.toxicityPending() > 0) {
      return decision.waitForPending();
    }
    double[] chances = trial.chances();
    return Weights.largest(chances) < 0
        ? decision.stop("The trial should stop because " + whyNone(trial))
        : decision.allocate(chances, why(trial, chances));
  }

  @Override
  public Decision select(TrialHistory history, Counts counts, Restrictions restrictions) {
    MtaTrial trial = fitted(counts, restrictions, true);
    DecisionBuilder decision = figures(trial, counts, Bar.TOO_FEW_PATIENTS);
    double[] chances = trial.chances();
    return Weights.largest(chances) < 0
        ? decision.stop("No dose can be recommended because " + whyNone(trial))
        : decision.recommend(chances, why(trial, chances));
  }

  /** A history has no times of response, so a patient whose efficacy is pending has weight 0. */
  private MtaTrial fitted(Counts counts, Restrictions restrictions, boolean last) {
    DesignParameters.require(
        counts.treated() <= MOST_PATIENTS,
        "outcomes: this design takes at most %d patients, not %d"
            .formatted(MOST_PATIENTS, counts.treated()));
    MtaTrial trial = new MtaTrial(this, counts, restrictions);
    for (int dose = 0; dose < plan.size(); dose++) {
      for (int i = 0; i < counts.toxicityKnown(dose); i++) {
        trial.posterior.addToxicity(dose, i < counts.toxicities(dose));
      }
      for (int i = 0; i < counts.efficacyKnown(dose); i++) {
        trial.posterior.addEfficacy(dose, i < counts.responses(dose));
      }
    }
    trial.update(last);
    return trial;
  }

  private DecisionBuilder figures(MtaTrial trial, Counts counts, Bar outOfReach) {
    DecisionBuilder decision = new DecisionBuilder(plan, counts);
    MtaPosterior posterior = trial.posterior;
    for (int dose = 0; dose < plan.size(); dose++) {
      double responding = posterior.medianEfficacy(dose);
      decision.estimate(dose, posterior.medianToxicity(dose), responding, 1 - responding);
      decision.bar(dose, Bar.UNSAFE, !trial.isStartingUp() && trial.isUnsafe(dose));
      decision.bar(dose, Bar.FUTILE, !trial.isStartingUp() && trial.isFutile(dose));
      decision.bar(dose, outOfReach, dose > trial.highestCandidate());
    }
    decision.byRegimen("overdoseProbability", posterior::overdose);
    decision.byRegimen("efficacyProbability", posterior::efficacious);
    decision.byRegimen("plateauProbability", posterior::plateau);
    return decision;
  }

  private String why(MtaTrial trial, double[] chances) {
    String best = plan.id(Weights.largest(chances));
    if (trial.isStartingUp()) {
      return best + " is next in the start-up, which climbs until a toxicity or the top dose.";
    }
    return Arrays.stream(chances).filter(chance -> chance > 0).count() > 1
        ? "A draw of where the efficacy plateau starts decides among the admissible doses."
        : best + " is the least toxic of the admissible doses with the highest estimated efficacy.";
  }

  private static String whyNone(MtaTrial trial) {
    return switch (trial.stop()) {
      case SAFETY -> "every dose within reach is too toxic.";
      case BLOCKED -> "every dose within reach is barred.";
      case FUTILITY, SAFETY_AND_FUTILITY, NO_SELECTION ->
          "no dose within reach is both safe and efficacious enough.";
    };
  }

  @Override
  public FastPath fastPath(Counts counts, Restrictions restrictions) {
    return new MtaTrial(this, counts, restrictions);
  }

  @Override
  public OptionalDouble targetToxicity() {
    return OptionalDouble.of(toxicityLimit);
  }

  @Override
  public boolean fitsCurve() {
    return true;
  }

  @Override
  public List<DesignColumn> columns() {
    return List.of(
        DesignColumn.ofModel(
            "overdoseProbability",
            "Chance of overdose",
            "The chance that the DLT rate is at or above its limit; 90% bars the dose.",
            true),
        DesignColumn.ofModel(
            "efficacyProbability",
            "Chance of efficacy",
            "The chance that the response rate is at or above its limit; it must reach 40%.",
            true),
        DesignColumn.ofModel(
            "plateauProbability",
            "Plateau starts",
            "The chance that efficacy stops rising at this dose.",
            true));
  }

  @Override
  public List<String> inWords() {
    return List.of(
        "The MTA design (Riviere and others) fits logistic curves, with efficacy rising to a plateau."
            + " It goes up one dose a cohort until a toxicity or the top dose. It waits for each cohort's"
            + " toxicity; in a simulation, patients still followed for efficacy count in part.",
        "Prior guesses of toxicity: " + percents(priorToxicity) + ".",
        "Prior guesses of efficacy: " + percents(priorEfficacy) + ".",
        "A dose is admissible if toxicity of "
            + percent(toxicityLimit)
            + " or more is under 90% likely and, once it has had two cohorts, efficacy of "
            + percent(efficacyLimit)
            + " or more is at least 40% likely. No untried dose is skipped; if none is admissible, it stops.",
        "Each cohort gets the lowest admissible dose on the plateau, else the highest below it. The plateau's"
            + " start is drawn among those whose probability is within "
            + percent(plateauMargin)
            + " of the largest"
            + (marginShrinks ? ", a margin that shrinks to 0 as the trial fills" : "")
            + ". At the end it is the likeliest.");
  }
}
