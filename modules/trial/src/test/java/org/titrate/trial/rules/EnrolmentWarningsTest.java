package org.titrate.trial.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.trial.TrialFixture.override;
import static org.titrate.trial.TrialFixture.refused;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Fact;
import org.titrate.trial.view.Hindsight;

/** Enrolments that would be bolder than they look are refused or warned of, then and afterwards. */
class EnrolmentWarningsTest {
  private static final String BOIN = "'design': {'kind': 'boin', 'target': 0.3}";
  private static final String BACKFILL = "'backfill': {'cap': 12}, " + BOIN;
  private static final String TITE_CRM =
      "'design': {'kind': 'tite-crm', 'target': 0.25, 'skeleton': [0.05, 0.12, 0.25, 0.4]}";

  private TrialFixture fixture;

  private void open(String keys) {
    fixture =
        TrialFixture.open(
            protocol ->
                protocol.put("review", "required").setAll(TrialFixture.json("{" + keys + "}")));
  }

  private void openToday(String keys) {
    open(keys);
    fixture.day = LocalDate.parse("2026-01-01");
    days(1);
  }

  private void days(int days) {
    fixture.day = fixture.day.plusDays(days);
    fixture.now = fixture.day.atTime(12, 0).toInstant(ZoneOffset.UTC);
  }

  private Reply today(String type, String patient) {
    return fixture.about(type, patient, "'occurredAt': '" + fixture.day + "'");
  }

  /** Ten patients on A, whose follow-up turns the advice from A to B within their window. */
  private void tenWithOneToxicity() {
    fixture.enrol(10);
    IntStream.rangeClosed(1, 10).forEach(n -> today("RecordDosing", "p" + n));
    fixture.toxicity("p1", true);
  }

  @Test
  void anEarlierDateDoesNotGetAnEnrolmentPastAReportThatHasFallenOverdue() {
    openToday("'cohortSize': 1, " + TITE_CRM);
    fixture.enrol(1);
    today("RecordDosing", "p1");
    days(10);
    TrialFixture inTime = fixture.copy();
    inTime.day = inTime.day.minusDays(1);
    assertThat(inTime.enrol(1).warnings()).isEmpty();

    days(15);
    assertThat(refused(() -> fixture.enrol(1)).code()).isEqualTo("toxicity-pending");
    fixture.day = fixture.day.minusDays(1);
    assertThat(refused(() -> fixture.enrol(1)).code()).isEqualTo("toxicity-pending");
    assertThat(refused(() -> fixture.enrol(1, override("A"))).code())
        .isEqualTo("override-incomplete");
    assertThat(fixture.enrol(1, override("A", "toxicity-pending")).warnings()).isEmpty();
  }

  @Test
  void aTrialEnteredAfterTheFactIsJudgedAtItsOwnDatesAndWarnedOfTodaysHold() {
    open("'cohortSize': 1, " + TITE_CRM);
    fixture.enrol(1);
    today("RecordDosing", "p1");
    fixture.weeks(1);
    assertThat(fixture.enrol(1).warnings())
        .singleElement()
        .asString()
        .contains("on hold today (toxicity-pending)");
    fixture.weeks(3);
    assertThat(refused(() -> fixture.enrol(1)).code()).isEqualTo("toxicity-pending");
  }

  @Test
  void aSignerIsToldWhenFollowUpHasMovedTheAdviceSinceTheVersionSigned() {
    openToday("'cohortSize': 10, " + TITE_CRM);
    tenWithOneToxicity();
    days(1);
    assertThat(fixture.approve("").warnings()).isEmpty();
    days(20);
    assertThat(fixture.approve("").warnings())
        .singleElement()
        .asString()
        .contains("You have signed this: Escalate to B");
  }

  @Test
  void followUpEndsAtADeath() {
    openToday("'cohortSize': 2, " + TITE_CRM);
    fixture.enrol(2);
    today("RecordDosing", "p1");
    today("RecordDosing", "p2");
    days(7);
    fixture.about(
        "RecordMissing",
        "p1",
        "'endpoint': 'efficacy', 'grade': 5, 'reason': 'died', 'occurredAt': '%s'"
            .formatted(fixture.day));
    fixture.review();
    days(7);
    fixture.enrol(1);
    assertThat(fixture.last(Fact.CohortEnrolled.class).followUp())
        .isEqualTo(Map.of("p1", 1 / 3.0, "p2", 2 / 3.0));
  }

  @Test
  void aSignatureDoesNotCoverTheAdviceOfAnEarlierDateAndTheRefusalSaysWhy() {
    openToday("'approval': 'required', 'cohortSize': 10, " + TITE_CRM);
    fixture.approve("");
    tenWithOneToxicity();
    days(21);
    fixture.approve("");
    assertThat(fixture.status().holds()).isEmpty();
    fixture.day = fixture.day.minusDays(20);

    assertThat(refused(() -> fixture.enrol(1)))
        .hasMessageContaining("[approval]")
        .hasMessageContaining("an enrolment dated today would not meet this hold");
  }

