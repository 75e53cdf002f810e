package org.titrate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.intake.ImportFixture.mapping;
import static org.titrate.intake.ImportFixture.options;
import static org.titrate.intake.ImportFixture.said;
import static org.titrate.intake.ImportFixture.statuses;
import static org.titrate.intake.receipt.Receipt.RowStatus.IGNORED;
import static org.titrate.intake.receipt.Receipt.RowStatus.NEW;
import static org.titrate.intake.receipt.Receipt.RowStatus.REFUSED;
import static org.titrate.trial.command.Endpoint.EFFICACY;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.design.Outcome;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.EventTime;

class SdtmTest {
  private static final String AE = "USUBJID,AEDECOD,AETOXGR,AEREL,AEDLT,AESTDTC\n";
  private static final String RS = "USUBJID,RSTESTCD,RSEVAL,RSACPTFL,VISITNUM,RSSTRESC,RSDTC\n";

  private final ImportFixture fixture = ImportFixture.of("A", "B", "C");

  @ParameterizedTest
  @ValueSource(strings = {"sdtm-ae", "sdtm-ae-grade"})
  void anEventOverSeveralRowsCountsOnceAndNoRowEverSaysNoToxicity(String name) {
    String rows =
        """
        A,Neutropenia,2,RELATED,N,2026-01-08
        A,Neutropenia,3,RELATED,Y,2026-01-10
        A,Neutropenia,4,NA,Y,2026-01-10
        A,Neutropenia,3,RELATED,Y,2026-01-14
        B,Nausea,1,RELATED,N,2026-01-26
        """;

    Receipt receipt = fixture.importFile(AE + rows, Mapping.shipped(name));

    assertThat(statuses(receipt)).containsExactly(IGNORED, IGNORED, NEW, IGNORED, IGNORED);
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("A YES 2026-01-10");
    Command.RecordToxicity report = (Command.RecordToxicity) fixture.sent.get(0);
    assertThat(report.grade()).isEqualTo(4);
    assertThat(report.term()).isEqualTo("Neutropenia");
  }

  @ParameterizedTest
  @CsvSource({
    "NOT RELATED,2026-01-10,AEREL",
    "RELATED,2026-01-27,after the window",
    "RELATED,2026-03,after the window",
    "RELATED,2012-02,before dosing"
  })
  void aSevereEventThatDoesNotCountIsWarnedOf(String relation, String date, String cause) {
    Receipt receipt =
        fixture.importFile(
            AE + "A,Fall,3," + relation + ",," + date, Mapping.shipped("sdtm-ae-grade"));

    assertThat(statuses(receipt)).containsExactly(IGNORED);
    assertThat(receipt.warnings()).singleElement().asString().contains("reports a toxicity", cause);
  }

  @Test
  void aToxicityThatComesAsACorrectionKeepsItsGradeAndTerm() {
    fixture.rows("A,no,2026-01-26,,\n");
    byte[] file = (AE + "A,Sepsis,4,RELATED,Y,2026-01-20").getBytes(UTF_8);

    fixture.importFile(file, Mapping.shipped("sdtm-ae"), options().correct("Late result"));

    Command.CorrectOutcome correction = (Command.CorrectOutcome) fixture.sent.get(1);
    assertThat(correction.grade()).isEqualTo(4);
    assertThat(correction.term()).isEqualTo("Sepsis");
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("A YES 2026-01-20");
  }

  @Test
  void onlyAToxicityCanVanishFromAdverseEvents() {
    fixture.rows("A,yes,2026-01-10,,\nB,no,2026-01-26,yes,2026-02-16\n");

    assertThat(
            fixture
                .importFile(AE + "C,Nausea,1,,N,2026-01-08", Mapping.shipped("sdtm-ae"))
                .vanished())
        .containsExactly(
            new Receipt.Vanished("A", TOXICITY, Outcome.YES, EventTime.parse("2026-01-10")));
  }

