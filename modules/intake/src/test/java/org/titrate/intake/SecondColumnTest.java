package org.titrate.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.intake.ImportFixture.mapping;
import static org.titrate.intake.ImportFixture.said;
import static org.titrate.intake.ImportFixture.statuses;
import static org.titrate.intake.receipt.Receipt.RowStatus.IGNORED;
import static org.titrate.intake.receipt.Receipt.RowStatus.NEW;
import static org.titrate.intake.receipt.Receipt.RowStatus.REFUSED;
import static org.titrate.intake.receipt.Receipt.RowStatus.UNCHANGED;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;

/** A row with several columns for one outcome is read whole, or refused. */
class SecondColumnTest {
  private final ImportFixture fixture = ImportFixture.of("001", "002", "003", "004");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "toxicity.1",
        "toxicity...4",
        "toxicity_2",
        "Toxicity (2)",
        "toxicity2",
        "toxicity.y",
        "toxicity_c2",
        "Cycle 2 toxicity",
        "ToxicityWeek6",
        "DLT",
        "dlt_v3",
        "hepatic_toxicity",
        "Dose-limiting toxicity"
      })
  void aYesInAnotherColumnKeepsANoOutAndHolds(String name) {
    Receipt receipt =
        fixture.importWhatIsAllowed(
            "patient,toxicity,toxicity_date,"
                + name
                + "/ 001,no,2026-01-26,yes/ 002,,,1/ 003,no,2026-01-26,no/ 004,yes,2026-01-10,no",
            Mapping.plain());

    assertThat(said(receipt, REFUSED)).contains("2 " + name, "\"columns\"", "\"ignoreColumns\"");
    assertThat(fixture.held()).containsExactly("001", "002");
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("003 NO 2026-01-26; 004 YES 2026-01-10");
  }

  @ParameterizedTest
  @ValueSource(strings = {"see note", "pending", "not evaluable"})
  void anUnclearTwinKeepsANoOutToo(String cell) {
    fixture.importWhatIsAllowed(
        "patient,toxicity,toxicity_date,toxicity.1/ 001,no,2026-01-26," + cell, Mapping.plain());

    assertThat(fixture.recorded(TOXICITY)).isEmpty();
    assertThat(fixture.holds()).containsExactly("001");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "toxicity_assessed",
        "dlt_evaluable",
        "toxicity_complete",
        "prior_toxicity",
        "dlt_cycle",
        "cytotoxic",
        "consent"
      })
  void aColumnThatIsAboutSomethingElseIsLeftAlone(String name) {
    Receipt receipt =
        fixture.importWhatIsAllowed(
            "patient,toxicity,toxicity_date," + name + "/ 001,no,2026-01-26,1", Mapping.plain());

    assertThat(statuses(receipt)).containsExactly(NEW);
  }

  @Test
  void aMappingCanSayThatAColumnIsAboutSomethingElse() {
    fixture.importWhatIsAllowed(
        "patient,toxicity,toxicity_date,toxicity_2/ 001,no,2026-01-26,yes",
        mapping("{extends: plain, ignoreColumns: toxicity_2}"));

    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 NO 2026-01-26");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "record_id,dlt___1,dlt___2,dlt_date,toxicity_complete/ 001,0,1,2026-01-26,2",
        "record_id,dlt___1,dlt___unk,dlt_date,toxicity_complete/ 001,0,1,2026-01-26,2",
        "record_id,dlt___1,dlt____99,dlt_date,toxicity_complete/ 001,0,1,2026-01-26,0",
        "record_id,dlt___1,dlt___2,dlt_date,toxicity_complete/ 001,,Hepatic,2026-01-26,2",
        "record_id,dlt,dlt_type___2,dlt_date,toxicity_complete/ 001,0,1,2026-01-26,2",
        "Record ID,Dose-limiting toxicity (choice=Yes),Dose-limiting toxicity (choice=Hepatic),Date of toxicity assessment,Complete?/ 001,Unchecked,Checked,2026-01-26,Complete"
      })
  void anotherTickedChoiceHolds(String export) {
    assertThat(statuses(fixture.importWhatIsAllowed(export, Mapping.shipped("redcap"))))
        .containsExactly(REFUSED);
    assertThat(fixture.holds()).containsExactly("001");
  }

  @Test
  void aTickedChoiceOfNoAgrees() {
    fixture.importWhatIsAllowed(
        "Record ID,Dose-limiting toxicity (choice=Yes),Dose-limiting toxicity (choice=No),Date of toxicity assessment,Complete?/ 001,Unchecked,Checked,2026-01-26,Complete",
        Mapping.shipped("redcap"));

    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 NO 2026-01-26");
  }

  @Test
  void aSecondListedNameIsNotPassedOver() {
    Receipt receipt =
        fixture.importWhatIsAllowed(
            "id,first,d1,second,d2/ 001,0,2026-01-26,1,2026-01-25",
            mapping("{patient: id, toxicity: {column: [first, second], date: [d1, d2]}}"));

    assertThat(said(receipt, REFUSED)).startsWith("2 second");
    assertThat(fixture.held()).containsExactly("001");
  }

  @Test
  void aSecondResponseColumnIsRefusedWithoutAHold() {
    Receipt receipt =
        fixture.importWhatIsAllowed(
            "patient,response,response_date,response.1/ 001,no,2026-02-16,yes", Mapping.plain());

    assertThat(statuses(receipt)).containsExactly(REFUSED);
    assertThat(fixture.sent).isEmpty();
  }

  @Test
  void aWideMappingReadsEachVisitWithItsDate() {
    Mapping visits =
        mapping(
            """
            patient: id
            toxicity:
              columns:
                - {column: dlt1, date: date1}
                - {column: dlt2, date: date2, grade: grade2}
                - {column: dlt3, date: date3, optional: true}
            """);
    String file =
        """
        id,dlt1,date1,dlt2,date2,grade2
        001,0,2026-01-12,1,2026-01-20,4
        002,0,2026-01-12,0,2026-01-26,
        003,0,2026-01-12,,,
        004,,2026-01-12,0,2026-01-26,""";

    Receipt receipt = fixture.importWhatIsAllowed(file, visits);

    assertThat(statuses(receipt)).containsExactly(NEW, NEW, IGNORED, IGNORED);
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 YES 2026-01-20; 002 NO 2026-01-26");
    assertThat(fixture.sent.get(0).grade()).isEqualTo(4);
    assertThat(fixture.importWhatIsAllowed(file, visits).count(UNCHANGED)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "unknown,,false",
    "pending,2026-01-12,false",
    "pending,,true",
    "pending,2026-03-01,true"
  })
  void aVisitWithNoResultYetKeepsANoOutIfItIsOfTheWindow(
      String word, String date, boolean recorded) {
    fixture.importWhatIsAllowed(
        "id,a,da,b,db/ 001,no,2026-01-26," + word + "," + (date == null ? "" : date),
        mapping(
            "{patient: id, toxicity: {columns: [{column: a, date: da}, {column: b, date: db}]}}"));

    assertThat(fixture.sent).hasSize(recorded ? 1 : 0);
  }

  @Test
  void aWideMappingReadsEachChoiceOfACheckbox() {
    Mapping choices =
        mapping(
            """
            extends: redcap
            toxicity:
              columns:
                - {column: dlt___1}
                - {column: dlt___2}
                - {column: dlt___unk, codes: {missing: 1, ignore: 0}}
            """);

    fixture.importWhatIsAllowed(
        """
        record_id,dlt___1,dlt___2,dlt___unk,dlt___9,dlt_date,toxicity_complete
        001,0,1,0,0,2026-01-26,2
        002,0,0,0,0,2026-01-26,2
        003,0,0,1,0,2026-01-26,2
        004,0,0,0,1,2026-01-26,2""",
        choices);

    assertThat(fixture.recorded(TOXICITY))
        .isEqualTo("001 YES 2026-01-26; 002 NO 2026-01-26; 003 MISSING 2026-01-26");
    assertThat(fixture.held()).containsExactly("004");
  }
}
