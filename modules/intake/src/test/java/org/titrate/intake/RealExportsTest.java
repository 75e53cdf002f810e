package org.titrate.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.titrate.intake.ImportFixture.mapping;
import static org.titrate.intake.ImportFixture.options;
import static org.titrate.intake.ImportFixture.said;
import static org.titrate.intake.ImportFixture.statuses;
import static org.titrate.intake.receipt.Receipt.RowStatus.IGNORED;
import static org.titrate.intake.receipt.Receipt.RowStatus.NEW;
import static org.titrate.intake.receipt.Receipt.RowStatus.REFUSED;
import static org.titrate.intake.receipt.Receipt.RowStatus.UNCHANGED;
import static org.titrate.trial.command.Endpoint.EFFICACY;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.formats.table.ExpectedHeader;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.table.TableOptions;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;

/**
 * Other people's exports: REDCapR's test projects, pharmaversesdtm and CDISC's Dataset-JSON
 * examples. None is of a dose-finding trial, so each test says which columns stand in for outcomes.
 * Row counts and days since dosing were worked out from the files apart from this code.
 */
class RealExportsTest {
  private static final String FOLDER = System.getenv("TITRATE_OUTSIDE_DATA");
  private static final String SEVERITY =
      "{extends: sdtm-ae-grade, toxicity: {column: AESEV, codes: {yes: [%s], ignore: [%s]}}}";

  @BeforeEach
  void needsTheFiles() {
    assumeTrue(FOLDER != null, "TITRATE_OUTSIDE_DATA is not set");
  }

  @ParameterizedTest
  @CsvSource({
    "redcap/checkboxes-1/data.csv,4",
    "redcap/dag/data.csv,3",
    "redcap/decimal-comma/data.csv,4",
    "redcap/longitudinal/data.csv,18",
    "redcap/potentially-problematic-values/data.csv,2",
    "redcap/repeating-instruments-sparse/data.csv,9",
    "redcap/simple/data.csv,5",
    "redcap/vignette-repeating/data.csv,17",
    "redcap/checkboxes-1/dictionary.csv,4",
    "redcap/longitudinal/arm.csv,2",
    "redcap/longitudinal/dictionary.csv,95",
    "redcap/longitudinal/event.csv,12",
    "redcap/potentially-problematic-values/dictionary.csv,4",
    "redcap/repeating-instruments-sparse/dictionary.csv,11",
    "redcap/simple/dictionary.csv,16",
    "redcap/vignette-repeating/dictionary.csv,9",
    "sdtm-csv/ae.subset.csv,83",
    "sdtm-csv/dm.subset.csv,15",
    "sdtm-csv/ex.subset.csv,36",
    "sdtm-csv/rs_onco.subset.csv,399",
    "sdtm-csv/rs_onco_irecist.subset.csv,155",
    "sdtm-csv/rs_onco_recist.csv,66",
    "sdtm-csv/suppae.subset.csv,83",
    "dataset-json/ae.json,74",
    "dataset-json/ae.ndjson,74",
    "dataset-json/ae.dsjc,74",
    "dataset-json/dm.json,18",
    "dataset-json/send-ex.json,8"
  })
  void everyRowOfEveryFileIsInTheReceipt(String name, int rows) throws IOException {
    InputRow header = table(name).header();
    Mapping firstColumns =
        mapping(
            "{patient: '%s', response: {column: '%s', date: '%2$s'}}"
                .formatted(header.cell(0), header.cell(1)));

    Receipt receipt = ImportFixture.of("1").plan(bytes(name), firstColumns, options()).dryRun();

    assertThat(receipt.rows())
        .extracting(Receipt.Entry::row)
        .isEqualTo(
            IntStream.rangeClosed(1, rows).map(row -> row + header.number()).boxed().toList());
    assertThat(receipt.counts().values().stream().mapToInt(Integer::intValue).sum())
        .isEqualTo(rows);
  }

