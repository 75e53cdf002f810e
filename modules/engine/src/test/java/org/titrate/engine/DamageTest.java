package org.titrate.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.engine.SampleCommands.batch;
import static org.titrate.engine.SampleCommands.enrol;
import static org.titrate.engine.SampleCommands.toxicity;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.titrate.audit.key.EngineKeys;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.command.Reply;
import org.titrate.trial.view.CurrentRecommendation;
import org.titrate.trial.view.TrialLog;

/** A store that is not as the engine left it. */
class DamageTest extends EngineFixture {
  /** Changes a line and mends its checksum, as someone who knew the table would. */
  private void rewrite(String trial, int version, String from, String to) {
    byte[] line =
        engine.log(trial).events().get(version - 1).line().replace(from, to).getBytes(UTF_8);
    CRC32C crc = new CRC32C();
    crc.update(line);
    sql(
        "UPDATE trial_event SET line = ?, checksum = ? WHERE trial = ? AND version = ?",
        line,
        (int) crc.getValue(),
        trial,
        version);
  }

  private void remove(String trial, int version) {
    sql("DELETE FROM trial_event WHERE trial = ? AND version = ?", trial, version);
  }

  @Test
  void aLogThatWasJustReadIsNotParsedAgainButIsStillChecked() {
    ready("READ");
    TrialLog first = engine.log("READ");
    engine.submit(SampleCommands.local(List.of(enrol("READ", "e2", 2))));
    TrialLog second = engine.log("READ");
    assertThat(second.version()).isEqualTo(first.version() + 1);
    assertThat(second.events().get(2)).isSameAs(first.events().get(2));
    assertThat(second.events().get(0))
        .isEqualTo(first.events().get(0))
        .isNotSameAs(first.events().get(0));

    rewrite("READ", 3, "false", "true");
    assertThat(refusal(() -> engine.log("READ"))).hasMessageContaining("do not match their seal");
  }

  @Test
  void refusesEachDamagedTrialByNameAndServesTheRest() {
    Map<String, Consumer<String>> damage = new LinkedHashMap<>();
    damage.put("event 2 is missing", trial -> remove(trial, 2));
    damage.put("event 4 is missing", trial -> remove(trial, 4));
    damage.put(
        "event 3 was changed",
        trial ->
            sql(
                "UPDATE trial_event SET line = ? WHERE trial = ? AND version = 3",
                new byte[1],
                trial));
    damage.put("do not match their seal", trial -> rewrite(trial, 3, "false", "true"));
    damage.put("event 4 cannot be read", trial -> rewrite(trial, 4, "ToxicityRecorded", "Unheard"));
    damage.put(
        "one was changed or removed",
        trial -> {
          remove(trial, 4);
          sql("UPDATE trial_head SET version = 3 WHERE trial = ?", trial);
        });
    damage.put(
        "event 1 is not covered", trial -> sql("DELETE FROM trial_head WHERE trial = ?", trial));
    List<String> causes = List.copyOf(damage.keySet());
    List<String> commands = new ArrayList<>();
    for (int i = 0; i < causes.size(); i++) {
      ready("D" + i);
      damage.get(causes.get(i)).accept("D" + i);
      commands.add(enrol("D" + i, "e2", 2));
    }
    ready("SOUND");
    commands.add(enrol("SOUND", "e2", 2));

    restart();
    List<Reply> replies = engine.submit(SampleCommands.local(commands));
    for (int i = 0; i < causes.size(); i++) {
      String trial = "D" + i;
      assertThat(outcome(replies.get(i))).isEqualTo("trial-damaged");
      assertThat(replies.get(i).error().message()).contains(causes.get(i));
      assertThat(refusal(() -> engine.log(trial))).hasMessageContaining(causes.get(i));
      assertThat(refusal(() -> engine.checkpoint(trial)).code()).isEqualTo("trial-damaged");
      assertThat(refusal(() -> engine.standing(trial)).code()).isEqualTo("trial-damaged");
    }
    assertThat(outcome(replies.get(causes.size()))).isEqualTo("accepted");
    assertThat(engine.counts().damagedTrials()).isEqualTo(causes.size());
    assertThat(engine.trials()).filteredOn(t -> !t.state().equals("damaged")).hasSize(1);
  }

