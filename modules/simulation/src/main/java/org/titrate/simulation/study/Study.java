package org.titrate.simulation.study;

import java.time.Period;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;
import org.titrate.simulation.ArrivalPattern;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.protocol.Windows;

/**
 * Protocols to simulate side by side, on the same virtual patients, in some scenarios.
 *
 * @param ceiling whether to simulate complete information even beside a single protocol
 */
public record Study(
    List<Protocol> protocols,
    List<Scenario> scenarios,
    SimulationSettings settings,
    boolean ceiling) {
  public static final int MAX_PROTOCOLS = 16;

  public Study {
    protocols = comparable(protocols);
    scenarios = List.copyOf(scenarios);
    for (Protocol protocol : protocols) {
      requireEfficacy(protocol, scenarios);
    }
  }

  /** Throws {@link BadInputException} if the protocol needs efficacy that a scenario lacks. */
  public static void requireEfficacy(Protocol protocol, List<Scenario> scenarios) {
    for (Scenario scenario : scenarios) {
      if (!scenario.hasEfficacy() && protocol.trialDesign().usesResponses()) {
        throw new BadInputException(
            "scenario %s gives no efficacy, which protocol %s needs%s"
                .formatted(
                    PrintableText.quoted(scenario.name()),
                    protocol.trial(),
                    protocol.trialDesign().usesEfficacy()
                        ? ""
                        : " because a response opens a dose for backfill"));
      }
    }
  }

  /** Returns the protocols, or throws {@link BadInputException} if no scenario can fit them all. */
  public static List<Protocol> comparable(List<Protocol> protocols) {
    if (protocols.size() > MAX_PROTOCOLS) {
      throw new BadInputException("at most " + MAX_PROTOCOLS + " protocols can be compared");
    }
    Protocol first = protocols.get(0);
    for (Protocol other : protocols) {
      List<String> ids = other.regimenIds();
      if (ids.size() != first.regimens().size()) {
        throw new BadInputException(
            "protocols side by side need the same number of regimens: %s has %s and %s has %s"
                .formatted(first.trial(), first.regimens().size(), other.trial(), ids.size()));
      }
      if (ids.containsAll(first.regimenIds()) && !ids.equals(first.regimenIds())) {
        throw new BadInputException(
            "scenarios go by position, but %s and %s list their regimens in different orders"
                .formatted(first.trial(), other.trial()));
      }
    }
    return List.copyOf(protocols);
  }

  /** Calendar time at this many patients a week, with the windows that the protocols share. */
  public static SimulationSettings.Calendar calendar(
      List<Protocol> protocols, double accrual, ArrivalPattern arrivals, double lateToxicity) {
    int toxicity = window(protocols, "toxicity", Windows::toxicity);
    List<Protocol> responding =
        protocols.stream().filter(one -> one.trialDesign().usesResponses()).toList();
    int efficacy =
        responding.isEmpty() ? toxicity : window(responding, "efficacy", Windows::efficacy);
    return new SimulationSettings.Calendar(accrual, toxicity, efficacy, arrivals, lateToxicity);
  }

  /**
   * A rate of accrual for a study that is given none, if it needs one: three patients a DLT window.
   * There is none beside a design that uses efficacy, whose figures a calendar would change.
   */
  public static OptionalDouble usualAccrual(List<Protocol> protocols) {
    Period toxicity = protocols.get(0).windows().toxicity();
    boolean possible =
        protocols.stream()
            .allMatch(
                one ->
                    !one.trialDesign().usesEfficacy()
                        && Objects.equals(one.windows().toxicity(), toxicity)
                        && (!one.trialDesign().usesResponses()
                            || one.windows().efficacy() != null));
    return toxicity != null
            && possible
            && protocols.stream().anyMatch(one -> one.trialDesign().enrolsWhilePending())
        ? OptionalDouble.of(3 * 7.0 / Windows.days(toxicity))
        : OptionalDouble.empty();
  }

  /** How many trials {@link #run} will report as progress. */
  public long trials() {
    return (long) settings.trials() * scenarios.size();
  }

  public StudyResults run(Simulator simulator) {
    List<SafeguardedDesign> designs = protocols.stream().map(Protocol::trialDesign).toList();
    boolean best = ceiling || designs.size() > 1;
    return StudyResults.of(protocols, simulator.run(designs, best, scenarios, settings));
  }

  private static int window(
      List<Protocol> protocols, String endpoint, Function<Windows, @Nullable Period> window) {
    List<Integer> days =
        protocols.stream()
            .map(protocol -> window.apply(protocol.windows()))
            .filter(Objects::nonNull)
            .map(Windows::days)
            .distinct()
            .toList();
    if (days.size() != 1) {
      throw new BadInputException(
          "--accrual needs windows."
              + endpoint
              + (days.isEmpty() ? " in the protocol" : " to be the same in every protocol"));
    }
    return days.get(0);
  }
}
