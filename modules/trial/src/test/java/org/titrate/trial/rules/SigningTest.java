package org.titrate.trial.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.trial.TrialFixture.MEMBER;
import static org.titrate.trial.TrialFixture.override;
import static org.titrate.trial.TrialFixture.refused;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.recheck.EventRecheck;
import org.titrate.trial.state.Trial;

class SigningTest {
  private static final String LOWER = override("A", "cohort-incomplete");

  /** The design advises B next. */
  private static TrialFixture escalating(String approval, int signatures) {
    TrialFixture fixture = TrialFixture.open();
    fixture.cohort("NNN");
    if (!approval.equals("none") || signatures > 1) {
      fixture.amend(protocol -> protocol.put("approval", approval).put("signatures", signatures));
      fixture.review();
    }
    return fixture;
  }

  private static Reply siteEnrols(TrialFixture fixture) {
    return fixture.send(
        TrialFixture.PARIS,
        "EnrolCohort",
        "'patients': [{'id': 'x1', 'site': 'paris'}], 'occurredAt': '" + fixture.day + "'");
  }

  private static void decline(TrialFixture fixture) {
    fixture.send(
        MEMBER,
        "DeclineDecision",
        "'version': " + fixture.trial.version() + ", 'reason': 'liver signal'");
  }

  @Test
  void anOverrideWrittenIntoAnEnrolmentNeedsAsManyMembersAsASignedOne() {
    TrialFixture fixture = escalating("none", 2);
    String higher = override("C", "skip");
    assertThat(fixture.copy().enrol(1).regimen()).isEqualTo("B");
    assertThat(refused(() -> fixture.enrol(1, higher)).code()).isEqualTo("approval");
    fixture.approve(higher);
    fixture.approve(MEMBER, higher);
    assertThat(fixture.enrol(1, higher).regimen()).isEqualTo("C");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "required"})
  void aSecondMemberCannotCancelAnOverrideByCoSigning(String approval) {
    TrialFixture fixture = escalating(approval, 1);
    fixture.approve(LOWER);

    assertThat(refused(() -> fixture.approve(MEMBER, "")).code()).isEqualTo("proposal-stands");
    assertThat(refused(() -> fixture.approve(MEMBER, ", 'replaces': 1")).code())
        .isEqualTo("proposal-stands");
    assertThat(refused(() -> fixture.enrol(1, override("B"))).code()).isEqualTo("approval");
    fixture.approve(MEMBER, LOWER);

    assertThat(fixture.status().approval().signatures()).hasSize(2);
    assertThat(fixture.status().standing().override().regimen()).isEqualTo("A");
    assertThat(fixture.status().holds()).isEmpty();
    assertThat(siteEnrols(fixture).regimen()).isEqualTo("A");
    assertThat(fixture.status().approval()).isNull();
  }

  @Test
  void aProposalCanBeReplacedInSoManyWords() {
    TrialFixture fixture = escalating("none", 1);
    long signature = fixture.approve(LOWER).version();

    fixture.approve(MEMBER, ", 'replaces': " + signature);

    assertThat(siteEnrols(fixture).regimen()).isEqualTo("B");
  }

  static Stream<Consumer<TrialFixture>> changes() {
    return Stream.of(
        trial -> List.of("p1", "p2", "p3").forEach(id -> trial.correct(id, "efficacy", "true")),
        trial -> trial.amend(protocol -> protocol.put("title", "New")),
        trial -> {
          trial.correct("p1", "toxicity", "false, 'grade': 5");
          trial.review();
        },
        trial -> {
          trial.send("SuspendEnrolment", "'reason': 'x'");
          trial.send("ResumeEnrolment", "'reason': 'x'");
        });
  }

  @ParameterizedTest
  @MethodSource("changes")
  void theDesignsDoseNeverComesBackInSilence(Consumer<TrialFixture> change) {
    TrialFixture fixture = escalating("none", 1);
    fixture.approve(LOWER);

    change.accept(fixture);

    assertThat(fixture.status().approval().stale()).isTrue();
    assertThat(refused(() -> siteEnrols(fixture)).code()).isEqualTo("approval");
    assertThat(refused(() -> fixture.approve(MEMBER, "")).code()).isEqualTo("proposal-stands");
    fixture.approve(LOWER);
    assertThat(siteEnrols(fixture).regimen()).isEqualTo("A");
  }

  @Test
  void itTakesDifferentMembersAndTheLastOfThemClosesTheReview() {
    TrialFixture fixture = escalating("required", 2);
    fixture.correct("p1", "toxicity", "false, 'grade': 5");

    fixture.approve("");
    assertThat(fixture.approve("").status()).isEqualTo(Reply.Status.DUPLICATE);
    assertThat(fixture.status().holds()).containsExactly(Hold.SAFETY_REVIEW, Hold.APPROVAL);
    fixture.correct("p2", "toxicity", "false, 'grade': 5");
    fixture.approve(MEMBER, "");
    assertThat(fixture.reviews()).hasSize(2);
    fixture.approve("");

    assertThat(fixture.reviews()).isEmpty();
    assertThat(siteEnrols(fixture).regimen()).isEqualTo("B");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "required"})
  void aDeclineCancelsTheSignaturesAndOutlivesAnAmendment(String approval) {
    TrialFixture fixture = escalating(approval, 1);
    fixture.approve("");
    decline(fixture);
    fixture.amend(protocol -> protocol.put("approval", "none").put("title", "New"));

    assertThat(fixture.status().declined().declinedBy()).contains("member");
    assertThat(refused(() -> siteEnrols(fixture)).code()).isEqualTo("approval");
    assertThat(refused(() -> fixture.enrol(1, override("B"))).code()).isEqualTo("approval");
    fixture.approve("");
    assertThat(siteEnrols(fixture).regimen()).isEqualTo("B");
  }

  @Test
  void joiningIsNoWayRoundAnOverrideOrADecline() {
    TrialFixture fixture = escalating("none", 1);
    fixture.cohort("NN");
    TrialFixture declined = fixture.copy();
    assertThat(fixture.status().joining()).isEqualTo("B");

    fixture.approve(override("A", "cohort-incomplete", "incoherent"));
    decline(declined);

    assertThat(refused(fixture::join).code()).isEqualTo("approval");
    assertThat(refused(declined::join).code()).isEqualTo("approval");
    assertThat(fixture.status().joining()).isNull();
    assertThat(siteEnrols(fixture).regimen()).isEqualTo("A");
  }

  @Test
  void aLogWhoseEditionFallsIsRefused() {
    TrialFixture fixture = TrialFixture.open();
    Trial before = fixture.log().replay();
    fixture.enrol(3);
    Event older = firstEdition(fixture.log().latest());

    assertThat(EventRecheck.fault(before, older, fixture::root))
        .get()
        .asString()
        .contains("never falls");
    assertThatThrownBy(() -> before.apply(older)).hasMessageContaining("never falls");
  }

  @Test
  void aFirstEditionEventCannotClaimWhatThatEditionLacked() {
    TrialFixture fixture = TrialFixture.open(protocol -> protocol.put("review", "required"));

    assertThatThrownBy(() -> firstEdition(fixture.log().latest()))
        .hasMessageContaining("revision 1 of TrialOpened");
  }

  private static Event firstEdition(Event event) {
    return Event.read(event.line().replace("\"revision\":2", "\"revision\":1").getBytes(UTF_8));
  }
}
