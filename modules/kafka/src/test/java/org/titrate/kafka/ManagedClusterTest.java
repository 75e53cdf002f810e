package org.titrate.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.kafka.BrokerClient.soon;
import static org.titrate.kafka.TopicsTest.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.doctor.Finding;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.ClusterChecks;
import org.titrate.kafka.cluster.TopicSettingsCheck;
import org.titrate.kafka.cluster.Topics;
import org.titrate.trial.command.Actor;

/** A cluster whose topics someone else made, and whose policy forbids some settings. */
@Tag("integration")
class ManagedClusterTest {
  private static final String PARIS = Topics.commands("paris");

  private final KafkaCommands say = new KafkaCommands("T");

  @TempDir Path data;
  private BrokerClient client;
  private Engine engine;
  private KafkaConnector link;

  @BeforeEach
  void makeATopicWithPoorSettings() {
    client = BrokerClient.toEmptyBroker();
    Map<String, String> poor =
        Map.of("retention.ms", "604800000", "unclean.leader.election.enable", "true");
    Cluster.await(
        client
            .cluster
            .admin()
            .createTopics(List.of(new NewTopic(PARIS, 1, (short) 1).configs(poor)))
            .all());
    engine = Engine.open(EngineSettings.in(data).withBroker());
  }

  @AfterEach
  void stop() {
    SettingsPolicy.forbidden = Set.of();
    link.close();
    engine.close();
    client.close();
  }

  @Test
  void aForbiddenSettingThatIsNotEssentialCostsNoOther() {
    SettingsPolicy.forbidden = Set.of("compression.type", "min.insync.replicas");
    link = KafkaConnector.start(engine, client.settings);
    client.ask(null, say.open("paris", "lyon"));
    assertThat(status(client.ask("lyon", say.enrol("lyon", "1")))).isEqualTo("accepted");

    client.cluster.catalogue().refresh();
    soon()
        .untilAsserted(
            () ->
                assertThat(client.cluster.topicSettings().inspect())
                    .extracting(TopicSettingsCheck.Lack::setting)
                    .containsOnly("compression.type=uncompressed"));
    ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, PARIS);
    Config has =
        Cluster.await(client.cluster.admin().describeConfigs(List.of(topic)).all()).get(topic);
    assertThat(
            Stream.of(
                    "retention.ms",
                    "message.timestamp.type",
                    "unclean.leader.election.enable",
                    "segment.ms")
                .map(name -> has.get(name).value()))
        .containsExactly("-1", "LogAppendTime", "false", "86400000");
  }

  @Test
  void withoutAnEssentialSettingReportsAreRecordedButNobodyIsEnrolled() {
    enrolOffline();
    SettingsPolicy.forbidden = Set.of("message.timestamp.type");
    link = KafkaConnector.start(engine, client.settings);

    assertThat(status(client.ask("paris", say.toxicity("paris", "1", false))))
        .isEqualTo("accepted");
    JsonNode refused = client.ask(null, say.enrol("paris", "2"));
    assertThat(refused.at("/error/code").asText()).isEqualTo("unsafe-topic");
    assertThat(refused.at("/error/message").asText())
        .contains("message.timestamp.type=LogAppendTime");
    assertThat(engine.submit(say.join("paris", "2").getBytes(UTF_8), Actor.CENTRE).error().code())
        .isEqualTo("unsafe-topic");
    assertThat(link.unsafeTopics()).isEqualTo(2);
    assertThat(ClusterChecks.of(client.settings))
        .filteredOn(finding -> finding.severity() == Finding.Severity.PROBLEM)
        .extracting(Finding::message)
        .satisfiesExactly(
            first -> assertThat(first).contains("LogAppendTime is missing"),
            second -> assertThat(second).contains("no ACLs"));
    assertThat(ClusterChecks.reauthentication(client.cluster)).isPresent();

    SettingsPolicy.forbidden = Set.of();
    soon().until(() -> link.unsafeTopics() == 0);
    assertThat(status(client.ask(null, say.enrol("paris", "2")))).isEqualTo("accepted");
  }

  @Test
  void aSitesFastClockDoesNotLetAnEnrolmentPassItsReport() {
    enrolOffline();
    NewTopic centre =
        new NewTopic(Topics.COMMANDS, 1, (short) 1)
            .configs(Map.of("message.timestamp.type", "LogAppendTime"));
    Cluster.await(client.cluster.admin().createTopics(List.of(centre)).all());
    long fast = Instant.now().plusSeconds(120).toEpochMilli();
    for (String command : List.of(say.enrol("paris", "3"), say.toxicity("paris", "1", true))) {
      client.send(
          new ProducerRecord<>(PARIS, 0, fast, "T".getBytes(UTF_8), command.getBytes(UTF_8)));
    }
    String join = say.join("paris", "2");
    client.send(null, join);

    link = KafkaConnector.start(engine, client.settings);
    assertThat(client.replyTo(null, join).at("/error/code").asText()).isEqualTo("cohort-toxic");
  }

  @Test
  void aNoticeThatCannotBeWrittenWaitsAndDelaysNoOtherMessage() {
    // The topic takes no record of a notice's size, and Titrate may not correct that.
    NewTopic tiny =
        new NewTopic(Topics.notices("paris"), 1, (short) 1)
            .configs(Map.of("max.message.bytes", "64"));
    Cluster.await(client.cluster.admin().createTopics(List.of(tiny)).all());
    SettingsPolicy.forbidden = Set.of("max.message.bytes");
    link = KafkaConnector.start(engine, client.settings);
    client.ask(null, say.open("paris", "lyon"));
    client.ask(null, say.enrol("paris", "1"));
    client.ask(null, say.join("lyon", "2"));

    assertThat(status(client.ask(null, say.suspend()))).isEqualTo("accepted");
    soon().until(() -> client.values(Topics.notices("lyon")).size() == 1);
    assertThat(status(client.ask("paris", say.efficacy("paris", "1", "still answered"))))
        .isEqualTo("accepted");
    soon().until(() -> engine.counts().unpublished() == 1);
    assertThat(link.isWorking()).isTrue();

    SettingsPolicy.forbidden = Set.of();
    client.cluster.catalogue().refresh();
    client.cluster.topicSettings().correctAll();
    soon().until(() -> client.values(Topics.notices("paris")).size() == 1);
  }

  private void enrolOffline() {
    engine.close();
    try (Engine offline = Engine.open(EngineSettings.in(data))) {
      offline.submit(say.open("paris").getBytes(UTF_8), Actor.CENTRE);
      offline.submit(say.enrol("paris", "1").getBytes(UTF_8), Actor.CENTRE);
    }
    engine = Engine.open(EngineSettings.in(data).withBroker());
  }
}
