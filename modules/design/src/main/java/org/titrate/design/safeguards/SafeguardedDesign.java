package org.titrate.design.safeguards;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Interval;
import org.titrate.design.api.Contour;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.DesignText;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.EfficacyUse;
import org.titrate.design.api.Plan;
import org.titrate.design.api.RuleTable;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.RegimenSets;

/**
 * Any design under a protocol's safeguards, of which there may be none. Immutable and thread-safe.
 *
 * <p>It tells the design what is barred, checks that the answer respects that, and shows the bars
 * in the figures. It also ends the trial: at the sample size, or when the design or a safeguard
 * says so, it waits for every outcome that could count and then has the design select.
 */
public final class SafeguardedDesign {
  private final DoseFindingDesign design;
  private final Safeguards safeguards;
  private final SafeguardRules rules;
  private final int sentinelDays;

  /** The design with no safeguards. */
  public SafeguardedDesign(DoseFindingDesign design) {
    this(design, Safeguards.NONE);
  }

  /** Throws {@link IllegalArgumentException}, naming the key, if a safeguard cannot apply. */
  public SafeguardedDesign(DoseFindingDesign design, Safeguards safeguards) {
    this(design, safeguards, 0);
  }

  /** As above, with the days for which the first patient on a regimen is observed alone. */
  public SafeguardedDesign(DoseFindingDesign design, Safeguards safeguards, int sentinelDays) {
    if (safeguards.minResponseRate() != null && design.efficacyUse() == EfficacyUse.NONE) {
      throw new IllegalArgumentException(
          "safeguards.minResponseRate needs efficacy outcomes, which this design does not use");
    }
    this.design = design;
    this.safeguards = safeguards;
    this.sentinelDays = sentinelDays;
    rules = new SafeguardRules(design.plan(), safeguards);
  }

  /**
   * Decides what to do next. While it says to wait, it waits for toxicity if any toxicity outcome
   * is pending, and otherwise for efficacy. It may recommend before the sample size is reached.
   */
  public Decision decide(TrialHistory history) {
    Counts counts = counts(history);
    if (isFull(counts) && !counts.anyPending()) {
      return select(history, counts);
    }
    Decision next = next(history, counts);
    String completion = whyComplete(next, counts);
    if (completion == null) {
      return next;
    }
    if (counts.anyPending()) {
      String waits = "recommendation waits for the " + DesignText.pending(counts) + ".";
      String reason =
          isFull(counts) ? "The sample size is reached, and the " : completion + " The ";
      return BarredFigures.waiting(next, reason + waits);
    }
    Decision last = select(history, counts);
    return BarredFigures.reworded(last, completion + " " + last.reason());
  }

  /** Applies the final rule now, whatever the sample size and the pending outcomes. */
  public Decision conclude(TrialHistory history) {
    return select(history, counts(history));
  }

  /** Whether the trial needs no more patients; provisional while any outcome is pending. */
  public boolean complete(TrialHistory history) {
    Counts counts = counts(history);
    return isFull(counts) || whyComplete(next(history, counts), counts) != null;
  }

  /** The regimen that a uniform in [0, 1) picks from a decision's chances, taken best first. */
  public static String drawn(Decision decision, double uniform) {
    double reached = 0;
    String regimen = null;
    for (Map.Entry<String, Double> chance : decision.probabilities().entrySet()) {
      regimen = chance.getKey();
      reached += chance.getValue();
      if (uniform < reached) {
        break;
      }
    }
    if (regimen == null) {
      throw new IllegalStateException("a decision to " + decision.action() + " names no regimen");
    }
    return regimen;
  }

