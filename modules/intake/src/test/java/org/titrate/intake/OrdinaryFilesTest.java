package org.titrate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.intake.ImportFixture.HEADER;
import static org.titrate.intake.ImportFixture.options;
import static org.titrate.intake.ImportFixture.said;
import static org.titrate.intake.ImportFixture.statuses;
import static org.titrate.intake.receipt.Receipt.RowStatus.IGNORED;
import static org.titrate.intake.receipt.Receipt.RowStatus.NEW;
import static org.titrate.intake.receipt.Receipt.RowStatus.REFUSED;
import static org.titrate.intake.receipt.Receipt.RowStatus.UNCHANGED;
import static org.titrate.trial.command.Endpoint.EFFICACY;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;

/** However a table was saved, it gives the clean file's result or a message that says why not. */
class OrdinaryFilesTest {
  private static final String CLEAN =
      HEADER + "007,no,2026-01-26,yes,2026-03-04\n008,yes,2026-01-13,,\n";

  private final ImportFixture fixture = ImportFixture.of("007", "008");

  static Stream<String> savedOtherwise() {
    return Stream.of(
        CLEAN,
        CLEAN.replace(',', ';'),
        CLEAN.replace(',', '\t'),
        "sep=|\r\n" + CLEAN.replace(',', '|'),
        "sep=^\n" + CLEAN.replace(',', '^'),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace("\n", ",,\n,,,,,,\n\n"),
        CLEAN.replace(",", " ,\u00A0"),
        CLEAN.replaceAll("([^,\n]+)", " \"$1\" "),
        CLEAN.replaceAll("(00\\d)", "=\"$1\""),
        CLEAN.replaceAll("(00\\d)", "'$1"),
        CLEAN.strip() + "\u001A",
        CLEAN.replace(",,\n", "\n"),
        CLEAN.replace(",,\n", ",NA,NA\n"),
        "Outcomes, site Paris\nPatient\n\n" + CLEAN.replace(',', ';') + "Printed 5 March\n",
        CLEAN.replace("008", HEADER + "008"),
        CLEAN.toUpperCase(Locale.ROOT).replace('_', ' '),
        """
        ResponseDate,Notes,Response,Toxicity-Date,Toxicity,Patient
        2026-03-04,"a, ""b""
        c",yes,2026-01-26,no,007
        ,,,2026-01-13,yes,008
        """,
        CLEAN.replace("yes", "Y").replace("no", "N"),
        CLEAN.replace("yes", "1").replace("no", "0"),
        CLEAN.replace("yes", "1.0").replace("no", "0.0"),
        CLEAN.replace("yes", "TRUE").replace("no", "FALSE"),
        CLEAN.replace("yes", "VRAI").replace("no", "FAUX"),
        CLEAN.replace("yes", "Checked").replace("no", "Unchecked"),
        CLEAN.replaceAll("2026-(..)-(..)", "$2/$1/2026"),
        CLEAN.replaceAll("2026-(..)-(..)", "$1/$2/26"),
        CLEAN.replaceAll("2026-(..)-(..)", "$2.$1.2026 00:00"),
        CLEAN.replace("2026-01-26", "46048"),
        CLEAN.replaceAll("(00\\d.*)", "$1,"),
        CLEAN.replaceFirst("\n", ",,\n"),
        CLEAN.replaceAll("([^,\n]+)", "'$1'"),
        CLEAN.replace("yes", "1.00").replace("no", ".00").replace(",,\n", ", , \n"),
        CLEAN.replaceAll("2026-(..)-(..)", "$1/$2/2026 0:00:00"),
        CLEAN.replaceAll("2026-01-(..)", "$1JAN26:00:00:00").replace(",,\n", ",.A,.\n"),
        CLEAN.replaceAll("(2026-..-..)", "$1 23:30:00 CET").replace(",,\n", ",<NA>,NaT\n"),
        CLEAN.replaceAll("(2026-..-..)", "$1 UTC").replace(",,\n", ",#NULL!,\\N\n"),
        CLEAN.replace(
            ",toxicity,toxicity_date,response,response_date",
            ",Toxicity,,Response,\n,Yes/No,Date,Yes/No,Date"));
  }

