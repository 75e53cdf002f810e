package org.titrate.trial.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.titrate.trial.TrialFixture.refused;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.rules.Hold;

class TwoTimesTest {
  private static DataCut asOf(String when) {
    return new DataCut(null, null, EventTime.parse(when));
  }

  private static DataCut knownAt(String when) {
    return new DataCut(EventTime.parse(when), null, null);
  }

  private static int toxicities(Status status) {
    return status.decision().regimens().stream().mapToInt(Figures::toxicities).sum();
  }

  /** Escalates on three "no toxicity", one of which is corrected a month later. */
  private static TrialFixture correctedLate() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNN");
    fixture.enrol(3);
    fixture.now = Instant.parse("2026-02-01T12:00:00Z");
    fixture.correct("p2", "toxicity", "true");
    return fixture;
  }

  @Test
  void whatWasKnownThenDiffersFromWhatIsNowKnownAboutThen() {
    TrialFixture fixture = correctedLate();

    assertThat(toxicities(fixture.status(knownAt("2026-01-31")))).isZero();
    assertThat(toxicities(fixture.status(asOf("2020-01-27")))).isOne();
    assertThat(toxicities(fixture.status(asOf("2020-01-26")))).isZero();
    assertThat(fixture.status(asOf("2020-01-26")).cohorts()).hasSize(1);
    assertThat(
            toxicities(
                fixture.status(
                    new DataCut(
                        EventTime.parse("2026-01-31"), null, EventTime.parse("2020-01-27")))))
        .isZero();
    assertThat(refused(() -> fixture.status(knownAt("2025-12-31"))).code())
        .isEqualTo("not-yet-open");
    assertThat(refused(() -> fixture.status(new DataCut(null, 99L, null))).code())
        .isEqualTo("unknown-version");
  }

  @Test
  void hindsightNamesTheCorrectionThatWouldHaveChangedADecision() {
    TrialFixture fixture = correctedLate();

    List<Hindsight.Review> changed = Hindsight.of(fixture.log()).changed();

    assertThat(changed).hasSize(1);
    assertThat(changed.get(0).asMade().probabilities()).containsOnlyKeys("B");
    assertThat(changed.get(0).inHindsight().probabilities()).containsOnlyKeys("A");
    assertThat(changed.get(0).causes())
        .containsExactly(
            new Hindsight.Cause(
                "p2",
                "paris",
                "corrected",
                "no toxicity",
                "toxicity",
                fixture.trial.version(),
                fixture.now));
  }

  @Test
  void hindsightNamesLateReports() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("PPP");
    fixture.enrol(3);
    List.of("p1", "p2", "p3").forEach(id -> fixture.efficacy(id, false));

    assertThat(Hindsight.of(fixture.log()).changed())
        .singleElement()
        .satisfies(
            review ->
                assertThat(review.causes())
                    .extracting(Hindsight.Cause::kind)
                    .containsExactly("late", "late", "late"));
  }

  @Test
  void aDateMeansThatDayInTheTrialsTimeZone() {
    TrialFixture fixture =
        TrialFixture.open(protocol -> protocol.put("timeZone", "Pacific/Auckland"));
    fixture.enrol(3);
    // In January Auckland is 13 hours ahead, so its days end at 11:00 UTC.
    fixture.about("RecordToxicity", "p1", "'toxicity': true, 'occurredAt': '2020-01-10T10:59:59Z'");
    fixture.now = Instant.parse("2026-01-02T11:00:00Z");
    fixture.about("RecordToxicity", "p2", "'toxicity': true, 'occurredAt': '2020-01-10T11:00:00Z'");

    assertThat(toxicities(fixture.status(asOf("2020-01-10")))).isOne();
    assertThat(toxicities(fixture.status(asOf("2020-01-11")))).isEqualTo(2);
    assertThat(toxicities(fixture.status(knownAt("2026-01-02")))).isOne();
    assertThat(toxicities(fixture.status(knownAt("2026-01-03")))).isEqualTo(2);
    assertThat(
            fixture
                .about("RecordEfficacy", "p3", "'response': true, 'occurredAt': '2026-01-03'")
                .status())
        .isEqualTo(Reply.Status.ACCEPTED);
  }

  @Test
  void recordedTimeHoldsStillWhileTheClockStepsBack() {
    TrialFixture fixture = TrialFixture.open();
    Instant opened = fixture.now;
    fixture.now = opened.minus(Duration.ofDays(2));

    fixture.enrol(3);

    assertThat(fixture.log().latest().recordedAt()).isEqualTo(opened);
  }

  @Test
  void anOffsetMayLackItsColon() {
    assertThat(EventTime.parse("2025-01-03T10:00:00+0100"))
        .isEqualTo(EventTime.parse("2025-01-03T09:00:00Z"));
  }

  @Test
  void anEventRecordedBeyondTheCalendarIsNotRead() {
    TrialFixture fixture = TrialFixture.open();
    String line = fixture.log().latest().line().replaceFirst("(recordedAt\":\")\\d{4}", "$19367");

    assertThatThrownBy(() -> Event.read(line.getBytes(UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("recordedAt: 9367");
  }

  @Test
  void anAmendmentIsToldWithItsValuesAndRegimensByTheirIds() {
    TrialFixture fixture = TrialFixture.open();
    fixture.amend(
        protocol -> {
          protocol.put("maxPatients", 30).withArray("regimens").insertObject(1).put("id", "new");
          protocol.withArray("/design/prior/toxicity").insert(1, 0.12);
          protocol.withArray("/design/prior/efficacy").insert(1, 0.6);
        });

    assertThat(History.of(fixture.log(), History.Filter.NONE).entries().get(1).what())
        .contains("regimen new added", " to 30")
        .doesNotContain("regimens[");
  }

  @Test
  void aLockedAnalysisGivesTheSameAnswerAfterCorrectionsAndAmendments() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNE");
    String lock = "'name': 'first', 'asOf': '2020-01-27'";
    fixture.send("LockInterimAnalysis", lock);
    Decision locked = fixture.status().interims().get(0).decision();

    fixture.correct("p1", "toxicity", "true");
    fixture.amend(protocol -> protocol.withObject("/design/safety").put("threshold", 0.3));

    Status.Interim interim = fixture.status().interims().get(0);
    assertThat(interim.decision())
        .isEqualTo(locked)
        .isNotEqualTo(fixture.status(asOf("2020-01-27")).decision());
    assertThat(fixture.status(new DataCut(null, interim.atVersion(), interim.asOf())).decision())
        .isEqualTo(locked);
    assertThat(refused(() -> fixture.send("LockInterimAnalysis", lock)).code())
        .isEqualTo("already-locked");
  }

  @Test
  void anOutcomeIsOverdueOnceItsWindowAndToleranceHaveRun() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("TPU");

    assertThat(fixture.status(asOf("2020-01-30")).overdue()).isEmpty();
    assertThat(fixture.status(asOf("2020-01-31")).overdue())
        .containsExactly(
            new Overdue("paris", "p3", Endpoint.TOXICITY, EventTime.parse("2020-01-27")));
    assertThat(fixture.status().overdue())
        .extracting(Overdue::patient)
        .containsExactly("p3", "p2", "p3");
  }

  @Test
  void aPastCutShowsTheUnreadReportThatHeldTheTrialThen() {
    TrialFixture fixture = TrialFixture.open();
    fixture.unread.add(
        new UnreadReport(
            "r-1",
            "paris",
            null,
            null,
            "not JSON",
            Instant.parse("2026-01-02T09:00:00Z"),
            Instant.parse("2026-01-04T09:00:00Z"),
            null));

    assertThat(fixture.status(knownAt("2026-01-01")).holds()).isEmpty();
    assertThat(fixture.status(knownAt("2026-01-03")).holds()).containsExactly(Hold.UNREAD_REPORT);
    assertThat(fixture.status().holds()).isEmpty();
  }

  @Test
  void historyTellsWhoChangedWhatAndWhy() {
    TrialFixture fixture = correctedLate();

    History history =
        History.of(
            fixture.log(),
            new History.Filter("p2", Set.of(), EventTime.parse("2026-02-01"), null, false));

    assertThat(history.entries()).hasSize(1);
    History.Entry entry = history.entries().get(0);
    assertThat(
            List.of(
                entry.who(),
                entry.oldValue(),
                entry.newValue(),
                entry.why(),
                entry.occurredAt().toString()))
        .containsExactly("centre", "no toxicity", "toxicity", "reason: typo", "2020-01-27");
  }

  @Test
  void aSiteSeesNoOtherSitesPatientAndCsvStartsNoFormula() {
    TrialFixture fixture = TrialFixture.open();
    fixture.send(
        "EnrolCohort",
        "'patients': [{'id': '=1+1', 'site': 'paris'}, {'id': 'theirs', 'site': 'lancaster'}], 'occurredAt': '2020-01-06'");
    fixture.send(
        "RecordToxicity",
        "'site': 'lancaster', 'patient': 'theirs', 'toxicity': false, 'occurredAt': '2020-01-27'");
    fixture.send(
        "RecordToxicity",
        "'site': 'lancaster', 'patient': 'theirs', 'toxicity': true, 'occurredAt': '2020-01-27'");
    History history =
        History.of(fixture.log(), new History.Filter(null, Set.of("paris"), null, null, false));

    assertThat(Json.write(fixture.status().forSites(Set.of("paris"))) + Json.write(history))
        .contains("=1+1")
        .doesNotContain("theirs");
    assertThat(history.toCsv()).contains("=1+1").doesNotContain("\"=1+1");
  }

  @Test
  void historyTellsARedactedTextFromALostOne() {
    TrialFixture fixture = correctedLate();
    fixture.send("RedactText", "'version': " + fixture.trial.version() + ", 'reason': 'a name'");
    fixture.texts.clear();

    assertThat(History.of(fixture.log(), History.Filter.NONE).entries())
        .map(History.Entry::why)
        .endsWith("(text redacted)", "(text not in this copy)");
  }

  @Test
  void viewsSurviveJson() {
    TrialFixture fixture = correctedLate();
    fixture.amend(protocol -> protocol.put("maxPatients", 30));
    fixture.send("LockInterimAnalysis", "'name': 'first', 'asOf': '2020-01-27'");
    fixture.send("CloseTrial", "'reason': 'done'");

    for (Object view :
        List.of(
            fixture.status(),
            fixture.status().standing(),
            History.of(fixture.log(), History.Filter.NONE),
            Hindsight.of(fixture.log()))) {
      assertThat(Json.bind(Json.parse(Json.write(view)), view.getClass())).isEqualTo(view);
    }
    Schemas.validate("status", Json.parse(Json.write(fixture.status())));
    Schemas.validate("recommendation", Json.parse(Json.write(fixture.status().standing())));
  }

  @Test
  void hindsightJudgesEachJoinOnItsOwnDateWhateverTheOrderOfRecording() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNN");
    fixture.enrol(1);
    fixture.about("JoinCohort", "x2", "'occurredAt': '2020-02-10'");
    fixture.about("JoinCohort", "x1", "'occurredAt': '2020-01-29'");
    fixture.about(
        "CorrectOutcome",
        "p1",
        "'endpoint': 'toxicity', 'value': true, 'reason': 'x', 'occurredAt': '2020-02-01'");

    assertThat(Hindsight.of(fixture.log()).joins())
        .extracting(Hindsight.Join::patient, Hindsight.Join::differs)
        .containsExactly(tuple("x2", true), tuple("x1", false));
  }
}
