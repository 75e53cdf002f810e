package org.titrate.cli;

import java.util.List;
import picocli.CommandLine;

/** The subcommands, named as text so that running one loads no other's libraries. */
final class Subcommands {
  private record Entry(String name, String type) {}

  private static final List<Entry> ALL =
      List.of(
          new Entry("demo", "serve.DemoCommand"),
          new Entry("serve", "serve.ServeCommand"),
          new Entry("check", "protocol.CheckCommand"),
          new Entry("decide", "protocol.DecideCommand"),
          new Entry("decision-table", "protocol.DecisionTableCommand"),
          new Entry("pathways", "pathways.PathwaysCommand"),
          new Entry("simulate", "simulate.SimulateCommand"),
          new Entry("calibrate", "simulate.CalibrateCommand"),
          new Entry("reproduce", "simulate.ReproduceCommand"),
          new Entry("open", "trial.OpenCommand"),
          new Entry("submit", "trial.SubmitCommand"),
          new Entry("import", "intake.ImportCommand"),
          new Entry("status", "trial.StatusCommand"),
          new Entry("history", "trial.HistoryCommand"),
          new Entry("hindsight", "trial.HindsightCommand"),
          new Entry("report", "report.ReportCommand"),
          new Entry("export", "audit.ExportCommand"),
          new Entry("verify", "audit.VerifyCommand"),
          new Entry("restore", "audit.RestoreCommand"),
          new Entry("key", "audit.KeyCommand"),
          new Entry("user", "user.UserCommand"),
          new Entry("mail", "mail.MailCommand"),
          new Entry("site", "serve.SiteCommand"),
          new Entry("purge", "serve.PurgeCommand"),
          new Entry("doctor", "serve.DoctorCommand"),
          new Entry("store", "store.StoreCommand"));

  private Subcommands() {}

  /** Adds the subcommand called {@code wanted}, or all of them if there is none by that name. */
  static void addTo(CommandLine titrate, String wanted) {
    List<Entry> named = ALL.stream().filter(entry -> entry.name().equals(wanted)).toList();
    for (Entry entry : named.isEmpty() ? ALL : named) {
      try {
        titrate.addSubcommand(entry.name(), Class.forName("org.titrate.cli." + entry.type()));
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("the build lacks " + entry.type(), e);
      }
    }
  }
}
