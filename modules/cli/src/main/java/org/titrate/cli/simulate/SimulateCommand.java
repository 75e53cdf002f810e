package org.titrate.cli.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.protocol.ProtocolDesigns;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.report.simulation.SimulationCsv;
import org.titrate.report.simulation.SimulationReport;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.TrialDesign;
import org.titrate.simulation.comparator.CompleteInformation;
import org.titrate.trial.protocol.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code titrate simulate}. */
@Command(
    name = "simulate",
    sortOptions = false,
    description = "Operating characteristics of one protocol, or of several on the same patients.")
public final class SimulateCommand extends Subcommand {
  private static final int MAX_PROTOCOLS = 16;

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
    List<Protocol> protocols = protocols();
    SimulationSettings settings = options.settings(protocols, run.seed);
    List<Scenario> scenarios = options.scenarios(protocols.get(0), err());
    List<Path> inputs = new ArrayList<>(files);
    inputs.add(options.file);
    OutputFiles.check(inputs, report, csv);

    List<TrialDesign> designs = protocols.stream().map(ProtocolDesigns::of).toList();
    TrialDesign best =
        ceiling || designs.size() > 1 ? new CompleteInformation(designs.get(0)) : null;
    long trials = (long) settings.trials() * scenarios.size();
    SimulationResults results =
        run.simulate(err(), trials, simulator -> simulator.run(designs, best, scenarios, settings));

    if (json) {
      out().println(Json.pretty(ResultsJson.of(protocols, results)));
    } else {
      new ResultsText(protocols, results).lines().forEach(out()::println);
    }
    if (report != null) {
      OutputFiles.write(
          report, SimulationReport.html(protocols, designs, results, OutputFiles.version()), err());
    }
    if (csv != null) {
      OutputFiles.write(csv, SimulationCsv.of(protocols, results), err());
    }
    return DONE;
  }

  private List<Protocol> protocols() {
    if (files.size() > MAX_PROTOCOLS) {
      throw new BadInputException("at most " + MAX_PROTOCOLS + " protocols can be compared");
    }
    List<Protocol> protocols = files.stream().map(Protocol::read).toList();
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
    return protocols;
  }
}
