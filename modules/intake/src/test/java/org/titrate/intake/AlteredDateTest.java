package org.titrate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.intake.ImportFixture.HEADER;
import static org.titrate.intake.ImportFixture.options;
import static org.titrate.intake.ImportFixture.said;
import static org.titrate.intake.receipt.Receipt.RowStatus.REFUSED;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;

/** A day that was converted or filled in does not decide against a toxicity. */
class AlteredDateTest {
  private static final String AE = "USUBJID,AETOXGR,AESTDTC/ ";
  private static final Mapping BY_GRADE = Mapping.shipped("sdtm-ae-grade");

  private final ImportFixture fixture = ImportFixture.with("{'timeZone': 'America/New_York'}");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "T00:00:00Z",
        "T00:00:00.000Z",
        " 00:00:00+00:00",
        " 00:00:00 UTC",
        "T00:00Z",
        " UTC"
      })
  void aColumnOfMidnightsUtcHoldsDays(String time) {
    fixture.importWhatIsAllowed(
        AE + "001,4,2026-01-05" + time + "/ 002,3,2026-01-27" + time, BY_GRADE);

    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 YES 2026-01-05");
  }

  @Test
  void anInstantGivesItsDayInTheTrialsZoneAndTheReceiptSaysSo() {
    Receipt receipt =
        fixture.importWhatIsAllowed(
            AE + "001,3,2026-01-15T02:30:00Z/ 002,3,2026-01-27T02:30:00Z", BY_GRADE);

    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 YES 2026-01-14; 002 YES 2026-01-26");
    assertThat(receipt.warnings()).singleElement().asString().contains("America/New_York");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-01-05T00:00:00Z",
        "2026-01-05T02:30:00Z",
        "2026-01-27T00:00:00Z",
        "2026-01-26T23:30:00-08:00"
      })
  void aConversionThatDecidesIsRefusedAndHolds(String date) {
    Receipt receipt =
        fixture.importWhatIsAllowed(
            AE + "001,3," + date + "/ 002,1,2026-01-15T14:30:00Z", BY_GRADE);

    assertThat(said(receipt, REFUSED)).contains("time zone");
    assertThat(fixture.held()).containsExactly("001");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sdtm-ae-grade|" + AE + "001,3,2026-01|1",
        "plain|patient,toxicity,toxicity_date/ 001,no,2026-01|0",
        "redcap|record_id,dlt,dlt_date/ 001,0,2026-01|0"
      })
  void theLastDayOfAPartialDateNeitherLosesAToxicityNorGivesANo(
      String name, String lines, int holds) {
    byte[] file = (lines.replace("/ ", "\n") + "\n").getBytes(UTF_8);

    Receipt receipt =
        fixture.importFile(file, Mapping.shipped(name), options().partialDates("last"));

    assertThat(said(receipt, REFUSED)).contains("depends on the day");
    assertThat(fixture.recorded(TOXICITY)).isEmpty();
    assertThat(fixture.held()).hasSize(holds);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1900-01-01", "01JAN1960", "1970-01-01T00:00:00Z", "01/01/1900", "2062-01-10"})
  void anImpossibleDateDoesNotPutAnEventOutsideTheWindow(String date) {
    fixture.importWhatIsAllowed(AE + "001,3," + date + "/ 002,," + date, BY_GRADE);

    assertThat(fixture.holds()).containsExactly("001", "002");
  }

  @Test
  void aPartialDateWhollyOnOneSideIsCompleted() {
    fixture.importFile(
        (HEADER + "001,no,2026-02,,\n").getBytes(UTF_8),
        Mapping.plain(),
        options().partialDates("last"));
    Receipt receipt =
        fixture.importFile(
            "USUBJID,AETOXGR,AESTDTC\n002,3,2026-01\n".getBytes(UTF_8),
            BY_GRADE,
            options().partialDates("first"));

    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 NO 2026-02-28; 002 YES 2026-01-05");
    assertThat(receipt.warnings()).singleElement().asString().contains("may lie outside");
  }
}
