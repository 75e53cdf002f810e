package org.titrate.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.kafka.BrokerClient.soon;
import static org.titrate.kafka.TopicsTest.status;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.error.UnavailableException;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.inbound.TopicBarrier;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.trial.rules.Hold;

/** No patient is given a regimen while a report that could change it waits on a topic. */
@Tag("integration")
class WaitingReportsTest {
  static final Duration A_WHILE = Duration.ofMillis(700);

  private static BrokerClient client;
  private static Engine engine;
  private static StallableEngine hindered;
  private static KafkaConnector link;

  @BeforeAll
  static void start(@TempDir Path data) {
    client = BrokerClient.toEmptyBroker();
    engine = Engine.open(EngineSettings.in(data).withBroker());
    hindered = new StallableEngine(engine);
    link = KafkaConnector.start(hindered.engine, client.settings);
  }

  @AfterEach
  void release() {
    hindered.release();
  }

  @AfterAll
  static void stop() {
    link.close();
    engine.close();
    client.close();
  }

  @Test
  void aToxicitySentWhileTheEngineWasDownIsCountedBeforeALaterJoin() {
    KafkaCommands say = opened("DOWN");
    link.close();
    String join = say.join("lancaster", "2");
    // Enough to fill several fetches, with no key to tell their trial by.
    String other = say.efficacy("paris", "1", "x".repeat(1_000));
    try (Producer<byte[], byte[]> producer = client.producer(Map.of())) {
      for (int i = 0; i < 1_200; i++) {
        var unused = producer.send(BrokerClient.record("paris", other));
      }
    }
    client.send("paris", null, say.toxicity("paris", "1", true).getBytes(UTF_8));
    client.send(null, join);
    link = KafkaConnector.start(hindered.engine, client.settings);

    assertThat(client.replyTo(null, join).at("/error/code").asText()).isEqualTo("cohort-toxic");
  }

  @Test
  void eachOfManyJoinsInOneFetchWaitsForItsOwnTrialsToxicity() {
    List<KafkaCommands> trials =
        Stream.of("A", "B", "C", "D", "E").map(it -> opened("MANY-" + it)).toList();
    link.close();
    client.send("paris", trials.get(2).toxicity("paris", "1", true));
    client.send("paris", trials.get(4).toxicity("paris", "1", true));
    List<String> joins = trials.stream().map(say -> say.join("lancaster", "2")).toList();
    joins.forEach(join -> client.send(null, join));
    link = KafkaConnector.start(hindered.engine, client.settings);

    assertThat(joins.stream().map(join -> client.replyTo(null, join).at("/error/code").asText()))
        .containsExactly("", "", "cohort-toxic", "", "cohort-toxic");
  }

  @Test
  void aJoinWaitsForAnUnreadableRecordThatNamesNoTrial() {
    KafkaCommands say = opened("GARBLED");
    link.close();
    String join = say.join("lancaster", "2");
    client.send("paris", null, "patient 1 had a DLT".getBytes(UTF_8));
    client.send(null, join);
    link = KafkaConnector.start(hindered.engine, client.settings);

    assertThat(client.replyTo(null, join).at("/error/code").asText()).isEqualTo("unread-report");
  }

  @Test
  void closingWaitsForAToxicityThatReachedTheBrokerFirst() {
    KafkaCommands say = opened("CLOSING");
    link.close();
    String close = say.close();
    client.send("paris", say.toxicity("paris", "1", true));
    client.send(null, close);
    link = KafkaConnector.start(hindered.engine, client.settings);

    assertThat(client.replyTo(null, close).path("version").asInt()).isEqualTo(4);
  }

  @Test
  void twoSitesThatEnrolAtOnceDoNotWaitForEachOtherAndTheFirstWins() {
    KafkaCommands say = opened("RACE");
    client.ask("paris", say.toxicity("paris", "1", false));
    link.close();
    String first = say.enrol("lancaster", "2");
    String second = say.enrol("paris", "3");
    client.send("lancaster", first);
    client.send("lancaster", say.efficacy("lancaster", "2", "behind the enrolment"));
    soon().pollDelay(Duration.ofMillis(5)).until(() -> true);
    client.send("paris", second);
    client.send("paris", say.efficacy("paris", "1", "behind the enrolment"));
    link = KafkaConnector.start(hindered.engine, client.settings);

    assertThat(status(client.replyTo("lancaster", first))).isEqualTo("accepted");
    assertThat(client.replyTo("paris", second).at("/error/code").asText())
        .isEqualTo("toxicity-pending");
  }

