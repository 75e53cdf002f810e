package org.titrate.design.fastpath;

/**
 * One thread's means to run many simulated trials in turn. No trial may depend on an earlier one.
 */
@FunctionalInterface
public interface FastPath {
  /**
   * Treats cohorts until the design stops or the trial is complete.
   *
   * @return the regimen selected, or the value of {@link SimulatedTrial#stop}
   */
  int run(SimulatedTrial trial);
}
