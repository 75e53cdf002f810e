package org.titrate.trial.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.trial.TrialFixture.override;
import static org.titrate.trial.TrialFixture.refused;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Fact;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;

class CommitteeTest {
  @Test
  void aRefusedOverrideListsTheBarsItLeftOut() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNT");

    assertThat(refused(() -> fixture.enrol(3, override("C", "skip"))))
        .hasMessageEndingWith("passes: incoherent.");
    fixture.enrol(3, override("C", "skip", "incoherent"));

    Fact.CohortEnrolled enrolled = fixture.last(Fact.CohortEnrolled.class);
    assertThat(enrolled.regimen()).isEqualTo("C");
    assertThat(enrolled.decision().probabilities()).containsOnlyKeys("A");
  }

  /** Levy et al. (2006) and Neuenschwander et al. (2008), brought in cohort by cohort. */
  @ParameterizedTest
  @CsvSource({
    "5, 1NNN 3NNT 4NNT 4NNN 4NTN 4TNT, 4, 12, 4, 2",
    "15, 1NNN 2NNNN 3NNNN 4NNNN 7TT, 7, 2, 2, 5"
  })
  void aTrialUnderWayIsBroughtInByOverrides(
      int doses, String outcomes, int top, int treated, int toxicities, int firstSkip) {
    TrialFixture fixture =
        TrialFixture.open(
            protocol -> {
              protocol
                  .put("cohortSize", 4)
                  .put("minEvaluable", 3)
                  .put("maxPatients", 30)
                  .putArray("regimens");
              protocol.withObject("/design/prior").removeAll();
              for (int d = 1; d <= doses; d++) {
                protocol.withArray("/regimens").addObject().put("id", "d" + d);
                protocol.withArray("/design/prior/toxicity").add(0.03 * d);
                protocol.withArray("/design/prior/efficacy").add(0.5 + 0.02 * d);
              }
            });
    for (String cohort : outcomes.split(" ", -1)) {
      fixture.cohort(
          cohort.substring(1).replace('N', 'M'),
          override("d" + cohort.charAt(0), "skip", "incoherent", "unsafe", "above-unsafe"));
    }

    assertThat(fixture.figures(top - 1).toxicityKnown()).isEqualTo(treated);
    assertThat(fixture.figures(top - 1).toxicities()).isEqualTo(toxicities);
    assertThat(fixture.status().cohorts().get(firstSkip - 1).override().passes()).contains("skip");
    SafeguardedDesign design = fixture.trial.protocol().trialDesign();
    assertThat(fixture.trial.decision())
        .isEqualTo(design.decide(design.parse(outcomes.replace('N', 'M'))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "CloseTrial | 'reason': 'x'",
        "SuspendEnrolment | 'reason': 'x'",
        "ResumeEnrolment | 'reason': 'x'",
        "AmendProtocol | 'reason': 'x', 'protocol': {}",
        "OpenTrial | 'protocol': {}",
        "RedactText | 'reason': 'x', 'version': 1",
        "LockInterimAnalysis | 'name': 'x', 'asOf': '2020-01-01'",
        "ApproveDecision | 'meaning': 'x', 'version': 1",
        "EnrolCohort | 'patients': [{'id': 'x', 'site': 'paris'}], 'occurredAt': '2020-01-06', 'override': {'regimen': 'A', 'reason': 'x'}"
      })
  void sitesAndAuditorsCannotGovern(String type, String fields) {
    TrialFixture fixture = TrialFixture.open();

    for (Actor actor : List.of(TrialFixture.PARIS, Actor.ofUser("auditor", Role.AUDITOR, null))) {
      assertThat(refused(() -> fixture.send(actor, type, fields)).code()).isEqualTo("forbidden");
    }
  }

  @Test
  void aSiteActsOnlyForItselfAndOnlyInItsOwnTrials() {
    TrialFixture fixture = TrialFixture.open();
    String enrolment = "'patients': [{'id': 'x', 'site': 'lancaster'}], 'occurredAt': '2020-01-06'";

    assertThat(refused(() -> fixture.send(TrialFixture.PARIS, "EnrolCohort", enrolment)).code())
        .isEqualTo("other-site");
    assertThat(refused(() -> fixture.send(Actor.ofSite("rome"), "EnrolCohort", enrolment)).code())
        .isEqualTo("unknown-site");
    assertThat(fixture.send(Actor.ofSite("lancaster"), "EnrolCohort", enrolment).regimen())
        .isEqualTo("A");
    assertThat(refused(() -> fixture.send("EnrolCohort", enrolment)).code())
        .isEqualTo("already-enrolled");
  }

  @Test
  void anUnknownTrialOrAnUnexpectedVersionIsRefused() {
    assertThat(refused(() -> new TrialFixture().enrol(1)).code()).isEqualTo("unknown-trial");
    assertThat(refused(() -> TrialFixture.open().enrol(1, ", 'expectedVersion': 7")).code())
        .isEqualTo("stale-version");
  }

  @Test
  void anAmendmentAppliesFromItsVersionOn() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNN");
    Status before = fixture.status();

    fixture.amend(protocol -> protocol.withObject("/regimens/1").put("withdrawn", true));

    assertThat(before.decision().probabilities()).containsOnlyKeys("B");
    assertThat(fixture.status(new DataCut(null, before.version(), null))).isEqualTo(before);
    assertThat(refused(() -> fixture.enrol(3, override("B"))).code()).isEqualTo("withdrawn");
    assertThat(fixture.enrol(3).regimen()).isNotEqualTo("B");
  }

  @Test
  void aRegimenAddedBelowTheOthersLeavesPatientsWhereTheyWere() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNT");

    fixture.amend(
        protocol -> {
          protocol.withArray("/regimens").insertObject(0).put("id", "low");
          protocol.withArray("/design/prior/toxicity").insert(0, 0.02);
          protocol.withArray("/design/prior/efficacy").insert(0, 0.5);
        });

    assertThat(fixture.figures(0).toxicityKnown()).isZero();
    assertThat(fixture.figures(1).toxicities()).isOne();
    assertThat(fixture.enrol(3).regimen()).isEqualTo("low");
  }

  @Test
  void anAmendmentCannotOrphanAPatient() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNN");
    fixture.enrol(3);
    List<Consumer<ObjectNode>> edits =
        List.of(
            protocol -> protocol.withArray("/sites").remove(0),
            protocol -> protocol.withObject("/regimens/0").put("id", "renamed"),
            protocol -> protocol.put("maxPatients", 5));

    for (Consumer<ObjectNode> edit : edits) {
      assertThat(refused(() -> fixture.amend(edit)).code()).isEqualTo("orphans-patient");
    }
    assertThat(
            refused(() -> fixture.amend(protocol -> protocol.put("timeZone", "Asia/Tokyo"))).code())
        .isEqualTo("time-zone");
    assertThat(refused(() -> fixture.amend(protocol -> protocol.put("cohortsize", 2))))
        .hasMessageContaining("cohortSize");
  }

  @Test
  void equalAllocationIsOnlyForSimulation() {
    ObjectNode equal =
        TrialFixture.protocol()
            .withObject("/design")
            .put("kind", "equal")
            .retain("kind", "target", "prior");

    assertThat(refused(() -> TrialFixture.open(protocol -> protocol.set("design", equal))).code())
        .isEqualTo("simulation-only");
  }

  @Test
  void resumingLiftsASuspension() {
    TrialFixture fixture = TrialFixture.open();
    fixture.send("SuspendEnrolment", "'reason': 'review'");
    fixture.send("ResumeEnrolment", "'reason': 'reviewed'");

    assertThat(fixture.enrol(3).cohort()).isOne();
  }

  @Test
  void closingRecordsTheRecommendationAndFlagsWhatComesLater() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNN");
    fixture.cohort("EEP", override("B"));

    assertThat(fixture.send("CloseTrial", "'reason': 'funding'").regimen()).isEqualTo("B");
    fixture.correct("p4", "toxicity", "true");
    Reply late = fixture.correct("p5", "toxicity", "true");

    assertThat(late.warnings()).singleElement().asString().contains("closed");
    assertThat(fixture.log().latest().metadata().afterClose()).isTrue();
    assertThat(fixture.status().closing().regimen()).isEqualTo("B");
    assertThat(fixture.status().closing().factsSince()).isEqualTo(2);
    assertThat(fixture.status().decision().probabilities()).containsOnlyKeys("A");
    assertThat(refused(() -> fixture.send("ResumeEnrolment", "'reason': 'x'")).code())
        .isEqualTo("closed");
  }

  @Test
  void closingOnAnUntriedRegimenIsWarnedOf() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNN");

    assertThat(fixture.send("CloseTrial", "'reason': 'x'" + override("C")).warnings())
        .containsExactly("No patient's toxicity is known on C.");
  }

  @Test
  void closingOnAnUnsafeRegimenMustSaySo() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("TTT");

    assertThat(refused(() -> fixture.send("CloseTrial", "'reason': 'x'" + override("A"))))
        .hasMessageContaining("design-stop, unsafe");
    assertThat(fixture.send("CloseTrial", "'reason': 'x'").regimen()).isNull();
  }

  @Test
  void aSignatureAllowsOneEnrolment() {
    TrialFixture fixture = TrialFixture.open(protocol -> protocol.put("approval", "required"));

    assertThat(
            refused(() -> fixture.send("ApproveDecision", "'version': 1, 'meaning': 'x'")).code())
        .isEqualTo("forbidden");
    fixture.approve("");
    assertThat(fixture.last(Fact.DecisionApproved.class).root()).isEqualTo("root at 1");
    fixture.cohort("PPP");

    assertThat(refused(() -> fixture.enrol(3)).code()).isEqualTo("approval");
    assertThat(
            refused(
                    () ->
                        fixture.send(
                            TrialFixture.CHAIR, "ApproveDecision", "'version': 1, 'meaning': 'x'"))
                .code())
        .isEqualTo("stale-version");
  }

  @Test
  void onlyAFactThatChangesTheDecisionMakesASignatureStale() {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("PPP");
    fixture.amend(protocol -> protocol.put("approval", "required"));
    fixture.approve("");

    fixture.efficacy("p1", true);
    assertThat(fixture.status().holds()).isEmpty();

    fixture.correct("p2", "toxicity", "true");
    assertThat(fixture.status().approval().stale()).isTrue();
    assertThat(refused(() -> fixture.enrol(3))).hasMessageContaining("changed since it was signed");
  }

  @Test
  void aSignatureIsBoundToItsOverride() {
    TrialFixture fixture = TrialFixture.open(protocol -> protocol.put("approval", "required"));
    fixture.approve("");
    assertThat(refused(() -> fixture.enrol(3, override("B", "skip"))).code()).isEqualTo("approval");

    long signature = fixture.approve(override("B", "skip") + ", 'replaces': 2").version();
    assertThat(refused(() -> fixture.enrol(3, override("C", "skip"))).code()).isEqualTo("approval");

    fixture.enrol(3, override("B", "skip"));
    assertThat(fixture.last(Fact.CohortEnrolled.class).approval()).isEqualTo(signature);
  }
}
