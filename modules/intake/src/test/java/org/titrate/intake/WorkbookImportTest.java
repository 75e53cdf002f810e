package org.titrate.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.intake.ImportFixture.mapping;
import static org.titrate.intake.ImportFixture.options;
import static org.titrate.intake.ImportFixture.said;
import static org.titrate.intake.ImportFixture.statuses;
import static org.titrate.intake.XmlWorkbook.row;
import static org.titrate.intake.receipt.Receipt.RowStatus.IGNORED;
import static org.titrate.intake.receipt.Receipt.RowStatus.NEW;
import static org.titrate.intake.receipt.Receipt.RowStatus.REFUSED;
import static org.titrate.intake.receipt.Receipt.RowStatus.UNCHANGED;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;
import org.titrate.trial.command.Command;

/** A workbook is read as its author sees and means it, sheet by sheet. */
class WorkbookImportTest {
  private static final String NAMES = row("patient", "toxicity", "toxicity_date", "note");
  private static final String END = "2026-01-26";
  private static final String FORMULA = "<c><f>IF(D2&gt;=3,1,0)</f><v>0</v></c>";

  private final ImportFixture fixture = ImportFixture.of("001", "002", "L01");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "fullCalcOnLoad='1'||" + FORMULA,
        "fullCalcOnLoad='true'||<c t='str'><f>D2</f><v></v></c>",
        "calcMode='manual' calcOnSave='0'||<c t='str'><f>D2</f><v>no</v></c>",
        "calcCompleted='0'||<c t='b'><f t='shared' si='0'/><v>0</v></c>",
        "calcId='1'|<sheetCalcPr fullCalcOnLoad='1'/>|" + FORMULA,
        "calcId='1'||<c><f>D2</f></c>",
        "calcId='1'||<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
        "calcId='1'||<c t='e'><v>#N/A</v></c>",
        "calcId='1'||<c s='3'><v>0</v></c>",
        "calcId='1'||<c s='4'><v>0</v></c>",
        "calcId='1'||<c s='1' t='str'><v>yes</v></c>",
        "calcId='1'||<c t='inlineStr'><is><r><rPr><strike/></rPr><t>no</t></r><r><t> yes</t></r></is></c>",
        "calcId='1'|<mergeCell ref='A2:B2'/>|<c><v>0</v></c>",
        "calcId='1'|<conditionalFormatting sqref='A2:D9'><cfRule type='expression' dxfId='1'><formula>LEN($D2)</formula></cfRule></conditionalFormatting>|no"
      })
  void aCellThatMayBeAToxicityIsRefusedAndHolds(String calculation, String after, String cell) {
    XmlWorkbook book = new XmlWorkbook().calculation(calculation);

    Receipt receipt =
        read(book.sheet("A", NAMES, row("001", cell, END), after == null ? "" : after));

    assertThat(statuses(receipt)).containsExactly(REFUSED);
    assertThat(fixture.recorded(TOXICITY)).isEmpty();
    assertThat(fixture.holds()).containsExactly("001");
  }

  @Test
  void aFormulaIsReadOnceItIsCalculatedAndAnUnusedOneNeverMatters() {
    read(
        new XmlWorkbook()
            .calculation("calcId='191029'")
            .sheet("A", NAMES, row("001", FORMULA, END)));
    read(
        new XmlWorkbook()
            .calculation("fullCalcOnLoad='1'")
            .sheet("A", NAMES, row("002", "no", END, FORMULA)));

    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 NO 2026-01-26; 002 NO 2026-01-26");
  }

  @Test
  void everyCellOfAnArrayFormulaIsAPlaceholder() {
    read(
        new XmlWorkbook()
            .calculation("fullCalcOnLoad='1'")
            .sheet(
                "A",
                NAMES,
                row("001", "<c><f t='array' ref='B2:B3'>D2:D3</f><v>0</v></c>", END),
                row("002", "<c><v>0</v></c>", END)));

    assertThat(fixture.holds()).containsExactly("001", "002");
  }

  static Stream<String> withdrawn() {
    return Stream.of(
        row("001", "<c s='1'><v>0</v></c>", END),
        row("001", "<c s='2'><v>0</v></c>", END),
        row("001", "<c t='s'><v>0</v></c>", END),
        row("<c s='1' t='str'><v>001</v></c>", "no", END),
        row("001", "no", "<c s='1' t='str'><v>2026-01-26</v></c>"),
        row("001", "no", END, "Withdrawn"));
  }

  @ParameterizedTest
  @MethodSource("withdrawn")
  void aWithdrawnNoIsRefusedAndItsNeighbourIsRead(String entry) {
    String rule =
        "<conditionalFormatting sqref='A2:D9'><cfRule type='expression' dxfId='0'><formula>TRUE</formula></cfRule>"
            + "<cfRule type='expression' dxfId='1'><formula>$D2=\"withdrawn\"</formula></cfRule></conditionalFormatting>";

    Receipt receipt =
        read(
            new XmlWorkbook()
                .sheet("A", NAMES, entry, row("002", "no", END, "<c s='1'><v>7</v></c>"), rule));

    assertThat(said(receipt, REFUSED)).startsWith("2 ").contains("struck through");
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("002 NO 2026-01-26");
    assertThat(fixture.holds()).isEmpty();
  }

  @Test
  void aZeroThatTheSheetHidesIsNoAnswer() {
    Receipt receipt =
        read(
            new XmlWorkbook()
                .sheet("A", "<sheetView showZeros='0'/>", NAMES, row("001", FORMULA, END)));

    assertThat(said(receipt, REFUSED)).contains("does not show");
  }

  @Test
  void hiddenRowsAndColumnsAreReadWithAWarning() {
    Receipt receipt =
        read(
            new XmlWorkbook()
                .sheet("A", NAMES, row("001", "no", END).replace("<row>", "<row hidden='1'>"))
                .sheet("B", "<col min='2' max='2' hidden='1'/>", NAMES, row("002", "no", END)));

    assertThat(statuses(receipt)).containsExactly(NEW, NEW);
    assertThat(receipt.warnings())
        .filteredOn(text -> text.contains("hidden or filtered"))
        .hasSize(2);
  }

  @Test
  void aMergedIdHoldsForEachOfItsRowsAndAMergedNoOnlyForTheFirst() {
    byte[] file =
        new XmlWorkbook()
            .sheet(
                "A",
                NAMES,
                row("001", "no", END),
                row("", "yes", "2026-01-20"),
                row("002", "no", END),
                row("L01", "", END),
                "<mergeCell ref='A2:A3'/><mergeCell ref='B4:B5'/>")
            .bytes();

    fixture.importFile(file, mapping("{extends: plain, rows: assessment}"), options());

    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 YES 2026-01-20; 002 NO 2026-01-26");
  }

  @Test
  void aHeaderInTwoRowsNamesEachCyclesColumns() {
    byte[] file =
        new XmlWorkbook()
            .sheet(
                "A",
                row("Patient", "Cycle 1", "", "Cycle 2", ""),
                row("", "DLT", "Date", "DLT", "Date"),
                row("001", "no", "2026-01-12", "yes", "2026-01-20"),
                "<mergeCell ref='A1:A2'/><mergeCell ref='B1:C1'/><mergeCell ref='D1:E1'/>")
            .bytes();
    String cycles =
        "[{column: Cycle 1 DLT, date: Cycle 1 Date}, {column: Cycle 2 DLT, date: Cycle 2 Date}]";

    fixture.importFile(
        file, mapping("{patient: Patient, toxicity: {columns: " + cycles + "}}"), options());

    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 YES 2026-01-20");
  }

  @Test
  void readsASheetForEachCohortInOneRun() {
    XmlWorkbook book =
        new XmlWorkbook()
            .sheet("Cohort 1", NAMES, row("001", "no", END))
            .sheet(
                "Cohort 2",
                row("Toxicity date", "Patient", "Toxicity"),
                row(END, "002", "no"),
                row("2026-01-10", "L01", "yes"));

    Receipt receipt = read(book);

    assertThat(receipt.rows())
        .extracting(row -> row.sheet() + ":" + row.row())
        .containsExactly("Cohort 1:2", "Cohort 2:2", "Cohort 2:3");
    assertThat(fixture.recorded(TOXICITY))
        .isEqualTo("001 NO 2026-01-26; 002 NO 2026-01-26; L01 YES 2026-01-10");
    assertThat(fixture.sent).extracting(Command::id).doesNotHaveDuplicates();
    assertThat(statuses(read(book))).containsOnly(UNCHANGED);
  }

  @Test
  void aSiteReadsItsOwnSheetAndPassesOverAnotherSites() {
    byte[] file =
        new XmlWorkbook()
            .sheet("Paris", NAMES, row("001", "no", END))
            .sheet("Lancaster", NAMES, row("L01", "no", END))
            .bytes();

    assertThat(statuses(fixture.importFile(file, Mapping.plain(), options().site("paris"))))
        .containsExactly(NEW, IGNORED);
  }

  @ParameterizedTest
  @CsvSource({
    "February,toxicity,toxicity_date",
    ".Old,toxicity,toxicity_date",
    "Cohort 2,DLT,Onset"
  })
  void aToxicityOnAnotherSheetKeepsANoOut(String name, String value, String date) {
    read(
        new XmlWorkbook()
            .sheet("January", NAMES, row("001", "no", END))
            .sheet(name, row("patient", value, date), row("001", "yes", "2026-01-20")));

    assertThat(fixture.recorded(TOXICITY)).isEmpty();
    assertThat(fixture.holds()).containsExactly("001");
  }

  @Test
  void aDateCellThatMayHaveBeenSwappedDoesNotDiscountAToxicity() {
    // 12/01/2026, typed day first in a spreadsheet that reads the month first, is 1 December.
    byte[] file =
        new XmlWorkbook()
            .sheet(
                "AE",
                row("USUBJID", "AETOXGR", "AESTDTC"),
                row("001", "3", "<c s='5'><v>46357</v></c>"),
                row("002", "1", "20/01/2026"))
            .bytes();

    assertThat(said(fixture.importWhatIsAllowed(file, Mapping.shipped("sdtm-ae-grade")), REFUSED))
        .contains("2026-01-12", "swapped");
    assertThat(fixture.holds()).containsExactly("001");
  }

  private Receipt read(XmlWorkbook book) {
    return fixture.importWhatIsAllowed(book.bytes(), Mapping.plain());
  }
}
