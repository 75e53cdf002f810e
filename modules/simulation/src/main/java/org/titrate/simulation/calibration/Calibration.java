package org.titrate.simulation.calibration;

import java.util.List;
import org.titrate.simulation.Estimate;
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
 * @param protocol the protocol as given, with the tuned values in their places
 * @param fresh the design as given (0) and as calibrated (1), on a seed that the search never used;
 *     {@link SimulationResults#geometricMeanOptimal} is the score of each
 */
public record Calibration(
    SimulationSettings settings,
    int priorsTried,
    List<Calibration.Candidate> priors,
    List<CalibrationGrid> grids,
    Protocol protocol,
    StudyResults fresh) {

  /** A prior, and the geometric mean of its optimal selection in the search, in percent. */
  public record Candidate(LinearPrior prior, Estimate score) {}
}
