package org.titrate.designs.threeplusthree;

import java.util.List;
import java.util.Optional;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.api.AbstractDesign;
import org.titrate.design.api.CountRule;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DecisionBuilder;
import org.titrate.design.api.DesignText;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.EfficacyUse;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.RuleTable;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.Cutoffs;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.ladder.DoseLadder;
import org.titrate.designs.threeplusthree.ThreePlusThreeRules.Ground;
import org.titrate.designs.threeplusthree.ThreePlusThreeRules.NextStep;

/** The 3+3 design. It names an MTD only once its rules have run to their end. */
final class ThreePlusThreeDesign extends AbstractDesign {
  // The mean of the uniform prior from which the intervals come.
  private static final double UNTRIED = 0.5;

  private final boolean deescalate;
  private final ThreePlusThreeRules rules;

  ThreePlusThreeDesign(Plan plan, boolean deescalate) {
    super(plan, EfficacyUse.NONE);
    this.deescalate = deescalate;
    rules = new ThreePlusThreeRules(plan, deescalate);
  }

  @Override
  public Decision next(TrialHistory history, Counts counts, Restrictions restrictions) {
    DecisionBuilder decision = figures(counts);
    int current = counts.current();
    if (current < 0) {
      return DoseLadder.start(plan, counts, restrictions, decision);
    }
    NextStep step = rules.step(counts, restrictions);
    if (counts.toxicityPending() > 0 && (plan.offered() & ~rules.eliminated(counts)) != 0) {
      return decision.waitForPending();
    }
    if (step.ground() == Ground.NONE_LEFT) {
      return decision.stop(
          "The trial should stop because "
              + whyNot(counts, current)
              + " and no lower dose is left.");
    }
    if (step.ground() == Ground.MTD) {
      return decision.complete("The 3+3 rules have run to their end.");
    }
    int dose = step.dose();
    decision.bar(Bar.SKIP, DoseLadder.skipping(plan, counts) & ~rules.eliminated(counts));
    String why = dose < current ? whyNot(counts, current) : DoseLadder.dlts(plan, counts, current);
    if (step.ground() != Ground.ESCALATE) {
      why +=
          ", so %s needs %s"
              .formatted(
                  plan.id(dose), DesignText.count(nextCohortSize(counts, dose), "more patient"));
    }
    return decision.allocate(dose, DoseLadder.move(plan, current, dose) + ": " + why + ".");
  }

  /** Why a dose cannot be given. */
  private String whyNot(Counts counts, int dose) {
    long eliminated = rules.eliminated(counts);
    if (RegimenSets.has(eliminated, dose)) {
      return DoseLadder.dlts(plan, counts, RegimenSets.lowest(eliminated));
    }
    return plan.id(dose)
        + (RegimenSets.has(plan.withdrawn(), dose) ? " is withdrawn" : " is barred by a safeguard");
  }

  @Override
  public Decision select(TrialHistory history, Counts counts, Restrictions restrictions) {
    DecisionBuilder decision = figures(counts);
    int mtd = rules.mtd(counts, restrictions);
    int dose = rules.select(counts, restrictions);
    int tolerated = RegimenSets.highest(rules.tolerated(counts));
    if (dose >= 0) {
      String above =
          dose < mtd ? plan.id(mtd) + " may not be recommended" : "the trial can go no higher";
      return decision.recommend(
          dose,
          "%s is the MTD: %s, and %s."
              .formatted(plan.id(dose), DoseLadder.dlts(plan, counts, dose), above));
    }
    if (tolerated < 0 || mtd >= 0) {
      return decision.stop(
          "No MTD can be selected because no dose that may be recommended has passed the 3+3 rules.");
    }
    return decision.stop(
        "No MTD can be selected because the 3+3 rules have not run to their end; the highest dose tolerated so far is %s."
            .formatted(plan.id(tolerated)));
  }

  private DecisionBuilder figures(Counts counts) {
    DecisionBuilder decision = new DecisionBuilder(plan, counts);
    for (int dose = 0; dose < plan.size(); dose++) {
      int known = counts.toxicityKnown(dose);
      decision.estimate(dose, known == 0 ? UNTRIED : (double) counts.toxicities(dose) / known);
    }
    decision.bar(Bar.ELIMINATED, rules.eliminated(counts));
    return decision;
  }

  @Override
  public int nextCohortSize(Counts counts, int regimen) {
    return ThreePlusThreeRules.cohortSize(counts.patients(regimen));
  }

  @Override
  public List<String> inWords() {
    return List.of(
        "The 3+3 design seeks the maximum tolerated dose (MTD) in cohorts of three. It escalates"
            + " after no DLT in 3 patients or at most 1 in 6, and treats 3 more after 1 in 3.",
        "Two DLTs on a dose eliminate it and all above it. The dose below is then the MTD"
            + (deescalate ? ", once it has had 6 patients with at most 1 DLT." : "."),
        "The top dose is the MTD if it is tolerated, even on 3 patients.");
  }

  @Override
  public Optional<RuleTable> decisionTable() {
    return Optional.of(
        new RuleTable(
            "3+3 decision table",
            List.of("Patients", "DLTs", "Decision"),
            List.of(
                List.of("1 to 2", "0 to 1", "Stay, and fill to 3 patients"),
                List.of("3", "0", "Escalate"),
                List.of("3", "1", "Stay, and treat 3 more"),
                List.of("4 to 5", "0 to 1", "Stay, and fill to 6 patients"),
                List.of("6 or more", "0 to 1", "Escalate"),
                List.of("Any", "2 or more", "Eliminate")),
            List.of(
                "Count every evaluable patient and DLT on the current dose. If the table says to"
                    + " escalate and no higher dose is left, the current dose is the MTD.",
                "An eliminated dose is closed, with every dose above it. If it is the lowest, the"
                    + " trial stops. Otherwise the dose below is the MTD"
                    + (deescalate
                        ? ", but first treat 3 more there if it has had only 3."
                        : "."))));
  }

  @Override
  public List<CountRule> countRules() {
    Cutoffs two = new Cutoffs(0, (patients, events) -> events >= ThreePlusThreeRules.TOO_MANY);
    return List.of(new CountRule("Eliminated", -1, true, two));
  }

  @Override
  public List<DesignWarning> warnings() {
    int needed = ThreePlusThreeRules.SECOND_STAGE * Long.bitCount(plan.offered());
    if (plan.maxPatients() >= needed) {
      return List.of();
    }
    return List.of(
        new DesignWarning(
            "The 3+3 rules can need %d patients, and select no MTD if the trial ends before they do."
                .formatted(needed),
            "maxPatients",
            Integer.toString(needed)));
  }

  @Override
  public FastPath fastPath(Counts counts, Restrictions restrictions) {
    return trial -> simulate(trial, counts, restrictions);
  }

  private int simulate(SimulatedTrial trial, Counts counts, Restrictions restrictions) {
    int dose = DoseLadder.start(counts, restrictions);
    while (dose >= 0) {
      int cohort = trial.treat(dose);
      trial.awaitToxicity();
      counts.addCohort(dose, trial.size(cohort), trial.toxicities(cohort));
      if (trial.remaining() == 0 || rules.mtd(counts, restrictions) >= 0) {
        int selected = rules.select(counts, restrictions);
        return selected < 0 ? trial.stop(StopReason.NO_SELECTION) : selected;
      }
      dose = rules.step(counts, restrictions).dose();
    }
    return trial.stop(trial.treated() == 0 ? StopReason.BLOCKED : StopReason.SAFETY);
  }
}
