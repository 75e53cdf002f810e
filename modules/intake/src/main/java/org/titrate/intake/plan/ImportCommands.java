package org.titrate.intake.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.rows.OutcomeRows;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommandHeader;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.ImportSource;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/**
 * Writes the commands of one attempt at a file.
 *
 * <p>Each attempt takes new ids. A refused id can never succeed, and a value corrected from A to B
 * and back would meet its own old id. What makes a second import do nothing is the comparison with
 * the trial, not the ids.
 */
public final class ImportCommands {
  private static final String MISSING_REASON = "Marked as not evaluable in the site's file.";

  private final String trial;
  private final String sha256;
  private final String attempt;

  public ImportCommands(Status status, String sha256, Instant now) {
    this.trial = status.trial();
    this.sha256 = sha256;
    this.attempt = sha256 + " " + status.version() + " " + now;
  }

  /** A first report. One of a toxicity that meets "no toxicity" opens a dispute. */
  Command report(OutcomeRows outcomeRows, DatedRowOutcome dated) {
    PatientStatus patient = outcomeRows.patient();
    CommandHeader header = header("report", outcomeRows, dated);
    EventTime day = EventTime.of(dated.day());
    boolean yes = dated.meaning() == CodeMeaning.YES;
    if (dated.meaning() == CodeMeaning.MISSING) {
      return new Command.RecordMissing(
          header, patient.site(), patient.id(), outcomeRows.endpoint(), MISSING_REASON, day);
    }
    return outcomeRows.endpoint() == Endpoint.TOXICITY
        ? new Command.RecordToxicity(
            header,
            patient.site(),
            patient.id(),
            yes,
            day,
            dated.claim().grade(),
            dated.claim().term())
        : new Command.RecordEfficacy(header, patient.site(), patient.id(), yes, day);
  }

  Command correction(OutcomeRows outcomeRows, DatedRowOutcome dated, String reason) {
    PatientStatus patient = outcomeRows.patient();
    Outcome value = dated.meaning().outcome();
    return new Command.CorrectOutcome(
        header("correction", outcomeRows, dated),
        patient.site(),
        patient.id(),
        outcomeRows.endpoint(),
        value,
        reason,
        EventTime.of(dated.day()),
        dated.claim().grade(),
        dated.claim().term());
  }

  /** A report that the rules always refuse, so that it is kept as unread and holds enrolment. */
  Command withheld(String site, String patient, int row, boolean stated, LocalDate today) {
    String cause =
        "Row "
            + row
            + " of an imported file "
            + (stated ? "reports" : "may report")
            + " a toxicity that was not recorded.";
    CommandHeader header =
        new CommandHeader(
            id("withheld " + row), trial, null, null, new ImportSource(sha256, row, cause));
    return new Command.RecordToxicity(
        header, site, patient, stated, EventTime.of(today), null, null);
  }

  private CommandHeader header(String kind, OutcomeRows outcomeRows, DatedRowOutcome dated) {
    String content =
        "%s %s %s %s".formatted(kind, outcomeRows.endpoint(), dated.row(), dated.day());
    return new CommandHeader(
        id(content), trial, note(dated), null, new ImportSource(sha256, dated.row()));
  }

  private static @Nullable String note(DatedRowOutcome dated) {
    return dated.completed()
        ? "The file's date is partial (" + dated.claim().date() + "); the sender chose this day."
        : null;
  }

  private String id(String content) {
    return "import-" + UUID.nameUUIDFromBytes((attempt + " " + content).getBytes(UTF_8));
  }
}
