package org.titrate.report.text;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.Locale;
import org.titrate.formats.text.PrintableText;
import org.titrate.report.status.DecisionHistory;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.Format;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.ImportSource;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Fact;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.History;
import org.titrate.trial.view.TrialLog;

/** What has happened in a trial: a command's reply, the audit trail, and hindsight. */
public final class TrailText {
  private TrailText() {}

  /**
   * On one line; {@code place} is where the command stood in its file, and {@code label} is that of
   * the reply's regimen, or empty.
   */
  public static String reply(Reply reply, String place, String label) {
    StringBuilder line = new StringBuilder(requireNonNullElse(reply.id(), "?"));
    line.append("  ").append(reply.status().label()).append("  ");
    Reply.Fault error = reply.error();
    if (error == null) {
      line.append(reply.trial() + " version " + reply.version());
    } else {
      // A refusal under holds already gives each hold's code beside its cause.
      String code = "[" + error.code() + "] ";
      line.append(place + "  " + (error.message().contains(code) ? "" : code) + error.message());
    }
    if (reply.regimen() != null) {
      line.append(
              reply.cohort() == null ? "  recommended: " : "  cohort " + reply.cohort() + " on ")
          .append(TrialWords.regimen(reply.regimen(), label));
    }
    reply.warnings().forEach(warning -> line.append("  Warning: ").append(warning));
    return PrintableText.of(line.toString());
  }

  public static TextPage history(History history) {
    TextPage page = new TextPage();
    ZoneId zone = ZoneId.of(history.timeZone());
    for (History.Entry entry : history.entries()) {
      String number = String.format(Locale.ROOT, "%4d  ", entry.version());
      String indent = " ".repeat(number.length());
      page.item(
          number,
          ("Recorded " + Format.timestamp(entry.recordedAt(), zone) + " by " + entry.who())
              + (entry.afterClose() ? ", AFTER THE TRIAL CLOSED" : ""));
      page.item(
          indent,
          entry.what()
              + (entry.occurredAt() == null ? "" : " Occurred " + entry.occurredAt() + "."));
      if (entry.type().equals(Fact.ProtocolAmended.class.getSimpleName())) {
        page.item(indent, "was: " + entry.oldValue()).item(indent, "now: " + entry.newValue());
      }
      entry
          .reviews()
          .forEach(item -> page.item(indent, "FOR REVIEW: " + item.kind().title() + "."));
      if (!entry.why().isEmpty()) {
        page.item(indent, entry.why());
      }
      ImportSource from = entry.source();
      if (from != null) {
        page.item(indent, "From row " + from.row() + " of the file with SHA-256 " + from.sha256());
      }
    }
    return page;
  }

  /** The table's rows as paragraphs, since its columns are too wordy for a terminal. */
  public static TextPage hindsight(TrialLog log) {
    Hindsight hindsight = Hindsight.of(log);
    TextPage page = new TextPage().line(DecisionHistory.summary(hindsight));
    for (Table.Row row : DecisionHistory.hindsight(hindsight, log, false, day -> null).rows()) {
      var cells = row.cells().stream().map(Cell::inOneLine).toList();
      String given = cells.get(0) + ", given " + cells.get(1) + ": ";
      if (row.marked()) {
        page.line(given + "DIFFERS")
            .item("  As made:       ", cells.get(2))
            .item("  In hindsight:  ", cells.get(3));
        row.cells().get(4).aside().lines().forEach(cause -> page.item("  - ", cause));
      } else {
        page.line(given + "the same in hindsight");
      }
    }
    return page;
  }
}