  @ParameterizedTest
  @MethodSource("savedOtherwise")
  void givesTheCleanResult(String text) {
    assertClean(fixture.importFile(text, Mapping.plain()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "windows-1252", "IBM850", "GBK"})
  void anEncodingThatTouchesOnlyTheTitleDoesNotMatter(String name) {
    byte[] file = ("Résultats\n" + CLEAN).getBytes(Charset.forName(name));
    assertClean(fixture.importFile(file, Mapping.plain(), options()));
  }

  @Test
  void aCodePageNeverGivesOnePatientAnothersOutcome() {
    ImportFixture trial = ImportFixture.of("Č1", "È1");
    byte[] file = (HEADER + "Č1,no,2026-01-26,,\n").getBytes(Charset.forName("windows-1250"));

    assertThat(said(trial.importFile(file, Mapping.plain(), options()), REFUSED))
        .contains("--encoding");
    trial.importFile(file, Mapping.plain(), options().encoding("windows-1250"));
    assertThat(trial.recorded(TOXICITY)).isEqualTo("Č1 NO 2026-01-26");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7|read the id as a number",
        "7.0|read the id as a number",
        "1E+05|exponent",
        "\"1,23E+11\"|exponent",
        "02-Jan|into a date",
        "ab1|match exactly"
      })
  void anIdThatASpreadsheetChangedIsRefusedWithTheCause(String id, String cause) {
    ImportFixture trial = ImportFixture.of("007", "100000", "1-2", "AB1");
    assertThat(said(trial.rows(id + ",no,2026-01-26,,\n"), REFUSED))
        .startsWith("2 patient")
        .contains(cause);
  }

  @Test
  void anAccentMatchesWhetherOrNotItIsComposed() {
    ImportFixture trial = ImportFixture.of("Zoe\u0301", "L\u00E9a");

    assertThat(statuses(trial.rows("Zo\u00E9,no,2026-01-26,,\nLe\u0301a,no,2026-01-26,,\n")))
        .containsExactly(NEW, NEW);
  }

