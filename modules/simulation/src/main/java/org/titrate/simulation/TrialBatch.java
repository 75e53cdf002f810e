package org.titrate.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One thread's share of a scenario's trials: every design meets each set of patients in turn. */
final class TrialBatch {
  private final Scenario scenario;
  private final SimulationSettings settings;
  private final VirtualPatients patients;
  private final TrialDesign.Conduct[] conducts;
  private final VirtualTrial[] trials;
  private final Tally[] tallies;
  private final PairedTally[] pairs;

  /** The first {@code compared} designs are paired; one more, if present, is the ceiling. */
  TrialBatch(
      List<TrialDesign> designs, int compared, Scenario scenario, SimulationSettings settings) {
    this.scenario = scenario;
    this.settings = settings;
    int most = designs.stream().mapToInt(TrialDesign::maxPatients).max().orElseThrow();
    patients = new VirtualPatients(scenario, settings, most);
    conducts = new TrialDesign.Conduct[designs.size()];
    trials = new VirtualTrial[designs.size()];
    tallies = new Tally[designs.size()];
    for (int i = 0; i < designs.size(); i++) {
      conducts[i] = designs.get(i).conduct();
      trials[i] = new VirtualTrial(designs.get(i), patients, settings, null);
      tallies[i] = new Tally(designs.get(i), scenario, settings);
    }
    pairs = new PairedTally[compared - 1];
    Arrays.setAll(pairs, unused -> new PairedTally(scenario, settings));
  }

  void run(long trial) {
    patients.draw(trial);
    for (int i = 0; i < trials.length; i++) {
      trials[i].run(conducts[i]);
      tallies[i].add(trials[i]);
    }
    for (int i = 0; i < pairs.length; i++) {
      int more = tallies[0].aboveBound(trials[i + 1]) - tallies[0].aboveBound(trials[0]);
      pairs[i].add(trials[i + 1], trials[0], more);
    }
  }

  void merge(TrialBatch other) {
    for (int i = 0; i < tallies.length; i++) {
      tallies[i].merge(other.tallies[i]);
    }
    for (int i = 0; i < pairs.length; i++) {
      pairs[i].merge(other.pairs[i]);
    }
  }

  SimulationResults.InScenario result() {
    List<OperatingCharacteristics> all =
        Arrays.stream(tallies).map(Tally::characteristics).toList();
    List<PairedDifference> differences = new ArrayList<>();
    for (int i = 0; i < pairs.length; i++) {
      differences.add(pairs[i].difference(i + 1, settings.trials()));
    }
    int compared = pairs.length + 1;
    return new SimulationResults.InScenario(
        scenario,
        all.subList(0, compared),
        List.copyOf(differences),
        all.size() > compared ? all.get(compared) : null);
  }
}
