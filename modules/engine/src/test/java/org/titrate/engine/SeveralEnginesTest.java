package org.titrate.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.titrate.engine.EngineFixture.outcomes;
import static org.titrate.engine.SampleCommands.PARIS;
import static org.titrate.engine.SampleCommands.batch;
import static org.titrate.engine.SampleCommands.enrol;
import static org.titrate.engine.SampleCommands.toxicity;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.formats.error.UnavailableException;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.view.CurrentRecommendation;

/** Two engines on one PostgreSQL database. */
@Tag("integration")
class SeveralEnginesTest {
  /** The engine asks the time in mid-transaction, which is where a race is staged. */
  private static final class Interrupting extends Clock {
    private final AtomicReference<Runnable> once = new AtomicReference<>();

    @Override
    public Instant instant() {
      Runnable meanwhile = once.getAndSet(null);
      if (meanwhile != null) {
        CompletableFuture.runAsync(meanwhile, task -> new Thread(task).start()).join();
      }
      return Instant.now();
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return Clock.system(zone);
    }
  }

  private final Interrupting clock = new Interrupting();
  @TempDir Path folder;
  private EngineSettings settings;
  private Engine one;
  private Engine other;

  @BeforeEach
  void start() {
    settings = EngineSettings.of(TestPostgres.fresh(), folder.resolve("keys"));
    CompletableFuture<Engine> atOnce = CompletableFuture.supplyAsync(() -> Engine.open(settings));
    one = Engine.open(settings.simulatedBy(clock));
    other = atOnce.join();
    one.submit(
        batch(
            SampleCommands.open("T"),
            enrol("T", "e1", 1),
            toxicity("T", "p1", "p1", false),
            toxicity("T", "l1", "l1", false)));
  }

  @AfterEach
  void stop() {
    one.close();
    other.close();
  }

  @Test
  void neverAnswersFromAStaleMemory() {
    other.submit(batch(SampleCommands.misdatedToxicity("T", "x", "p1")));
    assertThat(outcomes(one.submit(batch(enrol("T", "a", 2))))).containsExactly("unread-report");
    other.submit(batch(SampleCommands.dismiss("T", "d", "x")));
    assertThat(outcomes(other.submit(batch(enrol("T", "a", 2))))).containsExactly("unread-report");
    assertThat(outcomes(one.submit(batch(enrol("T", "b", 2))))).containsExactly("accepted");
  }

  @Test
  void judgesAgainWhenTheOtherEnrolsFirst() {
    clock.once.set(() -> other.submit(batch(enrol("T", "theirs", 2))));
    assertThat(outcomes(one.submit(batch(enrol("T", "ours", 3)))))
        .containsExactly("toxicity-pending");
    assertThat(one.counts().conflicts()).isEqualTo(1);
    assertThat(one.log("T").latest().commandId()).isEqualTo("theirs");
  }

  @Test
  void judgesAgainWhenAHoldArrivesDuringAnEnrolment() {
    clock.once.set(() -> other.submit(List.of(SampleCommands.record(PARIS, 0, null, "{oops"))));
    assertThat(outcomes(one.submit(batch(enrol("T", "e2", 2))))).containsExactly("unread-report");
  }

  @Test
  void resolvesTheDuplicateKeyWhenBothOpenOneTrial() {
    clock.once.set(() -> other.submit(batch(SampleCommands.open("U"))));
    assertThat(outcomes(one.submit(batch(SampleCommands.open("U"))))).containsExactly("duplicate");
    assertThat(one.counts().conflicts()).isEqualTo(1);
  }

  @Test
  void callsALostConnectionAnOutageAndForgetsWhatItDrafted() {
    List<Submission> enrolment = batch(enrol("T", "e2", 2));
    clock.once.set(TestPostgres::dropConnections);
    assertThatThrownBy(() -> one.submit(enrolment)).isInstanceOf(UnavailableException.class);
    List<Reply> replies =
        await()
            .atMost(Duration.ofMinutes(1))
            .ignoreExceptionsInstanceOf(UnavailableException.class)
            .until(() -> one.submit(enrolment), answered -> true);
    assertThat(outcomes(replies)).containsExactly("accepted");
  }

  @Test
  void waitsForTheDiskOnAServerSetNotTo() {
    for (int use = 0; use < 2; use++) {
      List<String> setting =
          one.database().transact(c -> c.list("SHOW synchronous_commit", row -> row.getString(1)));
      assertThat(setting).containsExactly("on");
    }
  }

  @Test
  void refusesAnEngineWithItsOwnKeysEvenBeforeTheFirstTrial() {
    EngineSettings first = EngineSettings.of(TestPostgres.fresh(), settings.keys());
    Engine.open(first).close();
    assertThatThrownBy(
            () -> Engine.open(EngineSettings.of(first.database(), folder.resolve("own"))))
        .hasMessageContaining("does not hold the keys");
  }

  @Test
  void letsOneEnginePublishAtATime() {
    List<Integer> meanwhile = new ArrayList<>();
    one.publish(sent -> meanwhile.add(other.publish(also -> {}, Duration.ZERO)), Duration.ZERO);
    assertThat(meanwhile).containsExactly(0, 0);
  }

  /** As in a rebalance that never ends: both read every record, and both publish. */
  @Test
  void handlesEachRecordOnceAndPublishesInOrderWhenBothReadEverything() {
    EngineFixture.published(one);
    List<String> trials = List.of("A", "B", "C", "D");
    List<Submission> records = new ArrayList<>();
    int length = SampleCommands.illustration("A").size();
    for (int step = 0; step < length; step++) {
      for (int t = 0; t < trials.size(); t++) {
        byte[] command = SampleCommands.illustration(trials.get(t)).get(step).getBytes(UTF_8);
        RecordPosition origin = new RecordPosition("titrate.commands", t, step, "id", 0);
        records.add(Submission.fromTopic(origin, null, command, Actor.CENTRE));
      }
    }
    List<OutgoingMessage> topic = Collections.synchronizedList(new ArrayList<>());
    CompletableFuture<List<Reply>> theirs =
        CompletableFuture.supplyAsync(() -> consume(other, records, topic, new Random(1)));
    List<Reply> replies = new ArrayList<>(consume(one, records, topic, new Random(2)));
    replies.addAll(theirs.join());
    topic.addAll(EngineFixture.published(one));

    assertThat(outcomes(replies)).hasSize(records.size()).containsOnly("accepted");
    for (String trial : trials) {
      assertThat(topic)
          .filteredOn(
              sent -> sent.kind() == OutgoingMessage.Kind.EVENT && trial.equals(sent.trial()))
          .extracting(OutgoingMessage::id)
          .isEqualTo(IntStream.rangeClosed(1, length).mapToObj(v -> trial + ":" + v).toList());
      assertThat(other.standing(trial))
          .isEqualTo(CurrentRecommendation.of(one.log(trial).replay(), List.of()));
    }
  }

  private static List<Reply> consume(
      Engine engine, List<Submission> records, List<OutgoingMessage> topic, Random sizes) {
    List<Reply> replies = new ArrayList<>();
    for (int from = 0; from < records.size(); ) {
      int to = Math.min(records.size(), from + 1 + sizes.nextInt(12));
      replies.addAll(engine.submit(records.subList(from, to)));
      engine.publish(topic::addAll, Duration.ZERO);
      from = to;
    }
    return replies;
  }
}
