package org.titrate.simulation.calibration;

import java.util.List;
import org.titrate.simulation.Estimate;

/**
 * A constraint's threshold and rate, tried in two opposite scenarios: a heat map's worth of cells.
 *
 * @param constraint {@code safety} or {@code futility}
 * @param goScenario the scenario in which the trial should go on and select a correct regimen
 * @param stopScenario the scenario in which it should stop
 * @param thresholds the rows, rising
 * @param rates the columns, rising
 * @param cells row by row
 * @param chosen the cell that the calibrated design takes
 */
public record CalibrationGrid(
    String constraint,
    String goScenario,
    String stopScenario,
    List<Double> thresholds,
    List<Double> rates,
    List<CalibrationGrid.Cell> cells,
    CalibrationGrid.Cell chosen) {

  /**
   * One pair of constants.
   *
   * @param correct percent of correct selections in the scenario that should go on
   * @param stopped percent of trials stopped in the scenario that should stop
   * @param patients mean patients treated in the scenario that should stop
   */
  public record Cell(
      double threshold, double rate, Estimate correct, Estimate stopped, Estimate patients) {}

  public Cell cell(int row, int column) {
    return cells.get(row * rates.size() + column);
  }
}
