package org.titrate.simulation.calibration;

import java.util.List;
import org.titrate.simulation.Estimate;

/**
 * A constraint's constants, each tried in every scenario.
 *
 * @param constraint {@code safety} or {@code futility}
 * @param goScenario the scenario in which a strict constraint loses most
 * @param stopScenario the scenario in which this constraint should stop the trial
 * @param stopAtLeast the percent of trials that the user wanted stopped there
 * @param thresholds rising; only the protocol's own unless it was freed
 * @param rates rising
 * @param cells threshold by threshold
 * @param chosen the cell that the calibrated protocol takes
 */
public record CalibrationGrid(
    String constraint,
    String goScenario,
    String stopScenario,
    double stopAtLeast,
    List<Double> thresholds,
    List<Double> rates,
    List<CalibrationGrid.Cell> cells,
    CalibrationGrid.Cell chosen) {

  /**
   * One pair of constants. Shares are in percent.
   *
   * @param meanCorrect correct selections, over all the scenarios that have a right answer
   * @param meanStopped trials that select nothing, over all the other scenarios
   * @param correct correct selections in the go scenario
   * @param stopped trials that select nothing in the stop scenario
   * @param patients mean patients treated in the stop scenario
   */
  public record Cell(
      double threshold,
      double rate,
      Estimate meanCorrect,
      Estimate meanStopped,
      Estimate correct,
      Estimate stopped,
      Estimate patients) {

    /** Going on rightly and stopping rightly count equally, however many scenarios each has. */
    public double score() {
      return (meanCorrect.value() + meanStopped.value()) / 2;
    }
  }

  public Cell cell(int row, int column) {
    return cells.get(row * rates.size() + column);
  }
}
