package org.titrate.designs.crm;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Interval;
import org.titrate.design.api.AbstractDesign;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DecisionBuilder;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DesignText;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.EfficacyUse;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.ladder.DoseLadder;

/**
 * CRM and TITE-CRM. A dose's estimate is the model's toxicity at the posterior mean of its
 * parameter, which has a normal prior of mean 0.
 */
public final class CrmDesign extends AbstractDesign {
  private final CrmRules rules;

  /**
   * Throws {@link IllegalArgumentException} naming the key at fault.
   *
   * @param timeToEvent count a pending patient as {@code 1 - w F}, with w the share of the window
   *     observed, and never wait for one
   */
  public CrmDesign(Plan plan, DesignParameters keys, boolean timeToEvent) {
    super(plan, EfficacyUse.NONE);
    rules = new CrmRules(plan, keys, timeToEvent);
  }

  @Override
  public boolean usesFollowUp() {
    return rules.timeToEvent;
  }

  @Override
  public Decision next(TrialHistory history, Counts counts, Restrictions restrictions) {
    CrmPosterior posterior = posterior(history, counts);
    DecisionBuilder decision = figures(history, counts, posterior);
    int current = counts.current();
    if (current < 0) {
      return DoseLadder.start(plan, counts, restrictions, decision);
    }
    if (stopsForSafety(history, posterior)) {
      return unsafe(decision, posterior, "The trial should stop because ");
    }
    if (counts.toxicityPending() > 0 && !rules.timeToEvent) {
      return decision.waitForPending();
    }
    List<PatientOutcome> latest = history.latestCohort();
    int toxicities = (int) latest.stream().filter(PatientOutcome::toxic).count();
    boolean forbidden = rules.forbidsEscalation(latest.size(), toxicities);
    int modelDose = rules.modelDose(posterior);
    int cap = rules.cap(current, forbidden);
    int dose = rules.next(modelDose, cap, counts, restrictions);
    if (dose < 0) {
      return decision.stop("The trial should stop because no dose that the model allows is left.");
    }
    long aboveCap = plan.offered() & ~RegimenSets.upTo(cap);
    decision.bar(Bar.SKIP, aboveCap & DoseLadder.skipping(plan, counts));
    decision.bar(Bar.INCOHERENT, forbidden ? aboveCap : 0);
    String obstacle = "";
    if (dose < RegimenSets.atOrBelow(plan.offered(), Math.min(modelDose, cap))) {
      obstacle = ", but a safeguard allows nothing above " + plan.id(dose);
    } else if (dose < modelDose) {
      obstacle =
          forbidden
              ? ", but there is no escalation straight after a cohort with %s in %s"
                  .formatted(
                      DesignText.count(toxicities, "DLT"),
                      DesignText.count(latest.size(), "patient"))
              : ", but the trial escalates one level at a time";
    }
    return decision.allocate(
        dose,
        DoseLadder.move(plan, current, dose)
            + ": "
            + nearest(posterior, modelDose)
            + obstacle
            + ".");
  }

  @Override
  public Decision select(TrialHistory history, Counts counts, Restrictions restrictions) {
    CrmPosterior posterior = posterior(history, counts);
    DecisionBuilder decision = figures(history, counts, posterior);
    if (!informed(history)) {
      return decision.stop("No MTD can be selected because no patient has been observed.");
    }
    if (stopsForSafety(history, posterior)) {
      return unsafe(decision, posterior, "No MTD can be selected because ");
    }
    int modelDose = rules.modelDose(posterior);
    int dose = rules.select(modelDose, counts, restrictions);
    if (dose < 0) {
      return decision.stop(
          "No MTD can be selected because no dose that the model allows may be recommended.");
    }
    return decision.recommend(
        dose,
        plan.id(dose)
            + " is the MTD"
            + (counts.patients(dose) == 0 ? ", although no patient has received it: " : ": ")
            + nearest(posterior, modelDose)
            + (dose < modelDose ? ", but a safeguard bars it." : "."));
  }

  private CrmPosterior posterior(TrialHistory history, Counts counts) {
    CrmPosterior posterior = rules.prior();
    for (int dose = 0; dose < plan.size(); dose++) {
      posterior.add(dose, counts.toxicityKnown(dose), counts.toxicities(dose));
    }
    for (PatientOutcome patient : history.patients()) {
      if (rules.timeToEvent && patient.pending()) {
        posterior.addPending(patient.regimen(), patient.followUp());
      }
    }
    posterior.fit();
    return posterior;
  }

  /** Whether the posterior rests on anything but the prior. */
  private boolean informed(TrialHistory history) {
    return history.patients().stream()
        .anyMatch(one -> !one.pending() || (rules.timeToEvent && one.followUp() > 0));
  }

  private boolean stopsForSafety(TrialHistory history, CrmPosterior posterior) {
    return informed(history) && rules.stopsForSafety(posterior);
  }

