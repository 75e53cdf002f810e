package org.titrate.designs.boin;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DecisionBuilder;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.DesignText;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.ladder.DoseLadder;

/** One look at a trial under {@link BoinRules}: its figures, and the decision in words. */
public final class BoinAssessment {
  /** The columns that its decisions fill. */
  public static final List<DesignColumn> COLUMNS =
      List.of(
          DesignColumn.ofModel(
              "overdoseProbability",
              "Chance of overdose",
              "The chance that the dose's DLT rate is above the target, from its own patients with"
                  + " a known outcome. Elimination also counts a cohort's pending patients, as having"
                  + " no DLT.",
              true));

  private final BoinRules rules;
  private final Plan plan;
  private final Counts counts;
  private final Restrictions restrictions;
  private final long eliminated;
  private final IsotonicEstimates estimates;
  private final int selected;
  private final DecisionBuilder decision;

  public BoinAssessment(
      BoinRules rules, TrialHistory history, Counts counts, Restrictions restrictions) {
    this.rules = rules;
    this.counts = counts;
    this.restrictions = restrictions;
    plan = rules.plan();
    eliminated = rules.eliminated(history);
    estimates = new IsotonicEstimates(plan.size());
    selected = rules.select(estimates, eliminated, counts, restrictions);
    decision = new DecisionBuilder(plan, counts);
    addFigures();
  }

  private void addFigures() {
    BoinBoundaries boundaries = rules.boundaries();
    for (int dose = 0; dose < plan.size(); dose++) {
      double pooled = estimates.of(dose);
      decision.estimate(dose, Double.isNaN(pooled) ? IsotonicEstimates.own(counts, dose) : pooled);
    }
    decision.bar(Bar.ELIMINATED, eliminated);
    decision.model("lambdaE", boundaries.escalation());
    decision.model("lambdaD", boundaries.deescalation());
    decision.byRegimen("isotonic", estimates::of);
    decision.byRegimen(
        "overdoseProbability",
        dose ->
            counts.toxicityKnown(dose) == 0
                ? Double.NaN
                : boundaries.overdoseProbability(
                    counts.toxicityKnown(dose), counts.toxicities(dose)));
    int patients = counts.current() < 0 ? 0 : counts.patients(counts.current());
    if (patients > 0) {
      decision.model("escalateAtMost", boundaries.escalateAtMost(patients));
      decision.model("deescalateAtLeast", boundaries.deescalateAtLeast(patients));
      if (boundaries.eliminating().reached(patients, patients)) {
        decision.model("eliminateAtLeast", boundaries.eliminating().fewest(patients));
      }
    }
  }

  /** The figures so far, to add to or to end with a wait. */
  public DecisionBuilder figures() {
    return decision;
  }

  /** Whether the current dose is eliminated, so that its counts no longer matter. */
  public boolean currentEliminated() {
    return RegimenSets.has(eliminated, counts.current());
  }

  /** The decision if no dose is left, or for a first cohort; otherwise null. */
  public @Nullable Decision stopOrStart() {
    if (noneLeft()) {
      return decision.stop("The trial should stop because " + whyNoneLeft() + ".");
    }
    return counts.current() < 0 ? DoseLadder.start(plan, counts, restrictions, decision) : null;
  }

  /** Says how a rate compares with the boundaries, as in {@code above the ... of 35.9%}. */
  public String comparison(BoinMove move) {
    String lower = DoseLadder.rounded(rules.boundaries().escalation());
    String upper = DoseLadder.rounded(rules.boundaries().deescalation());
    return switch (move) {
      case ESCALATE -> "at or below the escalation boundary of " + lower;
      case STAY -> "between the boundaries of " + lower + " and " + upper;
      case DE_ESCALATE -> "above the de-escalation boundary of " + upper;
    };
  }

  /**
   * Goes as near an aim as the bars allow.
   *
   * @param grounds a clause that says why the outcomes call for the move
   */
  public Decision go(BoinMove move, int aim, String grounds) {
    int current = counts.current();
    int next = rules.reach(aim, eliminated, counts, restrictions);
    if (next < 0) {
      return decision.stop(
          "The trial should stop because no dose at or below " + plan.id(aim) + " can be given.");
    }
    if (rules.ends(counts, next)) {
      return decision.complete(
          "The trial is complete because the next cohort would stay on %s, which has had %s."
              .formatted(plan.id(next), DesignText.count(counts.patients(next), "patient")));
    }
    decision.bar(Bar.SKIP, DoseLadder.skipping(plan, counts) & ~eliminated);
    String why = currentEliminated() ? elimination() : grounds + obstacle(move, aim, next);
    return decision.allocate(next, DoseLadder.move(plan, current, next) + ": " + why + ".");
  }

  private String obstacle(BoinMove move, int aim, int next) {
    if (next != aim) {
      String state =
          RegimenSets.has(eliminated, aim)
              ? "eliminated"
              : RegimenSets.has(plan.withdrawn(), aim) ? "withdrawn" : "barred by a safeguard";
      return ", but " + plan.id(aim) + " is " + state;
    }
    if (move == BoinMove.STAY || aim != counts.current()) {
      return "";
    }
    return ", but there is no " + (move == BoinMove.ESCALATE ? "higher" : "lower") + " dose";
  }

  /** The final rule. */
  public Decision select() {
    if (noneLeft()) {
      return decision.stop("No MTD can be selected because " + whyNoneLeft() + ".");
    }
    long candidates = rules.candidates(counts, eliminated);
    int nearest = rules.nearest(estimates, candidates);
    if (selected < 0) {
      return decision.stop(
          "No MTD can be selected because "
              + (candidates == 0
                  ? "no remaining dose has been tried."
                  : nearest < 0
                      ? "every estimated DLT rate is " + comparison(BoinMove.DE_ESCALATE) + "."
                      : "no tried dose at or below " + plan.id(nearest) + " may be recommended."));
    }
    String closest =
        "estimated DLT rate, %s, is nearest the target of %s"
            .formatted(
                DoseLadder.rounded(estimates.of(nearest)),
                DesignText.percent(rules.boundaries().target()));
    return decision.recommend(
        selected,
        plan.id(selected)
            + " is the MTD: "
            + (selected == nearest
                ? "its " + closest + (rules.boundMtd() ? " within the de-escalation boundary" : "")
                : "a safeguard bars " + plan.id(nearest) + ", whose " + closest)
            + ".");
  }

  private boolean noneLeft() {
    return (plan.offered() & ~eliminated) == 0;
  }

  private String whyNoneLeft() {
    return plan.offered() == 0 ? "every dose is withdrawn" : elimination();
  }

  private String elimination() {
    int dose = RegimenSets.lowest(eliminated);
    boolean now =
        rules.eliminatedBy(dose, counts.toxicityKnown(dose), counts.toxicities(dose)) != 0;
    return now
        ? DoseLadder.dlts(plan, counts, dose) + ", which eliminates it and every higher dose"
        : "earlier outcomes on " + plan.id(dose) + " eliminated it and every higher dose";
  }
}
