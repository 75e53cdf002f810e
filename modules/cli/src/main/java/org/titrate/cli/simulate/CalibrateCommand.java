package org.titrate.cli.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.design.Design;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;
import org.titrate.report.simulation.CalibrationReport;
import org.titrate.report.simulation.CalibrationText;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.calibration.Calibration;
import org.titrate.simulation.calibration.CalibrationJson;
import org.titrate.simulation.calibration.Calibrator;
import org.titrate.simulation.calibration.GoStopScenarios;
import org.titrate.trial.protocol.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code titrate calibrate}. */
@Command(
    name = "calibrate",
    sortOptions = false,
    description = "Tune a WE protocol's priors and constraints, and score it on fresh patients.")
public final class CalibrateCommand extends Subcommand {
  enum Part {
    PRIORS,
    SAFETY,
    FUTILITY
  }

  @Parameters(paramLabel = "PROTOCOL", description = "JSON or YAML.")
  Path file;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Write the calibrated protocol here, as JSON.")
  Path calibrated;

  @Option(
      names = "--tune",
      split = ",",
      paramLabel = "PART",
      description = "Any of priors, safety and futility (default: all that can be tuned).")
  List<Part> parts = List.of();

  @Option(
      names = "--safety-scenarios",
      arity = "2",
      paramLabel = "GO STOP",
      hideParamSyntax = true,
      description = "One scenario in which the trial should go on, and one that is too toxic.")
  List<String> safetyScenarios = List.of();

  @Option(
      names = "--futility-scenarios",
      arity = "2",
      paramLabel = "GO STOP",
      hideParamSyntax = true,
      description = "One scenario in which the trial should go on, and one that is futile.")
  List<String> futilityScenarios = List.of();

  @Option(
      names = "--stop-at-least",
      paramLabel = "PERCENT",
      description = "Choose only constants that stop this many trials in STOP (default: 0).")
  double stopAtLeast;

  @Option(names = "--report", paramLabel = "FILE", description = "Write the heat maps as HTML.")
  @Nullable Path report;

  @Mixin ScenarioOptions options;

  @Mixin RunOptions run;

  @Override
  public Integer call() throws IOException {
    Protocol given = Protocol.read(file);
    if (!given.kind().equals("we")) {
      throw new BadInputException("calibrate tunes WE designs, and this one is " + given.kind());
    }
    Calibrator calibrator = calibrator(given);
    OutputFiles.check(List.of(file, options.file), calibrated, report);
    Calibration calibration = run.simulate(err(), calibrator.trials(), calibrator::run);
    if (json) {
      out().println(Json.pretty(CalibrationJson.of(calibration, OutputFiles.version())));
    } else {
      CalibrationText.of(calibration).printTo(out());
    }
    OutputFiles.write(calibrated, Json.pretty(calibration.protocol()) + "\n", err());
    if (report != null) {
      OutputFiles.write(report, CalibrationReport.html(calibration, OutputFiles.version()), err());
    }
    return DONE;
  }

  private Calibrator calibrator(Protocol given) {
    Design design = given.design();
    SimulationSettings settings = options.settings(List.of(given), run.seed);
    List<Scenario> scenarios = options.scenarios(given, err());
    GoStopScenarios safety =
        opposites(
            Part.SAFETY,
            design.safety().isPresent(),
            named(safetyScenarios, scenarios)
                .or(() -> GoStopScenarios.forSafety(scenarios, settings)));
    GoStopScenarios futility =
        opposites(
            Part.FUTILITY,
            design.futility().isPresent(),
            named(futilityScenarios, scenarios)
                .or(() -> GoStopScenarios.forFutility(scenarios, settings)));
    Calibrator.Plan plan =
        RunOptions.checked(
            () -> new Calibrator.Plan(wanted(Part.PRIORS), safety, futility, stopAtLeast));
    return RunOptions.checked(() -> new Calibrator(given, scenarios, settings, plan));
  }

  /** Returns null to leave a constraint alone, which is an error if it was asked for by name. */
  private @Nullable GoStopScenarios opposites(
      Part part, boolean inProtocol, Optional<GoStopScenarios> found) {
    if (!wanted(part)) {
      return null;
    }
    if (inProtocol && found.isPresent()) {
      return found.get();
    }
    String name = part == Part.SAFETY ? "safety" : "futility";
    String why =
        inProtocol
            ? "no two scenarios suit it; name them with --" + name + "-scenarios"
            : "the protocol has no design." + name;
    if (parts.contains(part)) {
      throw new BadInputException(name + " cannot be tuned: " + why);
    }
    err().println("titrate: " + name + " is not tuned: " + why);
    return null;
  }

  private boolean wanted(Part part) {
    return parts.isEmpty() || parts.contains(part);
  }

  private static Optional<GoStopScenarios> named(List<String> names, List<Scenario> scenarios) {
    if (names.isEmpty()) {
      return Optional.empty();
    }
    Scenario go = named(names.get(0), scenarios);
    Scenario stop = named(names.get(1), scenarios);
    return Optional.of(RunOptions.checked(() -> new GoStopScenarios(go, stop)));
  }

  private static Scenario named(String name, List<Scenario> scenarios) {
    return scenarios.stream()
        .filter(scenario -> scenario.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("there is no scenario " + PrintableText.quoted(name)));
  }
}
