package org.titrate.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a simulation found, scenario by scenario. */
public record SimulationResults(
    SimulationSettings settings, List<SimulationResults.InScenario> scenarios) {
  /**
   * The designs in one scenario.
   *
   * @param designs in the order given
   * @param differences each design after the first, against the first
   * @param ceiling the complete-information benchmark, if asked for; only its selection, stopped,
   *     optimal and correct figures mean anything
   */
  public record InScenario(
      Scenario scenario,
      List<OperatingCharacteristics> designs,
      List<PairedDifference> differences,
      @Nullable OperatingCharacteristics ceiling) {}

  /**
   * Returns the geometric mean of a design's optimal selection, in percent, over the scenarios that
   * name an optimal regimen; null if none does.
   */
  public @Nullable Estimate geometricMeanOptimal(int design) {
    double logs = 0;
    double relativeVariance = 0;
    int count = 0;
    for (InScenario scenario : scenarios) {
      Estimate optimal = scenario.designs().get(design).optimal();
      if (optimal != null) {
        if (optimal.value() == 0) {
          return new Estimate(0, 0);
        }
        logs += StrictMath.log(optimal.value());
        relativeVariance += StrictMath.pow(optimal.error() / optimal.value(), 2);
        count++;
      }
    }
    if (count == 0) {
      return null;
    }
    double mean = StrictMath.exp(logs / count);
    return new Estimate(mean, mean * Math.sqrt(relativeVariance) / count);
  }
}
