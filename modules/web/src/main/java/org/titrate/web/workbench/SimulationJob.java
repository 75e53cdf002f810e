package org.titrate.web.workbench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.json.Json;
import org.titrate.report.simulation.CalibrationReport;
import org.titrate.report.simulation.SimulationCsv;
import org.titrate.report.simulation.SimulationReport;
import org.titrate.report.words.Format;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.calibration.Calibration;
import org.titrate.simulation.calibration.CalibrationPlan;
import org.titrate.simulation.calibration.Calibrator;
import org.titrate.simulation.scenario.ScenarioFile;
import org.titrate.simulation.study.Study;
import org.titrate.simulation.study.StudyResults;
import org.titrate.simulation.study.TrueMtd;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.TrialRules;

/**
 * A simulation or a calibration that is within the limits, with its inputs as they were when it was
 * asked for.
 *
 * @param trials how many trials {@code work} reports as progress
 * @param inputs the text of each file that {@code command} reads, by name
 * @param notes what was chosen on the user's behalf
 */
public record SimulationJob(
    String title,
    long trials,
    Map<String, String> inputs,
    String command,
    List<String> notes,
    Function<Simulator, Output> work) {
  static final String PROTOCOL = "protocol.json";
  static final String SCENARIOS = "scenarios.json";
  static final String REPORT = "report.html";

  /** What a run found. For a calibration, {@code study} is its run on fresh patients. */
  public record Output(StudyResults study, @Nullable Calibration calibration) {
    public SimulationReport.Page simulationPage() {
      return SimulationReport.page(study, TrialRules.RELEASE);
    }

    public CalibrationReport.@Nullable Page calibrationPage() {
      return calibration == null ? null : CalibrationReport.page(calibration, TrialRules.RELEASE);
    }

    /** The files that the command writes, by name. */
    Map<String, Supplier<String>> files() {
      Calibration tuned = calibration;
      Map<String, Supplier<String>> files = new LinkedHashMap<>();
      if (tuned == null) {
        files.put(REPORT, () -> SimulationReport.html(study, TrialRules.RELEASE));
        files.put("results.csv", () -> SimulationCsv.of(study));
      } else {
        files.put(REPORT, () -> CalibrationReport.html(tuned, TrialRules.RELEASE));
        files.put("calibrated.json", () -> text(tuned.protocol()));
      }
      return files;
    }
  }

  static SimulationJob simulation(
      List<Protocol> protocols, List<Scenario> scenarios, SimulationForm form) {
    check(protocols, scenarios);
    List<String> notes = new ArrayList<>();
    SimulationSettings settings = form.settings(Study.comparable(protocols), notes::add);
    List<Scenario> named =
        TrueMtd.named(protocols, scenarios, note -> notes.add(SimulationForm.inWords(note)));
    Study study = new Study(protocols, named, settings, false);
    SimulationLimits.checkTrials(study.trials() * protocols.size());
    Map<String, String> inputs = inputs(protocols, scenarios);
    return new SimulationJob(
        "Simulation",
        study.trials(),
        inputs,
        command("simulate", inputs, form) + " --csv results.csv",
        notes,
        simulator -> new Output(study.run(simulator), null));
  }

  static SimulationJob calibration(
      Protocol protocol, List<Scenario> scenarios, SimulationForm form) {
    check(List.of(protocol), scenarios);
    List<String> notes = new ArrayList<>();
    Calibrator calibrator =
        new Calibrator(
            protocol,
            scenarios,
            form.settings(List.of(protocol), notes::add),
            new CalibrationPlan(List.of(), false, List.of(), List.of(), 0));
    SimulationLimits.checkTrials(calibrator.trials());
    calibrator
        .skipped()
        .forEach(
            note ->
                notes.add(
                    Format.capitalised(note.replace("with --", "on the command line with --"))
                        + "."));
    Map<String, String> inputs = inputs(List.of(protocol), scenarios);
    return new SimulationJob(
        "Calibration",
        calibrator.trials(),
        inputs,
        command("calibrate", inputs, form) + " --out calibrated.json",
        notes,
        simulator -> {
          Calibration found = calibrator.run(simulator);
          return new Output(found.fresh(), found);
        });
  }

  /** A document as it is downloaded. */
  static String text(Object document) {
    return Json.pretty(document) + "\n";
  }

  private static void check(List<Protocol> protocols, List<Scenario> scenarios) {
    SimulationLimits.checkDesigns(protocols);
    SimulationLimits.checkScenarios(scenarios.size());
  }

  private static Map<String, String> inputs(List<Protocol> protocols, List<Scenario> scenarios) {
    Map<String, String> inputs = new LinkedHashMap<>();
    for (Protocol protocol : protocols) {
      inputs.put(
          inputs.isEmpty() ? PROTOCOL : "protocol-" + (inputs.size() + 1) + ".json",
          text(protocol));
    }
    inputs.put(SCENARIOS, text(ScenarioFile.json(scenarios)));
    return inputs;
  }

  private static String command(String name, Map<String, String> inputs, SimulationForm form) {
    String files = String.join(" ", inputs.keySet()).replace(SCENARIOS, "--scenarios " + SCENARIOS);
    return String.join(" ", "titrate", name, files, form.options(), "--report", REPORT);
  }
}
