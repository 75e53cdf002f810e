package org.titrate.cli.simulate;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.TableOptions;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;
import org.titrate.simulation.Permutations;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.protocol.Windows;
import picocli.CommandLine.Option;

/** The scenarios, and what the virtual patients are like. */
final class ScenarioOptions {
  private static final SimulationSettings PAPER = SimulationSettings.of(10_000, 0);
  private static final double DAYS_A_MONTH = 30.4375;

  @Option(
      names = "--scenarios",
      required = true,
      paramLabel = "FILE",
      description = "True probabilities, as JSON, YAML, CSV or xlsx.")
  Path file;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "Trials for each scenario (default: ${DEFAULT-VALUE}).")
  int trials = PAPER.trials();

  @Option(
      names = "--correlation",
      paramLabel = "R",
      description = "Of a patient's toxicity and response, -1 to 1 (default: 0).")
  double correlation;

  @Option(
      names = "--efficacy-lag",
      paramLabel = "COHORTS",
      description = "How far efficacy is behind toxicity (default: 1).")
  @Nullable Integer efficacyLag;

  @Option(
      names = "--early-no-response",
      paramLabel = "PI",
      description = "Chance that no response is known with the toxicity outcome (default: 0).")
  double earlyNoResponse;

  @Option(
      names = "--missing-efficacy",
      paramLabel = "SHARE",
      description = "Chance that a patient's efficacy is never known (default: 0).")
  double missingEfficacy;

  @Option(
      names = "--accrual",
      paramLabel = "RATE",
      description = "Patients a week. Simulates in calendar time, with the protocol's windows.")
  @Nullable Double accrual;

  @Option(
      names = "--permutations",
      description = "Repeat each scenario in every order of toxicity that the protocol allows.")
  boolean permutations;

  @Option(
      names = "--toxicity-bound",
      paramLabel = "P",
      description = "Highest acceptable true toxicity (default: ${DEFAULT-VALUE}).")
  double toxicityBound = PAPER.toxicityBound();

  @Option(
      names = "--efficacy-bound",
      paramLabel = "P",
      description = "Lowest useful true efficacy (default: ${DEFAULT-VALUE}).")
  double efficacyBound = PAPER.efficacyBound();

  @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet to read.")
  @Nullable String sheet;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "A CSV file's encoding, if it is not Unicode.")
  @Nullable String encoding;

  List<Scenario> scenarios(Protocol protocol, PrintWriter err) {
    TableOptions options =
        new TableOptions(encoding == null ? null : TextDecoder.charset(encoding), sheet);
    List<Scenario> read =
        ScenarioFile.read(
            file,
            protocol.regimenIds(),
            options,
            note -> err.println("titrate: " + PrintableText.of(file + ": " + note)));
    if (!permutations) {
      return read;
    }
    List<Scenario> permuted = new ArrayList<>();
    for (Scenario scenario : read) {
      permuted.addAll(RunOptions.checked(() -> Permutations.of(scenario, protocol.ordering())));
      if (permuted.size() > ScenarioFile.MAX_SCENARIOS) {
        throw new BadInputException(
            "--permutations would make over " + ScenarioFile.MAX_SCENARIOS + " scenarios");
      }
    }
    return permuted;
  }

  SimulationSettings settings(List<Protocol> protocols, long seed) {
    return RunOptions.checked(
        () ->
            new SimulationSettings(
                trials,
                seed,
                correlation,
                Objects.requireNonNullElse(efficacyLag, PAPER.efficacyLag()),
                earlyNoResponse,
                missingEfficacy,
                toxicityBound,
                efficacyBound,
                calendar(protocols)));
  }

  private SimulationSettings.@Nullable Calendar calendar(List<Protocol> protocols) {
    if (accrual == null) {
      return null;
    }
    if (efficacyLag != null) {
      throw new BadInputException(
          "give --accrual or --efficacy-lag, not both: in calendar time the windows set the lag");
    }
    return new SimulationSettings.Calendar(
        accrual,
        window(protocols, "toxicity", Windows::toxicity),
        window(protocols, "efficacy", Windows::efficacy));
  }

  private static int window(
      List<Protocol> protocols, String endpoint, Function<Windows, @Nullable Period> window) {
    List<Integer> days =
        protocols.stream()
            .map(protocol -> window.apply(protocol.windows()))
            .filter(Objects::nonNull)
            .map(ScenarioOptions::days)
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

  private static int days(Period window) {
    return (int) (Math.round(window.toTotalMonths() * DAYS_A_MONTH) + window.get(ChronoUnit.DAYS));
  }
}
