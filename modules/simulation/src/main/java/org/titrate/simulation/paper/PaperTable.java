package org.titrate.simulation.paper;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;

/**
 * A table of the paper, and how to compute it again.
 *
 * @param name what the user calls it
 * @param trials the paper's number of trials a scenario
 * @param scenarios how many scenarios {@code recompute} simulates, for the progress bar
 * @param recompute gives the figures row by row, from settings that hold the trials and the seed
 */
public record PaperTable(
    String name,
    String title,
    int trials,
    int scenarios,
    BiFunction<Simulator, SimulationSettings, List<Figure>> recompute) {

  /**
   * One printed figure beside ours.
   *
   * @param measure what it is, such as {@code selected}; gaps are summed up by measure
   * @param column a regimen, or any short heading
   * @param known why it is known not to match, if it is
   */
  public record Figure(
      String measure,
      String scenario,
      String column,
      double printed,
      Estimate ours,
      @Nullable String known) {
    double gap() {
      return Math.abs(ours.value() - printed);
    }
  }

  public Reproduction reproduce(Simulator simulator, SimulationSettings settings) {
    return new Reproduction(this, settings.trials(), recompute.apply(simulator, settings));
  }
}
