package org.titrate.simulation.comparator;

import java.util.List;
import java.util.Locale;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.titrate.design.Bar;
import org.titrate.design.Outcome;
import org.titrate.design.OutcomeString.Cohort;
import org.titrate.design.OutcomeString.Patient;
import org.titrate.design.api.StopReason;
import org.titrate.design.math.Cutoffs;
import org.titrate.simulation.VirtualPatients;
import org.titrate.simulation.VirtualTrial;

/**
 * BOIN12 of Lin, Zhou, Yan, Li and Yuan (2020): interval rules on the current dose's toxicity, and
 * among the neighbouring doses the one likeliest to have a high utility.
 */
public final class Boin12 extends ComparatorDesign {
  /** The utility of a response without toxicity; a toxicity without response has 0. */
  static final int BEST = 100;

  private static final double UNSAFE_FROM = 0.95;
  private static final double FUTILE_FROM = 0.90;

  final double toxicityLimit;
  final Cutoffs unsafe;

  /** On the patients who did not respond. */
  final Cutoffs futile;

  private final double efficacyLimit;
  private final int neither;
  private final int both;
  private final double escalation;
  private final double deEscalation;
  private final double benchmark;

  /**
   * Makes the design.
   *
   * @param neither the utility, 0 to 100, of no response and no toxicity
   * @param both the utility of a response with a toxicity
   */
  public Boin12(TrialPlan plan, double toxicityLimit, double efficacyLimit, int neither, int both) {
    super(plan);
    ParameterChecks.listedOrder("BOIN12", plan);
    ParameterChecks.that(toxicityLimit <= 0.7, "design.toxicityLimit must be at most 0.7");
    ParameterChecks.that(
        Math.min(neither, both) >= 0 && Math.max(neither, both) <= BEST,
        "design.utilities must be from 0 to 100");
    this.toxicityLimit = ParameterChecks.probability("toxicityLimit", toxicityLimit);
    this.efficacyLimit = ParameterChecks.probability("efficacyLimit", efficacyLimit);
    this.neither = neither;
    this.both = both;
    escalation = boundary(0.6 * toxicityLimit, toxicityLimit);
    deEscalation = boundary(toxicityLimit, 1.4 * toxicityLimit);
    double atLimits =
        (1 - toxicityLimit) * (BEST * efficacyLimit + neither * (1 - efficacyLimit))
            + toxicityLimit * efficacyLimit * both;
    benchmark = (atLimits / BEST + 1) / 2;
    unsafe = new Cutoffs(plan.maxPatients(), (n, x) -> overdoseChance(n, x) >= UNSAFE_FROM);
    futile =
        new Cutoffs(
            plan.maxPatients(), (m, failures) -> futilityChance(m, m - failures) >= FUTILE_FROM);
  }

  /** The observed rate at which true rates {@code low} and {@code high} are equally likely. */
  private static double boundary(double low, double high) {
    return StrictMath.log((1 - low) / (1 - high))
        / StrictMath.log(high * (1 - low) / (low * (1 - high)));
  }

  double escalation() {
    return escalation;
  }

  double deEscalation() {
    return deEscalation;
  }

  /** The chance that a dose's utility beats the benchmark, given its patients' summed utility. */
  double desirability(int patients, int utility) {
    double z = (double) utility / BEST;
    return RegularizedBeta.complement(benchmark, 1 + z, 1 + patients - z);
  }

  private double overdoseChance(int patients, int toxicities) {
    return RegularizedBeta.complement(toxicityLimit, 1 + toxicities, 1 + patients - toxicities);
  }

  private double futilityChance(int patients, int responses) {
    return RegularizedBeta.value(efficacyLimit, 1 + responses, 1 + patients - responses);
  }

  private int utility(boolean toxicity, boolean response) {
    if (toxicity) {
      return response ? both : 0;
    }
    return response ? BEST : neither;
  }

  @Override
  public List<String> inWords() {
    return List.of(
        "BOIN12 (Lin and others, 2020) scores each patient: 100 for a response without toxicity, "
            + both
            + " for both, "
            + neither
            + " for neither and 0 for a toxicity alone. Each cohort"
            + " waits for both outcomes, and goes to the current dose or a neighbour, whichever is"
            + String.format(
                Locale.ROOT, " likeliest to have a mean score above %.1f.", BEST * benchmark),
        String.format(
            Locale.ROOT,
            "It goes down when the current dose's toxicity rate is %.1f%% or more, and with 6 patients"
                + " or more does not go up when it is above %.1f%%. After 9 patients on a dose that"
                + " need not be left, it tries the next if that is untried.",
            100 * deEscalation,
            100 * escalation),
        "A dose and all above it are removed once toxicity above "
            + percent(toxicityLimit)
            + " is 95% likely, and a dose alone once efficacy below "
            + percent(efficacyLimit)
            + " is 90% likely.",
        "At the end it selects the best mean score at or below the dose whose smoothed toxicity rate"
            + " is nearest "
            + percent(toxicityLimit)
            + ".");
  }

