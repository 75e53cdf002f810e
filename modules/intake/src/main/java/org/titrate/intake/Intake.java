package org.titrate.intake;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.InputTable;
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
import org.titrate.intake.rows.RowReader;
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
    ReceiptBuilder receiptBuilder = new ReceiptBuilder();
    RowReader reading;
    try {
      InputTable table = InputTable.read(bytes, mapping.heading(), tableOptions(mapping, options));
      table.notes().forEach(receiptBuilder::warn);
      reading = new RowReader(table, mapping, enrolled, dates, receiptBuilder);
    } catch (BadInputException e) {
      throw e.in(PrintableText.of(name));
    }

    String sha256 = DigestUtils.sha256Hex(bytes);
    OutcomeDater dating =
        new OutcomeDater(dates, protocol, today, mapping.hasRowPerPatient(), options.partialDates);
    RecordComparison comparison =
        new RecordComparison(
            dating, new ImportCommands(status, sha256, now), receiptBuilder, options.correct);
    reading.testimonies().forEach(comparison::compare);
    dates.notes().forEach(receiptBuilder::warn);
    boolean withheld = receiptBuilder.anyRefused() && !options.skipRefused;
    List<Step> steps = comparison.toSend(reading, withheld);
    List<Vanished> vanished = comparison.vanished(reading, enrolled);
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
