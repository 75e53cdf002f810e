package org.titrate.cli.trial;

import org.titrate.cli.common.Subcommand;
import org.titrate.cli.common.TerminalLayout;
import org.titrate.cli.source.TrialSourceOptions;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.json.Json;
import org.titrate.trial.view.DecisionSummary;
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
        return DONE;
      }
      out()
          .println(
              "Hindsight would change "
                  + hindsight.changed().size()
                  + " of "
                  + hindsight.enrolments().size()
                  + " decisions.");
      hindsight.enrolments().forEach(this::print);
    }
    return DONE;
  }

  private void print(Hindsight.Review review) {
    String given =
        "Cohort "
            + review.cohort()
            + ", "
            + review.occurredAt()
            + ", given "
            + review.regimen()
            + (review.overridden() ? " by override" : "")
            + ": ";
    if (!review.differs()) {
      say("", given + DecisionSummary.inWords(review.asMade()) + ", then and in hindsight");
      return;
    }
    say("", given + "DIFFERS");
    say("  As made:       ", DecisionSummary.inWords(review.asMade()));
    say("  In hindsight:  ", DecisionSummary.inWords(review.inHindsight()));
    review.causes().forEach(cause -> say("  - ", cause.inWords()));
    long unnamed =
        review.causeCount()
            - review.causes().stream().map(Hindsight.Cause::patient).distinct().count();
    if (unnamed > 0) {
      say("  - ", "and facts about " + unnamed + " more patients");
    }
  }

  private void say(String lead, String text) {
    TerminalLayout.paragraph(lead, text).forEach(out()::println);
  }
}
