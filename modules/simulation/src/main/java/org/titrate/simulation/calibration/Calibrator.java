package org.titrate.simulation.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.calibration.CalibrationPlan.Part;
import org.titrate.simulation.study.Study;
import org.titrate.simulation.study.StudyResults;
import org.titrate.trial.protocol.Protocol;

/**
 * Tunes a WE protocol's priors, then safety, then futility, each with what was chosen before it.
 * Every candidate is a whole protocol, so it is simulated under the safeguards of the one given.
 */
public final class Calibrator {
  private final Protocol given;
  private final List<Scenario> scenarios;
  private final SimulationSettings settings;
  private final CalibrationPlan plan;
  private final @Nullable PriorSearch priors;
  private final List<GridSearch> constraints = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();

  /** Prepares the search, or throws {@link BadInputException} saying why there is none. */
  public Calibrator(
      Protocol given, List<Scenario> scenarios, SimulationSettings settings, CalibrationPlan plan) {
    if (!tunes(given)) {
      throw new BadInputException(
          "calibrate tunes WE designs, and this one is "
              + given.designKind().title()
              + ". To choose its settings, simulate copies of the protocol side by side");
    }
    Study.requireEfficacy(given, scenarios);
    this.given = given;
    this.scenarios = List.copyOf(scenarios);
    this.settings = settings;
    this.plan = plan;
    add(
        Part.SAFETY,
        named(plan.safetyScenarios()).or(() -> GoStopScenarios.forSafety(scenarios, settings)));
    add(
        Part.FUTILITY,
        named(plan.futilityScenarios()).or(() -> GoStopScenarios.forFutility(scenarios, settings)));
    priors = plan.wants(Part.PRIORS) ? new PriorSearch(given, scenarios, settings) : null;
  }

  /** Whether the protocol's design is one that can be calibrated. */
  public static boolean tunes(Protocol protocol) {
    return protocol.designKind().calibrates();
  }

  /** Why any constraint is left as it is. */
  public List<String> skipped() {
    return List.copyOf(skipped);
  }

  /** Returns how many trials {@link #run} will report as progress. */
  public long trials() {
    long protocols = 1 + constraints.stream().mapToLong(GridSearch::cells).sum();
    return protocols * scenarios.size() * settings.trials()
        + (priors == null ? 0 : priors.trials());
  }

  public Calibration run(Simulator simulator) {
    Protocol tuned = given;
    List<Calibration.Candidate> best = List.of();
    if (priors != null) {
      best = priors.run(simulator);
      tuned = priors.with(best.get(0).prior());
    }
    List<CalibrationGrid> grids = new ArrayList<>();
    for (GridSearch constraint : constraints) {
      CalibrationGrid grid = constraint.run(simulator, tuned, settings);
      grids.add(grid);
      tuned = constraint.with(tuned, grid.chosen().threshold(), grid.chosen().rate());
    }
    // The winner's own score is flattered by the luck that made it win.
    SimulationSettings unseen = settings.withTrials(settings.trials(), settings.seed() + 1);
    List<Protocol> both = List.of(given, Protocol.of(tuned.json()));
    SimulationResults fresh =
        simulator.run(both.stream().map(Protocol::trialDesign).toList(), scenarios, unseen);
    return new Calibration(
        settings,
        priors == null ? 0 : priors.candidates(),
        best,
        List.copyOf(grids),
        new StudyResults(both, List.of("As given", "Calibrated"), fresh));
  }

  /** A constraint that cannot be tuned is an error only if it was asked for by name. */
  private void add(Part part, Optional<GoStopScenarios> pair) {
    String name = part.name().toLowerCase(Locale.ROOT);
    if (!plan.wants(part)) {
      return;
    }
    boolean inProtocol = given.json().path("design").hasNonNull(name);
    if (inProtocol && pair.isPresent()) {
      constraints.add(new GridSearch(name, given, scenarios, pair.get(), plan));
      return;
    }
    String why =
        inProtocol
            ? "no two scenarios suit it; name them with --" + name + "-scenarios"
            : "the protocol has no design." + name;
    if (plan.parts().contains(part)) {
      throw new BadInputException(name + " cannot be tuned: " + why);
    }
    skipped.add(name + " is not tuned: " + why);
  }

  private Optional<GoStopScenarios> named(List<String> names) {
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(new GoStopScenarios(scenario(names.get(0)), scenario(names.get(1))));
  }

  private Scenario scenario(String name) {
    return scenarios.stream()
        .filter(scenario -> scenario.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("there is no scenario " + PrintableText.quoted(name)));
  }
}