  @Test
  void recistWithAnInvalidCode() throws IOException {
    ImportFixture fixture = pilot("sdtm-csv/dm.subset.csv");

    Receipt receipt =
        importFile(fixture, "sdtm-csv/rs_onco.subset.csv", Mapping.shipped("sdtm-rs"));

    assertThat(said(receipt, REFUSED)).startsWith("390 RSSTRESC: \"CHECK\"").hasLineCount(1);
    assertThat(fixture.recordedByDay(EFFICACY))
        .containsExactly(
            "01-701-1015 NO 41",
            "01-701-1028 NO 41",
            "01-701-1034 NO 41",
            "01-701-1097 NO 41",
            "01-701-1118 NO 42",
            "01-701-1130 NO 42",
            "01-701-1133 YES 86",
            "01-701-1148 NO 41",
            "01-701-1211 YES 40",
            "01-701-1239 YES 39",
            "01-704-1233 NO 41");
  }

  @ParameterizedTest
  @CsvSource({"sdtm-rs,21", "sdtm-rs-central,42"})
  void recistByEitherEvaluator(String name, int dayOf1133) throws IOException {
    ImportFixture fixture = pilot("sdtm-csv/dm.subset.csv");

    assertThat(
            importFile(fixture, "sdtm-csv/rs_onco_recist.csv", Mapping.shipped(name))
                .count(REFUSED))
        .isZero();
    assertThat(fixture.recordedByDay(EFFICACY))
        .containsExactly(
            "01-701-1015 YES 63",
            "01-701-1028 NO 42",
            "01-701-1115 YES 42",
            "01-701-1118 YES 42",
            "01-701-1130 NO 63",
            "01-701-1133 YES " + dayOf1133);
  }

  @Test
  void irecistWithAPartialDate() throws IOException {
    ImportFixture fixture = pilot("sdtm-csv/dm.subset.csv");

    Receipt receipt =
        importFile(fixture, "sdtm-csv/rs_onco_irecist.subset.csv", Mapping.shipped("sdtm-rs"));

    assertThat(said(receipt, REFUSED))
        .startsWith("7 RSDTC: \"2013-08\" is a partial date")
        .hasLineCount(1);
    assertThat(fixture.recordedByDay(EFFICACY))
        .containsExactly(
            "01-701-1034 NO 86",
            "01-701-1118 NO 85",
            "01-701-1133 YES 86",
            "01-701-1148 YES 41",
            "01-701-1211 YES 40",
            "01-701-1239 YES 39");
  }

