package org.titrate.web.mail;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.Format;

/**
 * One message to one user.
 *
 * @param version the trial's version when it was queued
 * @param state {@code waiting}, {@code sent} (the mail server took it) or {@code cancelled}
 * @param failure why it is not sent, if that is known
 */
public record MailRecord(
    long id,
    String trial,
    long version,
    String user,
    String address,
    List<String> topics,
    String subject,
    Instant queuedAt,
    String state,
    @Nullable Instant sentAt,
    @Nullable String failure) {

  public static Table table(List<MailRecord> records) {
    Table table = new Table("").brief("Queued").text("To", "Message", "State");
    for (MailRecord one : records) {
      String detail =
          one.sentAt() != null ? Format.utc(one.sentAt()) : requireNonNullElse(one.failure(), "");
      Cell.Tone tone =
          switch (one.state()) {
            case "sent" -> Cell.Tone.GOOD;
            case "waiting" -> one.failure() == null ? Cell.Tone.WARNING : Cell.Tone.DANGER;
            default -> Cell.Tone.NEUTRAL;
          };
      table.add(
          Format.utc(one.queuedAt()),
          new Cell(one.user(), one.address()),
          new Cell(one.subject(), one.topics().size() == 1 ? "" : String.join(", ", one.topics())),
          new Cell(one.state(), detail).in(tone));
    }
    return table;
  }

  /** For a terminal, which is too narrow for the table. */
  public static TextPage text(List<MailRecord> records) {
    TextPage page = new TextPage();
    if (records.isEmpty()) {
      return page.line("There is no such mail.");
    }
    for (MailRecord one : records) {
      String state =
          one.sentAt() != null
              ? "sent " + Format.utc(one.sentAt())
              : one.state() + (one.failure() == null ? "" : ": " + one.failure());
      page.item(Format.utc(one.queuedAt()) + "  ", one.subject())
          .item("  ", "to " + one.user() + " <" + one.address() + ">, " + state);
    }
    return page;
  }
}
