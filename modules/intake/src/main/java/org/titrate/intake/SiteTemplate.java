package org.titrate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.CsvCells;
import org.titrate.intake.mapping.OutcomeCodes;
import org.titrate.intake.rows.EnrolledPatients;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** The sheet for a site to fill in: its patients, and what is already on record for them. */
public final class SiteTemplate {
  private static final List<String> HEADER =
      List.of("patient", "site", "toxicity", "toxicity_date", "response", "response_date");
  private static final int COLUMN_WIDTH = 16;

  private final List<List<String>> rows = new ArrayList<>();

  /** For one site, or for all if {@code site} is null. Patients never dosed are left out. */
  public SiteTemplate(Status status, @Nullable String site) {
    ZoneId zone = status.protocolInForce().timeZone();
    rows.add(HEADER);
    for (PatientStatus patient : new EnrolledPatients(status, site).all()) {
      if (!patient.voided()) {
        List<String> row = new ArrayList<>(List.of(patient.id(), patient.site()));
        for (Endpoint endpoint : Endpoint.values()) {
          EventTime at = patient.occurredAt(endpoint);
          row.add(word(patient.outcome(endpoint)));
          row.add(at == null ? "" : at.day(zone).toString());
        }
        rows.add(row);
      }
    }
  }

  public int patients() {
    return rows.size() - 1;
  }

  /** In the format that the name's ending asks for. */
  public byte[] fileNamed(String name) {
    return switch (name.substring(Math.max(name.lastIndexOf('.'), 0)).toLowerCase(Locale.ROOT)) {
      case ".xlsx" -> xlsx();
      case ".csv" -> csv();
      case ".tsv" -> tsv();
      default -> throw new BadInputException("a template's name ends in .xlsx, .csv or .tsv");
    };
  }

  /** In UTF-8. Excel needs a byte-order mark to know that, so one is added if it matters. */
  public byte[] csv() {
    return delimited(CSVFormat.RFC4180);
  }

  public byte[] tsv() {
    return delimited(CSVFormat.RFC4180.builder().setDelimiter('\t').get());
  }

  /** Every cell is formatted as text, so that neither 007 nor a typed date is reinterpreted. */
  public byte[] xlsx() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "Titrate", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("Outcomes");
      for (int column = 0; column < HEADER.size(); column++) {
        sheet.width(column, COLUMN_WIDTH);
        for (int row = 0; row < rows.size(); row++) {
          if (!rows.get(row).get(column).isEmpty()) {
            sheet.value(row, column, rows.get(row).get(column));
          }
        }
      }
      sheet.range(0, 0, patients(), HEADER.size() - 1).style().format("@").set();
      sheet.range(0, 0, 0, HEADER.size() - 1).style().bold().set();
      sheet.freezePane(0, 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private byte[] delimited(CSVFormat format) {
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(format.format(row.stream().map(CsvCells::safe).toArray())).append("\r\n");
    }
    String mark = text.chars().allMatch(c -> c < 0x80) ? "" : "\uFEFF";
    return (mark + text).getBytes(UTF_8);
  }

  private static String word(Outcome outcome) {
    return switch (outcome) {
      case YES -> "yes";
      case NO -> "no";
      case MISSING -> OutcomeCodes.NOT_EVALUABLE;
      case PENDING -> "";
    };
  }
}
