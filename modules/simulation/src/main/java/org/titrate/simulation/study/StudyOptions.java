package org.titrate.simulation.study;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.simulation.ArrivalPattern;
import org.titrate.simulation.SimulationSettings;
import org.titrate.trial.protocol.Protocol;

/** A study's settings as a user gives them, on the command line or in a form. Null is not given. */
public record StudyOptions(
    int trials,
    long seed,
    double correlation,
    @Nullable Integer efficacyLag,
    double earlyNoResponse,
    double missingEfficacy,
    double toxicityBound,
    double efficacyBound,
    @Nullable Double accrual,
    @Nullable ArrivalPattern arrivals,
    @Nullable Double lateToxicity) {
  /**
   * Fills in what was not given; {@code notes} receives any choice.
   *
   * @throws IllegalArgumentException for a value outside its range
   */
  public SimulationSettings settings(List<Protocol> protocols, Consumer<String> notes) {
    Double rate = accrual;
    OptionalDouble usual = Study.usualAccrual(protocols);
    if (rate == null && efficacyLag == null && usual.isPresent()) {
      rate = usual.getAsDouble();
      notes.accept("no --accrual is given, so three patients arrive in each DLT window");
    }
    int lag = Objects.requireNonNullElse(efficacyLag, SimulationSettings.of(1, 0).efficacyLag());
    return new SimulationSettings(
        trials,
        seed,
        correlation,
        lag,
        earlyNoResponse,
        missingEfficacy,
        toxicityBound,
        efficacyBound,
        calendar(protocols, rate));
  }

  private SimulationSettings.@Nullable Calendar calendar(
      List<Protocol> protocols, @Nullable Double rate) {
    if (rate == null) {
      if (arrivals != null || lateToxicity != null) {
        throw new BadInputException("--arrivals and --late-toxicity need --accrual");
      }
      return null;
    }
    if (efficacyLag != null) {
      throw new BadInputException(
          "give --accrual or --efficacy-lag, not both: in calendar time the windows set the lag");
    }
    return Study.calendar(
        protocols,
        rate,
        Objects.requireNonNullElse(arrivals, ArrivalPattern.POISSON),
        Objects.requireNonNullElse(lateToxicity, SimulationSettings.Calendar.EVENLY));
  }
}
