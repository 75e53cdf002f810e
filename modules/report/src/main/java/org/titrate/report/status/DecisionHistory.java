package org.titrate.report.status;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** Past decisions: each enrolment in hindsight, and the locked interim analyses. */
public final class DecisionHistory {
  private static final String SAME = "the same";

  private DecisionHistory() {}

  public static String summary(Hindsight hindsight) {
    return ("Hindsight would change " + hindsight.changed().size())
        + (" of " + Format.count(hindsight.enrolments().size(), "decision") + ".")
        + (hindsight.joins().isEmpty()
            ? ""
            : " Of the patients who joined an open cohort, it would have refused "
                + hindsight.changedJoins().size()
                + " of "
                + hindsight.joins().size()
                + ".");
  }

  /** Cohorts and joins in the order of their enrolment; those that would differ are marked. */
  public static Table hindsight(
      Hindsight hindsight,
      TrialLog log,
      boolean changedOnly,
      Function<LocalDate, @Nullable String> link) {
    record Line(EventTime at, String what, boolean differs, List<Object> cells) {}
    ProtocolVersions protocols = new ProtocolVersions(log);
    Map<Long, Line> lines = new TreeMap<>();
    for (Hindsight.Review review : hindsight.enrolments()) {
      Protocol then = protocols.at(review.version());
      lines.put(
          review.version(),
          new Line(
              review.occurredAt(),
              "Cohort " + review.cohort(),
              review.differs(),
              List.of(
                  then.named(review.regimen()) + (review.overridden() ? ", by override" : ""),
                  DecisionWords.headline(review.asMade(), then),
                  review.differs() ? DecisionWords.headline(review.inHindsight(), then) : SAME,
                  causes(review.causes(), review.causeCount()))));
    }
    for (Hindsight.Join join : hindsight.joins()) {
      lines.put(
          join.version(),
          new Line(
              join.occurredAt(),
              "Patient " + join.patient(),
              join.differs(),
              List.of(
                  protocols.at(join.version()).named(join.regimen()),
                  log.fact(join.version()) instanceof Fact.BackfillEnrolled
                      ? "Backfill"
                      : "Join cohort " + join.cohort(),
                  Objects.requireNonNullElse(join.refusal(), SAME),
                  causes(join.causes(), join.causeCount()))));
    }
    Table table = new Table("Decisions in hindsight").brief("Enrolment");
    table.text("Given", "Advice then", "In hindsight", "Late or corrected reports");
    lines.forEach(
        (version, line) -> {
          LocalDate day = line.at().day(protocols.at(version).timeZone());
          Cell heading = new Cell(line.what(), Format.day(day)).linkedTo(link.apply(day));
          if (line.differs() || !changedOnly) {
            table.add(
                line.differs(), Stream.concat(Stream.of(heading), line.cells().stream()).toList());
          }
        });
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

  private static Cell causes(List<Hindsight.Cause> causes, int patients) {
    long unnamed = patients - causes.stream().map(Hindsight.Cause::patient).distinct().count();
    return new Cell(
        "",
        causes.stream().map(Hindsight.Cause::inWords).collect(joining("\n"))
            + (unnamed > 0 ? "\nand reports about " + Format.count(unnamed, "more patient") : ""));
  }
}
