package org.titrate.simulation;

import org.titrate.design.fastpath.FastPath;
import org.titrate.design.fastpath.SimulatedTrial;
import org.titrate.design.fastpath.StopReason;
import org.titrate.design.safeguards.SafeguardedDesign;

/**
 * The benchmark that no real trial can run: every patient's outcomes are known on every regimen.
 *
 * <p>Among the regimens whose observed rates are within the simulation's toxicity and efficacy
 * bounds, it finds the highest (1 - toxicity) x efficacy, which ranks as the WE trade-off does for
 * a perfect target, and selects the least toxic regimen within 0.02 of that. Beside a design that
 * uses no efficacy, it selects the observed toxicity nearest that design's target, or else nearest
 * the bound. A tie goes to the regimen listed first. It treats nobody.
 */
final class CompleteInformation implements FastPath {
  /** Without a margin it would chase the last point of efficacy along a plateau. */
  private static final double AS_GOOD = 0.02;

  private final SafeguardedDesign design;
  private final VirtualPatients patients;
  private final SimulationSettings settings;
  private final double target;
  private final double[] toxicity;
  private final double[] merits;

  /** The benchmark for a design's regimens and sample size. */
  CompleteInformation(
      SafeguardedDesign design, VirtualPatients patients, SimulationSettings settings) {
    this.design = design;
    this.patients = patients;
    this.settings = settings;
    target = design.targetToxicity().orElse(settings.toxicityBound());
    toxicity = new double[design.regimens().size()];
    merits = new double[toxicity.length];
  }

  @Override
  public int run(SimulatedTrial trial) {
    double most = 0;
    int nearest = 0;
    for (int regimen = 0; regimen < merits.length; regimen++) {
      observe(regimen);
      most = Math.max(most, merits[regimen]);
      if (Math.abs(toxicity[regimen] - target) < Math.abs(toxicity[nearest] - target) - 1e-12) {
        nearest = regimen;
      }
    }
    if (!design.usesEfficacy()) {
      return nearest;
    }
    int safest = -1;
    for (int regimen = 0; regimen < merits.length; regimen++) {
      if (merits[regimen] >= most - AS_GOOD
          && (safest < 0 || toxicity[regimen] < toxicity[safest])) {
        safest = regimen;
      }
    }
    return safest < 0 ? trial.stop(StopReason.NO_SELECTION) : safest;
  }

  /** A regimen outside the bounds gets a merit that nothing is near. */
  private void observe(int regimen) {
    int size = design.maxPatients();
    int toxic = 0;
    int responding = 0;
    for (int patient = 0; patient < size; patient++) {
      toxic += patients.toxicity(patient, regimen);
      responding += patients.response(patient, regimen);
    }
    toxicity[regimen] = (double) toxic / size;
    double efficacy = (double) responding / size;
    boolean within =
        toxicity[regimen] <= settings.toxicityBound() && efficacy >= settings.efficacyBound();
    merits[regimen] = within ? (1 - toxicity[regimen]) * efficacy : -1;
  }
}
