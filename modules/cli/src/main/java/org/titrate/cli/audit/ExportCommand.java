package org.titrate.cli.audit;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.bundle.Bundle;
import org.titrate.audit.note.Checkpoint;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.source.CutOptions;
import org.titrate.cli.source.StoreOrServerOptions;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.text.PrintableText;
import org.titrate.report.table.TextPage;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.TrialLog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write a trial's audit bundle, whole or as known at a date.")
final class ExportCommand extends Subcommand {
  record Exported(String trial, long version, long latestVersion, String root, String bundle) {}

  @Parameters(paramLabel = "TRIAL", description = "The trial's id.")
  String trial;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder, or a new file whose name ends in .zip.")
  Path target;

  @Option(
      names = "--known-at",
      paramLabel = "T",
      description = "Only the events recorded by this date or time.")
  @Nullable String knownAt;

  @Option(names = "--at-version", paramLabel = "N", description = "Only the first N events.")
  @Nullable Long atVersion;

  @Mixin StoreOrServerOptions source;

  @Override
  public Integer call() throws IOException {
    DataCut cut = new DataCut(CutOptions.when("--known-at", knownAt), atVersion, null);
    try (TrialSource trials = source.open()) {
      TrialLog log = trials.log(trial);
      long version = log.knownBy(cut).version();
      Bundle bundle =
          Bundle.of(log, version, size -> trials.checkpoint(trial, size), trials.verifierKeys());
      bundle.writeTo(target);
      String root = Checkpoint.in(bundle.checkpoint()).root().toString();
      print(new Exported(trial, version, log.version(), root, target.toString()));
    }
    return DONE;
  }

  private void print(Exported exported) {
    if (json) {
      printJson(exported);
      return;
    }
    String which =
        exported.version() == exported.latestVersion()
            ? "the whole of " + trial + ", up to version " + exported.version()
            : trial + " up to version " + exported.version() + " of " + exported.latestVersion();
    TextPage.wrap("", "Exported " + which + ".").forEach(out()::println);
    out().println("Bundle  " + PrintableText.of(exported.bundle()));
    out().println("Root    " + exported.root());
    out().println("Send the key by another route than the bundle: 'titrate key' prints it.");
  }
}
