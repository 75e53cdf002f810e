package org.titrate.trial.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.trial.TrialFixture.override;
import static org.titrate.trial.TrialFixture.refused;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.titrate.design.Outcome;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;

/** Tries to dose a patient past each hold, by each command that could. */
class HoldsTest {
  private static final String[] EVERYTHING =
      Stream.concat(
              Arrays.stream(Hold.values()).map(Hold::label),
              Stream.of("unsafe", "above-unsafe", "futile", "skip", "incoherent"))
          .toArray(String[]::new);

  /** A trial under the hold, whose latest cohort has a free place wherever the hold allows one. */
  private static TrialFixture under(Hold hold) {
    TrialFixture fixture =
        TrialFixture.open(
            protocol -> {
              protocol.put("minEvaluable", hold == Hold.COHORT_INCOMPLETE ? 3 : 1);
              protocol.put("maxPatients", hold == Hold.SAMPLE_SIZE ? 5 : 24);
              if (hold == Hold.UNSAFE_REGIMEN) {
                protocol.withObject("/design/rules").put("preset", "published");
                protocol.withObject("/design").put("coherenceThreshold", 3);
              }
            });
    if (hold == Hold.UNSAFE_REGIMEN) {
      // Below the threshold the trial may not go down, so "stay" keeps the unsafe regimen.
      fixture.cohort("NNN");
      fixture.cohort("TT", override("B"));
      return fixture;
    }
    fixture.cohort("NNN");
    fixture.cohort(hold == Hold.TOXICITY_PENDING ? "NU" : "NN");
    switch (hold) {
      case CLOSED -> fixture.send("CloseTrial", "'reason': 'done'");
      case SUSPENDED -> fixture.send("SuspendEnrolment", "'reason': 'review'");
      case DISPUTE -> fixture.toxicity("p1", true);
      case UNREAD_REPORT ->
          fixture.unread.add(
              new UnreadReport("r-1", "paris", null, null, "not JSON", fixture.now, null, null));
      case DESIGN_STOP ->
          List.of("p1", "p2", "p3").forEach(id -> fixture.correct(id, "toxicity", "true"));
      case SAFETY_REVIEW -> fixture.correct("p1", "toxicity", "false, 'grade': 5");
      case APPROVAL -> fixture.amend(protocol -> protocol.put("approval", "required"));
      default -> {}
    }
    return fixture;
  }

