package org.titrate.cli.trial;

import org.titrate.cli.common.Subcommand;
import org.titrate.cli.source.TrialSourceOptions;
import org.titrate.engine.source.TrialSource;
import org.titrate.report.text.TrailText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "hindsight",
    description = "Show which dose decisions late reports and corrections would have changed.")
final class HindsightCommand extends Subcommand {
  @Parameters(paramLabel = "TRIAL", description = "The trial's id.")
  String trial;

  @Mixin TrialSourceOptions source;

  @Override
  public Integer call() {
    try (TrialSource trials = source.open()) {
      if (json) {
        printJson(trials.hindsight(trial));
      } else {
        TrailText.hindsight(trials.log(trial)).printTo(out());
      }
    }
    return DONE;
  }
}
