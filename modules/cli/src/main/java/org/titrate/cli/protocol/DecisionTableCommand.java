package org.titrate.cli.protocol;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.simulate.OutputFiles;
import org.titrate.report.protocol.DecisionTables;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.TrialRules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code titrate decision-table}. */
@Command(
    name = "decision-table",
    sortOptions = false,
    description = "Print a protocol's escalation table, and the DLT counts that bar a dose.")
public final class DecisionTableCommand extends Subcommand {
  @Parameters(paramLabel = "PROTOCOL", description = "A protocol in JSON or YAML.")
  Path file;

  @Option(names = "--report", paramLabel = "FILE", description = "Write a printable HTML page.")
  @Nullable Path report;

  @Option(names = "--csv", paramLabel = "FILE", description = "Write the tables as CSV.")
  @Nullable Path csv;

  @Override
  public Integer call() throws IOException {
    DecisionTables tables = DecisionTables.of(Protocol.read(file));
    OutputFiles.check(List.of(file), report, csv);
    if (json) {
      printJson(Map.of("tables", tables.tables()));
    } else {
      tables.text().printTo(out());
    }
    if (report != null) {
      OutputFiles.write(report, tables.html(TrialRules.RELEASE), err());
    }
    if (csv != null) {
      OutputFiles.write(csv, tables.csv(), err());
    }
    return DONE;
  }
}
