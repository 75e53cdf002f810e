package org.titrate.trial.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.trial.TrialFixture.override;
import static org.titrate.trial.TrialFixture.refused;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.titrate.design.Decision;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.recheck.EventRecheck;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.History;

/** What a live trial adds to designs that end early, wait for efficacy, or weigh time. */
class OtherDesignsTest {
  private static final String TITE_CRM =
      "{'kind': 'tite-crm', 'target': 0.25, 'skeleton': [0.05, 0.12, 0.25, 0.4], 'safetyStop': {'limit': 0.25, 'confidence': 0.8}}";

  private static TrialFixture open(String keys) {
    return TrialFixture.open(
        protocol -> protocol.put("review", "required").setAll(TrialFixture.json("{" + keys + "}")));
  }

  private static void dose(TrialFixture fixture, String patient) {
    fixture.about("RecordDosing", patient, "'occurredAt': '" + fixture.day + "'");
  }

  /** Moves the sites' calendar and the engine's clock together. */
  private static void days(TrialFixture fixture, int days) {
    fixture.day = fixture.day.plusDays(days);
    fixture.now = fixture.day.atTime(12, 0).toInstant(ZoneOffset.UTC);
  }

  private static TrialFixture inRealTime(String keys) {
    TrialFixture fixture = open(keys);
    fixture.day = LocalDate.parse("2026-01-01");
    days(fixture, 1);
    return fixture;
  }

  private static Reply backfill(TrialFixture fixture, String patient) {
    return fixture.about("EnrolBackfill", patient, "'occurredAt': '" + fixture.day + "'");
  }

  @Test
  void aDesignThatIsCompleteHoldsUntilAnOverridePassesThat() {
    TrialFixture fixture = open("'design': {'kind': '3+3'}");
    fixture.cohort("PPP");
    fixture.cohort("TTP");

    assertThat(refused(() -> fixture.enrol(3)).code()).isEqualTo("design-complete");
    assertThat(fixture.status().overdue()).isEmpty();
    assertThat(refused(() -> fixture.enrol(3, override("B", "design-complete"))))
        .hasMessageContaining("eliminated");
    assertThat(fixture.enrol(3, override("A", "design-complete")).regimen()).isEqualTo("A");
    assertThat(History.of(fixture.log(), History.Filter.NONE).entries())
        .last()
        .extracting(History.Entry::what)
        .asString()
        .contains("Override to A, although the design has completed the trial;");
  }

  @Test
  void threePlusThreeFillsADoseToSixAndNoFurther() {
    TrialFixture fixture = open("'minEvaluable': 1, 'design': {'kind': '3+3'}");
    fixture.cohort("PPT");
    fixture.cohort("PP");

    assertThat(refused(() -> fixture.enrol(3)).code()).isEqualTo("cohort-size");
    assertThat(fixture.enrol(1).regimen()).isEqualTo("A");
    assertThat(refused(fixture::join).code()).isEqualTo("cohort-full");
  }

  @Test
  void aDesignThatWaitsForEfficacySaysSo() {
    TrialFixture fixture = open("'design': {'kind': 'boin12'}");
    fixture.cohort("NNP");

    assertThat(refused(() -> fixture.enrol(3)).code()).isEqualTo("efficacy-pending");
    assertThat(fixture.enrol(3, override("A", "efficacy-pending")).cohort()).isEqualTo(2);
  }

  @Test
  void theSafeguardsBarsCountAsSafetyBars() {
    TrialFixture fixture =
        open("'safeguards': {'ceiling': 0.3, 'eliminate': [{'toxicities': 2, 'rate': 0.5}]}");
    fixture.cohort("NNN");
    fixture.enrol(1);

    fixture.correct("p1", "toxicity", "true");
    assertThat(fixture.status().alerts()).map(Alert::cause).containsExactly("above-ceiling");
    fixture.correct("p2", "toxicity", "true");
    assertThat(fixture.status().alerts()).map(Alert::cause).containsExactly("eliminated");
    fixture.review();
    fixture.correct("p2", "toxicity", "false");
    assertThat(fixture.status().reviews().get(0).message()).contains("the safety bar on A");
  }

  @Test
  void aSentinelIsEnrolledAloneAndObservedFromDosing() {
    TrialFixture fixture = inRealTime("'safeguards': {'sentinel': 'P2D'}");
    assertThat(refused(() -> fixture.enrol(2)).code()).isEqualTo("sentinel");
    fixture.enrol(1);
    days(fixture, 5);
    assertThat(refused(fixture::join).code()).isEqualTo("sentinel");

    fixture.about("VoidEnrolment", "p1", "'reason': 'withdrew'");
    fixture.join();
    dose(fixture, "p2");
    days(fixture, 1);
    assertThat(fixture.status().holds()).contains(Hold.SENTINEL);
    assertThat(
            refused(
                    () ->
                        fixture.enrol(
                            1, override("A", "sentinel", "toxicity-pending", "cohort-incomplete")))
                .code())
        .isEqualTo("sentinel");
    days(fixture, 1);

    assertThat(fixture.status().holds()).doesNotContain(Hold.SENTINEL);
    assertThat(
            refused(
                    () ->
                        fixture.about(
                            "JoinCohort", "x1", "'occurredAt': '" + fixture.day.minusDays(1) + "'"))
                .code())
        .isEqualTo("sentinel");
    assertThat(fixture.join().cohort()).isOne();
  }

