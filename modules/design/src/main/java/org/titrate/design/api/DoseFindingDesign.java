package org.titrate.design.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Interval;
import org.titrate.design.fastpath.FastPath;

/**
 * A design's rules: evidence in, an explained decision out.
 *
 * <p>An implementation is immutable and thread-safe. It never draws a random number, and it uses
 * {@link StrictMath}, because the verifier recomputes its decisions years later on another machine.
 * It never names a regimen that the {@link Restrictions} bar: a design that ranks regimens takes
 * its best that is not barred, and one that aims at a toxicity takes the highest unbarred regimen
 * at or below its choice. The caller adds those bars to the figures, notices that the sample size
 * is reached, and waits for the last outcomes.
 */
public interface DoseFindingDesign {
  Plan plan();

  /** Whose efficacy outcomes the design uses. */
  EfficacyUse efficacyUse();

  /**
   * Decides for the next cohort: allocate, wait, stop, or {@linkplain DecisionBuilder#complete end
   * the trial early}. It is also asked, for its figures alone, while a full trial waits for its
   * last outcomes.
   */
  Decision next(TrialHistory history, Counts counts, Restrictions restrictions);

  /** Applies the final rule to the outcomes known, however few they are: recommend or stop. */
  Decision select(TrialHistory history, Counts counts, Restrictions restrictions);

  /** The design and its settings as sentences, with every default spelt out. */
  List<String> inWords();

  /**
   * Whether it counts pending patients by their follow-up, so that decisions depend on the date.
   */
  default boolean usesFollowUp() {
    return false;
  }

  /** The design's own bars that giving this regimen to the next cohort would pass. */
  default Set<Bar> barsOnAllocating(
      TrialHistory history, Counts counts, Restrictions restrictions, int regimen) {
    return Set.copyOf(next(history, counts, restrictions).regimens().get(regimen).barredBy());
  }

  /** Whether the latest cohort, on this regimen, has had too many toxicities to take a patient. */
  default boolean closedToJoining(Counts counts, int regimen, int cohortToxicities) {
    return cohortToxicities >= 2;
  }

  /** How many patients a new cohort on this regimen should have. */
  default int nextCohortSize(Counts counts, int regimen) {
    return plan().cohortSize();
  }

  /** The regimen that a backfill patient would get now, or -1 if none is open. */
  default int backfillRegimen(TrialHistory history, Counts counts, Restrictions restrictions) {
    return -1;
  }

  /** Each regimen's 95% interval; by default from its own patients and a uniform prior. */
  default List<Interval> toxicityIntervals(TrialHistory history, Counts counts) {
    return counts.toxicityIntervals();
  }

  /** As {@link #toxicityIntervals}, for efficacy. */
  default List<Interval> efficacyIntervals(TrialHistory history, Counts counts) {
    return counts.efficacyIntervals();
  }

  /** The figures to show for each regimen, beside the counts and the estimates. */
  default List<DesignColumn> columns() {
    return List.of();
  }

  /** The toxicity rate that the design aims at or stays under, if it has one. */
  default OptionalDouble targetToxicity() {
    return OptionalDouble.empty();
  }

  /** Whether the toxicity estimates lie on one fitted dose-toxicity curve. */
  default boolean fitsCurve() {
    return false;
  }

  /** The lines of equal trade-off by which it ranks regimens, if it has them. */
  default Optional<Contour> contour() {
    return Optional.empty();
  }

  /** The moves by patients and toxicities on the current dose, if a table can hold them. */
  default Optional<RuleTable> decisionTable() {
    return Optional.empty();
  }

  /** Its bars that depend on nothing but one regimen's own counts. */
  default List<CountRule> countRules() {
    return List.of();
  }

  /** Settings that are valid, but that a team should think about again. */
  default List<DesignWarning> warnings() {
    return List.of();
  }

  /**
   * Returns one thread's means to simulate the same decisions without explaining them, or null to
   * be simulated through {@link #next} and {@link #select}.
   *
   * @param counts for the fast path to fill and to show the restrictions; empty as each trial
   *     starts
   */
  default @Nullable FastPath fastPath(Counts counts, Restrictions restrictions) {
    return null;
  }
}
