package org.titrate.simulation.comparator;

import java.util.List;
import org.titrate.design.Bar;
import org.titrate.design.OutcomeString.Cohort;
import org.titrate.design.api.StopReason;

/**
 * The design for molecularly targeted agents of Riviere, Yuan, Jourdan, Dubois and Zohar, with
 * adaptive randomisation: efficacy rises to a plateau, and the aim is the lowest safe dose on it.
 */
public final class Mta extends ComparatorDesign {
  /**
   * The design's keys in a protocol.
   *
   * @param priorToxicity rising guesses
   * @param priorEfficacy rising guesses
   * @param plateauMargin how far below the likeliest a plateau's probability may be, to be drawn
   * @param marginShrinks whether that margin falls to 0 as the trial fills
   */
  public record Parameters(
      double toxicityLimit,
      double efficacyLimit,
      List<Double> priorToxicity,
      List<Double> priorEfficacy,
      double plateauMargin,
      boolean marginShrinks) {}

  /** The work grows with the square of the doses. */
  private static final int MOST_DOSES = 20;

  final Parameters parameters;

  private final double[] priorToxicity;
  private final double[] priorEfficacy;
  private final LogisticGrid toxicity;
  private final LogisticGrid efficacy;

  public Mta(TrialPlan plan, Parameters parameters) {
    super(plan);
    ParameterChecks.listedOrder("MTA", plan);
    ParameterChecks.that(
        plan.size() <= MOST_DOSES, "regimens: MTA takes at most " + MOST_DOSES + " doses");
    ParameterChecks.modelled("maxPatients", plan.maxPatients());
    ParameterChecks.that(
        parameters.plateauMargin() >= 0 && parameters.plateauMargin() <= 1,
        "design.plateauMargin must be from 0 to 1");
    this.parameters = parameters;
    priorToxicity = ParameterChecks.rising("prior.toxicity", parameters.priorToxicity(), plan);
    priorEfficacy = ParameterChecks.rising("prior.efficacy", parameters.priorEfficacy(), plan);
    double toxicityLimit = ParameterChecks.probability("toxicityLimit", parameters.toxicityLimit());
    double efficacyLimit = ParameterChecks.probability("efficacyLimit", parameters.efficacyLimit());
    toxicity = new LogisticGrid(priorToxicity, toxicityLimit, plan.maxPatients());
    efficacy = new LogisticGrid(priorEfficacy, efficacyLimit, plan.maxPatients());
  }

  MtaPosterior prior() {
    return new MtaPosterior(toxicity, efficacy, plan.size());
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
            + percent(parameters.toxicityLimit())
            + " or more is under 90% likely and, once it has had two cohorts, efficacy of "
            + percent(parameters.efficacyLimit())
            + " or more is at least 40% likely. No untried dose is skipped; if none is admissible, it stops.",
        "Each cohort gets the lowest admissible dose on the plateau, else the highest below it. The plateau's"
            + " start is drawn among those whose probability is within "
            + percent(parameters.plateauMargin())
            + " of the largest"
            + (parameters.marginShrinks() ? ", a margin that shrinks to 0 as the trial fills" : "")
            + ". At the end it is the likeliest.");
  }

  @Override
  boolean awaitsEfficacy() {
    return false;
  }

  /** A history has no dates, so a patient whose efficacy is pending has weight 0. */
  @Override
  void weigh(List<Cohort> history, OutcomeCounts counts, ComparatorFigures findings) {
    ParameterChecks.modelled("outcomes", counts.treated);
    MtaTrial course = new MtaTrial(this, counts);
    MtaPosterior posterior = course.posterior;
    for (int dose = 0; dose < plan.size(); dose++) {
      for (int i = 0; i < counts.toxicityKnown[dose]; i++) {
        posterior.addToxicity(dose, i < counts.toxicities[dose]);
      }
      for (int i = 0; i < counts.efficacyKnown[dose]; i++) {
        posterior.addEfficacy(dose, i < counts.responses[dose]);
      }
    }
    course.update();
    boolean startingUp = course.isStartingUp();
    for (int dose = 0; dose < plan.size(); dose++) {
      findings.toxicity[dose] = posterior.medianToxicity(dose);
      findings.efficacy[dose] = posterior.medianEfficacy(dose);
      findings.score[dose] = 1 - findings.efficacy[dose];
      findings.bar(dose, Bar.UNSAFE, !startingUp && course.isUnsafe(dose));
      findings.bar(dose, Bar.FUTILE, !startingUp && course.isFutile(dose));
      findings.bar(
          dose,
          isComplete(counts) ? Bar.TOO_FEW_PATIENTS : Bar.SKIP,
          dose > course.highestCandidate());
      int chosen = startingUp ? counts.current + 1 : course.doseFor(dose);
      if (chosen >= 0) {
        findings.chances[chosen] += course.plateauWeights[dose];
      }
    }
    findings.column("overdoseProbability", "Chance of", "overdose", posterior::overdose);
    findings.column("efficacyProbability", "Enough", "efficacy", posterior::efficacious);
    findings.column("plateauProbability", "Plateau", "starts", posterior::plateau);
    findings.reason = why(course, findings.named());
  }

  private String why(MtaTrial course, List<Integer> named) {
    if (named.isEmpty()) {
      return course.stop() == StopReason.SAFETY
          ? "The trial should stop because every dose within reach is too toxic."
          : "The trial should stop because no dose within reach is both safe and efficacious enough.";
    } else if (course.isStartingUp()) {
      return id(named.get(0))
          + " is next in the start-up, which climbs until a toxicity or the top dose.";
    }
    return named.size() > 1
        ? "A draw of where the efficacy plateau starts decides among the admissible doses."
        : id(named.get(0))
            + " is the least toxic of the admissible doses with the highest estimated efficacy.";
  }

  @Override
  public Conduct conduct() {
    return new MtaTrial(this, new OutcomeCounts(plan.size()));
  }
}
