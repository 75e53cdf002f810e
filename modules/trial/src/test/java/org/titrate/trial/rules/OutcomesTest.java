package org.titrate.trial.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.trial.TrialFixture.refused;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Outcome;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.view.PatientStatus;

class OutcomesTest {
  private final TrialFixture fixture = TrialFixture.open();

  @BeforeEach
  void enrol() {
    fixture.enrol(3);
  }

  @ParameterizedTest
  @CsvSource({
    "paris, nobody, true, 2020-02-01, unknown-patient",
    "rome, p1, true, 2020-02-01, unknown-site",
    "lancaster, p1, true, 2020-02-01, other-site",
    "paris, p1, true, 2020-01-05, before-dosing",
    "paris, p1, true, 2026-01-02, future-date",
    "paris, p1, true, 2026-01-01T13:00:00Z, future-date",
    "paris, p1, false, 2020-01-23, window-open"
  })
  void aBadReportIsRefusedWithItsCause(
      String site, String patient, boolean value, String date, String code) {
    String fields =
        "'site': '%s', 'patient': '%s', 'toxicity': %s, 'occurredAt': '%s'"
            .formatted(site, patient, value, date);

    assertThat(refused(() -> fixture.send("RecordToxicity", fields)).code()).isEqualTo(code);
  }

  @Test
  void noToxicityIsTakenFromTheWindowLessItsTolerance() {
    fixture.day = LocalDate.parse("2020-01-24");

    assertThat(fixture.toxicity("p1", false).status()).isEqualTo(Reply.Status.ACCEPTED);
  }

  @Test
  void windowsRunFromDosing() {
    fixture.about("RecordDosing", "p1", "'occurredAt': '2020-01-13'");
    fixture.weeks(3);

    assertThat(refused(() -> fixture.toxicity("p1", false))).hasMessageContaining("2020-01-31");
  }

  @Test
  void aLateDosingReopensANoToxicityThatCameTooEarly() {
    fixture.weeks(3);
    List.of("p1", "p2", "p3").forEach(id -> fixture.toxicity(id, false));

    assertThat(fixture.about("RecordDosing", "p1", "'occurredAt': '2020-01-20'").warnings())
        .singleElement()
        .asString()
        .contains("pending again");
    assertThat(refused(() -> fixture.enrol(3)).code()).isEqualTo("toxicity-pending");
    fixture.weeks(2);
    fixture.toxicity("p1", false);
    assertThat(fixture.status().holds()).isEmpty();
  }

  @Test
  void aDosingCannotComeAfterTheToxicityItCaused() {
    fixture.toxicity("p1", true);

    assertThat(
            refused(() -> fixture.about("RecordDosing", "p1", "'occurredAt': '2020-01-20'")).code())
        .isEqualTo("before-dosing");
  }

  @Test
  void dismissingOneDisputeLeavesAnotherReportOfTheSamePatient() {
    fixture.weeks(3);
    fixture.toxicity("p1", false);
    String mistaken =
        fixture.about("RecordToxicity", "p1", "'toxicity': true, 'occurredAt': '2020-01-10'").id();
    fixture.about(
        "RecordToxicity", "p1", "'toxicity': true, 'occurredAt': '2020-01-26', 'grade': 4");

    fixture.send("DismissReport", "'report': '" + mistaken + "', 'reason': 'wrong patient'");

    assertThat(fixture.trial.disputes().of("p1"))
        .map(Fact.ToxicityDisputed::grade)
        .containsExactly(4);
    assertThat(fixture.status().holds()).contains(Hold.DISPUTE);
  }

