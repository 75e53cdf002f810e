package org.titrate.cli.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.formats.json.Json;
import org.titrate.report.simulation.CalibrationReport;
import org.titrate.report.simulation.CalibrationText;
import org.titrate.report.simulation.CalibrationWords;
import org.titrate.report.table.TextPage;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.calibration.Calibration;
import org.titrate.simulation.calibration.CalibrationJson;
import org.titrate.simulation.calibration.CalibrationPlan;
import org.titrate.simulation.calibration.Calibrator;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.TrialRules;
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
  List<CalibrationPlan.Part> parts = List.of();

  @Option(
      names = "--free-thresholds",
      description = "Also tune the toxicity and efficacy thresholds, which are otherwise kept.")
  boolean freeThresholds;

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

  @Option(names = "--report", paramLabel = "FILE", description = "Write a printable HTML report.")
  @Nullable Path report;

  @Mixin ScenarioOptions options;

  @Mixin RunOptions run;

  @Override
  public Integer call() throws IOException {
    Protocol given = Protocol.read(file);
    SimulationSettings settings = options.settings(List.of(given), run.seed, err());
    CalibrationPlan plan =
        new CalibrationPlan(parts, freeThresholds, safetyScenarios, futilityScenarios, stopAtLeast);
    Calibrator calibrator = new Calibrator(given, options.scenarios(given, err()), settings, plan);
    calibrator.skipped().forEach(note -> err().println("titrate: " + note));
    OutputFiles.check(List.of(file, options.file), calibrated, report);
    Calibration calibration = run.simulate(err(), calibrator.trials(), calibrator::run);
    if (json) {
      printJson(CalibrationJson.of(calibration, TrialRules.RELEASE));
    } else {
      CalibrationText.of(calibration).printTo(out());
    }
    OutputFiles.write(calibrated, Json.pretty(calibration.protocol()) + "\n", err());
    if (report != null) {
      OutputFiles.write(report, CalibrationReport.html(calibration, TrialRules.RELEASE), err());
    }
    CalibrationWords.warning(calibration)
        .ifPresent(text -> new TextPage().item("WARNING: ", text).printTo(err()));
    return DONE;
  }
}
