package org.titrate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.intake.ImportFixture.said;
import static org.titrate.intake.ImportFixture.statuses;
import static org.titrate.intake.receipt.Receipt.RowStatus.NEW;
import static org.titrate.intake.receipt.Receipt.RowStatus.REFUSED;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;

/** Rows that shift, merge or are cut short. */
class RowShapeTest {
  private static final String AE = "USUBJID,AETERM,AESER,AEDLT,AESTDTC,AEENDTC/ ";
  private static final String NOTED = "patient,toxicity,toxicity_date,note/ ";

  private final ImportFixture fixture = ImportFixture.of("001", "002", "003");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "001,Nausea, vomiting,N,Y,2026-01-20,",
        "001,Nausea, vomiting,N,Y,2026-01-20,/ 002,Rash,N,N,2026-01-20,",
        "001,N,Y,2026-01-20,",
        "001,Nausea/ and vomiting,N,Y,2026-01-20,",
        "002,Rash,N,N,2026-01-20,001,Sepsis,Y,Y,2026-01-20,",
        "001;Sepsis;Y;Y;2026-01-20;",
        "\"001,Sepsis,Y,Y,2026-01-20,\""
      })
  void anEventWhoseCellsHaveShiftedHolds(String rows) {
    Receipt receipt = fixture.importWhatIsAllowed(AE + rows, Mapping.shipped("sdtm-ae"));

    assertThat(statuses(receipt).get(0)).isEqualTo(REFUSED);
    assertThat(fixture.holds()).contains("001");
  }

  @Test
  void aNoInAShortRowCouldBeAnotherColumns() {
    assertThat(said(fixture.rows("001,no,2026-02-16\n"), REFUSED))
        .contains("fewer cells than the header (3 of 5)");
    assertThat(fixture.recorded(TOXICITY)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {",", "\t"})
  void rowsBetweenStrayQuotesAreEachInTheReceipt(String delimiter) {
    String rows =
        "001,no,2026-01-26,\"fine/ 002,yes,2026-01-10,/ 003,no,2026-01-26,a lesion of 2\"";

    Receipt receipt =
        fixture.importWhatIsAllowed((NOTED + rows).replace(",", delimiter), Mapping.plain());

    assertThat(receipt.rows())
        .extracting(Receipt.Entry::patient)
        .containsExactly("001", "002", "003");
    assertThat(said(receipt, REFUSED)).contains("quotation mark");
    assertThat(fixture.held()).containsExactly("002");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"said \\\"very sick\\\", twice\"",
        "\"very sick\" says nurse",
        "\"said \"very sick\" today\"",
        "\"not closed",
        "a 5\" lesion",
        "nausea\\, vomiting",
        "\"C:\\notes\\\"",
        "\"first line\nnausea, vomiting, rash, fever, chills\""
      })
  void aNoteInAnyQuotingDialectDoesNotMatter(String note) {
    Receipt receipt =
        fixture.importWhatIsAllowed(
            NOTED + "001,yes,2026-01-10," + note + "/ 002,no,2026-01-26,", Mapping.plain());

    assertThat(statuses(receipt)).containsExactly(NEW, NEW);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "patient,toxicity,toxicity_date\n001,yes,2026-01-1",
        "patient,toxicity,toxicity_date\n001,yes,15/01/20",
        "patient,toxicity,toxicity_date,note\n001,yes,2026-01-15",
        "patient,toxicity,toxicity_date,note\n001,no,2026-01-26,\"went ho",
        "patient,toxicity,toxicity_date\n001,",
        "patient,toxicity,toxicity_date\n00",
        "patient,toxicity_date,toxicity\n001,2026-01-10,",
        "patient,toxicity_date,toxicity\n001,2026-01-26,no"
      })
  void aFileCutShortIsRefusedAndHolds(String text) {
    Receipt receipt = fixture.importWhatIsAllowed(text.getBytes(UTF_8), Mapping.plain());

    assertThat(said(receipt, REFUSED)).contains("cut short");
    assertThat(fixture.holds()).hasSize(1);
  }
}