  @Test
  void followUpAccruesFromDosingAndIsRecordedAndRecomputed() {
    TrialFixture fixture = inRealTime("'cohortSize': 1, 'design': " + TITE_CRM);
    fixture.enrol(1);
    dose(fixture, "p1");
    fixture.enrol(1);
    days(fixture, 7);
    Decision advice = fixture.status().decision();
    Trial before = fixture.log().replay();
    days(fixture, 7);
    assertThat(fixture.status().decision()).isNotEqualTo(advice);
    assertThat(
            fixture
                .status(new DataCut(null, null, EventTime.of(fixture.day.minusDays(7))))
                .decision())
        .isEqualTo(advice);

    fixture.day = fixture.day.minusDays(7);
    fixture.enrol(1);

    Fact.CohortEnrolled enrolled = fixture.last(Fact.CohortEnrolled.class);
    assertThat(enrolled.followUp()).isEqualTo(Map.of("p1", 1 / 3.0, "p2", 0.0));
    assertThat(enrolled.decision()).isEqualTo(advice);
    Event forged =
        Event.read(
            fixture.log().latest().line().replace("\"p2\":0.0", "\"p2\":0.5").getBytes(UTF_8));
    assertThat(EventRecheck.fault(before, forged, fixture::root))
        .get()
        .asString()
        .contains("followUp.p2");
  }

  @Test
  void silenceIsNotSafetyAndOnlyAToxicityThatWasDeniedIsLate() {
    TrialFixture fixture = inRealTime("'cohortSize': 1, 'design': " + TITE_CRM);
    List.of("p1", "p2")
        .forEach(
            id -> {
              fixture.enrol(1);
              dose(fixture, id);
            });
    days(fixture, 24);
    assertThat(fixture.status().holds()).isEmpty();
    days(fixture, 1);
    assertThat(refused(() -> fixture.enrol(1)).code()).isEqualTo("toxicity-pending");

    fixture.toxicity("p2", false);
    fixture.enrol(1, override("A", "toxicity-pending"));
    fixture.toxicity("p1", true);
    assertThat(fixture.reviews()).isEmpty();
    fixture.correct("p2", "toxicity", "'pending'");
    fixture.toxicity("p2", true);
    assertThat(fixture.reviews()).containsExactly("late-toxicity");
  }

  @Test
  void aSignatureGoesStaleWhenFollowUpChangesTheAdvice() {
    TrialFixture fixture =
        inRealTime(
            "'approval': 'required', 'cohortSize': 10, 'design': "
                + TITE_CRM.replace("0.8", "0.999"));
    fixture.approve("");
    fixture.enrol(10);
    IntStream.rangeClosed(1, 10).forEach(n -> dose(fixture, "p" + n));
    fixture.toxicity("p1", true);
    fixture.approve("");
    days(fixture, 1);
    assertThat(fixture.status().approval().stale()).isFalse();

    days(fixture, 20);

    assertThat(fixture.status().decision().probabilities()).containsOnlyKeys("B");
    assertThat(refused(() -> fixture.enrol(1)).code()).isEqualTo("approval");
  }

  @Test
  void aStopForSafetyThatLapsesWithFollowUpGoesToTheCommittee() {
    TrialFixture fixture =
        inRealTime("'cohortSize': 6, 'design': " + TITE_CRM.replace("0.8", "0.6"));
    fixture.enrol(6);
    IntStream.rangeClosed(1, 6).forEach(n -> dose(fixture, "p" + n));
    fixture.toxicity("p1", true);
    assertThat(fixture.status().holds()).containsExactly(Hold.DESIGN_STOP);

    days(fixture, 20);
    assertThat(fixture.reviews()).containsExactly("bar-lifted");
    assertThat(refused(() -> fixture.enrol(1)).code()).isEqualTo("safety-review");
    TrialFixture later = fixture.copy();
    later.toxicity("p2", false);
    later.send("SuspendEnrolment", "'reason': 'x'");
    assertThat(later.reviews()).containsExactly("bar-lifted");
    fixture.review();
    assertThat(fixture.status().holds()).isEmpty();
  }

  @Test
  void aBackfillPatientIsEvidenceButInNoCohortAndPastNoHold() {
    TrialFixture fixture =
        open("'backfill': {'cap': 6}, 'design': {'kind': 'boin', 'target': 0.3}");
    fixture.cohort("NNN");
    fixture.enrol(3);
    assertThat(refused(() -> backfill(fixture, "b1")).code()).isEqualTo("no-backfill");
    fixture.correct("p1", "efficacy", "true");

    assertThat(fixture.status().backfill()).isEqualTo("A");
    assertThat(backfill(fixture, "b1").regimen()).isEqualTo("A");
    fixture.toxicity("b1", true);
    assertThat(fixture.figures(0).toxicities()).isOne();
    assertThat(fixture.status().cohorts().get(1).patients()).containsExactly("p4", "p5", "p6");
    assertThat(fixture.trial.roster().evaluable()).isEqualTo(6);
    assertThat(fixture.reviews()).isEmpty();
    fixture.correct("p2", "toxicity", "true");
    assertThat(refused(() -> backfill(fixture, "b2")).code()).isEqualTo("safety-review");
    assertThat(refused(() -> backfill(TrialFixture.open(), "b1")))
        .hasMessageContaining("has no backfill");
  }
}
