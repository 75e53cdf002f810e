package org.titrate.design.safeguards;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.titrate.design.Bar;
import org.titrate.design.api.CountRule;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.math.Cutoffs;
import org.titrate.design.math.RegimenSets;

/**
 * Works out what the safeguards bar, afresh from the counts, for live and simulated trials alike.
 */
final class SafeguardRules implements Restrictions {
  // So that 2 of 5 is not above a rate of 0.4, however the product is rounded.
  private static final double ROUNDING = 1e-9;

  private final Safeguards safeguards;
  private final boolean any;
  private final boolean boundsToxicity;
  private final long withdrawn;
  private final long offered;
  private final int start;
  private final long[] above;
  private final long[] twoStepsUp;
  private final Cutoffs eliminated;
  private final Cutoffs overCeiling;
  private final Cutoffs inactive;

  private final Cutoffs eitherBar;

  SafeguardRules(Plan plan, Safeguards safeguards) {
    this.safeguards = safeguards;
    any = !safeguards.equals(Safeguards.NONE);
    withdrawn = plan.withdrawn();
    offered = plan.offered();
    start = safeguards.start() == null ? -1 : plan.regimens().indexOf(safeguards.start());
    DesignParameters.require(
        safeguards.start() == null || start >= 0,
        "safeguards.start names \""
            + safeguards.start()
            + "\", which is not a regimen. Give an id, such as \""
            + plan.id(0)
            + "\"");
    above = new long[plan.size()];
    for (int low = 0; low < above.length; low++) {
      for (int high = 0; high < above.length; high++) {
        above[low] |= RegimenSets.when(plan.ordering().moreToxic(high, low), high);
      }
    }
    twoStepsUp = new long[plan.size()];
    for (int i = 0; i < above.length; i++) {
      twoStepsUp[i] = aboveAny(above[i] & offered);
    }
    List<EliminationRule> rules = safeguards.eliminate();
    Double ceiling = safeguards.ceiling();
    Double least = safeguards.minResponseRate();
    int most = plan.maxPatients();
    eliminated = new Cutoffs(most, (n, x) -> rules.stream().anyMatch(rule -> rule.holds(n, x)));
    overCeiling = new Cutoffs(most, (n, x) -> ceiling != null && exceeds(x, ceiling, n));
    inactive =
        new Cutoffs(
            most,
            (m, failures) ->
                least != null && (failures == m || m - failures < least * m - ROUNDING));
    boundsToxicity = ceiling != null || !rules.isEmpty();
    eitherBar = new Cutoffs(most, (n, x) -> eliminated.reached(n, x) || overCeiling.reached(n, x));
  }

  /** Empty counts for a simulation, on which {@link #barred} is quick. */
  Counts newCounts() {
    return new Counts(above.length, boundsToxicity ? eitherBar : null);
  }

  static boolean exceeds(int events, double rate, int patients) {
    return events > rate * patients + ROUNDING;
  }

