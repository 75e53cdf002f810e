package org.titrate.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.formats.error.BadInputException;

class InputTableTest {
  private static final String HEADER = "<row><c t='inlineStr'><is><t>id</t></is></c></row>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "0|<c s='1'><v>46085.5</v></c>|2026-03-04",
        "1|<c s='1'><v>44623</v></c>|2026-03-04",
        "0|<c s='1'><v>46084.99999999999</v></c>|2026-03-04",
        "0|<c s='2'><v>46082</v></c>|2026-03",
        "0|<c s='3'><v>21</v></c>|21",
        "0|<c><v>1E+5</v></c>|100000",
        "0|<c><v>0.30000000000000004</v></c>|0.3",
        "0|<c t='e'><f>NA()</f><v>#N/A</v></c>|#N/A",
        "0|<c t='str'><f>A1</f><v>yes</v></c>|yes",
        "0|<c t='inlineStr'><is><r><t>0</t></r><r><t>07_x000D_</t></r><rPh><t>x</t></rPh></is></c>|007"
      })
  void readsACellAsItsAuthorSawIt(int date1904, String cell, String text) throws IOException {
    assertThat(rows(workbook(date1904, "", "<row>" + cell + "</row>")).get(0).cell(0))
        .isEqualTo(text);
  }

  @Test
  void aWorkbookCannotPullInOtherText() throws IOException {
    byte[] file =
        workbook(0, "<!DOCTYPE w [<!ENTITY e 'more'>]>", "<row><c t='str'><v>&e;</v></c></row>");
    assertThatThrownBy(() -> rows(file)).hasMessageContaining("damaged");
  }

  @Test
  void refusesWhatIsPastALimit() throws IOException {
    byte[] longCell =
        workbook(0, "", "<row><c t='str'><v>" + "x".repeat(3 << 20) + "</v></c></row>");

    assertThatThrownBy(() -> rows(longCell)).hasMessageContaining("row is longer");
    assertThatThrownBy(() -> rows("id\n" + "x".repeat(3 << 20)))
        .hasMessageContaining("row is longer");
    assertThatThrownBy(() -> rows("id\n" + ",".repeat(20_000)))
        .hasMessageContaining("16384 columns");
    assertThatThrownBy(() -> rows("id\n" + "1\n".repeat(InputTable.MAX_ROWS + 1)))
        .hasMessageContaining("200,000 rows");
    assertThat(rows("id\n" + "1\n".repeat(InputTable.MAX_ROWS))).hasSize(InputTable.MAX_ROWS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0.25", "0,25", ".25", "2.5E-1", "25%", "25,0 %"})
  void readsANumberAsAnyCountryWritesIt(String cell) {
    assertThat(SpreadsheetNumbers.parse(cell)).isEqualTo(0.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1.234,5", "NaN", "0x10", "1d", "''"})
  void refusesWhatIsNoNumber(String cell) {
    assertThatThrownBy(() -> SpreadsheetNumbers.parse(cell)).isInstanceOf(BadInputException.class);
  }

  private static List<InputRow> rows(String text) {
    return rows(text.getBytes(UTF_8));
  }

  private static List<InputRow> rows(byte[] file) {
    return InputTable.read(file, new ExpectedHeader(Set.of("id"), 1), TableOptions.DETECT).rows();
  }

  /** Written out in XML, for what a spreadsheet saves and the writing library cannot. */
  private static byte[] workbook(int date1904, String prologue, String rows) throws IOException {
    Map<String, String> parts =
        Map.of(
            "_rels/.rels",
            "<R><Relationship Id='a' Type='/officeDocument' Target='/xl/book.xml'/></R>",
            "xl/_rels/book.xml.rels",
            "<R><Relationship Id='a' Type='/worksheet' Target='one.xml'/>"
                + "<Relationship Id='b' Type='/styles' Target='styles.xml'/></R>",
            "xl/book.xml",
            "<w xmlns:r='r'><workbookPr date1904='"
                + date1904
                + "'/><sheet name='One' r:id='a'/></w>",
            "xl/styles.xml",
            "<s><numFmt numFmtId='164' formatCode='0 \"days\";[Red]0'/>"
                + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"
                + "<xf numFmtId='14'/><xf numFmtId='17'/><xf numFmtId='164'/></cellXfs></s>",
            "xl/one.xml",
            prologue + "<w>" + HEADER + rows + "</w>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
