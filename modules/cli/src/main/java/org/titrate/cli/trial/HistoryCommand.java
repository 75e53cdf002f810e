package org.titrate.cli.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.source.CutOptions;
import org.titrate.cli.source.TrialSourceOptions;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.report.text.TrailText;
import org.titrate.trial.view.History;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "history",
    description = "Tell a trial's trail in words: who, what, both times, and why.")
final class HistoryCommand extends Subcommand {
  @Parameters(paramLabel = "TRIAL", description = "The trial's id.")
  String trial;

  @Option(names = "--patient", paramLabel = "ID", description = "Only this patient's events.")
  @Nullable String patient;

  @Option(
      names = "--site",
      paramLabel = "ID",
      description = "Only the events of this site's patients.")
  List<String> sites = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "T",
      description = "Only events recorded on or after this date or time.")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "T",
      description = "Only events recorded on or before this date or time.")
  @Nullable String to;

  @Option(
      names = "--occurred",
      description = "Match --from and --to on when each fact occurred instead.")
  boolean occurred;

  @Option(names = "--csv", description = "Print CSV.")
  boolean csv;

  @Mixin TrialSourceOptions source;

  @Override
  public Integer call() {
    if (csv && json) {
      throw new BadInputException("give --csv or --json, not both");
    }
    History.Filter filter =
        new History.Filter(
            patient,
            Set.copyOf(sites),
            CutOptions.when("--from", from),
            CutOptions.when("--to", to),
            occurred);
    try (TrialSource trials = source.open()) {
      History history = trials.history(trial, filter);
      if (json) {
        out().println(Json.pretty(history));
      } else if (csv) {
        out().print(history.toCsv());
      } else if (history.entries().isEmpty()) {
        out()
            .println(
                "No event matches."
                    + (occurred || (from == null && to == null)
                        ? ""
                        : " The dates are of recording; see --occurred."));
      } else {
        TrailText.history(history).printTo(out());
      }
    }
    return DONE;
  }
}
