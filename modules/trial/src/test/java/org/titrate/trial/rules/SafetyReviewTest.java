package org.titrate.trial.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.titrate.trial.TrialFixture.override;
import static org.titrate.trial.TrialFixture.refused;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.alert.Alerts;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.view.History;
import org.titrate.trial.view.PatientStatus;

class SafetyReviewTest {
  private final TrialFixture fixture =
      TrialFixture.open(protocol -> protocol.put("review", "required").put("reviewGrade", 4));

  private Reply report(String patient, boolean toxicity, String more) {
    return fixture.about(
        "RecordToxicity",
        patient,
        "'toxicity': %s, 'occurredAt': '%s', %s".formatted(toxicity, fixture.day, more));
  }

  private PatientStatus first() {
    return fixture.status().patients().get(0);
  }

  @Test
  void aReviewedDeathGoesBackToTheCommitteeIfItTurnsOutToBeOnALowerRegimen() {
    TrialFixture advisory = TrialFixture.open();
    advisory.cohort("NNN");
    String dosing = "'reason': 'x', 'occurredAt': '" + advisory.day + "', 'regimen': ";
    advisory.cohort("NNN");
    advisory.about(
        "CorrectOutcome",
        "p4",
        "'endpoint': 'toxicity', 'value': false, 'grade': 5, 'reason': 'x'");
    advisory.about("RecordDosing", "p4", dosing + "'D'");
    assertThat(advisory.reviews()).containsExactly("death", "other-regimen");
    advisory.review();
    advisory.enrol(1, override("B"));

    assertThat(advisory.about("RecordDosing", "p4", dosing + "'B'").warnings())
        .singleElement()
        .asString()
        .contains("A death (grade 5) was reported on B, and not on D as first recorded.");
    assertThat(refused(advisory::join).code()).isEqualTo("safety-review");
    assertThat(advisory.status().alerts())
        .singleElement()
        .matches(one -> one.patient().equals("p7"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "U | RecordToxicity | 'toxicity': true",
        "U | RecordToxicity | 'toxicity': false",
        "U | RecordMissing  | 'endpoint': 'toxicity', 'reason': 'died'",
        "P | RecordMissing  | 'endpoint': 'efficacy', 'reason': 'died'",
        "M | RecordMissing  | 'endpoint': 'efficacy', 'reason': 'died'",
        "N | RecordToxicity | 'toxicity': true",
        "N | RecordToxicity | 'toxicity': false",
        "T | RecordToxicity | 'toxicity': true",
        "N | CorrectOutcome | 'endpoint': 'toxicity', 'value': false, 'reason': 'x'",
        "N | CorrectOutcome | 'endpoint': 'toxicity', 'value': 'missing', 'reason': 'x'",
        "N | CorrectOutcome | 'endpoint': 'efficacy', 'value': false, 'reason': 'x'"
      })
  void aDeathHoldsByWhateverRouteItComesEvenUnderAdvisoryReview(
      String before, String type, String fields) {
    TrialFixture advisory = TrialFixture.open();
    advisory.cohort(before + "NN");

    advisory.about(type, "p1", fields + ", 'grade': 5, 'occurredAt': '" + advisory.day + "'");

    assertThat(advisory.reviews()).containsExactly("death");
    assertThat(advisory.status().holds()).contains(Hold.SAFETY_REVIEW);
    assertThat(advisory.status().patients().get(0).died()).isTrue();
  }

  @Test
  void aReviewClosesOnlyWhatItsVersionHadSeen() {
    fixture.cohort("NNN");
    long seen = report("p1", false, "'grade': 4").version();
    report("p2", false, "'grade': 5");
    String review = "'reason': 'minuted', 'version': ";

    assertThat(
            refused(() -> fixture.send(TrialFixture.PARIS, "ReviewSafety", review + seen)).code())
        .isEqualTo("forbidden");
    assertThat(refused(() -> fixture.send("ReviewSafety", review + 99)).code())
        .isEqualTo("stale-version");
    assertThat(fixture.send("ReviewSafety", review + seen).warnings()).isNotEmpty();
    assertThat(fixture.reviews()).containsExactly("death");
    fixture.review();
    assertThat(fixture.status().holds()).isEmpty();
    assertThat(fixture.review().status()).isEqualTo(Reply.Status.DUPLICATE);
  }

  @Test
  void noAmendmentRemovesItsOwnHoldOrAnEarlierOne() {
    fixture.cohort("NNN");
    fixture.amend(protocol -> protocol.put("title", "New").withArray("sites").add("rome"));
    assertThat(fixture.reviews()).isEmpty();

    fixture.amend(protocol -> protocol.put("review", "advisory"));
    fixture.amend(protocol -> protocol.put("maxPatients", 30));

    assertThat(fixture.status().reviews()).map(ReviewItem::holds).containsExactly(true, false);
    assertThat(refused(() -> fixture.enrol(3)).code()).isEqualTo("safety-review");
  }

  @Test
  void anOrdinaryReportThatLiftsASafetyBarGoesToTheCommittee() {
    fixture.amend(
        protocol -> protocol.withObject("/design/safety").put("rate", 0.5).put("limit", 0.5));
    fixture.cohort("TUU");
    assertThat(fixture.status().holds()).containsExactly(Hold.DESIGN_STOP);

    List.of("p2", "p3").forEach(id -> fixture.toxicity(id, false));

    assertThat(fixture.reviews()).containsExactly("bar-lifted");
    assertThat(fixture.status().reviews().get(0).message())
        .contains("the safety bar on A", "the stop for safety");
    assertThat(fixture.status().holds()).containsExactly(Hold.SAFETY_REVIEW);
  }

  @Test
  void aSiteThatDismissesItsOwnReportDoesSoInPlainSight() {
    fixture.cohort("NNN");
    String dispute = "dispute-" + fixture.toxicity("p1", true).version();
    fixture.unread.add(
        new UnreadReport("r-1", "paris", "p2", null, "window-open", fixture.now, null, 5));
    fixture.send("DismissReport", "'report': '" + dispute + "', 'reason': 'x'");
    assertThat(fixture.reviews()).isEmpty();

    String own =
        fixture
            .send(
                TrialFixture.PARIS,
                "RecordToxicity",
                "'site': 'paris', 'patient': 'p1', 'toxicity': true, 'occurredAt': '2020-01-20'")
            .id();
    fixture.send(TrialFixture.PARIS, "DismissReport", "'report': '" + own + "', 'reason': 'x'");
    fixture.send(TrialFixture.PARIS, "DismissReport", "'report': 'r-1', 'reason': 'x'");
    fixture.unread.add(
        new UnreadReport("r-2", "paris", "p3", null, "future-date", fixture.now, null, null));
    fixture.send(TrialFixture.PARIS, "DismissReport", "'report': 'r-2', 'reason': 'x'");

    assertThat(fixture.reviews()).containsExactly("toxicity-removed", "death", "toxicity-removed");
  }

  @Test
  void aNewGradeIsRecordedOnceAndOnlyACorrectionLowersIt() {
    fixture.cohort("UNN");
    report("p1", true, "'grade': 5, 'term': 'sepsis'");

    assertThat(report("p1", true, "'grade': 3, 'term': 'rash'").status())
        .isEqualTo(Reply.Status.ACCEPTED);
    assertThat(report("p1", true, "'grade': 3").status()).isEqualTo(Reply.Status.DUPLICATE);
    assertThat(first())
        .extracting(PatientStatus::grade, PatientStatus::term)
        .containsExactly(5, "sepsis");
    fixture.correct("p1", "toxicity", "'missing'");
    assertThat(first().died()).isTrue();
    fixture.correct("p1", "toxicity", "true, 'grade': 3, 'term': 'fever'");
    assertThat(first())
        .extracting(PatientStatus::grade, PatientStatus::term, PatientStatus::died)
        .containsExactly(3, "fever", false);
  }

  @Test
  void aDisputeOutlivesEveryCorrectionButOneToAToxicityAndHandsOnItsTerm() {
    fixture.cohort("NNN");
    report("p1", true, "'grade': 3, 'term': 'colitis'");
    for (String value : List.of("false", "false, 'grade': 1", "'missing'", "'pending'")) {
      fixture.correct("p1", "toxicity", value);
      assertThat(fixture.status().holds()).contains(Hold.DISPUTE);
    }

    fixture.toxicity("p1", true);

    assertThat(fixture.status().holds()).doesNotContain(Hold.DISPUTE);
    assertThat(first())
        .extracting(PatientStatus::grade, PatientStatus::term)
        .containsExactly(3, "colitis");
  }

  @Test
  void aWithdrawalKeepsTheToxicityAndALateOnsetIsQueried() {
    fixture.cohort("TUN");
    fixture.weeks(20);

    assertThat(refused(() -> fixture.missing("p1", "toxicity")))
        .hasMessageContaining("keeps it")
        .hasMessageNotContaining("correct");
    assertThat(fixture.toxicity("p2", true).warnings())
        .singleElement()
        .asString()
        .contains("after its window");
  }

  @Test
  void anEventRaisesOnlyTheAlertsThatAreNew() {
    fixture.cohort("NNN");
    fixture.enrol(3);
    fixture.about("VoidEnrolment", "p6", "'reason': 'x'");
    fixture.send("SuspendEnrolment", "'reason': 'x'");
    List<Alert> suspended = Alerts.on(fixture.trial, fixture.now);
    fixture.toxicity("p5", true);
    List<Alert> fewer = Alerts.on(fixture.trial, fixture.now);
    fixture.amend(protocol -> protocol.withObject("/regimens/0").put("withdrawnForSafety", true));

    assertThat(suspended)
        .extracting(Alert::patient, Alert::cause)
        .containsExactly(tuple("p4", "suspended"), tuple("p5", "suspended"));
    assertThat(Alerts.raised(suspended, fewer)).isEmpty();
    assertThat(Alerts.raised(fewer, Alerts.on(fixture.trial, fixture.now)))
        .extracting(Alert::patient, Alert::cause)
        .containsExactly(tuple("p4", "withdrawn"));
  }

  @Test
  void aDeathAlertsNobodyOnALowerRegimenAndAnOverrideNobodyAtAll() {
    fixture.cohort("NNN");
    fixture.cohort("TTT");
    fixture.enrol(1, override("B", "unsafe", "futile"));
    assertThat(fixture.status().alerts()).isEmpty();

    fixture.enrol(1, override("A", "toxicity-pending"));
    report("p4", true, "'grade': 5");

    assertThat(fixture.status().alerts())
        .extracting(Alert::patient, Alert::cause)
        .containsExactly(tuple("p7", "death"));
  }

  @Test
  void aTransferredPatientBelongsToTheNewSiteAndKeepsTheRegimen() {
    fixture.cohort("NNU");
    String transfer = "'site': 'paris', 'patient': 'p3', 'reason': 'moved', 'newSite': 'lancaster'";
    assertThat(refused(() -> fixture.send(TrialFixture.PARIS, "CorrectEnrolment", transfer)).code())
        .isEqualTo("forbidden");

    fixture.send(TrialFixture.CHAIR, "CorrectEnrolment", transfer);

    assertThat(refused(() -> fixture.toxicity("p3", true)).code()).isEqualTo("other-site");
    assertThat(fixture.status().forSites(Set.of("lancaster")).patients())
        .extracting(PatientStatus::id, PatientStatus::regimen)
        .containsExactly(tuple("p3", "A"));
  }

  @Test
  void aLaterEnrolmentDateCannotHideAToxicityOrShortenAWindow() {
    fixture.cohort("NTN");
    String later = "'reason': 'typo', 'occurredAt': '2020-02-03'";

    assertThat(refused(() -> fixture.about("CorrectEnrolment", "p2", later)).code())
        .isEqualTo("before-dosing");
    fixture.about("CorrectEnrolment", "p1", "'reason': 'typo', 'occurredAt': '2020-01-20'");
    assertThat(fixture.status().holds()).containsExactly(Hold.TOXICITY_PENDING);
  }

  @Test
  void datesAreJudgedByTheRealClockAfterOneThatRanAhead() {
    Instant real = fixture.now;
    fixture.now = Instant.parse("2036-01-01T00:00:00Z");
    fixture.enrol(3);
    fixture.now = real;
    fixture.day = LocalDate.parse("2030-01-01");

    assertThat(refused(() -> fixture.toxicity("p1", false)).code()).isEqualTo("future-date");
    assertThat(fixture.status().warnings())
        .singleElement()
        .asString()
        .contains("Version 2", "2036");
  }

  @ParameterizedTest
  @CsvSource({
    "John Smith, name",
    "SMITH, name",
    "Zoë Roe 1961, name",
    "P1, case",
    "PAR-001, ''",
    "007, ''"
  })
  void aDoubtfulPatientIdDrawsAWarning(String id, String concern) {
    fixture.enrol(1);

    List<String> warnings =
        fixture.about("JoinCohort", id, "'occurredAt': '2020-01-06'").warnings();

    assertThat(warnings).hasSize(concern.isEmpty() ? 0 : 1).allMatch(one -> one.contains(concern));
  }

  @ParameterizedTest
  @ValueSource(strings = {"P-01", "P-0011", "p-001x", "P-00a1", "John Smith"})
  void anIdThatMissesTheMaskIsRefusedWithoutBeingRepeated(String id) {
    TrialFixture trial = TrialFixture.open(protocol -> protocol.put("patientIdFormat", "P-###A"));
    String enrol = "'occurredAt': '2020-01-06', 'patients': [{'site': 'paris', 'id': '%s'}]";

    assertThat(refused(() -> trial.send("EnrolCohort", enrol.formatted(id))))
        .hasMessageContaining("P-###A")
        .hasMessageNotContaining(id);
    assertThat(trial.send("EnrolCohort", enrol.formatted("P-001x")).warnings()).isEmpty();
  }

  @Test
  void aPastDoseKeepsTheLabelThatItThenHad() {
    fixture.amend(protocol -> protocol.withObject("/regimens/0").put("label", "10 mg"));
    fixture.enrol(3);
    fixture.amend(protocol -> protocol.withObject("/regimens/0").put("label", "15 mg"));

    assertThat(List.of(first().label(), fixture.status().cohorts().get(0).label()))
        .containsOnly("10 mg");
    assertThat(History.of(fixture.log(), History.Filter.NONE).entries().get(2).what())
        .contains("A (10 mg)");
  }

  @Test
  void settlingADisputeOfALowerGradeDoesNotTakeBackADeath() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNN");
    String on = ", 'occurredAt': '" + fixture.day + "'";
    fixture.about("RecordToxicity", "p1", "'toxicity': true, 'grade': 3, 'term': 'rash'" + on);
    fixture.about("RecordToxicity", "p1", "'toxicity': false, 'grade': 5, 'term': 'sepsis'" + on);
    fixture.correct("p1", "toxicity", "true");

    var patient = fixture.status().patients().get(0);
    assertThat(patient.died()).isTrue();
    assertThat(patient.term()).isEqualTo("sepsis");
    assertThat(fixture.reviews()).containsExactly("death");
  }

  @Test
  void aSevereEventThatIsCorrectedToADltKeepsItsGradeAndTerm() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("UUN");
    String no = "'toxicity': false, 'occurredAt': '" + fixture.day + "', ";
    fixture.about("RecordToxicity", "p1", no + "'grade': 4, 'term': 'neutropenia'");
    fixture.about("RecordToxicity", "p2", no + "'grade': 1, 'term': 'nausea'");
    fixture.correct("p1", "toxicity", "true");
    fixture.correct("p2", "toxicity", "true");

    assertThat(fixture.status().patients())
        .map(one -> one.grade() + " " + one.term())
        .startsWith("4 neutropenia", "null null");
  }
}
