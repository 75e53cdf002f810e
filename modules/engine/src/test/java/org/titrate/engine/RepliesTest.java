package org.titrate.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.engine.SampleCommands.PARIS;
import static org.titrate.engine.SampleCommands.batch;
import static org.titrate.engine.SampleCommands.command;
import static org.titrate.engine.SampleCommands.enrol;
import static org.titrate.engine.SampleCommands.toxicity;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.engine.store.RootHmacs;
import org.titrate.formats.error.UnavailableException;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.view.CurrentRecommendation;

/** Each command gets one answer, for good. */
class RepliesTest extends EngineFixture {
  @Test
  void runsThePapersTrialAndRepeatsEveryAnswerAfterARestart() {
    List<Submission> trial = SampleCommands.local(SampleCommands.illustration("T"));
    List<Reply> first = engine.submit(trial);
    assertThat(outcomes(first)).containsOnly("accepted");
    assertThat(first.stream().map(Reply::regimen).filter(Objects::nonNull))
        .containsExactly("T1", "T1", "T2", "T2", "T3", "T4", "T4", "T4", "T5", "T5", "T5", "T6");
    CurrentRecommendation standing = engine.standing("T");
    TrialSummary summary = engine.trial("T").orElseThrow();

    restart();
    assertThat(engine.submit(trial).stream().map(reply -> reply.withCheckpoint(null)))
        .isEqualTo(first.stream().map(reply -> reply.repeated().withCheckpoint(null)).toList());
    assertThat(engine.standing("T")).isEqualTo(standing);
    assertThat(engine.trials()).containsExactly(summary);
    assertThat(engine.trials(List.of("unknown", "T", "\0"))).containsExactly(summary);
    assertThat(summary.sites()).containsExactly("paris", "lancaster");
  }

  @Test
  void storesEachEventAsTheContractsLine() {
    ready("T");
    List<byte[]> stored =
        engine
            .database()
            .read(c -> c.list("SELECT line FROM trial_event ORDER BY version", r -> r.getBytes(1)));
    assertThat(stored).containsExactlyElementsOf(lines(engine, "T")).hasSize(4);
    for (byte[] line : stored) {
      Schemas.validate("event", Json.parse(line));
      assertThat(new String(line, UTF_8)).doesNotContain("org.titrate", "\n");
    }
  }

  @Test
  void signsTheLogAsItStoodAfterEachCommand() {
    for (Reply reply : engine.submit(batch(SampleCommands.open("T"), enrol("T", "e1", 1)))) {
      SignedNote note = SignedNote.parse(reply.checkpoint());
      assertThat(note.signedBy(engine.verifierKeys())).isNotEmpty();
      assertThat(Checkpoint.in(note))
          .isEqualTo(
              Checkpoint.of(
                  "T", RootHmacs.tree(lines(engine, "T").subList(0, (int) reply.version()))));
      assertThat(engine.checkpoint("T", reply.version())).isEqualTo(reply.checkpoint());
    }
    assertThat(refusal(() -> engine.checkpoint("T", 3)).code()).isEqualTo("unknown-version");
  }

  @Test
  void neverLetsARefusedCommandSucceedLater() {
    Reply tooEarly = send(enrol("T", "early", 1));
    begin("U");
    Reply underHold = send(enrol("U", "held", 2));
    assertThat(outcomes(List.of(tooEarly, underHold)))
        .containsExactly("unknown-trial", "toxicity-pending");
    accept(
        SampleCommands.open("T"), toxicity("U", "a", "p1", false), toxicity("U", "b", "l1", false));

    restart();
    assertThat(send(enrol("T", "early", 1))).isEqualTo(tooEarly);
    assertThat(send(enrol("U", "held", 2))).isEqualTo(underHold);
    accept(enrol("T", "new", 1), enrol("U", "new", 2));
  }

  @Test
  void givesAnIdToItsTrialAndSenderAndContent() {
    begin("T");
    begin("U");
    String report = toxicity("T", "x", "p1", false);
    String respelt = Json.pretty(Json.parse(report));
    assertThat(outcomes(engine.submit(batch(report, respelt, toxicity("T", "x", "l1", false)))))
        .containsExactly("accepted", "duplicate", "id-reused");
    assertThat(outcome(send(toxicity("U", "x", "p1", false)))).isEqualTo("accepted");
    assertThat(outcome(send(SampleCommands.LANCASTER, toxicity("T", "x", "l1", false))))
        .isEqualTo("accepted");
  }