  @Override
  public boolean any() {
    return any;
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public int first() {
    return start >= 0 ? start : RegimenSets.lowest(offered);
  }

  @Override
  public long barred(Counts counts) {
    long barred = withdrawn;
    long judged = boundsToxicity ? counts.watched() : 0;
    for (long rest = judged; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      barred |= barredBy(i, counts.toxicityKnown(i), counts.toxicities(i));
    }
    return barred;
  }

  @Override
  public long barredBy(int regimen, int patients, int toxicities) {
    return (eitherBar.reached(patients, toxicities) ? above[regimen] : 0)
        | RegimenSets.when(eliminated.reached(patients, toxicities), regimen);
  }

  @Override
  public long tooFarUp(int current, long futile) {
    if (!safeguards.oneStep() || current < 0) {
      return 0;
    }
    return (above[current] & futile) == 0
        ? twoStepsUp[current]
        : aboveAny(above[current] & offered & ~futile);
  }

  @Override
  public long barredFinal(Counts counts) {
    long barred = barred(counts);
    for (int i = 0; any && i < above.length; i++) {
      boolean fails = isOverCeiling(counts, i) || isInactive(counts, i) || hasTooFew(counts, i);
      barred |= RegimenSets.when(fails, i);
    }
    return barred;
  }

  @Override
  public boolean failsFinalOnToxicity(int patients, int toxicities) {
    return eitherBar.reached(patients, toxicities) || patients < safeguards.finalMinPatients();
  }

  @Override
  public boolean failsFinalOnEfficacy(int patients, int responses) {
    return safeguards.minResponseRate() != null
        && (patients == 0 || inactive.reached(patients, patients - responses));
  }

  @Override
  public int stopAtPatients() {
    return safeguards.stopAtPatients();
  }

  /** Whether every regimen is withdrawn or barred for safety. */
  boolean noneSafe(Counts counts) {
    return (offered & ~barred(counts)) == 0;
  }

  /** {@link #barredNext}, bar by bar. */
  Map<Bar, Long> onNext(Counts counts, long futile) {
    Map<Bar, Long> bars = onAnyPatient(counts);
    bars.put(Bar.STEP, tooFarUp(counts.current(), futile));
    return bars;
  }

  /** {@link #barredFinal}, bar by bar. */
  Map<Bar, Long> onSelection(Counts counts) {
    Map<Bar, Long> bars = onAnyPatient(counts);
    for (int i = 0; i < above.length; i++) {
      add(bars, Bar.ABOVE_CEILING, RegimenSets.when(isOverCeiling(counts, i), i));
      add(bars, Bar.INACTIVE, RegimenSets.when(isInactive(counts, i), i));
      add(bars, Bar.TOO_FEW_PATIENTS, RegimenSets.when(hasTooFew(counts, i), i));
    }
    return bars;
  }

  List<CountRule> countRules() {
    List<CountRule> rules = new ArrayList<>();
    if (!safeguards.eliminate().isEmpty()) {
      rules.add(new CountRule("Eliminated by a safeguard", -1, true, eliminated));
    }
    if (safeguards.ceiling() != null) {
      rules.add(new CountRule("Over the ceiling", -1, true, overCeiling));
    }
    if (safeguards.minResponseRate() != null) {
      rules.add(new CountRule("Not recommended", -1, false, inactive));
    }
    return rules;
  }

  private Map<Bar, Long> onAnyPatient(Counts counts) {
    Map<Bar, Long> bars = new EnumMap<>(Bar.class);
    bars.put(Bar.WITHDRAWN, withdrawn);
    for (int i = 0; boundsToxicity && i < above.length; i++) {
      add(bars, Bar.ELIMINATED, eliminatedBy(counts, i));
      add(bars, Bar.ABOVE_CEILING, isOverCeiling(counts, i) ? above[i] : 0);
    }
    return bars;
  }

  private static void add(Map<Bar, Long> bars, Bar bar, long regimens) {
    bars.merge(bar, regimens, (some, more) -> some | more);
  }

  private long eliminatedBy(Counts counts, int regimen) {
    return eliminated.reached(counts.toxicityKnown(regimen), counts.toxicities(regimen))
        ? above[regimen] | 1L << regimen
        : 0;
  }

  private boolean isOverCeiling(Counts counts, int regimen) {
    return overCeiling.reached(counts.toxicityKnown(regimen), counts.toxicities(regimen));
  }

  private boolean isInactive(Counts counts, int regimen) {
    return failsFinalOnEfficacy(counts.efficacyKnown(regimen), counts.responses(regimen));
  }

  private boolean hasTooFew(Counts counts, int regimen) {
    return counts.toxicityKnown(regimen) < safeguards.finalMinPatients();
  }

  private long aboveAny(long regimens) {
    long result = 0;
    for (long rest = regimens; rest != 0; rest &= rest - 1) {
      result |= above[Long.numberOfTrailingZeros(rest)];
    }
    return result;
  }
}
