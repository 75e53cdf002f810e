package org.titrate.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.kafka.BrokerClient.soon;
import static org.titrate.kafka.TopicsTest.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.RejectedRecord;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.RefusedException;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Topics;
import org.titrate.kafka.history.PurgeRange;
import org.titrate.trial.command.Actor;

/** The store goes back to a backup; the topics do not. */
@Tag("integration")
class RecoveryTest {
  private final KafkaCommands say = new KafkaCommands("KEPT");

  @TempDir Path data;
  private BrokerClient client;
  private Engine engine;
  private KafkaConnector link;

  @BeforeEach
  void openATrialAndBackItUp() throws IOException {
    client = BrokerClient.toEmptyBroker();
    start();
    client.send(null, say.open("paris"));
    client.ask(null, say.enrol("paris", "1"));
    client.ask("paris", say.efficacy("paris", "0", "an early mistake, naming someone"));
    Map<String, Long> backedUp = new HashMap<>();
    engine.offsets().forEach((source, next) -> backedUp.put(Engine.BACKED_UP + source, next));
    engine.mark(backedUp);
    stop();
    Files.copy(store(), data.resolve("backup"));
    start();
  }

  @AfterEach
  void close() {
    stop();
    client.close();
  }

  @Test
  void publishedEventsComeBackByteForByteAndARefusalStaysARefusal() throws IOException {
    String tooEarly = say.enrol("paris", "2");
    assertThat(status(client.ask(null, tooEarly))).isEqualTo("refused");
    String report = say.toxicity("paris", "1", false);
    JsonNode first = client.ask("paris", report);
    // This one is on no command topic: only the event topic knows of it.
    engine.submit(say.efficacy("paris", "1", "by HTTP").getBytes(UTF_8), Actor.CENTRE);
    String checkpoint = engine.checkpoint("KEPT", 4);
    List<byte[]> before = lines();

    stop();
    restore();
    start();

    assertThat(lines()).containsExactlyElementsOf(before);
    assertThat(engine.checkpoint("KEPT", 4)).isEqualTo(checkpoint);
    soon().until(() -> client.replies(null, tooEarly).size() == 2);
    soon().until(() -> client.replies("paris", report).size() == 2);
    assertThat(client.replies(null, tooEarly).get(1).at("/error/code").asText())
        .isEqualTo("toxicity-pending");
    assertThat(status(client.replies("paris", report).get(1))).isEqualTo("duplicate");
    assertThat(client.replies("paris", report).get(1).get("version"))
        .isEqualTo(first.get("version"));
    assertThat(client.ask(null, say.enrol("paris", "2")).path("version").asInt()).isEqualTo(5);
  }

  @Test
  void aHistoryThatContradictsThePublishedOneIsNeverSignedAndStallsNoOtherTrial()
      throws IOException {
    client.ask("paris", say.toxicity("paris", "1", true));
    stop();
    restore();
    try (Engine offline = Engine.open(EngineSettings.in(data))) {
      offline.submit(say.toxicity("paris", "1", false).getBytes(UTF_8), Actor.CENTRE);
    }
    start();

    assertThatThrownBy(() -> engine.checkpoint("KEPT")).isInstanceOf(RefusedException.class);
    assertThat(status(client.ask(null, say.enrol("paris", "2")))).isEqualTo("refused");
    assertThat(status(client.ask(null, new KafkaCommands("SOUND").open("paris"))))
        .isEqualTo("accepted");
    assertThat(client.values(Topics.EVENTS))
        .filteredOn(
            it -> it.path("trial").asText().equals("KEPT") && it.path("version").asInt() == 3)
        .extracting(it -> it.at("/actor/id").asText())
        .containsOnly("site:paris");
  }

  @Test
  void purgeDeletesOnlyWhatTheBackupHoldsSoRecoveryStillWorks() throws IOException {
    client.ask("paris", say.efficacy("paris", "0", "a later mistake"));
    client.ask("paris", say.toxicity("paris", "1", false));

    PurgeRange.plan(engine, client.cluster).forEach(part -> part.carryOut(client.cluster));

    assertThat(client.records(Topics.COMMANDS)).isEmpty();
    assertThat(client.records(Topics.commands("paris"))).hasSize(2);
    assertThat(client.values(Topics.REJECTED).toString())
        .contains("a later mistake")
        .doesNotContain("naming someone");
    stop();
    restore();
    start();
    assertThat(client.ask(null, say.enrol("paris", "2")).path("version").asInt()).isEqualTo(4);
  }

  @Test
  void aTopicThatHasLostItsTailIsReadAgainRatherThanPassedOver() {
    client.cluster.catalogue().refresh();
    String source = client.cluster.catalogue().partitions(Topics.commands("paris")).get(0).source();
    link.close();
    engine.mark(Map.of(source, 50L));
    link = KafkaConnector.start(engine, client.settings);

    assertThat(status(client.ask("paris", say.toxicity("paris", "1", true)))).isEqualTo("accepted");
  }

  @Test
  void aCorrectionThatSaidNothingNewDoesNotUndoALaterOneAfterARestore() throws IOException {
    client.ask("paris", say.toxicity("paris", "1", false));
    String nothingNew = say.correct("paris", "1", false);
    assertThat(status(client.ask("paris", nothingNew))).isEqualTo("duplicate");
    String toxic = say.correct("paris", "1", true);
    assertThat(status(client.ask("paris", toxic))).isEqualTo("accepted");
    List<byte[]> before = lines();

    stop();
    restore();
    start();

    soon().until(() -> client.replies("paris", toxic).size() == 2);
    assertThat(status(client.replies("paris", nothingNew).get(1))).isEqualTo("duplicate");
    assertThat(lines()).containsExactlyElementsOf(before);
  }

