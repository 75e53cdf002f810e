package org.titrate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.intake.ImportFixture.mapping;
import static org.titrate.intake.ImportFixture.options;
import static org.titrate.intake.ImportFixture.statuses;
import static org.titrate.intake.receipt.Receipt.RowStatus.IGNORED;
import static org.titrate.intake.receipt.Receipt.RowStatus.NEW;
import static org.titrate.intake.receipt.Receipt.RowStatus.UNCHANGED;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.formats.table.ExpectedHeader;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.table.TableOptions;
import org.titrate.intake.mapping.Mapping;

/** Files as real programs write them by default. The script beside them says how they were made. */
class WritersTest {
  private final ImportFixture fixture = ImportFixture.of("001", "002", "003");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "write.csv.csv", "write.csv2.csv", "write.table.txt", "write.table.tsv",
            "write.table-unquoted.tsv", "readr.csv", "readr.tsv",
        "readr-excel.csv", "readr.csv.gz", "fwrite.csv", "jsonlite.json", "haven-v5.xpt",
            "haven-v8.xpt", "haven-v8-times.xpt",
        "writexl.xlsx", "openxlsx.xlsx"
      })
  void eachWritersFileGivesTheTablePlainOrCompressed(String name) throws IOException {
    Mapping mapping = mapping("{extends: plain, toxicity: {date: [toxicity_date, TOXDT]}}");

    assertThat(statuses(fixture.importFile(bytes(name), mapping, options())))
        .containsExactly(NEW, NEW, IGNORED);
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 NO 2026-01-26; 002 YES 2026-01-13");
    byte[] again = name.endsWith(".gz") ? bytes(name) : gzip(bytes(name));
    assertThat(statuses(fixture.importFile(again, mapping, options())))
        .containsExactly(UNCHANGED, UNCHANGED, IGNORED);
  }

  @Test
  void xlsxWritersPlaceholderIsNoAnswerAndAMergedHeaderIsRead() throws IOException {
    ImportFixture trial = new ImportFixture(21, 42, Map.of("001", "2025-01-06"));

    trial.importWhatIsAllowed(bytes("xlsxwriter-formula.xlsx"), Mapping.plain());
    assertThat(trial.holds()).containsExactly("001");
    trial.importWhatIsAllowed(bytes("openpyxl-merged-header.xlsx"), Mapping.plain());
    assertThat(trial.recorded(TOXICITY)).isEqualTo("001 YES 2025-01-20");
  }

  @ParameterizedTest
  @CsvSource({
    "x.sav,SPSS",
    "x.dta,Stata",
    "x.rds,an R data file",
    "x.RData,an R data file",
    "x.sas7bdat,PROC EXPORT"
  })
  void aFormatThatIsNotReadIsNamed(String name, String words) {
    assertThatThrownBy(() -> fixture.importWhatIsAllowed(bytes("unread/" + name), Mapping.plain()))
        .hasMessageContaining(words);
  }

  @Test
  void aTransportFileCutAnywhereButBetweenRowsIsRefused() throws IOException {
    for (String name : List.of("haven-v5.xpt", "haven-v8.xpt")) {
      byte[] whole = bytes(name);
      // Version 5 does not count its rows, so a cut right after the headers leaves an empty table.
      int headers = new String(whole, UTF_8).contains("LIBV8") ? -1 : whole.length - 160;
      for (int length = 80; length < whole.length; length += length % 80 == 0 ? 37 : 43) {
        byte[] cut = Arrays.copyOf(whole, length);
        if (length != headers) {
          assertThatThrownBy(() -> fixture.importWhatIsAllowed(cut, Mapping.plain()))
              .hasMessageContaining("cut short");
        }
      }
    }
  }

  @Test
  void aTransportFilesNumbersAndTextComeBackAsWritten() throws IOException {
    InputTable table =
        InputTable.read(
            bytes("haven-numbers.xpt"), new ExpectedHeader(Set.of(), 0), TableOptions.DETECT);

    assertThat(table.rows())
        .extracting(row -> String.join("|", row.cells()))
        .containsExactly(
            "0|a", "1|café", "-0.5", "0.1", "123456.789", "0.000000001", "|b", "4294967296");
  }

  @Test
  void aLibrarysDataSetsAreReadLikeSheets() throws IOException {
    byte[] one = bytes("haven-v8.xpt");
    byte[] two =
        ByteBuffer.allocate(2 * one.length - 240).put(one).put(one, 240, one.length - 240).array();

    assertThat(fixture.importWhatIsAllowed(two, Mapping.plain()).rows())
        .hasSize(6)
        .allMatch(row -> "DLT".equals(row.sheet()));
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 NO 2026-01-26; 002 YES 2026-01-13");
  }

  @Test
  void readsRedcapsJsonExport() {
    String export =
        """
        [{"record_id":"001","redcap_repeat_instance":"","dlt___1":"0","dlt_date":"2026-01-26","toxicity_complete":"2"},
        {"record_id":"002","redcap_repeat_instance":1,"dlt___1":"1","dlt_date":"2026-01-13","toxicity_complete":"0"},
        {"record_id":"003","redcap_repeat_instance":"","dlt___1":"0","dlt_date":"","toxicity_complete":"0"}]""";

    assertThat(statuses(fixture.importFile(export, Mapping.shipped("redcap"))))
        .containsExactly(NEW, NEW, IGNORED);
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 NO 2026-01-26; 002 YES 2026-01-13");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[{'record_id':'001','dlt':'1','dlt':'0'}]|more than one value",
        "[{'record_id':'001','dlt':{'a':1}}]|more than one value",
        "[{'record_id':'001','dlt':'0','dlt_date':'2026-01-26'},{'record_id':'0|cut short",
        "[{'record_id':'001'}][{'record_id':'002'}]|more after the list",
        "[{'record':'001','field_name':'dlt','value':'1'}]|flat records",
        "{'error':'You do not have permissions'}|an error message",
        "[]|no records",
        "<?xml version='1.0'?><ODM xmlns='a'>|ODM",
        "%PDF-1.7|PDF",
        "**COMPRESSED** **COMPRESSED**|CIMPORT"
      })
  void anExportThatIsNotATableSaysWhy(String text, String cause) {
    assertThatThrownBy(() -> fixture.importFile(text.replace('\'', '"'), Mapping.shipped("redcap")))
        .hasMessageContaining(cause);
  }

  @Test
  void jsonUnderACommentIsNamedAsJson() {
    assertThatThrownBy(
            () -> fixture.importFile("// Paris\n[{\"patient\": \"001\"}]", Mapping.plain()))
        .hasMessageContaining("JSON with other text");
  }

  static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }

  static byte[] bytes(String name) throws IOException {
    try (InputStream in = WritersTest.class.getResourceAsStream("/writers/" + name)) {
      return in.readAllBytes();
    }
  }
}