  /** Visits are code@day. The window ends on day 42, give or take 3. */
  @ParameterizedTest
  @CsvSource({
    "CR@42,A YES 42",
    "iPR@21 PD@42,A YES 21",
    "SD@21 PR@45,A YES 45",
    "SD@39 PR@44,A YES 44",
    "NON-CR/NON-PD@42,A NO 42",
    "NON-iCR/NON-iUPD@39,A NO 39",
    "PD@21 PR@42,A NO 21",
    "iUPD@21 iPR@42,A YES 42",
    "SD@21 SD@63,A NO 63",
    "SD@42 PR@84,A NO 42",
    "SD@38,",
    "NE@42,",
    "NA@42,",
    "PR@-3 SD@21,",
    "SD@21 PR@46 PD@84,",
    "CHECK@21 SD@42,",
    "PRX@42,"
  })
  void weighsVisitsInAnyOrder(String visits, String expected) {
    List<String> rows = new ArrayList<>();
    for (String visit : visits.split(" ", -1)) {
      String[] parts = visit.split("@", -1);
      LocalDate day = LocalDate.of(2026, 1, 5).plusDays(Integer.parseInt(parts[1]));
      rows.add("A,OVRLRESP,INVESTIGATOR,,," + parts[0] + "," + day);
      rows.add("A,TRGRESP,INVESTIGATOR,,,CR," + day);
    }
    for (int pass = 0; pass < 2; pass++) {
      ImportFixture trial = ImportFixture.of("A");
      byte[] file = (RS + String.join("\n", rows)).getBytes(UTF_8);
      Receipt receipt =
          trial.importFile(file, Mapping.shipped("sdtm-rs"), options().skipRefused(true));

      assertThat(trial.recordedByDay(EFFICACY))
          .isEqualTo(expected == null ? List.of() : List.of(expected));
      assertThat(receipt.count(REFUSED)).isEqualTo(visits.matches("(CHECK|PRX).*") ? 1 : 0);
      Collections.reverse(rows);
    }
  }

  @ParameterizedTest
  @CsvSource({"2026-02-16,day", "2026-02-17,visit"})
  void evaluatorsWhoDisagreeAreRefusedUntilOneIsChosen(String secondDate, String same) {
    String file =
        RS
            + "A,OVRLRESP,INVESTIGATOR,,2,PR,2026-02-16\nA,OVRLRESP,INDEPENDENT ASSESSOR,Y,2,SD,"
            + secondDate;
    Mapping anyone =
        mapping("{extends: sdtm-rs, where: {RSEVAL: null}, response: {visit: VISITNUM}}");

    Receipt receipt = fixture.importFile(file, anyone);
    assertThat(statuses(receipt)).containsExactly(REFUSED, REFUSED);
    assertThat(said(receipt, REFUSED))
        .contains("rows 2 and 3 are for the same " + same, "evaluator");

    fixture.importFile(file, Mapping.shipped("sdtm-rs-central"));
    assertThat(fixture.recorded(EFFICACY)).isEqualTo("A NO " + secondDate);
  }

  @Test
  void readsDatasetJsonInEachFormAndNoticesMissingRecords() throws IOException {
    String about =
        "\"records\":1,\"columns\":[{\"name\":\"USUBJID\"},{\"name\":\"AETOXGR\"},{\"name\":\"AESTDTC\"},{\"name\":\"AEREL\"}]";
    String row = "[\"S-A\",3,\"2026-01-10\",null]";
    String lines = "{" + about + "}\n" + row + "\n";
    ByteArrayOutputStream zlib = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(zlib)) {
      out.write(lines.getBytes(UTF_8));
    }
    Mapping mapping = mapping("{extends: sdtm-ae-grade, patientPrefix: S-}");

    for (byte[] file :
        List.of(
            ("{" + about + ",\"rows\":[" + row + "]}").getBytes(UTF_8),
            ("{\"rows\":[" + row + "]," + about + "}").getBytes(Charset.forName("UTF-16")),
            ("\uFEFF" + lines).getBytes(UTF_8),
            zlib.toByteArray())) {
      assertThat(said(fixture.plan(file, mapping, options()).dryRun(), NEW))
          .isEqualTo("1 AETOXGR: toxicity on 2026-01-10");
    }
    assertThatThrownBy(() -> fixture.importFile(lines.replace(":1,", ":2,"), mapping))
        .hasMessageContaining("declares 2 records but holds 1");
  }
}
