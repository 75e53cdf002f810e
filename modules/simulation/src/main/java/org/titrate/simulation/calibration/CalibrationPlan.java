package org.titrate.simulation.calibration;

import java.util.List;
import org.titrate.formats.error.BadInputException;

/**
 * What to tune.
 *
 * @param parts empty for every part that can be tuned
 * @param freeThresholds whether a constraint's threshold, which is a clinical judgement, may move
 * @param safetyScenarios the names of its {@link GoStopScenarios}; empty to have them chosen
 * @param futilityScenarios likewise
 * @param stopAtLeast the percent of trials that should stop in each {@link GoStopScenarios#stop}
 */
public record CalibrationPlan(
    List<Part> parts,
    boolean freeThresholds,
    List<String> safetyScenarios,
    List<String> futilityScenarios,
    double stopAtLeast) {

  public enum Part {
    PRIORS,
    SAFETY,
    FUTILITY
  }

  public CalibrationPlan {
    if (!(stopAtLeast >= 0 && stopAtLeast <= 100)) {
      throw new BadInputException("the percent to stop must be from 0 to 100, not " + stopAtLeast);
    }
  }

  boolean wants(Part part) {
    return parts.isEmpty() || parts.contains(part);
  }
}
