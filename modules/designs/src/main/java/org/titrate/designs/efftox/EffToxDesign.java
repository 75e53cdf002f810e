package org.titrate.designs.efftox;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Interval;
import org.titrate.design.Outcome;
import org.titrate.design.api.AbstractDesign;
import org.titrate.design.api.Contour;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DecisionBuilder;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.DesignText;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.EfficacyUse;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.ladder.DoseLadder;

/** EffTox: the acceptable dose of highest utility, once both outcomes of everybody are known. */
final class EffToxDesign extends AbstractDesign {
  private final EffToxRules rules;

  EffToxDesign(EffToxRules rules) {
    super(rules.plan, EfficacyUse.ALL);
    this.rules = rules;
  }

  @Override
  public Decision next(TrialHistory history, Counts counts, Restrictions restrictions) {
    EffToxPosterior posterior = rules.posterior(pairs(history));
    DecisionBuilder decision = figures(posterior, counts);
    if (counts.current() < 0) {
      return DoseLadder.start(plan, counts, restrictions, decision);
    }
    if (counts.anyPending() && rules.whyNone(posterior, counts) != StopReason.SAFETY) {
      return decision.waitForPending();
    }
    barSkips(decision, posterior, counts);
    int dose =
        rules.best(posterior, counts, restrictions.barredNext(counts, rules.futile(posterior)));
    return dose < 0
        ? decision.stop("The trial should stop because " + whyNone(posterior, counts) + ".")
        : decision.allocate(
            dose,
            DoseLadder.move(plan, counts.current(), dose)
                + ": it has "
                + merits(posterior, dose)
                + ".");
  }

  @Override
  public Decision select(TrialHistory history, Counts counts, Restrictions restrictions) {
    EffToxPosterior posterior = rules.posterior(pairs(history));
    DecisionBuilder decision = figures(posterior, counts);
    if (rules.inReach(counts) == 0) {
      return decision.stop("No dose can be recommended because no patient has been observed.");
    }
    barSkips(decision, posterior, counts);
    int dose = rules.best(posterior, counts, restrictions.barredFinal(counts));
    if (dose < 0) {
      return decision.stop(
          "No dose can be recommended because " + whyNone(posterior, counts) + ".");
    }
    return decision.recommend(
        dose,
        plan.id(dose)
            + " has "
            + merits(posterior, dose)
            + (counts.patients(dose) == 0 ? ", although no patient has received it." : "."));
  }

  private EffToxCounts pairs(TrialHistory history) {
    EffToxCounts pairs = new EffToxCounts(plan.size());
    for (PatientOutcome patient : history.patients()) {
      if (patient.pending()) {
        continue;
      }
      if (patient.efficacy() == Outcome.YES || patient.efficacy() == Outcome.NO) {
        pairs.add(patient.regimen(), patient.toxic(), patient.efficacy() == Outcome.YES);
      } else {
        pairs.add(patient.regimen(), patient.toxic());
      }
    }
    return pairs;
  }

  private DecisionBuilder figures(EffToxPosterior posterior, Counts counts) {
    DecisionBuilder decision = new DecisionBuilder(plan, counts);
    for (int dose = 0; dose < plan.size(); dose++) {
      decision.estimate(
          dose,
          posterior.toxicity(dose),
          posterior.efficacy(dose),
          1 - rules.utility(posterior, dose));
    }
    decision.byRegimen("efficacious", posterior::efficacious);
    decision.byRegimen("safe", posterior::safe);
    decision.byRegimen("utility", dose -> rules.utility(posterior, dose));
    // The prior alone bars nothing: the trial starts where the protocol says.
    if (rules.inReach(counts) != 0) {
      decision.bar(Bar.UNSAFE, rules.unsafe(posterior));
      decision.bar(Bar.FUTILE, rules.futile(posterior));
    }
    return decision;
  }

  private void barSkips(DecisionBuilder decision, EffToxPosterior posterior, Counts counts) {
    long beyond = ~RegimenSets.upTo(RegimenSets.highest(rules.inReach(counts)));
    long barred = rules.unsafe(posterior) | rules.futile(posterior) | plan.withdrawn();
    decision.bar(Bar.SKIP, beyond & ~barred);
  }

  private String merits(EffToxPosterior posterior, int dose) {
    return "the highest utility of the acceptable doses, with an estimated response rate of %s and DLT rate of %s"
        .formatted(
            DoseLadder.rounded(posterior.efficacy(dose)),
            DoseLadder.rounded(posterior.toxicity(dose)));
  }