  @Test
  void setsAsideOnlyTheTrialThatFailsInMidBatch() {
    ready("BAD");
    ready("GOOD");
    remove("BAD", 3);
    assertThat(
            outcomes(
                engine.submit(batch(enrol("GOOD", "e2", 2), toxicity("BAD", "p1", "p1", false)))))
        .containsExactly("accepted", "trial-damaged");
    assertThat(engine.log("GOOD").version()).isEqualTo(5);
    assertThat(outcome(send(enrol("BAD", "e2", 2)))).isEqualTo("trial-damaged");
  }

  @Test
  void mendsATrialFromItsLogAndRemembersAToxicitySentMeanwhile() {
    begin("T");
    accept(SampleCommands.withNote(toxicity("T", "l1", "l1", false), "Seen on the ward"));
    TrialLog sound = engine.log("T");
    sql("UPDATE trial_text SET content = ?", new byte[] {'x'});
    assertThat(refusal(() -> engine.log("T"))).hasMessageContaining("a text of event 3");
    remove("T", 2);
    restart();
    String report = toxicity("T", "p1", "p1", true);
    assertThat(outcome(send(report))).isEqualTo("trial-damaged");

    assertThat(engine.restore(sound)).isZero();
    assertThat(engine.log("T").events()).isEqualTo(sound.events());
    assertThat(engine.log("T").texts()).isEqualTo(sound.texts());
    assertThat(held("T")).isTrue();
    accept(report);
    assertThat(held("T")).isFalse();
  }

  @Test
  void neverServesAProjectionThatIsBehindAndRebuildsAnEqualOne() {
    ready("A");
    begin("B");
    send(SampleCommands.misdatedToxicity("B", "x", "p1"));
    List<CurrentRecommendation> live = List.of(engine.standing("A"), engine.standing("B"));
    sql("DELETE FROM trial_standing WHERE trial = 'A'");
    sql("DELETE FROM trial_site");
    sql("UPDATE trial_standing SET token = 1, standing = ?, state = 'closed'", new byte[0]);
    assertThat(List.of(engine.standing("A"), engine.standing("B"))).isEqualTo(live);
    assertThat(engine.trials()).extracting(TrialSummary::state).containsExactly("open", "open");

    sql("UPDATE trial_standing SET standing = ?", new byte[0]);
    assertThat(engine.rebuildProjection()).isEqualTo(2);
    assertThat(List.of(engine.standing("A"), engine.standing("B"))).isEqualTo(live);
    assertThat(engine.sites()).containsExactly("lancaster", "paris");
    assertThat(engine.counts().overdueToxicities()).isEqualTo(2);
  }

  @Test
  void startsListsAndCountsWithoutReadingAnyEvent() {
    ready("T");
    CurrentRecommendation live = engine.standing("T");
    sql("DROP TABLE trial_event");
    restart();
    assertThat(engine.trials()).extracting(TrialSummary::version).containsExactly(4L);
    assertThat(engine.standing("T")).isEqualTo(live);
    assertThat(engine.counts().trials()).isEqualTo(1);
  }

  @Test
  void opensWithItsOwnKeysOrNotAtAll() {
    begin("T");
    engine.close();
    EngineSettings other = EngineSettings.of(settings.database(), folder.resolve("other"));
    assertThatThrownBy(() -> open(other))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("keys are missing");
    assertThat(Files.exists(other.keys())).isFalse();
    EngineKeys.open(other.keys(), false);
    assertThatThrownBy(() -> open(other)).hasMessageContaining("does not hold the keys");
  }
}
