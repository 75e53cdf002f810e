package org.titrate.designs.boin12;

import static org.titrate.design.api.DesignText.percent;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.api.AbstractDesign;
import org.titrate.design.api.CountRule;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DecisionBuilder;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.EfficacyUse;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.RuleTable;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.BetaTail;
import org.titrate.design.math.Cutoffs;
import org.titrate.designs.boin.BoinBoundaries;

/**
 * Interval rules on the current dose's toxicity, and among the neighbouring doses the one likeliest
 * to have a high utility.
 */
final class Boin12 extends AbstractDesign {
  /** The utility of a response without toxicity; a toxicity without response has 0. */
  static final int BEST = 100;

  private static final double UNSAFE_FROM = 0.95;
  private static final double FUTILE_FROM = 0.90;
  private static final int MOST_TABLE_ROWS = 60;
  private static final int MOST_REMEMBERED_PATIENTS = 200;

  final double toxicityLimit;
  final double escalation;
  final double deEscalation;
  final Cutoffs unsafe;

  /** On the patients who did not respond. */
  final Cutoffs futile;

  /** Every sum of utilities is a multiple of this. */
  final int utilityStep;

  private final double efficacyLimit;
  private final int neither;
  private final int both;
  private final int neitherSteps;
  private final int bothSteps;
  private final double benchmark;

  // Made when first simulated, for every scenario and thread. Boxed, so threads may race to fill
  // it.
  private @Nullable Double @Nullable [][] remembered;

  /** {@code neither} and {@code both} are the utilities of those outcomes, from 0 to 100. */
  Boin12(Plan plan, double toxicityLimit, double efficacyLimit, int neither, int both) {
    super(plan, EfficacyUse.ALL);
    this.toxicityLimit = toxicityLimit;
    this.efficacyLimit = efficacyLimit;
    this.neither = neither;
    this.both = both;
    utilityStep =
        BigInteger.valueOf(BEST)
            .gcd(BigInteger.valueOf(neither))
            .gcd(BigInteger.valueOf(both))
            .intValue();
    neitherSteps = neither / utilityStep;
    bothSteps = both / utilityStep;
    escalation = BoinBoundaries.boundary(0.6 * toxicityLimit, toxicityLimit);
    deEscalation = BoinBoundaries.boundary(toxicityLimit, 1.4 * toxicityLimit);
    double atLimits =
        (1 - toxicityLimit) * (BEST * efficacyLimit + neither * (1 - efficacyLimit))
            + toxicityLimit * efficacyLimit * both;
    benchmark = (atLimits / BEST + 1) / 2;
    unsafe =
        new Cutoffs(
            plan.maxPatients(),
            (n, x) -> BetaTail.above(toxicityLimit, 1 + x, 1 + n - x) >= UNSAFE_FROM);
    futile =
        new Cutoffs(
            plan.maxPatients(),
            (m, failures) ->
                1 - BetaTail.above(efficacyLimit, 1 + m - failures, 1 + failures) >= FUTILE_FROM);
  }

  /** The chance that a dose's utility beats the benchmark, given its patients' summed utility. */
  double desirability(int patients, int utility) {
    double z = (double) utility / BEST;
    return BetaTail.above(benchmark, 1 + z, 1 + patients - z);
  }

  /** In steps of {@link #utilityStep}. */
  private int utility(boolean toxicity, boolean response) {
    if (toxicity) {
      return response ? bothSteps : 0;
    }
    return response ? BEST / utilityStep : neitherSteps;
  }

  @Override
  public Decision next(TrialHistory history, Counts counts, Restrictions restrictions) {
    Boin12Trial trial = replay(history, counts, restrictions);
    DecisionBuilder decision = figures(trial, counts, trial::desirability);
    if (counts.anyPending()) {
      return decision.waitForPending();
    }
    int dose = trial.next();
    return dose < 0
        ? decision.stop("The trial should stop because " + whyNone(trial.stop()))
        : decision.allocate(dose, why(trial, dose, counts.current()));
  }

  @Override
  public Decision select(TrialHistory history, Counts counts, Restrictions restrictions) {
    Boin12Trial trial = replay(history, counts, restrictions);
    DecisionBuilder decision = figures(trial, counts, trial::meanUtility);
    int dose = trial.select();
    if (dose < 0) {
      return decision.stop(
          "No dose can be recommended because "
              + (trial.stop() == StopReason.BLOCKED
                  ? "no tried dose is left at or below the maximum tolerated dose."
                  : whyNone(trial.stop())));
    }
    return decision.recommend(
        dose,
        "%s has the best mean utility at or below the maximum tolerated dose, %s."
            .formatted(plan.id(dose), plan.id(trial.maximumTolerated())));
  }

  private Boin12Trial replay(TrialHistory history, Counts counts, Restrictions restrictions) {
    int[] utilities = new int[plan.size()];
    for (PatientOutcome one : history.patients()) {
      if (!one.pending() && (one.efficacy() == Outcome.YES || one.efficacy() == Outcome.NO)) {
        utilities[one.regimen()] += utility(one.toxic(), one.efficacy() == Outcome.YES);
      }
    }
    Boin12Trial trial = new Boin12Trial(this, counts, restrictions, new Double[0][]);
    for (int dose = 0; dose < utilities.length; dose++) {
      trial.update(dose, utilities[dose]);
    }
    return trial;
  }

