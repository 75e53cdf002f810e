package org.titrate.cli.trial;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.common.TerminalLayout;
import org.titrate.cli.source.CutOptions;
import org.titrate.cli.source.TrialSourceOptions;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.ImportSource;
import org.titrate.trial.event.Fact;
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
        history.entries().forEach(entry -> print(entry, ZoneId.of(history.timeZone())));
      }
    }
    return DONE;
  }

  private void print(History.Entry entry, ZoneId zone) {
    String number = String.format(Locale.ROOT, "%4d  ", entry.version());
    List<String> details = new ArrayList<>();
    details.add(
        entry.what() + (entry.occurredAt() == null ? "" : " Occurred " + entry.occurredAt() + "."));
    if (entry.type().equals(Fact.ProtocolAmended.class.getSimpleName())) {
      details.add("was: " + entry.oldValue());
      details.add("now: " + entry.newValue());
    }
    if (!entry.why().isEmpty()) {
      details.add(entry.why());
    }
    ImportSource source = entry.source();
    if (source != null) {
      details.add("From row " + source.row() + " of the file with SHA-256 " + source.sha256());
    }
    String flag = entry.afterClose() ? ", AFTER THE TRIAL CLOSED" : "";
    TerminalLayout.paragraph(
            number,
            "Recorded " + Times.shown(entry.recordedAt(), zone) + " by " + entry.who() + flag)
        .forEach(out()::println);
    details.forEach(
        detail ->
            TerminalLayout.paragraph(" ".repeat(number.length()), detail).forEach(out()::println));
  }
}