  @Test
  void aWorseGradeIsRecordedAndAMilderOneTakesACorrection() {
    fixture.about(
        "RecordToxicity", "p1", "'toxicity': true, 'occurredAt': '2020-01-10', 'grade': 3");
    fixture.about(
        "RecordToxicity",
        "p1",
        "'toxicity': true, 'occurredAt': '2020-01-15', 'grade': 5, 'term': 'sepsis'");
    fixture.about(
        "RecordToxicity", "p1", "'toxicity': true, 'occurredAt': '2020-01-16', 'grade': 4");

    assertThat(fixture.status().patients().get(0))
        .extracting(PatientStatus::toxicityAt, PatientStatus::grade, PatientStatus::term)
        .containsExactly(EventTime.parse("2020-01-10"), 5, "sepsis");
    fixture.correct("p1", "toxicity", "true, 'grade': 4");
    assertThat(fixture.trial.roster().patient("p1").toxicity().grade()).isEqualTo(4);
    assertThat(fixture.figures(0).toxicities()).isOne();
  }

  @Test
  void toxicitiesOnALowerRegimenThanAssignedForbidTheAssignedOne() {
    TrialFixture trial =
        TrialFixture.open(protocol -> protocol.withObject("/design").remove("safety"));
    trial.cohort("NNN");
    trial.cohort("TTT", TrialFixture.override("B"));

    List.of("p4", "p5", "p6")
        .forEach(
            id ->
                trial.about(
                    "RecordDosing",
                    id,
                    "'occurredAt': '2020-01-27', 'regimen': 'A', 'reason': 'error'"));

    assertThat(trial.trial.decision().probabilities()).containsOnlyKeys("A");
  }

  @Test
  void aToxicityOnALowerRegimenClosesTheCohort() {
    TrialFixture trial = TrialFixture.open();
    trial.cohort("NNN");
    trial.enrol(1);

    assertThat(trial.join().warnings()).isEmpty();
    trial.correct("p1", "toxicity", "true");
    assertThat(refused(trial::join).code()).isEqualTo("cohort-toxic");
    assertThat(trial.status().holds()).containsExactly(Hold.TOXICITY_PENDING);
  }

  @Test
  void aCorrectionToNoToxicityMeetsTheSameWindow() {
    fixture.weeks(1);
    fixture.toxicity("p1", true);

    assertThat(refused(() -> fixture.correct("p1", "toxicity", "false")).code())
        .isEqualTo("window-open");
  }

  @Test
  void theSameOutcomeAgainChangesNothing() {
    long version = fixture.toxicity("p1", true).version();

    Reply again = fixture.toxicity("p1", true);

    assertThat(again.status()).isEqualTo(Reply.Status.DUPLICATE);
    assertThat(fixture.trial.version()).isEqualTo(version);
  }

  @Test
  void aSecondDifferentOutcomeIsRefused() {
    fixture.weeks(3);
    fixture.toxicity("p1", true);
    fixture.efficacy("p2", true);

    assertThat(refused(() -> fixture.toxicity("p1", false)).code()).isEqualTo("already-recorded");
    assertThat(refused(() -> fixture.missing("p1", "toxicity")).code())
        .isEqualTo("already-recorded");
    assertThat(refused(() -> fixture.efficacy("p2", false)).code()).isEqualTo("already-recorded");
  }

  @Test
  void aToxicityAgainstNoToxicityIsADisputeUntilCorrected() {
    fixture.weeks(3);
    fixture.toxicity("p1", false);

    assertThat(fixture.toxicity("p1", true).warnings()).isNotEmpty();
    assertThat(fixture.figures(0).toxicities()).isZero();
    fixture.about(
        "CorrectOutcome",
        "p1",
        "'endpoint': 'toxicity', 'value': false, 'reason': 'date', 'occurredAt': '2020-01-28'");
    assertThat(fixture.status().holds()).contains(Hold.DISPUTE);

    fixture.correct("p1", "toxicity", "true");
    assertThat(fixture.status().holds()).doesNotContain(Hold.DISPUTE);
    assertThat(fixture.figures(0).toxicities()).isOne();
  }