  private DecisionBuilder figures(TrialHistory history, Counts counts, CrmPosterior posterior) {
    DecisionBuilder decision = new DecisionBuilder(plan, counts);
    for (int dose = 0; dose < plan.size(); dose++) {
      decision.estimate(dose, rules.model.toxicity(dose, posterior.mean()));
    }
    decision.model("betaMean", posterior.mean());
    decision.model("betaVariance", posterior.variance());
    decision.model("lowestTooToxic", posterior.massBelowCut());
    decision.byRegimen("skeleton", dose -> rules.skeleton[dose]);
    if (rules.timeToEvent) {
      DoseLadder.addStft(plan, history, counts, decision);
    }
    return decision;
  }

  private Decision unsafe(DecisionBuilder decision, CrmPosterior posterior, String opening) {
    int lowest = rules.lowest();
    decision.bar(lowest, Bar.UNSAFE, true);
    decision.bar(Bar.ABOVE_UNSAFE, ~RegimenSets.upTo(lowest));
    return decision.stop(
        opening
            + "the chance that the lowest dose, %s, has a DLT rate above %s is %s."
                .formatted(
                    plan.id(lowest),
                    DesignText.percent(rules.safetyLimit),
                    posterior.massBelowCut() > 0.999
                        ? "over 99.9%"
                        : DoseLadder.rounded(posterior.massBelowCut())));
  }

  private String nearest(CrmPosterior posterior, int dose) {
    return "the estimated DLT rate of %s, %s, is nearest the target of %s"
        .formatted(
            plan.id(dose),
            DoseLadder.rounded(rules.model.toxicity(dose, posterior.mean())),
            DesignText.percent(rules.target));
  }

  @Override
  public List<Interval> toxicityIntervals(TrialHistory history, Counts counts) {
    CrmPosterior posterior = posterior(history, counts);
    double low = posterior.quantile(0.025);
    double high = posterior.quantile(0.975);
    return IntStream.range(0, plan.size())
        .mapToObj(i -> new Interval(rules.model.toxicity(i, high), rules.model.toxicity(i, low)))
        .toList();
  }

  @Override
  public List<String> inWords() {
    List<String> words = new ArrayList<>();
    words.add(
        "%s seeks the maximum tolerated dose (MTD): the dose whose estimated DLT rate is nearest %s."
            .formatted(rules.title(), DesignText.percent(rules.target)));
    words.add(
        "It fits the %s to the skeleton %s, with a normal prior of variance %s."
            .formatted(
                rules.logistic ? "logistic model of intercept " + rules.intercept : "empiric model",
                DesignText.percents(rules.skeleton),
                rules.priorVariance));
    if (rules.timeToEvent) {
      words.add(
          "A patient whose DLT assessment is pending counts by the share of the window that has run"
              + " since dosing, and enrolment does not wait for the assessment.");
    }
    words.add(
        !rules.restricted
            ? "It may skip dose levels, and may escalate straight after DLTs."
            : rules.timeToEvent
                ? "It escalates at most one level above the previous cohort."
                : "It escalates one level at a time, and never straight after a cohort whose DLT"
                    + " rate reached the target.");
    words.add(
        rules.hasSafetyStop
            ? "The trial stops when the chance that the lowest dose has a DLT rate above %s reaches %s."
                .formatted(
                    DesignText.percent(rules.safetyLimit),
                    DesignText.percent(rules.safetyConfidence))
            : "The model has no safety stop.");
    return words;
  }

  @Override
  public List<DesignColumn> columns() {
    DesignColumn skeleton =
        DesignColumn.ofModel(
            "skeleton", "Prior DLT rate", "The skeleton's guess before the first patient.", true);
    return rules.timeToEvent ? List.of(skeleton, DoseLadder.STFT) : List.of(skeleton);
  }

  @Override
  public OptionalDouble targetToxicity() {
    return OptionalDouble.of(rules.target);
  }

  @Override
  public boolean fitsCurve() {
    return true;
  }

  @Override
  public List<DesignWarning> warnings() {
    List<DesignWarning> warnings = new ArrayList<>();
    warnings.add(DoseLadder.untriedSelection(plan, rules.title()));
    if (!rules.hasSafetyStop) {
      warnings.add(
          new DesignWarning(
              rules.title()
                  + " has no safety stop, so it goes on treating the lowest dose however toxic that"
                  + " proves. It needs design.safetyStop or an elimination rule.",
              "safeguards.eliminate",
              "[{threshold: " + rules.target + ", probability: 0.95}]"));
    }
    if (!rules.restricted) {
      warnings.add(
          new DesignWarning(
              "With restrict off, the model can skip untried doses.",
              "safeguards.oneStep",
              "true"));
    }
    return warnings;
  }

  @Override
  public FastPath fastPath(Counts counts, Restrictions restrictions) {
    return new CrmFastPath(rules, counts, restrictions);
  }
}
