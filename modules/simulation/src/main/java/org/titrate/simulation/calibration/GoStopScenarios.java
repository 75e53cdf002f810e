package org.titrate.simulation.calibration;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;

/**
 * The two scenarios that press a constraint hardest from either side.
 *
 * @param go one that has a right answer, which a strict constraint would throw away
 * @param stop one that has none, in which a lax constraint would keep treating
 */
public record GoStopScenarios(Scenario go, Scenario stop) {
  /** Checks that {@code go} has a right answer. */
  public GoStopScenarios {
    if (!go.hasAnswer()) {
      throw new BadInputException(
          "scenario "
              + PrintableText.quoted(go.name())
              + " names no optimal or correct regimen to go on to");
    }
    if (go.equals(stop)) {
      throw new BadInputException(
          "a trial cannot both go on and stop in scenario " + PrintableText.quoted(go.name()));
    }
  }

  /**
   * Pairs the most toxic optimal regimen with the mildest scenario that is too toxic throughout.
   */
  public static Optional<GoStopScenarios> forSafety(
      List<Scenario> scenarios, SimulationSettings settings) {
    return pair(
        withOptimal(scenarios).max(comparing(s -> s.toxicity().get(requireNonNull(s.optimal())))),
        withoutAnswer(scenarios)
            .filter(s -> Collections.min(s.toxicity()) > settings.toxicityBound())
            .min(comparing(s -> Collections.min(s.toxicity()))));
  }

  /** Pairs the least effective optimal regimen with a scenario whose safe regimens are futile. */
  public static Optional<GoStopScenarios> forFutility(
      List<Scenario> scenarios, SimulationSettings settings) {
    return pair(
        withOptimal(scenarios).min(comparing(s -> s.efficacy().get(requireNonNull(s.optimal())))),
        withoutAnswer(scenarios).filter(s -> safeButFutile(s, settings)).findFirst());
  }

  private static boolean safeButFutile(Scenario scenario, SimulationSettings settings) {
    return IntStream.range(0, scenario.size())
        .filter(i -> scenario.toxicity().get(i) <= settings.toxicityBound())
        .mapToDouble(scenario.efficacy()::get)
        .max()
        .stream()
        .anyMatch(best -> best < settings.efficacyBound());
  }

  private static Stream<Scenario> withOptimal(List<Scenario> scenarios) {
    return scenarios.stream().filter(s -> s.optimal() != null);
  }

  private static Stream<Scenario> withoutAnswer(List<Scenario> scenarios) {
    return scenarios.stream().filter(s -> !s.hasAnswer());
  }

  private static Optional<GoStopScenarios> pair(Optional<Scenario> go, Optional<Scenario> stop) {
    return go.flatMap(first -> stop.map(second -> new GoStopScenarios(first, second)));
  }
}
