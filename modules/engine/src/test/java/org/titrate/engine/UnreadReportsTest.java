package org.titrate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.engine.SampleCommands.LANCASTER;
import static org.titrate.engine.SampleCommands.PARIS;
import static org.titrate.engine.SampleCommands.batch;
import static org.titrate.engine.SampleCommands.command;
import static org.titrate.engine.SampleCommands.dismiss;
import static org.titrate.engine.SampleCommands.enrol;
import static org.titrate.engine.SampleCommands.misdatedToxicity;
import static org.titrate.engine.SampleCommands.record;
import static org.titrate.engine.SampleCommands.toxicity;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Role;
import org.titrate.trial.view.DataCut;

/** A report that may be of a toxicity is never lost without somebody having looked. */
class UnreadReportsTest extends EngineFixture {
  private static String withoutParis(String trial) {
    return SampleCommands.open(trial).replace("\"paris\", ", "");
  }

  @Test
  void holdsTheVeryNextCommandOfTheSameBatchAndAfterARestart() {
    ready("T");
    assertThat(
            outcomes(engine.submit(batch(misdatedToxicity("T", "x", "p1"), enrol("T", "e2", 2)))))
        .endsWith("unread-report");
    restart();
    assertThat(outcome(send(enrol("T", "e3", 2)))).isEqualTo("unread-report");
    assertThat(engine.trial("T").orElseThrow().unreadReports()).isEqualTo(1);
    assertThat(engine.log("T").version()).isEqualTo(4);
  }

  @Test
  void holdsForEveryKindOfBrokenToxicityReport() {
    String sound = toxicity("T", "ID", "p1", true);
    String correction =
        command(
            "T",
            "ID",
            "CorrectOutcome",
            "'site':'paris','patient':'p1','endpoint':'toxicity','value':true");
    List<String> broken =
        List.of(
            sound.replace("true", "null"),
            sound.replace("true", "\"yes\""),
            sound.replace("\"toxicity\":true,", ""),
            sound.replace("true", "false,\"toxicity\":true"),
            sound.replace("RecordToxicity", "RecordToxcity"),
            sound.replace("p1", "nobody"),
            sound.substring(0, sound.length() - 9),
            correction);
    ready("T");
    for (int i = 0; i < broken.size(); i++) {
      send(broken.get(i).replace("ID", "x" + i));
      assertThat(held("T")).as(broken.get(i)).isTrue();
      accept(dismiss("T", "d" + i, "x" + i));
      assertThat(held("T")).isFalse();
    }
    assertThat(engine.rejected(null, 10)).isEmpty();
  }

  @Test
  void holdsForAToxicityUnderAReusedIdButNotAgainForItsResend() {
    ready("T");
    String reused = toxicity("T", "p1", "p1", true);
    assertThat(outcome(send(reused))).isEqualTo("id-reused");
    accept(dismiss("T", "d", engine.rejected("T", 10).get(0).id()));
    assertThat(outcome(send(reused))).isEqualTo("id-reused");
    assertThat(held("T")).isFalse();
  }

  @Test
  void holdsNothingForWhatCannotBeAToxicityOrComesFromAnOutsider() {
    ready("T");
    send(toxicity("T", "a", "nobody", false));
    send(PARIS, "not JSON, typed into a form");
    send(record(Actor.CENTRE, 0, "T", "not JSON"));
    send(record(Actor.ofSite("oslo"), 0, "T", "not JSON"));
    send(record(Actor.ofSite("oslo"), 1, "T", toxicity("T", "b", "p1", true)));
    send(Actor.ofUser("inspector", Role.AUDITOR, null), toxicity("T", "c", "p1", true));
    assertThat(held("T")).isFalse();
    assertThat(engine.rejected(null, 10)).hasSize(3);
  }

  @Test
  void holdsTheTrialThatTheKeyNamesOrElseAllOfTheSites() {
    accept(SampleCommands.open("A"), SampleCommands.open("B"), withoutParis("C"));
    send(record(PARIS, 0, "A", "{oops"));
    assertThat(List.of(held("A"), held("B"), held("C"))).containsExactly(true, false, false);

    engine.submit(
        List.of(SampleCommands.local(SampleCommands.open("D")), record(PARIS, 1, "C", null)));
    assertThat(engine.rejected("B", 10))
        .singleElement()
        .satisfies(one -> assertThat(one.holds()).containsExactly("A", "B", "D"));
    assertThat(held("C")).isFalse();
  }

  @Test
  void holdsTheSitesTrialsForAToxicityInAMistypedTrial() {
    begin("T");
    assertThat(outcome(send(record(PARIS, 0, "TT", toxicity("TT", "x", "p1", true)))))
        .isEqualTo("unknown-trial");
    assertThat(held("T")).isTrue();
  }

  @Test
  void releasesOnTheSitesNextToxicityForThatPatientAndOnNothingLess() {
    begin("T");
    send(PARIS, misdatedToxicity("T", "x", "p1"));
    send(LANCASTER, toxicity("T", "other", "l1", true));
    send(PARIS, toxicity("T", "denial", "p1", false));
    assertThat(held("T")).isTrue();
    assertThat(outcome(send(PARIS, toxicity("T", "mended", "p1", true)))).isEqualTo("accepted");
    assertThat(held("T")).isFalse();
    restart();
    assertThat(engine.log("T").unread())
        .singleElement()
        .satisfies(r -> assertThat(r.clearedAt()).isEqualTo(engine.log("T").latest().recordedAt()));
  }

