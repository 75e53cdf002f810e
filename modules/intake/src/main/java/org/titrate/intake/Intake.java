package org.titrate.intake;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.commons.codec.digest.DigestUtils;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.table.TableFile;
import org.titrate.formats.table.TableOptions;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;
import org.titrate.intake.date.DateOrder;
import org.titrate.intake.date.FileDates;
import org.titrate.intake.date.WrittenDate.Days;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.plan.ImportCommands;
import org.titrate.intake.plan.ImportPlan;
import org.titrate.intake.plan.ImportPlan.Step;
import org.titrate.intake.plan.OutcomeDater;
import org.titrate.intake.plan.RecordComparison;
import org.titrate.intake.receipt.Receipt;
import org.titrate.intake.receipt.Receipt.Entry;
import org.titrate.intake.receipt.Receipt.State;
import org.titrate.intake.receipt.Receipt.Vanished;
import org.titrate.intake.receipt.ReceiptBuilder;
import org.titrate.intake.rows.EnrolledPatients;
import org.titrate.intake.rows.FileOutcomes;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Status;

/** Turns a site's file into a plan. */
public final class Intake {
  /** The largest file that is read. */
  public static final int MAX_BYTES = InputTable.MAX_BYTES;

  private Intake() {}

  /**
   * Reads a file and compares it with the trial.
   *
   * @param name only for the receipt and for messages
   * @param status the trial as it stands now
   * @param now tells which dates are in the future, and makes this attempt's command ids its own
   * @throws BadInputException if the file as a whole cannot be read
   */
  public static ImportPlan plan(
      String name,
      byte[] bytes,
      Mapping mapping,
      Status status,
      ImportOptions options,
      Instant now) {
    Protocol protocol = status.protocolInForce();
    LocalDate today = LocalDate.ofInstant(now, protocol.timeZone());
    EnrolledPatients enrolled = new EnrolledPatients(status, options.site);
    String order = mapping.setting("dateOrder", options.dateOrder);
    FileDates dates =
        new FileDates(
            order == null ? null : DateOrder.named(order),
            protocol.timeZone(),
            life(status, protocol.timeZone(), today));
    TableOptions tableOptions = tableOptions(mapping, options);
    ReceiptBuilder receiptBuilder = new ReceiptBuilder();
    FileOutcomes file = new FileOutcomes(mapping, enrolled, protocol, dates, receiptBuilder);
    try {
      file.read(TableFile.read(bytes, mapping.heading(), tableOptions));
    } catch (BadInputException e) {
      boolean noSuchSheet = e.getCause() instanceof NoSuchElementException;
      throw noSuchSheet ? e.in(PrintableText.of(name)) : unreadable(name, e, options);
    }

    String sha256 = DigestUtils.sha256Hex(bytes);
    OutcomeDater dater = new OutcomeDater(dates, protocol, today, options.partialDates);
    RecordComparison comparison =
        new RecordComparison(
            dater, new ImportCommands(status, sha256, now), receiptBuilder, options.correct);
    file.all().forEach(comparison::compare);
    dates.notes().forEach(receiptBuilder::warn);
    boolean withheld = receiptBuilder.anyRefused() && !options.skipRefused;
    List<Step> steps = comparison.toSend(file, withheld);
    List<Vanished> vanished = comparison.vanished(file, enrolled);
    List<Entry> rows = receiptBuilder.entries();
    Receipt dryRun =
        new Receipt(
            name,
            sha256,
            status.trial(),
            State.DRY_RUN,
            0,
            Receipt.counted(rows),
            rows,
            vanished,
            receiptBuilder.warnings());
    return new ImportPlan(dryRun, steps, withheld);
  }

  /** Reports a file that cannot be parsed, and gives the error to show for it. */
  public static BadInputException unreadable(
      String name, BadInputException fault, ImportOptions options) {
    String cause = String.valueOf(fault.getMessage());
    String held = options.whenUnreadable.apply(cause).map(sentence -> ". " + sentence).orElse("");
    return new BadInputException(PrintableText.of(name) + ": " + cause + held, fault);
  }

  private static TableOptions tableOptions(Mapping mapping, ImportOptions options) {
    String encoding = mapping.setting("encoding", options.encoding);
    return new TableOptions(
        encoding == null ? null : TextDecoder.charset(encoding),
        mapping.setting("sheet", options.sheet));
  }

  private static Days life(Status status, ZoneId zone, LocalDate today) {
    return new Days(
        status.cohorts().stream()
            .map(cohort -> cohort.enrolledAt().day(zone))
            .min(Comparator.naturalOrder())
            .orElse(today),
        today);
  }
}
