package org.titrate.simulation.comparator;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.OutcomeString.Cohort;
import org.titrate.design.OutcomeString.Patient;
import org.titrate.simulation.TrialDesign;

/**
 * A design to compare WE with. Its constructor throws {@link IllegalArgumentException}, naming the
 * protocol's key, for a setting outside its domain.
 */
public abstract class ComparatorDesign implements TrialDesign {
  final TrialPlan plan;

  ComparatorDesign(TrialPlan plan) {
    this.plan = plan;
  }

  /** The design and its settings as sentences. */
  public abstract List<String> inWords();

  /** Works out the figures and the choice, on the outcomes that are known. */
  abstract void weigh(List<Cohort> history, OutcomeCounts counts, ComparatorFigures findings);

  /** Whether the next cohort waits for pending efficacy. The final choice always does. */
  boolean awaitsEfficacy() {
    return true;
  }

  boolean awaitsToxicity() {
    return true;
  }

  /** The decision after a history, with all its figures. It never draws. */
  public final ComparatorDecision advise(List<Cohort> history) {
    OutcomeCounts counts = OutcomeCounts.of(history, plan.size());
    ComparatorFigures findings = new ComparatorFigures(plan.regimens());
    weigh(history, counts, findings);
    boolean complete = isComplete(counts);
    String awaited = "";
    if ((complete || awaitsToxicity()) && anyPending(history, Patient::toxicity)) {
      awaited = "toxicity";
    } else if ((complete || awaitsEfficacy()) && anyPending(history, Patient::efficacy)) {
      awaited = "efficacy";
    }
    if (!awaited.isEmpty()) {
      findings.reason =
          (complete ? "The recommendation" : "The next cohort")
              + " must wait for every pending "
              + awaited
              + " outcome.";
      return findings.advice(Action.WAIT, counts);
    }
    Action goOn = complete ? Action.RECOMMEND : Action.ALLOCATE;
    return findings.advice(findings.named().isEmpty() ? Action.STOP : goOn, counts);
  }

  @Override
  public final Decision decide(List<Cohort> history) {
    return advise(history).decision();
  }

  @Override
  public final List<String> regimens() {
    return plan.regimens();
  }

  @Override
  public final int maxPatients() {
    return plan.maxPatients();
  }

  @Override
  public final int cohortSize() {
    return plan.cohortSize();
  }

  @Override
  public final boolean countsEfficacyAfterToxicity() {
    return true;
  }

  final boolean isComplete(OutcomeCounts counts) {
    return counts.treated >= plan.maxPatients();
  }

  final String id(int regimen) {
    return plan.regimens().get(regimen);
  }

  static String percent(double probability) {
    return BigDecimal.valueOf(probability).movePointRight(2).stripTrailingZeros().toPlainString()
        + "%";
  }

  static String percents(double[] probabilities) {
    return Arrays.stream(probabilities).mapToObj(ComparatorDesign::percent).collect(joining(", "));
  }

  /** The index at which a uniform falls among weights that are not all zero. */
  static int draw(double[] weights, double uniform) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double left = uniform * total;
    int drawn = -1;
    for (int i = 0; i < weights.length && left >= 0; i++) {
      drawn = weights[i] > 0 ? i : drawn;
      left -= weights[i];
    }
    return drawn;
  }

  private static boolean anyPending(List<Cohort> history, Function<Patient, Outcome> endpoint) {
    return history.stream()
        .flatMap(cohort -> cohort.patients().stream())
        .anyMatch(p -> p.toxicity() != Outcome.MISSING && endpoint.apply(p) == Outcome.PENDING);
  }
}