  @Test
  void anEnrolmentByHttpWaitsForItsOwnTrialsReportsOnly() {
    KafkaCommands say = opened("HTTP");
    KafkaCommands other = opened("UNTOUCHED");
    hindered.stall();
    client.send("paris", say.toxicity("paris", "1", true));

    CompletableFuture<Reply> join =
        CompletableFuture.supplyAsync(() -> submit(say.join("lancaster", "2")));
    assertThat(submit(other.join("lancaster", "2")).status()).isEqualTo(Reply.Status.ACCEPTED);
    soon().during(A_WHILE).until(() -> !join.isDone());
    soon().until(() -> link.lag() == 1);
    hindered.release();

    assertThat(join.join().error().code()).isEqualTo("cohort-toxic");
    soon().until(() -> link.lag() == 0);
  }

  @Test
  void anEnrolmentByHttpGivesUpRatherThanGoAhead() {
    opened("STUCK");
    hindered.stall();
    client.send("lancaster", "STUCK", "a toxicity, in prose".getBytes(UTF_8));
    client.cluster.catalogue().refresh();
    TopicBarrier barrier = new TopicBarrier(engine, client.cluster, A_WHILE);

    assertThatThrownBy(() -> barrier.await("STUCK", List.of("paris", "lancaster")))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining("titrate.commands.lancaster");
  }

  @Test
  void anOpenTransactionHoldsEnrolmentAndAnAbortedOneCountsForNothing() {
    KafkaCommands say = opened("ATOMIC");
    String aborted = say.toxicity("paris", "1", false);
    String committed = say.toxicity("paris", "1", true);
    String join = say.join("lancaster", "2");
    try (Producer<byte[], byte[]> producer = client.producer(Map.of("transactional.id", "paris"))) {
      producer.initTransactions();
      producer.beginTransaction();
      Cluster.await(producer.send(BrokerClient.record("paris", aborted)));
      producer.abortTransaction();
      producer.beginTransaction();
      Cluster.await(producer.send(BrokerClient.record("paris", committed)));
      client.send("lancaster", join);
      soon().during(A_WHILE).until(() -> client.replies("lancaster", join).isEmpty());
      producer.commitTransaction();
    }

    assertThat(client.replyTo("lancaster", join).at("/error/code").asText())
        .isEqualTo("cohort-toxic");
    assertThat(client.replies("paris", aborted)).isEmpty();
    // The topic now ends in a marker, which no engine will ever handle.
    assertThat(submit(say.enrol("paris", "3")).status()).isEqualTo(Reply.Status.ACCEPTED);
  }

  @Test
  void neitherAReviewNorASignaturePassesAWaitingReport() {
    KafkaCommands say = opened("SIGNED");
    hindered.stall();
    client.send("paris", say.death("paris", "1"));
    Actor chair = Actor.ofUser("chair", Role.COMMITTEE, null);
    ExecutorService threads = Executors.newFixedThreadPool(2);
    var replies =
        Stream.of(say.approve(2), say.review(2))
            .map(
                command ->
                    CompletableFuture.supplyAsync(
                        () -> engine.submit(command.getBytes(UTF_8), chair), threads))
            .toList();
    threads.shutdown();

    soon().during(A_WHILE).until(() -> replies.stream().noneMatch(CompletableFuture::isDone));
    hindered.release();
    assertThat(replies.get(0).join().status()).isEqualTo(Reply.Status.REFUSED);
    assertThat(replies.get(1).join().version()).isEqualTo(3);
    assertThat(engine.standing("SIGNED").holds()).contains(Hold.SAFETY_REVIEW);
  }

  /** With patient 1, of Paris, in a cohort that has a free place. */
  private static KafkaCommands opened(String trial) {
    KafkaCommands say = new KafkaCommands(trial);
    client.send(null, say.open("paris", "lancaster"));
    assertThat(status(client.ask(null, say.enrol("paris", "1")))).isEqualTo("accepted");
    return say;
  }

  private static Reply submit(String command) {
    return engine.submit(command.getBytes(UTF_8), Actor.CENTRE);
  }
}