  @Test
  void sevenIsNotDoubleOSeven() throws IOException {
    ImportFixture trial = ImportFixture.of("007", "7");
    byte[] numeric =
        workbook(
            book -> {
              Worksheet sheet = sheet(book, "Outcomes");
              sheet.value(1, 0, 7);
              sheet.value(1, 1, "no");
              sheet.value(1, 2, "2026-01-26");
            });

    assertThat(said(trial.importFile(numeric, Mapping.plain(), options()), REFUSED))
        .contains("\"007\" or \"7\"");
    trial.rows("007,yes,2026-01-10,,\n7,no,2026-01-26,,\n");
    assertThat(trial.recorded(TOXICITY)).isEqualTo("007 YES 2026-01-10; 7 NO 2026-01-26");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "n/a", ".", "pending", "Unchecked"})
  void aBlankIsNeverNo(String blank) {
    assertThat(statuses(fixture.rows("007," + blank + ",,,\n"))).containsExactly(IGNORED);
    assertThat(fixture.sent).isEmpty();
  }

  @Test
  void anAmbiguousDateNamesTheOptionThatSettlesIt() {
    String row = "007,,,yes,03/04/2026\n";

    assertThat(said(fixture.rows(row), REFUSED))
        .contains("2026-04-03 or 2026-03-04", "--date-order dmy or mdy");
    assertThat(said(fixture.rows(row + "008,no,26/01/2026,no,02/16/2026\n"), REFUSED))
        .startsWith("2 response_date")
        .contains("more than one order");
    assertThat(said(fixture.rows("007,no,26/01/2026,,\n", options().dateOrder("mdy")), REFUSED))
        .contains("not a date as month, day, year");
    fixture.rows(row, options().dateOrder("mdy"));
    assertThat(fixture.recorded(EFFICACY)).isEqualTo("007 YES 2026-03-04");
  }

  @Test
  void aPartialDateIsCompletedOnlyWhenAskedAndTheEventSaysSo() {
    String row = "007,yes,2026-01,,\n";

    assertThat(said(fixture.rows(row), REFUSED)).contains("partial date", "--partial-dates");
    assertThat(said(fixture.rows(row, options().partialDates("first")), NEW))
        .contains("completed from");
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("007 YES 2026-01-05");
    assertThat(fixture.events.get(2).metadata().texts()).containsKey("note");
    assertThat(statuses(fixture.rows(row))).containsExactly(UNCHANGED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|empty",
        "id,toxicity,toxicity_date|no column \"patient\"",
        "patient,toxicity|no column \"toxicity date\"",
        "patient,toxicty,toxicty_date,response,response_date|no column \"toxicity\"",
        "patient,toxicity,Toxicity,toxicity_date|2 columns are called",
        "patient,toxicity,toxicity_date/patient,response,response_date|another table",
        "USUBJID,RSTESTCD|--mapping sdtm-rs",
        "<html><table>|web page"
      })
  void aFileThatCannotBeReadSaysWhy(String text, String cause) {
    assertThatThrownBy(() -> fixture.importFile(text.replace('/', '\n'), Mapping.plain()))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("file: ")
        .hasMessageContaining(cause);
  }

  @Test
  void readsAWorkbooksDatesBooleansAndPaddedNumbers() throws IOException {
    byte[] file =
        workbook(
            book -> {
              book.newWorksheet("Read me").value(0, 0, "One row for each patient");
              Worksheet sheet = sheet(book, "Outcomes");
              sheet.value(2, 0, 7);
              sheet.style(2, 0).format("000").set();
              sheet.value(2, 1, false);
              date(sheet, 2, 2, "2026-01-26", "dd/mm/yyyy");
              sheet.value(2, 3, 1);
              date(sheet, 2, 4, "2026-03-04", "[$-409]mmmm d, yyyy;@");
              sheet.inlineString(4, 0, "008");
              sheet.value(4, 1, true);
              date(sheet, 4, 2, "2026-01-13", "m/d/yy h:mm");
              sheet.value(4, 7, "a note with no heading");
              sheet.hideRow(4);
            });

    Receipt receipt = fixture.importFile(file, Mapping.plain(), options());

    assertClean(receipt);
    assertThat(receipt.rows()).extracting(Receipt.Entry::row).containsExactly(3, 5);
    assertThat(receipt.warnings()).containsExactly("Read sheet \"Outcomes\", and not \"Read me\".");
  }

  @Test
  void aWorkbookHidesNoGuess() throws IOException {
    byte[] file =
        workbook(
            book -> {
              sheet(book, "January");
              Worksheet sheet = sheet(book, "February");
              sheet.value(1, 0, "007");
              sheet.value(1, 1, "no");
              date(sheet, 1, 2, "2026-02-01", "mmm-yy");
              sheet.value(2, 0, "008");
              sheet.formula(2, 1, "B2");
              sheet.value(2, 3, "no");
              sheet.value(2, 4, "25/02/2026");
              date(sheet, 1, 4, "2026-04-03", "m/d/yyyy");
            });

    assertThatThrownBy(() -> fixture.importFile(file, Mapping.plain(), options().sheet("March")))
        .hasMessageContaining("no sheet");
    Receipt receipt = fixture.importFile(file, Mapping.plain(), options().sheet("february"));
    assertThat(said(receipt, REFUSED)).contains("\"2026-02\" is a partial date", "NOT CALCULATED");
    assertThat(receipt.warnings()).anyMatch(warning -> warning.contains("swapped"));
  }

  @Test
  void aTemplateComesBackUnchangedAndStartsNoFormula() {
    ImportFixture trial = ImportFixture.of("007", "=1+1", "@é", "L01");
    trial.rows("007,no,2026-01-26,missing,2026-02-01\n=1+1,yes,2026-01-10,,\n@é,no,2026-01-26,,\n");
    SiteTemplate template = new SiteTemplate(trial.status(), "paris");

    assertThat(new String(template.csv(), UTF_8))
        .contains("007,paris,no,2026-01-26,not evaluable,2026-02-01", "\n'=1+1,", "\n'@é,")
        .doesNotContain("L01");
    for (byte[] file : List.of(template.csv(), template.tsv(), template.xlsx())) {
      assertThat(statuses(trial.importFile(file, Mapping.plain(), options())))
          .containsExactly(UNCHANGED, UNCHANGED, UNCHANGED);
    }
  }

  @Property(seed = "8", tries = 300)
  void aDamagedFileIsReadOrRefusedButNeverCrashes(@ForAll long seed) {
    Random random = new Random(seed);
    String json =
        """
        {"records":1,"columns":[{"name":"patient"},{"name":"toxicity"},{"name":"toxicity_date"}],
         "other":[{"a":[1]}],"rows":[["007","yes","2026-01-10"]]}""";
    byte[] file =
        List.of(
                CLEAN.getBytes(UTF_8),
                json.getBytes(UTF_8),
                new SiteTemplate(fixture.status(), null).xlsx())
            .get(random.nextInt(3));
    byte[] damaged =
        Arrays.copyOf(file, random.nextInt(4) == 0 ? 1 + random.nextInt(file.length) : file.length);
    damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
    try {
      Receipt receipt = fixture.plan(damaged, Mapping.plain(), options()).dryRun();
      assertThat(receipt.rows()).extracting(Receipt.Entry::row).doesNotHaveDuplicates();
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("file: ");
    }
  }

  private void assertClean(Receipt receipt) {
    assertThat(said(receipt, REFUSED)).isEmpty();
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("007 NO 2026-01-26; 008 YES 2026-01-13");
    assertThat(fixture.recorded(EFFICACY)).isEqualTo("007 YES 2026-03-04");
  }

  private static byte[] workbook(Consumer<Workbook> fill) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "Test", "1.0")) {
      fill.accept(book);
    }
    return bytes.toByteArray();
  }

  private static Worksheet sheet(Workbook book, String name) {
    Worksheet sheet = book.newWorksheet(name);
    String[] names = HEADER.strip().split(",", -1);
    IntStream.range(0, names.length).forEach(column -> sheet.value(0, column, names[column]));
    return sheet;
  }

  private static void date(Worksheet sheet, int row, int column, String day, String format) {
    sheet.value(row, column, LocalDate.parse(day));
    sheet.style(row, column).format(format).set();
  }
}