  @Test
  void onlyTheCommitteeOrTheSenderDismissesADispute() {
    fixture.weeks(3);
    fixture.toxicity("p1", false);
    String id =
        fixture
            .send(
                TrialFixture.PARIS,
                "RecordToxicity",
                "'site': 'paris', 'patient': 'p1', 'toxicity': true, 'occurredAt': '2020-01-20'")
            .id();
    String dismissal = "'report': '" + id + "', 'reason': 'wrong patient'";

    assertThat(
            refused(() -> fixture.send(Actor.ofSite("lancaster"), "DismissReport", dismissal))
                .code())
        .isEqualTo("forbidden");
    fixture.send(TrialFixture.PARIS, "DismissReport", dismissal);

    assertThat(fixture.status().holds()).doesNotContain(Hold.DISPUTE);
    assertThat(refused(() -> fixture.send("DismissReport", dismissal)).code())
        .isEqualTo("unknown-report");
  }

  @Test
  void dismissingAnUnreadReportKeepsItsStrayPatientNameOutOfTheLog() {
    fixture.unread.add(
        new UnreadReport(
            "r-1", "paris", "a full name", "x", "unknown patient", fixture.now, null, null));

    fixture.send(TrialFixture.CHAIR, "DismissReport", "'report': 'r-1', 'reason': 'not ours'");

    assertThat(fixture.log().latest().line()).contains("r-1").doesNotContain("full name");
  }

  @Test
  void anOutcomeThatTurnsUpAfterBeingMissingIsACorrection() {
    long missing = fixture.missing("p1", "toxicity").version();

    fixture.toxicity("p1", true);

    Fact.OutcomeCorrected corrected = fixture.last(Fact.OutcomeCorrected.class);
    assertThat(corrected.from()).isEqualTo(Outcome.MISSING);
    assertThat(corrected.corrects()).isEqualTo(missing);
    assertThat(fixture.figures(0).toxicities()).isOne();
  }

  @Test
  void aResponseStopsCountingWhenAToxicityFollowsIt() {
    fixture.efficacy("p1", true);
    fixture.toxicity("p1", true);
    fixture.toxicity("p2", true);
    fixture.efficacy("p2", true);

    assertThat(fixture.figures(0).efficacyKnown()).isZero();
    assertThat(fixture.figures(0).responses()).isZero();
  }

  @Test
  void aPatientCountsUnderTheRegimenReceived() {
    String dosing = "'occurredAt': '2020-01-06', 'regimen': 'B'";
    fixture.toxicity("p1", true);

    assertThat(refused(() -> fixture.about("RecordDosing", "p1", dosing)).code())
        .isEqualTo("reason-required");
    fixture.about("RecordDosing", "p1", dosing + ", 'reason': 'pharmacy error'");

    assertThat(fixture.figures(0).toxicities()).isZero();
    assertThat(fixture.figures(1).toxicities()).isOne();
  }

  @Test
  void voidingCannotHideAToxicityAndCanBeUndone() {
    fixture.toxicity("p1", true);
    fixture.about("VoidEnrolment", "p2", "'reason': 'withdrew'");

    assertThat(refused(() -> fixture.about("VoidEnrolment", "p1", "'reason': 'x'")).code())
        .isEqualTo("already-dosed");
    assertThat(refused(() -> fixture.toxicity("p2", true)).code()).isEqualTo("voided");
    fixture.about(
        "RecordDosing", "p2", "'occurredAt': '2020-01-06', 'reason': 'voided the wrong patient'");
    fixture.toxicity("p2", true);
    assertThat(fixture.figures(0).toxicities()).isEqualTo(2);
  }

  @Test
  void freeTextStandsBesideTheEventUntilRedacted() {
    long version =
        fixture
            .about(
                "RecordToxicity",
                "p1",
                "'toxicity': true, 'occurredAt': '2020-01-10', 'term': 'neutropenia', 'note': 'ward 4'")
            .version();
    Event event = fixture.log().latest();

    assertThat(event.line()).doesNotContain("neutropenia", "ward 4");
    assertThat(fixture.texts).hasSize(2).allMatch(text -> text.belongsTo(event));
    String redaction = "'version': " + version + ", 'reason': 'names a ward'";
    fixture.send("RedactText", redaction);
    assertThat(refused(() -> fixture.send("RedactText", redaction)).code()).isEqualTo("no-text");
  }
}
