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
import org.titrate.formats.text.PrintableText;
import org.titrate.report.text.TrailText;
import org.titrate.report.words.Format;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.History;
import org.titrate.trial.view.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "history",
    description = "Print a trial's audit trail: who recorded what, when and why.")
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
        printJson(history);
      } else if (csv) {
        out().print(history.toCsv());
      } else if (history.entries().isEmpty()) {
        out().println("No event matches." + whyNone(trials.status(trial, DataCut.NONE)));
      } else {
        TrailText.history(history).printTo(out());
      }
    }
    return DONE;
  }

  /** An auditor must not take a mistyped filter for a patient or a site with no events. */
  private String whyNone(Status status) {
    List<String> known = status.protocolInForce().sites();
    for (String site : sites) {
      if (!known.contains(site)) {
        return " The trial has no site %s; its sites are %s."
            .formatted(PrintableText.quoted(site), PrintableText.of(Format.list(known)));
      }
    }
    if (patient != null && status.patients().stream().noneMatch(one -> one.id().equals(patient))) {
      return " No patient has the id %s; 'titrate status --patients' lists the ids."
          .formatted(PrintableText.quoted(patient));
    }
    return occurred || (from == null && to == null)
        ? ""
        : " The dates are matched against when each event was recorded; add --occurred to match when it happened.";
  }
}