  /** Every bar that giving this regimen to the next cohort would pass. */
  public Set<Bar> barsOnAllocating(TrialHistory history, int regimen) {
    Counts counts = counts(history);
    Set<Bar> bars = EnumSet.noneOf(Bar.class);
    bars.addAll(design.barsOnAllocating(history, counts, rules, regimen));
    long futile = safeguards.oneStep() ? BarredFigures.futile(next(history, counts)) : 0;
    rules.onNext(counts, futile).forEach((bar, set) -> BarredFigures.add(bars, bar, set, regimen));
    return bars;
  }

  /** Whether the latest cohort, on this regimen, has had too many toxicities to take a patient. */
  public boolean closedToJoining(TrialHistory history, int regimen, int cohortToxicities) {
    return design.closedToJoining(counts(history), regimen, cohortToxicities);
  }

  /** How many patients a new cohort on this regimen should have, within the places left. */
  public int nextCohortSize(TrialHistory history, int regimen) {
    Counts counts = counts(history);
    int left = maxPatients() - counts.treated();
    return Math.max(1, Math.min(design.nextCohortSize(counts, regimen), left));
  }

  /** The regimen that a backfill patient would get now, or -1 if none is open. */
  public int backfillRegimen(TrialHistory history) {
    Counts counts = counts(history);
    if (!backfills() || isFull(counts)) {
      return -1;
    }
    int regimen = design.backfillRegimen(history, counts, rules);
    checkNotBarred(regimen, rules.barred(counts));
    return regimen;
  }

  /** Each regimen's 95% interval for toxicity. */
  public List<Interval> toxicityIntervals(TrialHistory history) {
    return design.toxicityIntervals(history, counts(history));
  }

  /** Each regimen's 95% interval for efficacy; it means nothing unless {@link #usesEfficacy}. */
  public List<Interval> efficacyIntervals(TrialHistory history) {
    return design.efficacyIntervals(history, counts(history));
  }

  /** One thread's means to simulate; null if trials must be simulated through {@link #decide}. */
  public @Nullable FastPath fastPath() {
    Counts counts = rules.newCounts();
    FastPath path = design.fastPath(counts, rules);
    if (path == null) {
      return null;
    }
    return trial -> {
      counts.reset();
      int selected = path.run(trial);
      return selected < 0 && rules.noneSafe(counts) ? trial.stop(StopReason.SAFETY) : selected;
    };
  }

  /** Reads an outcome string, and refuses marks that mean nothing to this design. */
  public TrialHistory parse(String outcomes) {
    if (outcomes.contains("|") && !usesFollowUp()) {
      throw new IllegalArgumentException(
          "outcomes, character "
              + (outcomes.indexOf('|') + 1)
              + ": follow-up shares are for time-to-event designs; write a pending patient as U");
    }
    if (outcomes.contains("+") && !backfills()) {
      throw new IllegalArgumentException(
          "outcomes, character "
              + (outcomes.indexOf('+') + 1)
              + ": + marks backfill patients, but the protocol has no backfill");
    }
    return TrialHistory.parse(outcomes, plan().size());
  }

  /** The design and then its safeguards, as sentences. */
  public List<String> inWords() {
    return Stream.concat(design.inWords().stream(), safeguards.inWords().stream()).toList();
  }

  /** Settings that a team should think about again, each with the key that is its remedy. */
  public List<DesignWarning> warnings() {
    List<DesignWarning> warnings = new ArrayList<>(design.warnings());
    warnings.removeIf(warning -> safeguards.has(warning.key()));
    warnings.addAll(safeguards.warnings(plan()));
    return warnings;
  }

  /** The design's moves by patients and toxicities on the current dose, if a table holds them. */
  public Optional<RuleTable> decisionTable() {
    return design.decisionTable();
  }

  /**
   * The counts at which a regimen is barred: a table for toxicity, and perhaps one for efficacy.
   */
  public List<RuleTable> barTables() {
    return BarTables.of(
        plan(), Stream.concat(design.countRules().stream(), rules.countRules().stream()).toList());
  }

  /** The design inside, without the safeguards. */
  public DoseFindingDesign inner() {
    return design;
  }

