package org.titrate.intake.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.receipt.ReceiptBuilder.Line;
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
  private final EventTime today;
  private final Map<String, Integer> uses = new HashMap<>();

  public ImportCommands(Status status, String sha256, Instant now) {
    this.trial = status.trial();
    this.sha256 = sha256;
    this.attempt = sha256 + " " + status.version() + " " + now;
    this.today = EventTime.of(LocalDate.ofInstant(now, status.protocolInForce().timeZone()));
  }

  /** A report. One of a toxicity that meets "no toxicity" opens a dispute. */
  Command report(OutcomeRows rows, DatedRowOutcome dated) {
    PatientStatus patient = rows.patient();
    CommandHeader header = header("report", rows, dated);
    EventTime day = EventTime.of(dated.day());
    Integer grade = dated.answer().grade();
    boolean yes = dated.meaning() == CodeMeaning.YES;
    if (dated.meaning() == CodeMeaning.MISSING) {
      return new Command.RecordMissing(
          header, patient.site(), patient.id(), rows.endpoint(), MISSING_REASON, day, grade);
    }
    return rows.endpoint() == Endpoint.TOXICITY
        ? new Command.RecordToxicity(
            header, patient.site(), patient.id(), yes, day, grade, dated.answer().term())
        : new Command.RecordEfficacy(header, patient.site(), patient.id(), yes, day);
  }

  Command correction(OutcomeRows rows, DatedRowOutcome dated, String reason) {
    PatientStatus patient = rows.patient();
    return new Command.CorrectOutcome(
        header("correction", rows, dated),
        patient.site(),
        patient.id(),
        rows.endpoint(),
        dated.meaning().outcome(),
        reason,
        EventTime.of(dated.day()),
        dated.answer().grade(),
        dated.answer().term());
  }

  /** A report that the rules always refuse, so that it is kept as unread and holds enrolment. */
  Command withheld(
      String site,
      String patient,
      Line line,
      String says,
      boolean stated,
      @Nullable Integer grade) {
    String cause =
        "Row " + line.place() + " of an imported file " + says + " that was not recorded.";
    ImportSource source = new ImportSource(sha256, line.row(), cause);
    CommandHeader header =
        new CommandHeader(id("withheld " + line.row()), trial, null, null, source);
    return new Command.RecordToxicity(header, site, patient, stated, today, grade, null);
  }

  private CommandHeader header(String kind, OutcomeRows rows, DatedRowOutcome dated) {
    int row = dated.line().row();
    String content = "%s %s %s %s".formatted(kind, rows.endpoint(), row, dated.day());
    return new CommandHeader(id(content), trial, note(dated), null, new ImportSource(sha256, row));
  }

  private static @Nullable String note(DatedRowOutcome dated) {
    List<String> sentences = new ArrayList<>();
    if (dated.line().sheet() != null) {
      sentences.add("From row " + dated.line().place() + ".");
    }
    if (dated.completed()) {
      sentences.add(
          "The file's date is partial (" + dated.answer().date() + "); the sender chose this day.");
    }
    return sentences.isEmpty() ? null : String.join(" ", sentences);
  }

  /** Rows of two sheets may have one number, and a damaged row may concern two patients. */
  private String id(String content) {
    int use = uses.merge(content, 1, Integer::sum);
    String unique = attempt + " " + content + (use == 1 ? "" : " " + use);
    return "import-" + UUID.nameUUIDFromBytes(unique.getBytes(UTF_8));
  }
}
