package org.titrate.simulation.comparator;

import java.util.List;
import org.titrate.design.Decision;
import org.titrate.design.OutcomeString.Cohort;
import org.titrate.design.api.StopReason;
import org.titrate.simulation.TrialDesign;
import org.titrate.simulation.VirtualPatients;
import org.titrate.simulation.VirtualTrial;

/**
 * The benchmark that no real trial can run: every patient's outcomes are known on every regimen.
 *
 * <p>Among the regimens whose observed rates are within the simulation's toxicity and efficacy
 * bounds, it finds the highest (1 - toxicity) x efficacy, which ranks as the WE trade-off does for
 * a perfect target, and selects the least toxic regimen within 0.02 of that. A tie goes to the
 * regimen listed first. It treats nobody.
 */
public final class CompleteInformation implements TrialDesign {
  /** Without a margin it would chase the last point of efficacy along a plateau. */
  private static final double AS_GOOD = 0.02;

  private final List<String> regimens;
  private final int patients;

  /** The benchmark for a design's regimens and sample size. */
  public CompleteInformation(TrialDesign design) {
    regimens = design.regimens();
    patients = design.maxPatients();
  }

  @Override
  public List<String> regimens() {
    return regimens;
  }

  @Override
  public int maxPatients() {
    return patients;
  }

  @Override
  public int cohortSize() {
    return patients;
  }

  @Override
  public boolean countsEfficacyAfterToxicity() {
    return true;
  }

  /** Always throws: a history holds each patient's outcome on one regimen only. */
  @Override
  public Decision decide(List<Cohort> history) {
    throw new UnsupportedOperationException("complete information exists only in a simulation");
  }

  @Override
  public Conduct conduct() {
    int[] toxicities = new int[regimens.size()];
    double[] merits = new double[regimens.size()];
    return trial -> {
      double most = 0;
      for (int regimen = 0; regimen < merits.length; regimen++) {
        observe(trial, regimen, toxicities, merits);
        most = Math.max(most, merits[regimen]);
      }
      int safest = -1;
      for (int regimen = 0; regimen < merits.length; regimen++) {
        if (merits[regimen] >= most - AS_GOOD
            && (safest < 0 || toxicities[regimen] < toxicities[safest])) {
          safest = regimen;
        }
      }
      return safest < 0 ? trial.stop(StopReason.NO_SELECTION) : safest;
    };
  }

  /** A regimen outside the bounds gets a merit that nothing is near. */
  private void observe(VirtualTrial trial, int regimen, int[] toxicities, double[] merits) {
    VirtualPatients everyone = trial.patients();
    int toxic = 0;
    int responding = 0;
    for (int patient = 0; patient < patients; patient++) {
      toxic += everyone.toxic(patient, regimen) ? 1 : 0;
      responding += everyone.responds(patient, regimen) ? 1 : 0;
    }
    double toxicity = (double) toxic / patients;
    double efficacy = (double) responding / patients;
    boolean within =
        toxicity <= trial.settings().toxicityBound()
            && efficacy >= trial.settings().efficacyBound();
    toxicities[regimen] = toxic;
    merits[regimen] = within ? (1 - toxicity) * efficacy : -1;
  }
}
