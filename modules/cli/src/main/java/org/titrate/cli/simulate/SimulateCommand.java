package org.titrate.cli.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.report.simulation.ResultsText;
import org.titrate.report.simulation.SimulationCsv;
import org.titrate.report.simulation.SimulationReport;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.study.ResultsJson;
import org.titrate.simulation.study.Study;
import org.titrate.simulation.study.StudyResults;
import org.titrate.simulation.study.TrueMtd;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.TrialRules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code titrate simulate}. */
@Command(
    name = "simulate",
    sortOptions = false,
    description = "Operating characteristics of one protocol, or of several on the same patients.",
    footer = {
      "",
      "A table of scenarios (CSV, TSV or xlsx) has one of these sets of columns:",
      "  scenario, regimen, toxicity, efficacy         a row for each regimen",
      "  scenario, toxicity1, ..., efficacy1, ...      a row for each scenario",
      "  scenario, endpoint, then one for each regimen a row for each endpoint",
      "  scenario, then one for each regimen           toxicity alone",
      "Columns optimal and correct may name the right answers: with yes or no in the",
      "first layout, and otherwise as in '4 5'. A regimen goes by its id or its",
      "position from 1, as in the headings; a number that could be either is refused.",
      "Write a probability as 0.25, 0,25 or 25%%. A blank name continues the scenario",
      "above. The limits are 16 protocols, 1,000 scenarios and 720 complete orders."
    })
public final class SimulateCommand extends Subcommand {

  @Parameters(
      arity = "1..*",
      paramLabel = "PROTOCOL",
      description = "JSON or YAML. Differences are taken from the first.")
  List<Path> files;

  @Mixin ScenarioOptions options;

  @Mixin RunOptions run;

  @Option(
      names = "--ceiling",
      description = "Show the complete-information benchmark even beside a single protocol.")
  boolean ceiling;

  @Option(names = "--report", paramLabel = "FILE", description = "Write a printable HTML report.")
  @Nullable Path report;

  @Option(names = "--csv", paramLabel = "FILE", description = "Write every figure as CSV.")
  @Nullable Path csv;

  @Override
  public Integer call() throws IOException {
    List<Protocol> protocols = Study.comparable(files.stream().map(Protocol::read).toList());
    SimulationSettings settings = options.settings(protocols, run.seed, err());
    List<Scenario> scenarios =
        TrueMtd.named(
            protocols,
            options.scenarios(protocols.get(0), err()),
            note -> err().println("titrate: " + note));
    List<Path> inputs = new ArrayList<>(files);
    inputs.add(options.file);
    OutputFiles.check(inputs, report, csv);

    Study study = new Study(protocols, scenarios, settings, ceiling);
    StudyResults results = run.simulate(err(), study.trials(), study::run);
    if (json) {
      printJson(ResultsJson.of(results, TrialRules.RELEASE));
      results.caveats().forEach(caveat -> err().println("titrate: " + caveat));
    } else {
      ResultsText.of(results).printTo(out());
    }
    if (report != null) {
      OutputFiles.write(report, SimulationReport.html(results, TrialRules.RELEASE), err());
    }
    if (csv != null) {
      OutputFiles.write(csv, SimulationCsv.of(results), err());
    }
    return DONE;
  }
}