  @Test
  void aNewRecordAtAnOffsetThatWasHandledBeforeIsNotPassedOver() {
    client.cluster.catalogue().refresh();
    String source = client.cluster.catalogue().partitions(Topics.commands("paris")).get(0).source();
    link.close();
    String report = say.toxicity("paris", "1", true);
    client.send("paris", report);
    // As if the store had handled a second record, which the broker then lost.
    engine.mark(Map.of(source, 2L));

    link = KafkaConnector.start(engine, client.settings);

    assertThat(status(client.replyTo("paris", report))).isEqualTo("accepted");
  }

  @Test
  void oneSitesOpenTransactionDoesNotStopAStart() {
    try (Producer<byte[], byte[]> producer = client.producer(Map.of("transactional.id", "open"))) {
      producer.initTransactions();
      producer.beginTransaction();
      Cluster.await(producer.send(BrokerClient.record("paris", say.toxicity("paris", "1", true))));

      stop();
      start();

      assertThat(status(client.ask(null, say.suspend()))).isEqualTo("accepted");
      producer.abortTransaction();
    }
  }

  @Test
  void aHoldThatARefusalByHttpRaisedComesBackOnceAndCanBeDismissed() throws IOException {
    client.ask("paris", say.toxicity("paris", "1", false));
    engine.submit(say.toxicity("paris", "mistyped", true).getBytes(UTF_8), Actor.CENTRE);
    stop();
    restore();
    assertThat(logOfStart()).containsOnlyOnce("Trial KEPT is on hold again");
    assertThat(client.ask(null, say.enrol("paris", "2")).at("/error/code").asText())
        .isEqualTo("unread-report");

    stop();
    assertThat(logOfStart()).doesNotContain("on hold again");
    assertThat(holdingRecords()).singleElement().matches(it -> it.code().equals("lost-in-restore"));
    client.ask(null, say.dismiss(holdingRecords().get(0).id()));
    stop();
    start();
    assertThat(status(client.ask(null, say.enrol("paris", "2")))).isEqualTo("accepted");
  }

  @Test
  void aHoldThatARecordOnATopicRaisedComesBackFromThatRecordAlone() throws IOException {
    String mistyped = say.toxicity("paris", "mistyped", true);
    client.ask("paris", mistyped);
    stop();
    restore();
    start();
    soon().until(() -> client.replies("paris", mistyped).size() == 2);
    assertThat(holdingRecords()).singleElement().matches(it -> it.code().equals("unknown-patient"));
  }

  @Test
  void aHoldThatWasLiftedButNotYetPublishedStaysLifted() {
    client.ask("paris", say.toxicity("paris", "mistyped", true));
    stop();
    try (Engine offline = Engine.open(EngineSettings.in(data))) {
      String report = offline.log("KEPT").unread().get(0).id();
      offline.submit(say.dismiss(report).getBytes(UTF_8), Actor.CENTRE);
      // As after a crash, which leaves the store unsure of what it has published.
      client.cluster.catalogue().refresh();
      offline.mark(
          Map.of(
              client.cluster.catalogue().partitions(Topics.RECOMMENDATIONS).get(0).source(), 0L));
    }
    start();
    assertThat(holdingRecords()).isEmpty();
  }

  @Test
  void eventsAreMergedByVersionWhenTheirTopicHasGainedPartitions() throws IOException {
    stop();
    List<byte[]> lines;
    try (Engine offline = Engine.open(EngineSettings.in(data))) {
      offline.submit(say.toxicity("paris", "1", false).getBytes(UTF_8), Actor.CENTRE);
      offline.submit(say.enrol("paris", "2").getBytes(UTF_8), Actor.CENTRE);
      lines = offline.log("KEPT").events().stream().map(event -> event.bytes()).toList();
    }
    Cluster.await(
        client
            .cluster
            .admin()
            .createPartitions(Map.of(Topics.EVENTS, NewPartitions.increaseTo(3)))
            .all());
    try (Producer<byte[], byte[]> producer = client.producer(Map.of())) {
      // As when the key hashed to the last partition, and after the topic grew to an earlier one.
      Cluster.await(
          producer.send(
              new ProducerRecord<>(Topics.EVENTS, 2, "KEPT".getBytes(UTF_8), lines.get(2))));
      Cluster.await(
          producer.send(
              new ProducerRecord<>(Topics.EVENTS, 1, "KEPT".getBytes(UTF_8), lines.get(3))));
    }

    restore();
    start();
    assertThat(lines()).containsExactlyElementsOf(lines);
  }

  private List<RejectedRecord> holdingRecords() {
    return engine.rejected("KEPT", 10).stream().filter(it -> !it.holds().isEmpty()).toList();
  }

  private List<byte[]> lines() {
    return engine.log("KEPT").events().stream().map(event -> event.bytes()).toList();
  }

  private Path store() {
    return new StoreLocation.Folder(data).file();
  }

  private void restore() throws IOException {
    Files.copy(data.resolve("backup"), store(), StandardCopyOption.REPLACE_EXISTING);
  }

  private void start() {
    engine = Engine.open(EngineSettings.in(data).withBroker());
    link = KafkaConnector.start(engine, client.settings);
  }

  private String logOfStart() {
    PrintStream standardError = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      start();
    } finally {
      System.setErr(standardError);
    }
    return log.toString(UTF_8);
  }

  private void stop() {
    link.close();
    engine.close();
  }
}
