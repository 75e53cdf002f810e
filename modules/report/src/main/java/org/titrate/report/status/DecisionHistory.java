package org.titrate.report.status;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Cell.Tone;
import org.titrate.report.table.Table;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.Status;

/** Past decisions: each enrolment in hindsight, and the locked interim analyses. */
public final class DecisionHistory {
  private DecisionHistory() {}

  public static String summary(Hindsight hindsight) {
    return ("Hindsight would change " + hindsight.changed().size())
        + (" of " + Format.count(hindsight.enrolments().size(), "decision") + ".");
  }

  public static Table hindsight(
      List<Hindsight.Review> reviews,
      Protocol protocol,
      Function<Hindsight.Review, @Nullable String> link) {
    Table table = new Table("Decisions in hindsight").brief("Enrolment");
    table.text("Given", "Advice then", "In hindsight", "Late or corrected reports");
    for (Hindsight.Review review : reviews) {
      table.add(
          review.differs(),
          List.of(
              new Cell("Cohort " + review.cohort(), TrialWords.day(protocol, review.occurredAt()))
                  .linkedTo(link.apply(review)),
              TrialWords.regimen(protocol, review.regimen())
                  + (review.overridden() ? ", by override" : ""),
              DecisionWords.headline(review.asMade(), protocol),
              review.differs()
                  ? Cell.of(DecisionWords.headline(review.inHindsight(), protocol)).in(Tone.DANGER)
                  : "the same",
              new Cell("", causes(review))));
    }
    return table;
  }

  public static Table interims(Status status, Function<Status.Interim, @Nullable String> link) {
    Protocol protocol = status.protocolInForce();
    Table table = new Table("Locked interim analyses").text("Name").brief("Data cut");
    table.figures("Known at version").text("Result");
    for (Status.Interim interim : status.interims()) {
      table.add(
          Cell.of(interim.name()).linkedTo(link.apply(interim)),
          TrialWords.day(protocol, interim.asOf()),
          interim.atVersion(),
          DecisionWords.headline(interim.decision(), protocol));
    }
    return table;
  }

  private static String causes(Hindsight.Review review) {
    long unnamed =
        review.causeCount()
            - review.causes().stream().map(Hindsight.Cause::patient).distinct().count();
    return review.causes().stream().map(Hindsight.Cause::inWords).collect(joining("\n"))
        + (unnamed > 0 ? "\nand reports about " + Format.count(unnamed, "more patient") : "");
  }
}