  private DecisionBuilder figures(Boin12Trial trial, Counts counts, IntToDoubleFunction merit) {
    DecisionBuilder decision = new DecisionBuilder(plan, counts);
    boolean aboveUnsafe = false;
    for (int i = 0; i < plan.size(); i++) {
      decision.estimate(
          i,
          (1.0 + counts.toxicities(i)) / (2 + counts.toxicityKnown(i)),
          (1.0 + counts.responses(i)) / (2 + counts.efficacyKnown(i)),
          1 - merit.applyAsDouble(i));
      decision.bar(i, Bar.UNSAFE, trial.isUnsafe(i));
      decision.bar(i, Bar.FUTILE, trial.isFutile(i));
      decision.bar(i, Bar.ABOVE_UNSAFE, aboveUnsafe);
      aboveUnsafe |= trial.isUnsafe(i);
    }
    decision.byRegimen("desirability", trial::desirability);
    decision.byRegimen("utility", trial::meanUtility);
    return decision;
  }

  private String why(Boin12Trial trial, int dose, int current) {
    String chosen = plan.id(dose);
    if (current < 0) {
      return chosen + " is the dose at which the trial starts.";
    }
    String from = plan.id(current);
    return switch (trial.move()) {
      case EXPLORE ->
          chosen + " is tried because " + from + " has had 9 patients or more and is tolerated.";
      case DOWN ->
          dose == current
              ? "The next cohort stays on %s, although its toxicity rate is too high, because no lower dose is left."
                  .formatted(chosen)
              : "%s is the nearest way down, since the toxicity rate on %s is too high."
                  .formatted(chosen, from);
      case HOLD ->
          chosen + " is the most desirable dose, since toxicity on " + from + " forbids going up.";
      case ANY -> chosen + " is the most desirable of the doses left at or next to " + from + ".";
    };
  }

  private static String whyNone(StopReason stop) {
    return switch (stop) {
      case SAFETY -> "the lowest dose is too toxic.";
      case FUTILITY -> "every dose is futile.";
      case SAFETY_AND_FUTILITY -> "every dose is futile or too toxic.";
      case BLOCKED, NO_SELECTION -> "every dose that the toxicity rates allow has been removed.";
    };
  }

  @Override
  public FastPath fastPath(Counts counts, Restrictions restrictions) {
    Boin12Trial rules = new Boin12Trial(this, counts, restrictions, remembered());
    return trial -> {
      rules.reset();
      while (trial.remaining() > 0) {
        int dose = rules.next();
        if (dose < 0) {
          return trial.stop(rules.stop());
        }
        if (restrictions.completes(counts, dose)) {
          break;
        }
        int cohort = trial.treat(dose);
        // Only a calendar shows the wait: the outcomes below are read whatever the time.
        if (trial.hasCalendar()) {
          trial.awaitEfficacy();
        }
        counts.addCohort(dose, trial.size(cohort), trial.toxicities(cohort));
        counts.addEfficacy(dose, trial.efficacyKnown(cohort), trial.responses(cohort));
        rules.update(dose, utilityOf(trial, cohort));
      }
      int dose = rules.select();
      return dose < 0 ? trial.stop(StopReason.NO_SELECTION) : dose;
    };
  }

  private synchronized @Nullable Double[][] remembered() {
    if (remembered == null) {
      remembered = new Double[Math.min(plan.maxPatients(), MOST_REMEMBERED_PATIENTS) + 1][];
      Arrays.setAll(remembered, patients -> new Double[patients * BEST / utilityStep + 1]);
    }
    return remembered;
  }

  private int utilityOf(SimulatedTrial trial, int cohort) {
    int size = trial.size(cohort);
    if (neither + both == BEST && trial.efficacyKnown(cohort) == size) {
      // Such utilities add up, so it does not matter who had which outcome.
      return neitherSteps * (size - trial.toxicities(cohort)) + bothSteps * trial.responses(cohort);
    }
    int utility = 0;
    for (int patient = trial.treated() - size; patient < trial.treated(); patient++) {
      if (!trial.efficacyMissing(patient)) {
        utility += utility(trial.toxic(patient), trial.responds(patient));
      }
    }
    return utility;
  }

  @Override
  public OptionalDouble targetToxicity() {
    return OptionalDouble.of(toxicityLimit);
  }

  @Override
  public List<DesignColumn> columns() {
    return List.of(
        DesignColumn.ofModel(
            "desirability",
            "Desirability",
            "The chance that the dose's mean score is high enough; the next cohort follows it.",
            true),
        DesignColumn.ofModel(
            "utility",
            "Mean utility",
            "The patients' mean score for their two outcomes; the final choice follows it.",
            true));
  }

  @Override
  public List<CountRule> countRules() {
    return List.of(
        new CountRule("Unsafe", -1, true, unsafe), new CountRule("Futile", -1, false, futile));
  }

  @Override
  public Optional<RuleTable> decisionTable() {
    List<List<String>> rows = new ArrayList<>();
    for (int n = 1; n <= Math.min(plan.maxPatients(), MOST_TABLE_ROWS); n++) {
      int down = (int) Math.ceil(deEscalation * n);
      int up = n < Boin12Trial.HOLD_FROM ? down - 1 : (int) Math.floor(escalation * n);
      int out = unsafe.fewest(n);
      rows.add(List.of("" + n, "" + up, "" + down, out > n ? "" : "" + out));
    }
    return Optional.of(
        new RuleTable(
            "BOIN12: moves by the DLTs on the current dose",
            List.of(
                "Patients",
                "May escalate if at most",
                "De-escalate if at least",
                "Eliminate if at least"),
            rows,
            List.of(
                "Unless it must de-escalate, the trial takes the most desirable of the current dose,"
                    + " the one below and, if it may escalate, the one above.",
                "With 9 patients or more it escalates to an untried next dose, unless it must"
                    + " de-escalate.")));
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
}
