package org.titrate.simulation;

import java.util.List;

/** Running totals of the difference between two designs on the same patients. */
final class PairedTally {
  private static final int OPTIMAL = 0;
  private static final int CORRECT = 1;
  private static final int STOPPED = 2;
  private static final int TOXICITIES = 3;
  private static final int RESPONSES = 4;
  private static final int ABOVE_BOUND = 5;
  private static final int SAMPLE_SIZE = 6;

  private final long optimal;
  private final long correct;
  private final boolean timed;
  private final Moments gaps = new Moments(7);
  private final Histogram days = new Histogram();

  PairedTally(Scenario scenario, SimulationSettings settings) {
    Integer best = scenario.optimal();
    optimal = bits(best == null ? List.of() : List.of(best));
    correct = bits(scenario.correct());
    timed = settings.calendar() != null;
  }

  void add(VirtualTrial trial, VirtualTrial first, int moreAboveBound) {
    gaps.add(OPTIMAL, percent(optimal, trial) - percent(optimal, first));
    gaps.add(CORRECT, percent(correct, trial) - percent(correct, first));
    gaps.add(STOPPED, percent(-1L, first) - percent(-1L, trial));
    gaps.add(TOXICITIES, trial.allToxicities() - first.allToxicities());
    gaps.add(RESPONSES, trial.allResponses() - first.allResponses());
    gaps.add(ABOVE_BOUND, moreAboveBound);
    gaps.add(SAMPLE_SIZE, trial.treated() - first.treated());
    if (timed) {
      days.add(trial.days() - first.days(), 1);
    }
  }

  void merge(PairedTally other) {
    gaps.merge(other.gaps);
    days.merge(other.days);
  }

  PairedDifference difference(int design, long trials) {
    return new PairedDifference(
        design,
        optimal == 0 ? null : gaps.mean(OPTIMAL, trials),
        correct == 0 ? null : gaps.mean(CORRECT, trials),
        gaps.mean(STOPPED, trials),
        gaps.mean(TOXICITIES, trials),
        gaps.mean(RESPONSES, trials),
        gaps.mean(ABOVE_BOUND, trials),
        gaps.mean(SAMPLE_SIZE, trials),
        timed ? days.mean() : null);
  }

  /** Returns 100 if the trial selected one of these regimens, else 0. */
  private static long percent(long regimens, VirtualTrial trial) {
    return trial.selected() < 0 ? 0 : 100 * (regimens >>> trial.selected() & 1);
  }

  private static long bits(List<Integer> regimens) {
    return regimens.stream().mapToLong(regimen -> 1L << regimen).sum();
  }
}