  @Test
  void adverseEventsAsCsv() throws IOException {
    ImportFixture fixture = pilot("sdtm-csv/dm.subset.csv");

    Receipt receipt =
        importFile(
            fixture,
            "sdtm-csv/ae.subset.csv",
            mapping(SEVERITY.formatted("MODERATE, SEVERE", "MILD")));

    assertThat(receipt.count(IGNORED)).isEqualTo(78);
    assertThat(fixture.recordedByDay(TOXICITY))
        .containsExactly(
            "01-701-1097 YES 50",
            "01-701-1115 YES 2",
            "01-701-1133 YES 60",
            "01-701-1239 YES 1",
            "01-711-1143 YES 45");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ae.json", "ae.ndjson", "ae.dsjc", "ae.xpt"})
  void adverseEventsAsDatasetJson(String name) throws IOException {
    ImportFixture fixture = pilot("dataset-json/dm.json");

    Receipt receipt =
        importFile(
            fixture,
            "dataset-json/" + name,
            mapping(SEVERITY.formatted("SEVERE", "MILD, MODERATE")));

    assertThat(receipt.count(IGNORED)).isEqualTo(72);
    assertThat(receipt.warnings()).filteredOn(text -> text.contains("NOT RELATED")).hasSize(3);
    assertThat(fixture.holds()).containsExactly("CDISC002 grade 5", "CDISC008 grade 5");
    assertThat(fixture.recordedByDay(TOXICITY))
        .containsExactly("CDISC013 YES 11", "CDISC018 YES 35");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ae", "dm", "send-ex"})
  void aSasTransportFileGivesTheSameTableAsItsTwin(String name) throws IOException {
    InputTable transport = table("dataset-json/" + name + ".xpt");
    InputTable json = table("dataset-json/" + name + ".json");

    assertThat(transport.header().cells()).isEqualTo(json.header().cells());
    assertThat(transport.rows().stream().map(InputRow::cells).toList())
        .isNotEmpty()
        .isEqualTo(json.rows().stream().map(InputRow::cells).toList());
  }

  @Test
  void redcapCheckboxes() throws IOException {
    // The file has no dates, so a box that is taken for an answer shows as refused for lack of one.
    Receipt receipt =
        redcap("checkboxes-1", "toxicity: {column: check_two___a, date: desired_result}");

    assertThat(statuses(receipt)).containsExactly(REFUSED, REFUSED, REFUSED, IGNORED);
    assertThat(said(receipt, REFUSED)).contains("3 check_two___");
    assertThat(said(receipt, IGNORED)).contains("not marked complete");
  }

  @Test
  void redcapDataAccessGroups() throws IOException {
    String part =
        "toxicity: {column: demographics_complete, date: dob, complete: null}, sites: {daga: paris, dagb: %s}";

    assertThat(said(redcap("dag", part.formatted("lancaster")), REFUSED))
        .doesNotContain("site")
        .hasLineCount(3);
    assertThat(said(redcap("dag", part.formatted("paris")), REFUSED))
        .contains("4 redcap_data_access_group: the patient is of site lancaster");
  }

  @Test
  void redcapRepeatingInstruments() throws IOException {
    Receipt receipt =
        redcap(
            "repeating-instruments-sparse",
            "toxicity: {column: bp_systolic, date: date_bp, codes: {yes: [111, 112, 114], noSoFar: null, ignore: 110}}");

    assertThat(said(receipt, NEW))
        .isEqualTo("4 bp_systolic: toxicity on 2019-10-14\n7 bp_systolic: toxicity on 2004-04-04");
    assertThat(receipt.count(IGNORED)).isEqualTo(7);
  }

  @Test
  void redcapLongitudinal() throws IOException {
    Receipt receipt =
        redcap("longitudinal", "toxicity: {column: complete_study, date: date_visit_4}");

    assertThat(said(receipt, NEW))
        .isEqualTo(
            "7 complete_study: no toxicity on 2015-02-02\n13 complete_study: no toxicity on 2011-04-02");
    assertThat(receipt.count(IGNORED)).isEqualTo(16);
  }

  @Test
  void redcapWithLineBreaksInCellsAndWordsForDates() throws IOException {
    assertThat(
            said(
                redcap(
                    "simple",
                    "toxicity: {column: race___1, date: dob}, ignoreColumns: [race___2, race___3, race___4, race___5, race___6]"),
                NEW))
        .contains("2 race___1: no toxicity on 2003-08-30");
    assertThat(
            said(
                redcap(
                    "potentially-problematic-values",
                    "toxicity: {column: form_1_complete, date: time_1, codes: {yes: 2}}"),
                REFUSED))
        .startsWith("3 time_1: \"55:02\" is not a date");
  }

  private static Receipt redcap(String project, String settings) throws IOException {
    Map<String, String> dosed = new TreeMap<>();
    List.of("1", "2", "3", "4", "5", "100", "220", "304", "331-1", "331-2", "332-3")
        .forEach(id -> dosed.put(id, "2001-01-01"));
    return importFile(
        new ImportFixture(21, 42, dosed),
        "redcap/" + project + "/data.csv",
        mapping("{extends: redcap, response: null, " + settings + "}"));
  }

  private static Receipt importFile(ImportFixture fixture, String name, Mapping mapping)
      throws IOException {
    Receipt receipt = fixture.importFile(bytes(name), mapping, options().skipRefused(true));
    assertThat(receipt.rows()).hasSameSizeAs(table(name).rows());
    assertThat(fixture.plan(bytes(name), mapping, options()).dryRun().count(UNCHANGED))
        .isEqualTo(receipt.count(NEW));
    return receipt;
  }

  /** The study's subjects, each dosed on the day that its demographics give. */
  private static ImportFixture pilot(String demographics) throws IOException {
    InputTable table = table(demographics);
    List<String> names = table.header().cells();
    Map<String, String> dosed = new TreeMap<>();
    table
        .rows()
        .forEach(
            row ->
                dosed.put(row.cell(names.indexOf("USUBJID")), row.cell(names.indexOf("RFXSTDTC"))));
    dosed.values().removeAll(Set.of("", "NA"));
    return new ImportFixture(60, 84, dosed);
  }

  private static InputTable table(String name) throws IOException {
    return InputTable.read(bytes(name), new ExpectedHeader(Set.of(), 0), TableOptions.DETECT);
  }

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(Path.of(FOLDER, "site-files", name));
  }
}