  @Test
  void repeatsWarnings() {
    ready("T");
    Reply disputed = send(toxicity("T", "late", "p1", true));
    restart();
    assertThat(disputed.warnings()).isNotEmpty();
    assertThat(send(toxicity("T", "late", "p1", true)).warnings()).isEqualTo(disputed.warnings());
  }

  @Test
  void doesNotLetAResentRepeatUndoALaterCorrection() {
    ready("T");
    String repeat = toxicity("T", "again", "p1", false);
    assertThat(outcome(send(repeat))).isEqualTo("duplicate");
    accept(
        command(
            "T",
            "undo",
            "CorrectOutcome",
            "'site':'paris','patient':'p1','endpoint':'toxicity','value':'pending','reason':'Wrong'"));
    assertThat(outcome(send(repeat))).isEqualTo("duplicate");
    assertThat(engine.log("T").version()).isEqualTo(5);
  }

  @Test
  void answersBadBytesAndGoesOn() {
    begin("T");
    List<Submission> sent = new ArrayList<>();
    for (String bad :
        List.of(
            "",
            "[".repeat(5_000),
            "{\"id\":\"a\",\"id\":\"b\"}",
            "\"" + "x".repeat(2 << 20) + "\"",
            "{\"id\":\"\\u0000\",\"trial\":\"\\u0000\",\"type\":\"CloseTrial\"}",
            "null")) {
      sent.add(SampleCommands.local(bad));
    }
    sent.add(Submission.of(new byte[] {'{', '"', (byte) 0xff}, PARIS));
    sent.add(SampleCommands.local(toxicity("T", "good", "p1", false)));
    assertThat(outcomes(engine.submit(sent)))
        .containsExactly(
            "unreadable",
            "unreadable",
            "unreadable",
            "unreadable",
            "invalid-command",
            "invalid-command",
            "unreadable",
            "accepted");
    assertThat(engine.rejected(null, 10)).isEmpty();
    assertThat(engine.trial("\0")).isEmpty();
  }

  @Test
  void storesAllOfABatchOrNoneAndCallsAFailureAnOutage() {
    begin("T");
    List<Submission> two = batch(toxicity("T", "a", "p1", false), toxicity("T", "b", "l1", true));
    // The projection is written last, when the events are already in.
    sql("ALTER TABLE trial_standing RENAME TO elsewhere");
    assertThatThrownBy(() -> engine.submit(two)).isInstanceOf(UnavailableException.class);
    sql("ALTER TABLE elsewhere RENAME TO trial_standing");

    assertThat(number("SELECT COUNT(*) FROM trial_event")).isEqualTo(2);
    assertThat(engine.rejected(null, 10)).isEmpty();
    assertThat(outcomes(engine.submit(two))).containsExactly("accepted", "accepted");
    assertThat(engine.standing("T").version()).isEqualTo(4);
  }

  @Test
  void letsExactlyOneOfManySendersEnrolTheNextCohort() {
    ready("T");
    ExecutorService senders = Executors.newFixedThreadPool(8);
    List<CompletableFuture<Reply>> racing =
        IntStream.range(2, 18)
            .mapToObj(
                n -> CompletableFuture.supplyAsync(() -> send(enrol("T", "e" + n, n)), senders))
            .toList();
    List<Reply> replies = racing.stream().map(CompletableFuture::join).toList();
    senders.shutdown();
    assertThat(replies.stream().map(Reply::id))
        .isEqualTo(LongStream.range(2, 18).mapToObj(n -> "e" + n).toList());
    assertThat(outcomes(replies)).containsOnlyOnce("accepted");
    assertThat(engine.counts().refused()).isEqualTo(15);
  }

  @Test
  void keepsTimeFromRunningBackwardsAndMarksASimulatedClock() {
    Instant noon = Instant.parse("2025-06-01T12:00:00Z");
    restart(real -> real.simulatedBy(Clock.fixed(noon, ZoneOffset.UTC)));
    begin("T");
    restart(real -> real.simulatedBy(Clock.fixed(noon.minusSeconds(3_600), ZoneOffset.UTC)));
    accept(toxicity("T", "a", "p1", false));
    assertThat(engine.log("T").events()).extracting(Event::recordedAt).containsOnly(noon);

    restart();
    begin("REAL");
    assertThat(engine.log("T").replay().simulated()).isTrue();
    assertThat(engine.log("REAL").replay().simulated()).isFalse();
  }

  @Test
  void takesNoCommandWhereOtherEnginesReadTheTopics() {
    restart(EngineSettings::withBrokerElsewhere);
    assertThat(refusal(() -> send(SampleCommands.open("T"))).code()).isEqualTo("use-server");
  }
}
