package org.titrate.cli.trial;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.source.CutOptions;
import org.titrate.cli.source.TrialSourceOptions;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.text.PrintableText;
import org.titrate.report.text.StatusText;
import org.titrate.report.words.Format;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "status",
    description = "Show a trial's outcomes, next dose and holds, now or at any date.")
final class StatusCommand extends Subcommand {
  @Parameters(paramLabel = "TRIAL", description = "The trial's id.")
  String trial;

  @Mixin CutOptions cut;

  @Option(
      names = "--interim",
      paramLabel = "NAME",
      description = "At the cut of a locked interim analysis.")
  @Nullable String interim;

  @Option(names = "--patients", description = "List every patient too.")
  boolean patients;

  @Mixin TrialSourceOptions source;

  @Override
  public Integer call() {
    DataCut asked = cut.cut();
    if (interim != null && !asked.equals(DataCut.NONE)) {
      throw new BadInputException("--interim is a cut of its own; give it without another");
    }
    try (TrialSource trials = source.open()) {
      Status status = trials.status(trial, asked);
      if (interim != null) {
        status = trials.status(trial, lockedCut(status, interim));
      }
      if (json) {
        printJson(status);
      } else {
        StatusText.of(status, patients).printTo(out());
      }
    }
    return DONE;
  }

  private static DataCut lockedCut(Status status, String name) {
    List<String> names =
        status.interims().stream().map(locked -> PrintableText.quoted(locked.name())).toList();
    return status.interims().stream()
        .filter(locked -> locked.name().equals(name))
        .map(locked -> new DataCut(null, locked.atVersion(), locked.asOf()))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "unknown-interim",
                    "No interim analysis is named "
                        + PrintableText.quoted(name)
                        + "; the trial has "
                        + (names.isEmpty() ? "none" : Format.list(names))
                        + "."));
  }
}
