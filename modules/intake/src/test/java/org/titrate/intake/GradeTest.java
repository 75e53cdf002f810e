package org.titrate.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.intake.ImportFixture.mapping;
import static org.titrate.intake.ImportFixture.statuses;
import static org.titrate.intake.receipt.Receipt.RowStatus.IGNORED;
import static org.titrate.intake.receipt.Receipt.RowStatus.NEW;
import static org.titrate.intake.receipt.Receipt.RowStatus.UNCHANGED;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.rules.Hold;

/** A death or a severe grade is never lost, and an event with no grade yet is not passed over. */
class GradeTest {
  private static final String AE = "USUBJID,AETERM,AETOXGR,AEREL,AEDLT,AEOUT,AESTDTC/ ";
  private static final String GRADED = "patient,toxicity,toxicity_date,grade,term/ ";
  private static final Mapping BY_GRADE = Mapping.shipped("sdtm-ae-grade");
  private static final Mapping BY_FLAG = Mapping.shipped("sdtm-ae");

  private final ImportFixture fixture = ImportFixture.with("{}");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Grade #",
        "G#",
        "gr. #",
        "0#",
        "#.0",
        "#E+00",
        "#.000e+00",
        "CTCAE grade #",
        "# - @",
        "Grade #: @",
        "@ (#)",
        "%",
        "Grade %"
      })
  void aGradeIsReadHoweverItIsSpelled(String form) {
    String three = form.replace("#", "3").replace("@", "Severe").replace("%", "III");
    String one = form.replace("#", "1").replace("@", "Mild").replace("%", "I");

    Receipt receipt =
        fixture.importWhatIsAllowed(
            AE + "001,Rash," + three + ",,,,2026-01-10/ 002,Rash," + one + ",,,,2026-01-10",
            BY_GRADE);

    assertThat(statuses(receipt)).containsExactly(NEW, IGNORED);
    assertThat(fixture.sent).singleElement().extracting(Command::grade).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2-3", "2/3", "2 - Severe", ">2", "2 or worse", "2.5", "12"})
  void whatIsNotOneGradeHolds(String cell) {
    fixture.importWhatIsAllowed(AE + "001,Rash," + cell + ",,,,2026-01-10", BY_GRADE);

    assertThat(fixture.holds()).containsExactly("001");
  }

  @ParameterizedTest
  @CsvSource({
    "sdtm-ae-grade,,2026-01-10,true",
    "sdtm-ae-grade,NA,2026-01,true",
    "sdtm-ae-grade,,,true",
    "sdtm-ae-grade,,2026-03-01,false",
    "sdtm-ae-grade,,2025-12-01,false",
    "sdtm-ae,4,2026-01-10,true",
    "sdtm-ae,,2026-01-10,true"
  })
  void anEventThatIsNotYetAssessedHoldsIfItMayBeInTheWindow(
      String name, String grade, String date, boolean holds) {
    String row = "001,Sepsis,%s,RELATED,,,%s".formatted(grade, date).replace("null", "");

    Receipt receipt = fixture.importWhatIsAllowed(AE + row, Mapping.shipped(name));

    assertThat(receipt.warnings().get(0)).contains("(001)", "is blank");
    assertThat(fixture.holds()).hasSize(holds ? 1 : 0);
  }

  @Test
  void aBlankFlagIsHarmlessOnAMildEventOrIfTheMappingSaysSo() {
    assertThat(fixture.importWhatIsAllowed(AE + "001,Rash,2,,,,2026-01-10", BY_FLAG).warnings())
        .isEmpty();
    fixture.importWhatIsAllowed(
        AE + "001,Rash,3,,,,2026-01-10",
        mapping("{extends: sdtm-ae, toxicity: {codes: {ignore: ['']}}}"));

    assertThat(fixture.sent).isEmpty();
  }

  @Test
  void aFlagThatAGradeMappingDoesNotReadStillHolds() {
    fixture.importWhatIsAllowed(AE + "001,Rash,2,,Y,,2026-01-10", BY_GRADE);

    assertThat(fixture.held()).containsExactly("001");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        GRADED + "001,no,2026-01-26,5,",
        GRADED + "001,no,2026-01-26,Grade 5 (death),",
        GRADED + "001,no,2026-01-26,fatal,",
        GRADED + "001,no,2026-01-10,5,",
        GRADED + "001,,,5,",
        GRADED + "001,pending,,5,",
        GRADED + "001,no,2026-01-26,,/ 001,,,5,Sepsis",
        "patient,toxicity,toxicity_date,grade,grade.1/ 001,no,2026-01-26,1,5",
        "patient,toxicity,toxicity_date,CTCAE grade/ 001,no,2026-01-26,5",
        "patient,response,response_date,died/ 001,,,yes",
        "patient,toxicity,toxicity_date,died/ 001,no,2026-01-26,yes",
        "patient,toxicity,toxicity_date,Date of death/ 001,no,2026-01-26,2026-01-25"
      })
  void aDeathKeepsANoOutAndHolds(String file) {
    fixture.importWhatIsAllowed(file, Mapping.plain());

    assertThat(fixture.recorded(TOXICITY)).isEmpty();
    assertThat(fixture.holds()).containsExactly("001 grade 5");
  }

  @Test
  void aLineOfTotalsIsNoEvent() {
    Receipt receipt =
        fixture.importWhatIsAllowed(GRADED + "001,yes,2026-01-10,3,/ Total,1,,3,", Mapping.plain());

    assertThat(statuses(receipt)).containsExactly(NEW, IGNORED);
    assertThat(fixture.holds()).isEmpty();
  }

  @Test
  void aDeathOnRecordHoldsNoLonger() {
    fixture.accept(
        new Command.RecordToxicity(
            fixture.header(), "paris", "001", false, EventTime.parse("2026-01-26"), 5, null));

    assertThat(
            statuses(fixture.importWhatIsAllowed(GRADED + "001,no,2026-01-26,5,", Mapping.plain())))
        .containsExactly(UNCHANGED);
    assertThat(fixture.sent).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sdtm-ae|001,Fall,5,,N,,2026-01-10",
        "sdtm-ae|001,Fall,2,,N,FATAL,2026-01-10",
        "sdtm-ae|001,Rash,3,,Y,,2026-01-08/ 001,Fall,5,,N,,2026-01-10",
        "sdtm-ae-grade|001,Fall,5,NOT RELATED,,,2026-01-10",
        "sdtm-ae-grade|001,Fall,5,,,,2026-03-10",
        "sdtm-ae-grade|001,Fall,,,,FATAL,2026-01-10"
      })
  void aDeathThatIsNoToxicityHolds(String name, String rows) {
    fixture.importWhatIsAllowed(AE + rows, Mapping.shipped(name));

    assertThat(fixture.holds()).containsExactly("001 grade 5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plain|" + GRADED + "001,not evaluable,2026-01-10,5,",
        "sdtm-ae|" + AE + "001,Sepsis,3,,Y,,2026-01-08/ 001,Sepsis,5,,Y,,2026-01-10",
        "sdtm-ae|" + AE + "001,Sepsis,4,,Y,FATAL,2026-01-08"
      })
  void aDeathIsRecordedWithItsOutcome(String name, String file) {
    fixture.importWhatIsAllowed(file, Mapping.shipped(name));

    assertThat(fixture.status().patients().get(0).died()).isTrue();
    assertThat(fixture.status().holds()).contains(Hold.SAFETY_REVIEW);
    assertThat(statuses(fixture.importWhatIsAllowed(file, Mapping.shipped(name))))
        .contains(UNCHANGED)
        .doesNotContain(NEW);
    assertThat(fixture.holds()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"yes,3,5", "yes,,3", "no,,4", "no,2,3", "not evaluable,,5"})
  void aHigherGradeIsRecordedOnceAndALowerOneNever(String value, String first, int later) {
    String row = GRADED + "001," + value + ",2026-01-26,";
    fixture.importWhatIsAllowed(row + (first == null ? "" : first) + ",", Mapping.plain());

    assertThat(fixture.importWhatIsAllowed(row + later + ",Sepsis", Mapping.plain()).recorded())
        .isOne();
    assertThat(statuses(fixture.importWhatIsAllowed(row + later + ",Sepsis", Mapping.plain())))
        .containsExactly(UNCHANGED);
    assertThat(fixture.importWhatIsAllowed(row + "1,", Mapping.plain()).warnings())
        .anyMatch(text -> text.contains("never lowers"));
    assertThat(fixture.status().patients().get(0).grade()).isEqualTo(later);
  }

  @Test
  void aGradeForReviewReachesTheCommitteeEitherWay() {
    ImportFixture strict = ImportFixture.with("{'reviewGrade': 4}");

    strict.importWhatIsAllowed(GRADED + "001,no,2026-01-26,4,Fall", Mapping.plain());
    strict.importWhatIsAllowed(
        AE + "002,Fall,4,,N,,2026-01-10/ 001,Anaemia,5,,N,,2026-01-12", BY_FLAG);
    fixture.importWhatIsAllowed(AE + "002,Fall,4,,N,,2026-01-10", BY_FLAG);

    assertThat(strict.status().reviews())
        .extracting(item -> item.kind().label())
        .containsExactly("severe");
    assertThat(strict.holds()).containsExactly("002 grade 4", "001 grade 5");
    assertThat(fixture.holds()).isEmpty();
  }

  @Test
  void aGradeThatCannotBeReadKeepsOutANoButNotAYes() {
    fixture.importWhatIsAllowed(
        GRADED + "001,no,2026-01-26,4/5,/ 002,yes,2026-01-10,3-4,", Mapping.plain());

    assertThat(fixture.recorded(TOXICITY)).isEqualTo("002 YES 2026-01-10");
    assertThat(fixture.holds()).containsExactly("001");
  }
}
