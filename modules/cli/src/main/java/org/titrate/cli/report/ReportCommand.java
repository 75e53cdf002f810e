package org.titrate.cli.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.source.CutOptions;
import org.titrate.cli.source.StoreOrServerOptions;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;
import org.titrate.report.meeting.MeetingReport;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.TrialLog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the committee's report, with the signed checkpoint of the version that it shows. */
@Command(name = "report", description = "Write the committee's report as one printable HTML file.")
public final class ReportCommand extends Subcommand {
  record Written(String trial, long version, String out) {}

  @Parameters(paramLabel = "TRIAL", description = "The trial's id.")
  String trial;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "Where to write it.")
  Path file;

  @Mixin StoreOrServerOptions source;
  @Mixin CutOptions cutOptions;

  @Override
  public Integer call() throws IOException {
    DataCut cut = cutOptions.cut();
    if (Files.isDirectory(file)) {
      throw new BadInputException(
          "--out " + PrintableText.of(file.toString()) + " is a folder; name a file");
    }
    long version;
    String page;
    try (TrialSource trials = source.open()) {
      TrialLog log = trials.log(trial);
      version = log.knownBy(cut).version();
      page = MeetingReport.html(log, cut, trials.checkpoint(trial, version), Instant.now());
    }
    Files.writeString(file, page);
    out()
        .println(
            json
                ? Json.write(new Written(trial, version, file.toString()))
                : PrintableText.of(
                    "Wrote " + file + " (" + trial + " at version " + version + ")."));
    return DONE;
  }
}
