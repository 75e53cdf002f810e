package org.titrate.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.safeguards.SafeguardedDesign;

/** One thread's share of a scenario's trials: every design meets each set of patients in turn. */
final class TrialBatch {
  private final Scenario scenario;
  private final SimulationSettings settings;
  private final VirtualPatients patients;
  private final FastPath[] paths;
  private final VirtualTrial[] trials;
  private final Tally[] tallies;
  private final PairedTally[] pairs;

  /** With {@code ceiling}, the complete-information benchmark runs last, and is in no pair. */
  TrialBatch(
      List<SafeguardedDesign> designs,
      boolean ceiling,
      Scenario scenario,
      SimulationSettings settings) {
    this.scenario = scenario;
    this.settings = settings;
    int most = designs.stream().mapToInt(VirtualTrial::mostPatients).max().orElseThrow();
    boolean readOften =
        ceiling
            || designs.size() > 1
            || settings.calendar() != null
            || settings.earlyNoResponse() > 0;
    patients = new VirtualPatients(scenario, settings, most, readOften);
    paths = new FastPath[designs.size() + (ceiling ? 1 : 0)];
    trials = new VirtualTrial[paths.length];
    tallies = new Tally[paths.length];
    for (int i = 0; i < paths.length; i++) {
      boolean compared = i < designs.size();
      SafeguardedDesign design = designs.get(compared ? i : 0);
      paths[i] =
          compared
              ? ExplainedPath.fastest(design)
              : new CompleteInformation(design, patients, settings);
      trials[i] = new VirtualTrial(design, patients, settings, null);
      tallies[i] = new Tally(design, scenario, settings, trials[i].allocation());
    }
    pairs = new PairedTally[designs.size() - 1];
    Arrays.setAll(pairs, unused -> new PairedTally(scenario, settings));
  }

  void run(long trial) {
    patients.draw(trial);
    for (int i = 0; i < trials.length; i++) {
      trials[i].run(paths[i]);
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
