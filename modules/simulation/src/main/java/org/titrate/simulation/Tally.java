package org.titrate.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.math.RegimenSets;
import org.titrate.design.safeguards.SafeguardedDesign;

/** Running totals for one design in one scenario. Their size does not grow with the trials. */
@SuppressWarnings("EnumOrdinal") // An EnumMap of counters is slower where most trials stop.
final class Tally {
  private static final int TOXICITIES = 0;
  private static final int RESPONSES = 1;
  private static final int OBSERVED = 2;
  private static final int ABOVE_BOUND = 3;

  private final Scenario scenario;
  private final int regimens;
  private final int cohorts;
  private final long tooToxic;
  private final boolean timed;
  private final long[] selected;
  private final long[] sampleSizes;
  private final long[][] allocation;
  private final long[] stops = new long[StopReason.values().length];
  private final Moments patients;
  private final Moments outcomes = new Moments(4);
  private final Histogram days = new Histogram();
  private long trials;
  private long leaps;

  /** The trial that is added keeps {@link VirtualTrial#allocation} up to date itself. */
  Tally(
      SafeguardedDesign design,
      Scenario scenario,
      SimulationSettings settings,
      long[][] allocation) {
    this.scenario = scenario;
    regimens = scenario.size();
    cohorts = allocation.length;
    tooToxic =
        IntStream.range(0, regimens)
            .filter(i -> scenario.toxicity().get(i) > settings.toxicityBound())
            .mapToLong(i -> 1L << i)
            .sum();
    timed = settings.calendar() != null;
    selected = new long[regimens];
    sampleSizes = new long[VirtualTrial.mostPatients(design) + 1];
    this.allocation = allocation;
    patients = new Moments(regimens);
  }

  void add(VirtualTrial trial) {
    trials++;
    leaps += trial.leapt() ? 1 : 0;
    if (trial.selected() >= 0) {
      selected[trial.selected()]++;
    } else {
      stops[trial.stopReason().ordinal()]++;
    }
    int aboveBound = 0;
    for (long rest = trial.tried(); rest != 0; rest &= rest - 1) {
      int regimen = Long.numberOfTrailingZeros(rest);
      patients.add(regimen, trial.patientsOn(regimen));
      aboveBound += trial.patientsOn(regimen) * (int) (tooToxic >>> regimen & 1);
    }
    outcomes.add(TOXICITIES, trial.allToxicities());
    outcomes.add(RESPONSES, trial.allResponses());
    outcomes.add(OBSERVED, trial.observedResponses());
    outcomes.add(ABOVE_BOUND, aboveBound);
    sampleSizes[trial.treated() + trial.backfilled()]++;
    if (timed) {
      days.add(trial.days(), 1);
    }
  }

  int aboveBound(VirtualTrial trial) {
    int count = 0;
    for (long rest = tooToxic; rest != 0; rest &= rest - 1) {
      count += trial.patientsOn(Long.numberOfTrailingZeros(rest));
    }
    return count;
  }

  void merge(Tally other) {
    trials += other.trials;
    leaps += other.leaps;
    Moments.addAll(selected, other.selected);
    Moments.addAll(sampleSizes, other.sampleSizes);
    for (int cohort = 0; cohort < cohorts; cohort++) {
      Moments.addAll(allocation[cohort], other.allocation[cohort]);
    }
    Moments.addAll(stops, other.stops);
    patients.merge(other.patients);
    outcomes.merge(other.outcomes);
    days.merge(other.days);
  }

  OperatingCharacteristics characteristics() {
    Map<StopReason, Estimate> byReason = new EnumMap<>(StopReason.class);
    long stopped = 0;
    for (StopReason reason : StopReason.values()) {
      byReason.put(reason, Estimate.percent(stops[reason.ordinal()], trials));
      stopped += stops[reason.ordinal()];
    }
    Histogram sizes = new Histogram();
    for (int size = 0; size < sampleSizes.length; size++) {
      sizes.add(size, sampleSizes[size]);
    }
    Integer optimal = scenario.optimal();
    return new OperatingCharacteristics(
        IntStream.range(0, regimens).mapToObj(i -> selecting(List.of(i))).toList(),
        Estimate.percent(stopped, trials),
        Collections.unmodifiableMap(byReason),
        optimal == null ? null : selecting(List.of(optimal)),
        scenario.correct().isEmpty() ? null : selecting(scenario.correct()),
        IntStream.range(0, regimens).mapToObj(i -> patients.mean(i, trials)).toList(),
        outcomes.mean(TOXICITIES, trials),
        outcomes.mean(RESPONSES, trials),
        outcomes.mean(OBSERVED, trials),
        outcomes.mean(ABOVE_BOUND, trials),
        Estimate.percent(leaps, trials),
        selecting(
            IntStream.range(0, regimens)
                .filter(i -> RegimenSets.has(tooToxic, i))
                .boxed()
                .toList()),
        sizes.spread(),
        timed ? days.spread() : null,
        allocationShares());
  }

  private Estimate selecting(List<Integer> wanted) {
    return Estimate.percent(wanted.stream().mapToLong(i -> selected[i]).sum(), trials);
  }

  private List<List<Double>> allocationShares() {
    Double none = 0.0;
    List<List<Double>> rows = new ArrayList<>();
    for (int cohort = 0; cohort < cohorts; cohort++) {
      Double[] row = new Double[regimens];
      for (int i = 0; i < regimens; i++) {
        long count = allocation[cohort][i];
        row[i] = count == 0 ? none : Double.valueOf(100.0 * count / trials);
      }
      rows.add(List.of(row));
    }
    return List.copyOf(rows);
  }
}