  @Test
  void releasesAnUnclearReportOnEitherValueEvenInTheSameBatch() {
    begin("T");
    engine.submit(batch(toxicity("T", "x", "p1", null), toxicity("T", "y", "p1", false)));
    restart();
    assertThat(engine.log("T").unread()).singleElement().matches(r -> r.clearedAt() != null);
    assertThat(held("T")).isFalse();
  }

  @Test
  void keepsHoldingARecordThatIsNotOneCommandUntilItIsDismissed() {
    begin("T");
    send(
        record(
            PARIS, 0, "T", toxicity("T", "a", "p1", true) + "\n" + toxicity("T", "b", "p2", true)));

    assertThat(outcome(send(PARIS, toxicity("T", "c", "p1", true)))).isEqualTo("accepted");
    assertThat(held("T")).isTrue();
  }

  @Test
  void doesNotReleaseAMistypedYesOnANoNorAnythingOnARepeatedNo() {
    begin("T");
    send(toxicity("T", "x", "p1", true).replace("true", "\"Yes\""));
    accept(toxicity("T", "no", "p1", false));
    assertThat(held("T")).isTrue();

    accept(dismiss("T", "d", "x"));
    send(toxicity("T", "y", "p1", null));
    assertThat(outcome(send(toxicity("T", "no-again", "p1", false)))).isEqualTo("duplicate");
    assertThat(held("T")).isTrue();
  }

  @Test
  void holdsOnceForAnImportedRowAndReleasesOnlyAnUnclearOneOnANo() {
    begin("T");
    send(withheld("unclear", "may report", false));
    send(withheld("unclear-again", "may report", false));
    send(withheld("stated", "reports", true));
    assertThat(engine.rejected("T", 10)).hasSize(2);

    accept(toxicity("T", "no", "p1", false));

    assertThat(engine.rejected("T", 10))
        .singleElement()
        .matches(one -> one.message().contains("reports"));
    assertThat(held("T")).isTrue();
  }

  private static String withheld(String id, String cause, boolean toxic) {
    String source =
        "{\"source\":{\"sha256\":\"%s\",\"row\":2,\"withheld\":\"%s\"},"
            .formatted("0".repeat(64), cause);
    return source + toxicity("T", id, "p1", toxic).substring(1);
  }

  @Test
  void showsTheCentresToxicityForAnUnknownTrialAmongTheRejected() {
    assertThat(outcome(send(toxicity("TYPO", "x", "p1", true)))).isEqualTo("unknown-trial");

    assertThat(engine.rejected(null, 10)).hasSize(1);
  }

  @Test
  void releasesWhenTheToxicityTurnsOutToBeOnRecord() {
    begin("T");
    accept(toxicity("T", "first", "p1", true));
    send(misdatedToxicity("T", "x", "p1"));
    assertThat(held("T")).isTrue();
    assertThat(outcome(send(toxicity("T", "mended", "p1", true)))).isEqualTo("duplicate");
    assertThat(held("T")).isFalse();
  }

  @Test
  void showsAPastHoldOnlyAtTheVersionsThatHadItEvenOnAStoppedClock() {
    restart(
        real ->
            real.simulatedBy(Clock.fixed(Instant.parse("2025-06-01T00:00:00Z"), ZoneOffset.UTC)));
    begin("T");
    send(misdatedToxicity("T", "x", "p1"));
    accept(toxicity("T", "l1", "l1", false));
    assertThat(engine.log("T").knownBy(new DataCut(null, 2L, null)).unread()).isEmpty();
    assertThat(engine.log("T").knownBy(new DataCut(null, 3L, null)).unread()).hasSize(1);
  }

  @Test
  void showsARejectedRecordUntilSomeoneDealsWithIt() {
    begin("T");
    send(record(PARIS, 0, "T", toxicity("T", "a", "nobody", false)));
    send(record(PARIS, 1, "T", "{oops"));
    List<RejectedRecord> open = engine.rejected("T", 10);
    RejectedRecord refused =
        open.stream().filter(one -> one.holds().isEmpty()).findAny().orElseThrow();
    RejectedRecord holding =
        open.stream().filter(one -> !one.holds().isEmpty()).findAny().orElseThrow();
    assertThat(holding.bytes()).asString().isEqualTo("{oops");
    assertThat(holding.origin()).isEqualTo(SampleCommands.origin(PARIS, 1));

    assertThat(refusal(() -> engine.settle(holding.id(), Actor.CENTRE, "Seen")).code())
        .isEqualTo("unread-report");
    assertThat(refusal(() -> engine.erase(refused.id())).code()).isEqualTo("not-settled");
    engine.settle(refused.id(), Actor.CENTRE, "A typing slip");
    engine.erase(refused.id());
    assertThat(engine.counts().rejected()).isEqualTo(1);
    assertThat(number("SELECT SUM(OCTET_LENGTH(content)) FROM rejected_record")).isEqualTo(5);
  }
}