  @Override
  void weigh(List<Cohort> history, OutcomeCounts counts, ComparatorFigures findings) {
    Boin12Trial course = new Boin12Trial(this, counts, 0);
    for (Cohort cohort : history) {
      int utility = 0;
      for (Patient patient : cohort.patients()) {
        if (OutcomeCounts.isKnown(patient.toxicity())
            && OutcomeCounts.isKnown(patient.efficacy())) {
          utility += utility(patient.toxicity() == Outcome.YES, patient.efficacy() == Outcome.YES);
        }
      }
      course.update(cohort.regimen(), utility);
    }
    boolean aboveUnsafe = false;
    for (int i = 0; i < plan.size(); i++) {
      findings.toxicity[i] = (1.0 + counts.toxicities[i]) / (2 + counts.toxicityKnown[i]);
      findings.efficacy[i] = (1.0 + counts.responses[i]) / (2 + counts.efficacyKnown[i]);
      findings.score[i] = 1 - (isComplete(counts) ? course.meanUtility(i) : course.desirability(i));
      findings.bar(i, Bar.UNSAFE, course.isUnsafe(i));
      findings.bar(i, Bar.FUTILE, course.isFutile(i));
      findings.bar(i, Bar.ABOVE_UNSAFE, aboveUnsafe);
      aboveUnsafe |= course.isUnsafe(i);
    }
    findings.column("desirability", "Desir-", "ability", course::desirability);
    findings.column("utility", "Mean", "utility", course::meanUtility);
    int dose = isComplete(counts) ? course.select() : course.next();
    if (dose >= 0) {
      findings.chances[dose] = 1;
    }
    findings.reason = dose < 0 ? whyStop(course.stop()) : id(dose) + why(course, counts);
  }

  private String why(Boin12Trial course, OutcomeCounts counts) {
    if (isComplete(counts)) {
      return " has the best mean utility at or below the maximum tolerated dose, "
          + id(course.maximumTolerated())
          + ".";
    }
    if (counts.current < 0) {
      return " is the lowest dose, where the trial starts.";
    }
    String current = id(counts.current);
    return switch (course.move()) {
      case EXPLORE ->
          " is tried because " + current + " has had 9 patients or more and is tolerated.";
      case DOWN ->
          " is the nearest way down, since the toxicity rate on " + current + " is too high.";
      case HOLD ->
          " is the most desirable dose, since toxicity on " + current + " forbids going up.";
      case ANY -> " is the most desirable among " + current + " and its neighbours.";
    };
  }

  private static String whyStop(StopReason stop) {
    return "The trial should stop because "
        + switch (stop) {
          case SAFETY -> "the lowest dose is too toxic.";
          case FUTILITY -> "every dose is futile.";
          case SAFETY_AND_FUTILITY -> "every dose is futile or too toxic.";
          case BLOCKED, NO_SELECTION ->
              "every dose that the toxicity rates allow has been removed.";
        };
  }

  @Override
  public Conduct conduct() {
    OutcomeCounts counts = new OutcomeCounts(plan.size());
    Boin12Trial course = new Boin12Trial(this, counts, Boin12Trial.SIMULATION_MEMORY);
    return trial -> {
      course.reset();
      while (trial.remaining() > 0) {
        int dose = course.next();
        if (dose < 0) {
          return trial.stop(course.stop());
        }
        int cohort = trial.treat(dose);
        trial.awaitEfficacy();
        counts.addToxicity(dose, trial.size(cohort), trial.toxicities(cohort));
        counts.addEfficacy(dose, trial.efficacyKnown(cohort), trial.responses(cohort));
        course.update(dose, utilityOf(trial, cohort));
      }
      int dose = course.select();
      return dose < 0 ? trial.stop(course.stop()) : dose;
    };
  }

  private int utilityOf(VirtualTrial trial, int cohort) {
    int size = trial.size(cohort);
    if (neither + both == BEST && trial.efficacyKnown(cohort) == size) {
      // Such utilities add up, so it does not matter who had which outcome.
      return neither * (size - trial.toxicities(cohort)) + both * trial.responses(cohort);
    }
    VirtualPatients patients = trial.patients();
    int dose = trial.regimen(cohort);
    int utility = 0;
    for (int patient = trial.treated() - size; patient < trial.treated(); patient++) {
      if (!patients.efficacyMissing(patient)) {
        utility += utility(patients.toxic(patient, dose), patients.responds(patient, dose));
      }
    }
    return utility;
  }
}
