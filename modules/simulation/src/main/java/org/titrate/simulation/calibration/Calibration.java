package org.titrate.simulation.calibration;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.PairedDifference;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.study.StudyResults;
import org.titrate.trial.protocol.Protocol;

/**
 * What a calibration tried and chose.
 *
 * @param settings those of the search
 * @param priorsTried how many linear priors were simulated
 * @param priors the best of them, best first; empty if the priors were kept
 * @param grids the safety grid and then the futility grid, where each was tuned
 * @param fresh the protocol as given (0) and as calibrated (1), on a seed that the search never
 *     used
 */
public record Calibration(
    SimulationSettings settings,
    int priorsTried,
    List<Calibration.Candidate> priors,
    List<CalibrationGrid> grids,
    StudyResults fresh) {
  private static final double NOTABLE_POINTS = 5;
  private static final double NOTABLE_PATIENTS = 1;

  /** A prior, and the geometric mean of its optimal selection in the search, in percent. */
  public record Candidate(LinearPrior prior, Estimate score) {}

  /** A way in which the calibrated protocol does worse; {@code scenario} is null for the score. */
  public record Loss(String measure, @Nullable String scenario, double given, double calibrated) {}

  /** The protocol as given, with the tuned values in their places. */
  public Protocol protocol() {
    return fresh.protocols().get(1);
  }

  /**
   * Any fall in the score, and each scenario's losses that are notable and beyond twice their
   * paired error: in selection where there is a right answer, in stopping where not, and in
   * overdosing.
   */
  public List<Loss> losses() {
    List<Loss> losses = new ArrayList<>();
    Estimate before = fresh.results().geometricMeanOptimal(0);
    Estimate after = fresh.results().geometricMeanOptimal(1);
    if (before != null && after != null && after.value() < before.value()) {
      losses.add(new Loss("optimal", null, before.value(), after.value()));
    }
    for (SimulationResults.InScenario in : fresh.scenarios()) {
      OperatingCharacteristics given = in.designs().get(0);
      PairedDifference change = in.differences().get(0);
      String name = in.scenario().name();
      add(losses, "optimal", name, given.optimal(), change.optimal(), -NOTABLE_POINTS);
      if (in.scenario().optimal() == null
          || !in.scenario().correct().equals(List.of(in.scenario().optimal()))) {
        add(losses, "correct", name, given.correct(), change.correct(), -NOTABLE_POINTS);
      }
      if (!in.scenario().hasAnswer()) {
        add(losses, "stopped", name, given.stopped(), change.stopped(), -NOTABLE_POINTS);
      }
      add(losses, "aboveBound", name, given.aboveBound(), change.aboveBound(), NOTABLE_PATIENTS);
    }
    return losses;
  }

  /**
   * {@code notable} is the smallest change that counts, with the sign of a change for the worse.
   */
  private static void add(
      List<Loss> losses,
      String measure,
      String scenario,
      @Nullable Estimate given,
      @Nullable Estimate change,
      double notable) {
    if (given != null
        && change != null
        && change.value() / notable >= 1
        && Math.abs(change.value()) > 2 * change.error()) {
      losses.add(new Loss(measure, scenario, given.value(), given.value() + change.value()));
    }
  }
}