  private String whyNone(EffToxPosterior posterior, Counts counts) {
    String every = "every dose within one level of those tried is ";
    return switch (rules.whyNone(posterior, counts)) {
      case SAFETY -> every + "too likely to be toxic";
      case FUTILITY -> every + "too unlikely to work";
      case SAFETY_AND_FUTILITY -> every + "too likely to be toxic or too unlikely to work";
      case BLOCKED, NO_SELECTION -> "every acceptable dose is withdrawn or barred by a safeguard";
    };
  }

  @Override
  public List<Interval> toxicityIntervals(TrialHistory history, Counts counts) {
    return intervals(history, true);
  }

  @Override
  public List<Interval> efficacyIntervals(TrialHistory history, Counts counts) {
    return intervals(history, false);
  }

  private List<Interval> intervals(TrialHistory history, boolean ofToxicity) {
    EffToxIntervals histogram = new EffToxIntervals(plan.size(), ofToxicity);
    rules.model().integrate(pairs(history), histogram);
    return histogram.intervals();
  }

  @Override
  public List<String> inWords() {
    EffToxUtility utility = rules.utility;
    return List.of(
        "EffTox fits dose-response curves for efficacy and toxicity to the doses %s, and waits for both outcomes of each cohort."
            .formatted(listed(rules.doses)),
        "Its six parameters have normal priors with means %s and standard deviations %s. The posterior is integrated on %d fixed points."
            .formatted(listed(rules.priorMean), listed(rules.priorSd), rules.points),
        "A dose is acceptable if the chance of a response rate above %s is over %s, the chance of a DLT rate below %s is over %s, and it is within one level of the doses tried."
            .formatted(
                DesignText.percent(rules.efficacyLimit),
                DesignText.percent(rules.efficacyCertainty),
                DesignText.percent(rules.toxicityLimit),
                DesignText.percent(rules.toxicityCertainty)),
        "The acceptable dose of highest utility is given. These are equally desirable: %s response with no DLTs, %s response with %s DLTs, and 100%% response with %s DLTs."
            .formatted(
                DesignText.percent(utility.e0()),
                DesignText.percent(utility.eStar()),
                DesignText.percent(utility.tStar()),
                DesignText.percent(utility.t1())));
  }

  private static String listed(double[] numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> BigDecimal.valueOf(number).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(", "));
  }

  @Override
  public List<DesignColumn> columns() {
    return List.of(
        DesignColumn.ofModel(
            "utility",
            "Utility",
            "The trade-off of response and DLT rates: higher is better, and 1 is ideal.",
            false),
        DesignColumn.ofModel(
            "efficacious",
            "Chance of efficacy",
            "The chance that the response rate is above "
                + DesignText.percent(rules.efficacyLimit)
                + ".",
            true),
        DesignColumn.ofModel(
            "safe",
            "Chance of safety",
            "The chance that the DLT rate is below "
                + DesignText.percent(rules.toxicityLimit)
                + ".",
            true));
  }

  @Override
  public OptionalDouble targetToxicity() {
    return OptionalDouble.of(rules.toxicityLimit);
  }

  @Override
  public boolean fitsCurve() {
    return true;
  }

  @Override
  public Optional<Contour> contour() {
    return Optional.of(
        new Contour(
            0,
            1,
            (toxicity, efficacy) -> 1 - rules.utility.of(efficacy, toxicity),
            rules.toxicityLimit,
            rules.efficacyLimit));
  }

  @Override
  public List<DesignWarning> warnings() {
    List<DesignWarning> warnings = new ArrayList<>();
    warnings.add(DoseLadder.untriedSelection(plan, "EffTox"));
    // The prior gives a falling curve a chance of more than 5%.
    if (rules.priorMean[1] < 1.645 * rules.priorSd[1]) {
      warnings.add(
          new DesignWarning(
              "The prior lets toxicity fall as the dose rises, so EffTox can answer DLTs on a low dose by escalating.",
              "safeguards.eliminate",
              "[{threshold: " + rules.toxicityLimit + ", probability: 0.95}]"));
    }
    return warnings;
  }

  @Override
  public FastPath fastPath(Counts counts, Restrictions restrictions) {
    return new EffToxFastPath(rules, counts, restrictions);
  }
}
