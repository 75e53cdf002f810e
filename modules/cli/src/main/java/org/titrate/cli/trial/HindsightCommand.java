package org.titrate.cli.trial;

import org.titrate.cli.common.Subcommand;
import org.titrate.cli.source.TrialSourceOptions;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.json.Json;
import org.titrate.report.text.TrailText;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Hindsight;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "hindsight",
    description =
        "Set each enrolment's decision beside the one on what is now known to have occurred by then.")
final class HindsightCommand extends Subcommand {
  @Parameters(paramLabel = "TRIAL", description = "The trial's id.")
  String trial;

  @Mixin TrialSourceOptions source;

  @Override
  public Integer call() {
    try (TrialSource trials = source.open()) {
      Hindsight hindsight = trials.hindsight(trial);
      if (json) {
        out().println(Json.pretty(hindsight));
      } else {
        TrailText.hindsight(hindsight, trials.status(trial, DataCut.NONE).protocolInForce())
            .printTo(out());
      }
    }
    return DONE;
  }
}