  @Test
  void aRoutineToxicityBelowACohortNeverLetsTheTrialEscalateOnPartOfIt() {
    open(BACKFILL);
    fixture.cohort("EEE");
    fixture.cohort("N");
    today("EnrolBackfill", "b1");
    fixture.toxicity("b1", true);

    assertThat(fixture.reviews()).isEmpty();
    assertThat(fixture.status().decision().probabilities()).containsOnlyKeys("C");
    assertThat(refused(() -> fixture.enrol(3)).code()).isEqualTo("cohort-incomplete");
    assertThat(fixture.join().regimen()).isEqualTo("B");
    assertThat(Hindsight.of(fixture.log()).changedJoins()).isEmpty();
    assertThat(refused(fixture::join).code()).isEqualTo("cohort-toxic");
  }

  @Test
  void escalatingFromACohortThatALateToxicityClosedDrawsAWarning() {
    open(BOIN);
    fixture.cohort("PPP");
    fixture.cohort("P");
    assertThat(fixture.status().warnings()).isEmpty();
    fixture.correct("p1", "toxicity", "true");

    assertThat(fixture.status().warnings())
        .singleElement()
        .asString()
        .contains("going above B, although cohort 2 closed with 1 of the 3");
    fixture.review();
    assertThat(fixture.status().warnings()).isEqualTo(fixture.enrol(3).warnings());
  }

  @Test
  void aReplacementIsNotForcedOntoADoseThatTheDesignHasLeft() {
    openToday("'cohortSize': 1, 'safeguards': {'start': 'C'}, " + TITE_CRM);
    fixture.enrol(1);
    assertThat(fixture.enrol(1).regimen()).isEqualTo("C");
    fixture.about("VoidEnrolment", "p2", "'reason': 'withdrew'");
    assertThat(fixture.status().joining()).isEqualTo("C");
    fixture.toxicity("p1", true);

    assertThat(refused(fixture::join).code()).isEqualTo("cohort-toxic");
    assertThat(fixture.enrol(1).regimen()).isEqualTo("A");
  }

  @Test
  void joiningACohortThatTheDesignWouldNowGoBelowDrawsAWarning() {
    open(BOIN);
    fixture.cohort("PPP");
    fixture.cohort("PT");

    assertThat(fixture.join().warnings())
        .singleElement()
        .asString()
        .contains("would not give a new cohort B");
  }

  @Test
  void anEliminationThatLapsesBetweenCohortsGoesToTheCommittee() {
    open(BACKFILL);
    fixture.cohort("EEE");
    fixture.enrol(3);
    IntStream.rangeClosed(1, 7).forEach(n -> today("EnrolBackfill", "b" + n));
    IntStream.rangeClosed(1, 5).forEach(n -> fixture.toxicity("b" + n, true));
    assertThat(fixture.status().holds()).containsExactly(Hold.DESIGN_STOP);
    fixture.weeks(3);
    fixture.toxicity("b6", false);
    fixture.toxicity("b7", false);
    assertThat(fixture.reviews()).containsExactly("bar-lifted");
    assertThat(refused(() -> fixture.enrol(3, override("A", "toxicity-pending"))).code())
        .isEqualTo("safety-review");
  }

  @Test
  void hindsightNamesABackfillPatientWhomLateReportsWouldHaveTurnedAway() {
    open(BACKFILL);
    fixture.cohort("EEE");
    fixture.enrol(3);
    today("EnrolBackfill", "b1");
    assertThat(Hindsight.of(fixture.log()).joins())
        .map(Hindsight.Join::differs)
        .containsExactly(false);
    fixture.correct("p1", "toxicity", "true");
    fixture.correct("p2", "toxicity", "true");

    assertThat(Hindsight.of(fixture.log()).changedJoins())
        .singleElement()
        .satisfies(
            join -> {
              assertThat(join.patient()).isEqualTo("b1");
              assertThat(join.refusal()).isEqualTo("A was not open to backfill.");
            });
  }

  @Test
  void hindsightMeasuresFollowUpAsTheEnrolmentDidAndNamesALateDosing() {
    openToday("'cohortSize': 1, " + TITE_CRM);
    fixture.enrol(1);
    fixture.about("RecordDosing", "p1", "'occurredAt': '2026-01-02T09:00:00Z'");
    days(7);
    fixture.enrol(1);
    LocalDate dosed = fixture.day;
    days(7);
    fixture.enrol(1);
    fixture.about("RecordDosing", "p2", "'occurredAt': '" + dosed + "'");

    var enrolments = Hindsight.of(fixture.log()).enrolments();
    assertThat(enrolments.get(1).inHindsight()).isEqualTo(enrolments.get(1).asMade());
    assertThat(enrolments.get(2).causes())
        .map(Hindsight.Cause::inWords)
        .singleElement()
        .asString()
        .contains("patient p2", " since 2026-01-09\" in hindsight (late");
  }
}