  public Safeguards safeguards() {
    return safeguards;
  }

  /** The sentinel period, or 0. No decision reads it, but it delays a simulated enrolment. */
  public int sentinelDays() {
    return sentinelDays;
  }

  public Plan plan() {
    return design.plan();
  }

  /** The regimens' ids in listed order. */
  public List<String> regimens() {
    return plan().regimens();
  }

  public int maxPatients() {
    return plan().maxPatients();
  }

  public int cohortSize() {
    return plan().cohortSize();
  }

  /** False for a design that seeks the maximum tolerated dose from toxicity alone. */
  public boolean usesEfficacy() {
    return design.efficacyUse() != EfficacyUse.NONE;
  }

  public boolean countsEfficacyAfterToxicity() {
    return design.efficacyUse() == EfficacyUse.ALL;
  }

  /**
   * Whether it counts pending patients by their follow-up, so that decisions depend on the date.
   */
  public boolean usesFollowUp() {
    return design.usesFollowUp();
  }

  /** Whether the protocol has backfill. */
  public boolean backfills() {
    return plan().backfillCap() > 0;
  }

  /** Whether patients are enrolled while others' toxicity is pending, so that dates matter. */
  public boolean enrolsWhilePending() {
    return usesFollowUp() || backfills();
  }

  /** Whether responses matter: the design ranks by them, or they open a dose for backfill. */
  public boolean usesResponses() {
    return usesEfficacy() || backfills();
  }

  /** The figures to show for each regimen, beside the counts and the estimates. */
  public List<DesignColumn> columns() {
    return design.columns();
  }

  /** The toxicity rate that the design aims at or stays under, if it has one. */
  public OptionalDouble targetToxicity() {
    return design.targetToxicity();
  }

  /** Whether the toxicity estimates lie on one fitted dose-toxicity curve. */
  public boolean fitsCurve() {
    return design.fitsCurve();
  }

  /** The lines of equal trade-off by which it ranks regimens, if it has them. */
  public Optional<Contour> contour() {
    return design.contour();
  }

  /** A history's outcomes by regimen, as this design counts them. */
  public Counts counts(TrialHistory history) {
    return Counts.of(history, plan(), design.efficacyUse());
  }

  private boolean isFull(Counts counts) {
    return counts.treated() >= maxPatients();
  }

  private Decision next(TrialHistory history, Counts counts) {
    Decision next = design.next(history, counts, rules);
    if (next.action() == Action.WAIT && !isFull(counts) && rules.noneSafe(counts)) {
      next = BarredFigures.stopped(next, "The trial should stop because no regimen is left.");
    }
    return checked(next, rules.onNext(counts, BarredFigures.futile(next)));
  }

  private Decision select(TrialHistory history, Counts counts) {
    return checked(design.select(history, counts, rules), rules.onSelection(counts));
  }

  private Decision checked(Decision decision, Map<Bar, Long> bars) {
    for (String id : decision.probabilities().keySet()) {
      bars.values().forEach(set -> checkNotBarred(regimens().indexOf(id), set));
    }
    return BarredFigures.with(decision, bars);
  }

  private void checkNotBarred(int regimen, long barred) {
    if (RegimenSets.has(barred, regimen)) {
      throw new IllegalStateException("The design named the barred regimen " + plan().id(regimen));
    }
  }

  /** A sentence, or null if the trial goes on or stops. */
  private @Nullable String whyComplete(Decision next, Counts counts) {
    if (isFull(counts) || next.action() == Action.RECOMMEND) {
      return next.reason();
    }
    if (next.action() != Action.ALLOCATE) {
      return null;
    }
    int best = regimens().indexOf(drawn(next, 0));
    return rules.completes(counts, best)
        ? "The trial is complete because the next cohort would get %s, which has had %s."
            .formatted(plan().id(best), DesignText.count(counts.toxicityKnown(best), "patient"))
        : null;
  }
}