  @Test
  void aHoldThatNoResendCanEndSaysThatItMustBeDismissed() {
    TrialFixture fixture = TrialFixture.open();
    fixture.enrol(1);
    for (String patient : List.of("p1", "mistyped")) {
      fixture.unread.add(
          new UnreadReport(patient, "paris", patient, null, "refused", fixture.now, null, null));
    }
    List<HoldDetail> holds = fixture.status().holdDetails();
    assertThat(holds.get(0).message()).endsWith("send it again, or dismiss it.");
    assertThat(holds.get(1).message()).endsWith("send it again, then dismiss this one.");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"DESIGN_COMPLETE", "SENTINEL", "EFFICACY_PENDING"})
  void everyHoldStopsANewCohort(Hold hold) {
    TrialFixture fixture = under(hold);

    assertThat(fixture.status().holds()).containsExactly(hold);
    assertThat(refused(() -> fixture.enrol(1)).code()).isEqualTo(hold.label());
  }

  @ParameterizedTest
  @CsvSource({
    "CLOSED,false",
    "SUSPENDED,false",
    "DISPUTE,false",
    "UNREAD_REPORT,false",
    "SAFETY_REVIEW,false",
    "SAMPLE_SIZE,false",
    "DESIGN_STOP,false",
    "UNSAFE_REGIMEN,false",
    "TOXICITY_PENDING,true",
    "COHORT_INCOMPLETE,true",
    "APPROVAL,true"
  })
  void onlySomeHoldsLetAPatientJoin(Hold hold, boolean joins) {
    TrialFixture fixture = under(hold);

    if (joins) {
      assertThat(fixture.join().cohort()).isEqualTo(2);
    } else {
      assertThat(refused(fixture::join).code()).isEqualTo(hold.label());
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "CLOSED",
        "SUSPENDED",
        "DISPUTE",
        "UNREAD_REPORT",
        "SAFETY_REVIEW",
        "SAMPLE_SIZE",
        "APPROVAL"
      })
  void noOverridePasses(Hold hold) {
    TrialFixture fixture = under(hold);

    assertThat(refused(() -> fixture.enrol(1, override("A", EVERYTHING))).code())
        .isEqualTo(hold.label());
  }

  @ParameterizedTest
  @EnumSource(names = {"DESIGN_STOP", "UNSAFE_REGIMEN", "TOXICITY_PENDING", "COHORT_INCOMPLETE"})
  void anOverridePassesOnlyByNamingTheHold(Hold hold) {
    TrialFixture fixture = under(hold);
    String[] others =
        Arrays.stream(EVERYTHING).filter(name -> !name.equals(hold.label())).toArray(String[]::new);

    assertThat(refused(() -> fixture.enrol(1, override("A", others))))
        .hasMessageContaining(hold.label());
    assertThat(fixture.enrol(1, override("A", EVERYTHING)).regimen()).isEqualTo("A");
    assertThat(fixture.last(Fact.CohortEnrolled.class).override().passes())
        .contains(hold.label())
        .doesNotContain("closed");
  }

  @ParameterizedTest
  @EnumSource
  void dosingCannotBringInANewPatient(Hold hold) {
    TrialFixture fixture = under(hold);

    assertThat(
            refused(
                    () ->
                        fixture.about("RecordDosing", "new", "'occurredAt': '" + fixture.day + "'"))
                .code())
        .isEqualTo("unknown-patient");
  }

  @ParameterizedTest
  @EnumSource
  void noHoldStopsAToxicityFromBeingCounted(Hold hold) {
    TrialFixture fixture = under(hold);

    fixture.correct("p2", "toxicity", "true");

    assertThat(fixture.trial.roster().patient("p2").toxicity().value()).isEqualTo(Outcome.YES);
  }

  @Test
  void aDosingUnderAHoldIsRecordedWithAWarning() {
    TrialFixture fixture = TrialFixture.open();
    fixture.enrol(3);
    fixture.send("SuspendEnrolment", "'reason': 'review'");

    assertThat(fixture.about("RecordDosing", "p1", "'occurredAt': '2020-01-07'").warnings())
        .singleElement()
        .asString()
        .contains("suspended");
  }

  @Test
  void aReplacementJoinsTheCohortOfThePatientReplaced() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNU");
    fixture.missing("p3", "toxicity");

    assertThat(fixture.status().holds()).containsExactly(Hold.COHORT_INCOMPLETE);
    assertThat(fixture.join().cohort()).isEqualTo(1);
    assertThat(fixture.trial.roster().evaluable()).isEqualTo(3);
    assertThat(refused(fixture::join).code()).isEqualTo("cohort-full");
  }

  @Test
  void aCohortWithAToxicityTakesNobodyAndHoldsNothing() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNN");
    fixture.cohort("NT");

    assertThat(refused(fixture::join).code()).isEqualTo("cohort-toxic");
    assertThat(fixture.status().holds()).isEmpty();
  }

  @Test
  void voidingEveryPatientDoesNotRollTheDrawAgain() {
    TrialFixture fixture = TrialFixture.open();
    String regimen = fixture.enrol(1).regimen();
    fixture.about("VoidEnrolment", "p1", "'reason': 'withdrew'");

    assertThat(refused(() -> fixture.enrol(1)).code()).isEqualTo("cohort-incomplete");
    assertThat(fixture.join().regimen()).isEqualTo(regimen);
    assertThat(fixture.status().cohorts().get(0).patients()).containsExactly("p2");
  }

  @Test
  void aCohortCannotOvershootTheSampleSize() {
    TrialFixture fixture = TrialFixture.open(protocol -> protocol.put("maxPatients", 4));
    fixture.cohort("NNN");

    assertThat(refused(() -> fixture.enrol(2)).code()).isEqualTo("sample-size");
    assertThat(fixture.enrol(1).cohort()).isEqualTo(2);
  }
}
