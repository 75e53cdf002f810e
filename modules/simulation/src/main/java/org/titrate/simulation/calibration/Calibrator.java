package org.titrate.simulation.calibration;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Design;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.WeightedEntropy;
import org.titrate.simulation.study.StudyResults;
import org.titrate.trial.protocol.Protocol;

/** Tunes the priors, then safety, then futility, each with what was chosen before it. */
public final class Calibrator {
  /**
   * What to tune.
   *
   * @param safety null to leave the constraint alone, as it must be if the design has none
   * @param futility likewise
   * @param stopAtLeast the percent of trials that should stop in each {@link GoStopScenarios#stop}
   */
  public record Plan(
      boolean priors,
      @Nullable GoStopScenarios safety,
      @Nullable GoStopScenarios futility,
      double stopAtLeast) {
    /** Checks the range. */
    public Plan {
      if (!(stopAtLeast >= 0 && stopAtLeast <= 100)) {
        throw new IllegalArgumentException(
            "the percent to stop must be from 0 to 100, not " + stopAtLeast);
      }
    }
  }

  private final Protocol given;
  private final List<Scenario> scenarios;
  private final SimulationSettings settings;
  private final double stopAtLeast;
  private final @Nullable PriorSearch priors;
  private final List<GridSearch> constraints = new ArrayList<>();

  /** Prepares the search, or throws {@link IllegalArgumentException} saying why there is none. */
  public Calibrator(
      Protocol given, List<Scenario> scenarios, SimulationSettings settings, Plan plan) {
    this.given = given;
    this.scenarios = List.copyOf(scenarios);
    this.settings = settings;
    stopAtLeast = plan.stopAtLeast();
    priors = plan.priors() ? new PriorSearch(given.design(), scenarios, settings) : null;
    if (plan.safety() != null) {
      constraints.add(GridSearch.safety(given.design(), plan.safety()));
    }
    if (plan.futility() != null) {
      constraints.add(GridSearch.futility(given.design(), plan.futility()));
    }
  }

  /** Returns how many trials {@link #run} will report as progress. */
  public long trials() {
    long runs = scenarios.size() + constraints.stream().mapToLong(GridSearch::runs).sum();
    return runs * settings.trials() + (priors == null ? 0 : priors.trials());
  }

  public Calibration run(Simulator simulator) {
    Design design = given.design();
    ObjectNode tuned = (ObjectNode) given.json();
    List<Calibration.Candidate> best = List.of();
    if (priors != null) {
      best = priors.run(simulator);
      design = priors.with(best.get(0).prior());
      Arrays.stream(design.priorToxicity())
          .forEach(tuned.withObject("/design/prior").putArray("toxicity")::add);
      Arrays.stream(design.priorEfficacy())
          .forEach(tuned.withObject("/design/prior").putArray("efficacy")::add);
    }
    List<CalibrationGrid> grids = new ArrayList<>();
    for (GridSearch constraint : constraints) {
      CalibrationGrid grid = constraint.run(simulator, design, settings, stopAtLeast);
      grids.add(grid);
      tuned
          .withObject("/design/" + grid.constraint())
          .put("threshold", grid.chosen().threshold())
          .put("rate", grid.chosen().rate());
      design = constraint.with(design, grid.chosen().threshold(), grid.chosen().rate());
    }
    // The winner's own score is flattered by the luck that made it win.
    SimulationResults fresh =
        simulator.run(
            List.of(new WeightedEntropy(given.design()), new WeightedEntropy(design)),
            scenarios,
            settings.withTrials(settings.trials(), settings.seed() + 1));
    int tried = priors == null ? 0 : priors.candidates();
    Protocol protocol = Protocol.of(tuned);
    return new Calibration(
        settings,
        tried,
        best,
        List.copyOf(grids),
        protocol,
        new StudyResults(List.of(given, protocol), List.of("As given", "Calibrated"), fresh));
  }
}
