package org.titrate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.engine.SampleCommands.PARIS;
import static org.titrate.engine.SampleCommands.command;
import static org.titrate.engine.SampleCommands.enrol;
import static org.titrate.engine.SampleCommands.record;
import static org.titrate.engine.SampleCommands.toxicity;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.titrate.engine.sql.Database;
import org.titrate.trial.view.TrialLog;

/** Bringing back what a store has lost. */
class EventRestorerTest extends EngineFixture {
  private EngineSettings backup() {
    EngineSettings backup = emptyStore("backup");
    try (Database copy = Database.open(backup.database())) {
      engine.database().copyTo(copy);
    }
    return backup;
  }

  @Test
  void restoresALogByteForByteAndGoesOnFromIt() {
    List<Submission> script = SampleCommands.local(SampleCommands.illustration("T"));
    engine.submit(script.subList(0, 20));
    Engine restored = open(emptyStore("restored"));
    assertThat(restored.restore(engine.log("T"))).isEqualTo(20);
    assertThat(restored.restore(engine.log("T"))).isZero();
    assertThat(restored.checkpoint("T")).isEqualTo(engine.checkpoint("T"));
    assertThat(restored.standing("T")).isEqualTo(engine.standing("T"));

    List<String> again = outcomes(restored.submit(script));
    assertThat(again.subList(0, 20)).containsOnly("duplicate");
    assertThat(again.subList(20, again.size())).containsOnly("accepted");
  }

  @Test
  void refusesALogOfAnotherHistoryAndChangesNothing() {
    ready("T");
    Engine other = open(emptyStore("other"));
    other.submit(SampleCommands.batch(SampleCommands.open("T")));
    assertThat(refusal(() -> other.restore(engine.log("T"))))
        .hasMessageContaining("event 1 differs");
    assertThat(other.log("T").version()).isEqualTo(1);
  }

  @Test
  void doesNotBringBackRedactedTextFromAnOlderLog() {
    accept(SampleCommands.withNote(SampleCommands.open("T"), "A name"));
    TrialLog older = engine.log("T");
    accept(command("T", "r", "RedactText", "'version':1,'reason':'Names a patient'"));
    engine.restore(older);
    assertThat(engine.log("T").texts()).noneMatch(text -> text.version() == 1);
  }

  @Test
  void recoversWhatWasPublishedAfterABackupAndAnswersAsBefore() {
    begin("T");
    published(engine);
    EngineSettings backup = backup();
    Submission tooEarly = record(PARIS, 0, "T", enrol("T", "early", 2));
    Submission garbage = record(PARIS, 1, "T", "{oops");
    Submission report = record(PARIS, 2, "T", toxicity("T", "p1", "p1", false));
    String refusedAs = outcome(engine.submit(List.of(tooEarly, garbage, report)).get(0));
    String unread = engine.log("T").unread().get(0).id();
    accept(toxicity("T", "l1", "l1", false), SampleCommands.dismiss("T", "d", unread));
    List<byte[]> topic = new ArrayList<>(lines(engine, "T").subList(1, 4));
    topic.addAll(lines(engine, "T").subList(2, 5));
    String checkpoint = engine.checkpoint("T");

    engine = open(backup);
    assertThat(engine.recover("T", topic)).isEqualTo(3);
    assertThat(engine.checkpoint("T")).isEqualTo(checkpoint);
    assertThat(published(engine))
        .extracting(OutgoingMessage::kind)
        .containsExactly(OutgoingMessage.Kind.RECOMMENDATION);
    assertThat(
            outcomes(
                engine.submit(List.of(tooEarly.refusedBefore(refusedAs, "No"), garbage, report))))
        .containsExactly(refusedAs, "unreadable", "duplicate");
    assertThat(held("T")).isFalse();
    assertThat(engine.log("T").version()).isEqualTo(5);
  }

  @Test
  void neverAgainSignsAHistoryThatContradictsThePublishedOne() {
    begin("T");
    settings = backup();
    accept(toxicity("T", "a", "p1", true));
    begin("GAP");
    List<byte[]> topic = lines(engine, "T");
    List<byte[]> lateStart = lines(engine, "GAP").subList(1, 2);

    restart();
    accept(toxicity("T", "a", "p1", false));
    assertThat(refusal(() -> engine.recover("T", topic))).hasMessageContaining("event 3 differs");
    assertThat(refusal(() -> engine.recover("GAP", lateStart)))
        .hasMessageContaining("lacks event 1");
    assertThat(published(engine)).isEmpty();
    restart();
    assertThat(refusal(() -> engine.checkpoint("T")).code()).isEqualTo("trial-damaged");
    assertThat(outcome(send(toxicity("T", "b", "l1", false)))).isEqualTo("trial-damaged");
    assertThat(outcome(send(SampleCommands.open("GAP")))).isEqualTo("trial-damaged");
  }

  @Test
  void takesNoCommandBetweenARestoreAndItsRecovery() {
    engine.requireRecovery();
    restart();
    assertThat(refusal(() -> send(SampleCommands.open("T"))).code()).isEqualTo("awaits-recovery");
    engine.recovering(() -> {});
    restart();
    accept(SampleCommands.open("T"));
  }

  @Test
  void copiesOnlyIntoAnEmptyStoreAndKeepsTheOutboxInOrder() {
    begin("T");
    Engine copy = open(backup());
    assertThat(refusal(() -> engine.database().copyTo(copy.database())).code())
        .isEqualTo("store-not-empty");
    copy.submit(SampleCommands.batch(toxicity("T", "a", "p1", false)));
    assertThat(published(copy))
        .filteredOn(message -> message.kind() == OutgoingMessage.Kind.EVENT)
        .extracting(OutgoingMessage::id)
        .containsExactly("T:1", "T:2", "T:3");
  }
}
