package org.titrate.cli.simulate;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.table.TableOptions;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;
import org.titrate.simulation.ArrivalPattern;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.scenario.ScenarioFile;
import org.titrate.simulation.study.StudyOptions;
import org.titrate.trial.protocol.Protocol;
import picocli.CommandLine.Option;

/** The scenarios, and what the virtual patients are like. */
final class ScenarioOptions {
  private static final SimulationSettings PAPER = SimulationSettings.of(10_000, 0);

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
      names = "--arrivals",
      paramLabel = "PATTERN",
      description = "With --accrual: poisson (default), uniform or fixed gaps between patients.")
  @Nullable ArrivalPattern arrivals;

  @Option(
      names = "--late-toxicity",
      paramLabel = "SHARE",
      description = "With --accrual: DLTs in the second half of the window (default: 0.5).")
  @Nullable Double lateToxicity;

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
    return permutations
        ? RunOptions.checked(() -> ScenarioFile.permuted(read, protocol.ordering()))
        : read;
  }

  SimulationSettings settings(List<Protocol> protocols, long seed, PrintWriter err) {
    StudyOptions options =
        new StudyOptions(
            trials,
            seed,
            correlation,
            efficacyLag,
            earlyNoResponse,
            missingEfficacy,
            toxicityBound,
            efficacyBound,
            accrual,
            arrivals,
            lateToxicity);
    return RunOptions.checked(
        () -> options.settings(protocols, note -> err.println("titrate: " + note)));
  }
}
