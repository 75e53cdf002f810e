package org.titrate.kafka;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.kafka.BrokerClient.soon;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.KafkaSettings;
import org.titrate.kafka.cluster.Topics;
import org.titrate.trial.rules.Hold;

/** What a site or the centre sees of one engine. Each test has trials and sites of its own. */
@Tag("integration")
class TopicsTest {
  private static BrokerClient client;
  private static Engine engine;
  private static KafkaConnector link;

  @BeforeAll
  static void start(@TempDir Path data) {
    client = BrokerClient.toEmptyBroker();
    // As an administrator might have made it: Kafka's retention, and several partitions.
    NewTopic made =
        new NewTopic(Topics.commands("older"), 3, (short) 1)
            .configs(Map.of("retention.ms", "604800000"));
    Cluster.await(client.cluster.admin().createTopics(List.of(made)).all());
    engine = Engine.open(EngineSettings.in(data).withBroker());
    link = KafkaConnector.start(engine, client.settings);
  }

  @AfterAll
  static void stop() {
    link.close();
    engine.close();
    client.close();
  }

  @Test
  void thePapersTrialRunsThroughTheTopics() throws Exception {
    Path file =
        Path.of(System.getProperty("titrate.root"), "docs/examples/illustration-trial.jsonl");
    List<String> regimens = new ArrayList<>();
    for (String command : Files.readAllLines(file)) {
      String site = Json.parse(command).path("site").textValue();
      client.send(site, command);
      if (site == null) {
        JsonNode reply = client.replyTo(null, command);
        Schemas.validate("reply", reply);
        assertThat(reply.path("status").asText()).isEqualTo("accepted");
        assertThat(reply.path("checkpoint").asText()).contains("ILLUSTRATION");
        reply.optional("regimen").ifPresent(regimen -> regimens.add(regimen.asText()));
      }
    }
    long version = Files.readAllLines(file).size();
    soon().until(() -> about("ILLUSTRATION", Topics.EVENTS).size() == version);
    soon().until(() -> engine.counts().unpublished() == 0);

    assertThat(String.join(" ", regimens)).isEqualTo("T1 T1 T2 T2 T3 T4 T4 T4 T5 T5 T5 T6");
    assertThat(about("ILLUSTRATION", Topics.EVENTS).stream().map(ConsumerRecord::value))
        .containsExactlyElementsOf(
            engine.log("ILLUSTRATION").events().stream().map(event -> event.bytes()).toList());
    var advice = about("ILLUSTRATION", Topics.RECOMMENDATIONS);
    assertThat(Json.parse(advice.get(advice.size() - 1).value()).get("decision"))
        .isEqualTo(Json.parse(Json.write(engine.standing("ILLUSTRATION").decision())));
  }

  @Test
  void eventsAndRecommendationsAreCloudEventsWithIdsToDeduplicateOn() {
    client.ask(null, new KafkaCommands("CLOUD").open("cloud"));
    soon().until(() -> !about("CLOUD", Topics.RECOMMENDATIONS).isEmpty());

    Map<String, String> event = headers(about("CLOUD", Topics.EVENTS).get(0));
    assertThat(event)
        .containsEntry("ce_specversion", "1.0")
        .containsEntry("ce_id", "CLOUD:1")
        .containsEntry("ce_source", "/titrate/event")
        .containsEntry("ce_type", "org.titrate.TrialOpened")
        .containsEntry("ce_subject", "CLOUD")
        .containsEntry("content-type", "application/json");
    assertThat(Instant.parse(event.get("ce_time")))
        .isEqualTo(engine.log("CLOUD").latest().recordedAt());
    assertThat(headers(about("CLOUD", Topics.RECOMMENDATIONS).get(0)))
        .containsEntry("ce_type", "org.titrate.recommendation")
        .containsKey("ce_id");
  }

  @Test
  void aSitesTopicsAppearWhenAProtocolNamesItAndKeepRecordsForEver() {
    KafkaCommands say = new KafkaCommands("NAMED");
    client.ask(null, say.open("first"));
    client.ask(null, say.amend("first", "second"));

    for (String topic :
        List.of(
            "titrate.commands.first",
            "titrate.replies.second",
            "titrate.commands.second",
            "titrate.events")) {
      assertThat(settingsOf(topic).get("retention.ms").value()).as(topic).isEqualTo("-1");
    }
  }

  @Test
  void aTopicThatSomeoneElseMadeIsMendedAndAllItsPartitionsAreRead() {
    KafkaCommands say = new KafkaCommands("OLDER");
    client.ask(null, say.open("older"));
    client.ask(null, say.enrol("older", "1"));
    String report = say.toxicity("older", "1", false);
    client.send(new ProducerRecord<>(Topics.commands("older"), 2, null, report.getBytes(UTF_8)));

    assertThat(status(client.ask(null, say.enrol("older", "2")))).isEqualTo("accepted");
    soon()
        .until(() -> settingsOf(Topics.commands("older")).get("retention.ms").value().equals("-1"));
  }

  @Test
  void aSiteHearsOfItsOwnPatientsAssignmentsAndNoOthers() {
    KafkaCommands say = new KafkaCommands("TOLD");
    client.ask(null, say.open("told", "untold"));
    client.ask(null, say.enrol("told", "007"));
    JsonNode joined = client.ask("untold", say.join("untold", "008"));

    assertThat(joined.path("regimen").asText()).isEqualTo("T1");
    assertThat(client.values(Topics.replies("told")))
        .singleElement()
        .satisfies(it -> assertThat(it.toString()).contains("Assignment", "\"007\"", "T1"));
    assertThat(client.values(Topics.replies("untold")).toString()).doesNotContain("\"007\"");
  }

  @Test
  void theTopicIsTheSenderWhateverTheCommandSays() {
    KafkaCommands say = new KafkaCommands("MINE");
    client.ask(null, say.open("mine", "neighbour"));
    client.ask(null, new KafkaCommands("THEIRS").open("stranger"));
    client.ask(null, say.enrol("mine", "1"));

    assertThat(status(client.ask("stranger", say.toxicity("mine", "1", true))))
        .isEqualTo("refused");
    client.send("stranger", "MINE", "not json".getBytes(UTF_8));
    assertThat(status(client.ask("stranger", say.join("stranger", "2")))).isEqualTo("refused");
    assertThat(status(client.ask("neighbour", say.toxicity("mine", "1", false))))
        .isEqualTo("refused");
    assertThat(client.ask("mine", say.suspend()).at("/error/code").asText()).isEqualTo("forbidden");

    assertThat(engine.standing("MINE").version()).isEqualTo(2);
    assertThat(engine.standing("MINE").holds()).doesNotContain(Hold.UNREAD_REPORT);
  }

  @Test
  void aClientPropertyThatKafkaRefusesStopsTheStart() {
    Map<String, String> properties = Map.of("max.poll.interval.ms", "soon");
    var settings =
        new KafkaSettings(
            client.settings.bootstrapServers(), null, null, properties, null, "other");

    assertThatThrownBy(() -> KafkaConnector.start(engine, settings))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("max.poll.interval.ms");
  }

  @Test
  void aCommandDeliveredTwiceTakesEffectOnce() {
    KafkaCommands say = new KafkaCommands("TWICE");
    client.ask(null, say.open("twice"));
    String enrol = say.enrol("twice", "1");
    client.send("twice", enrol);
    client.send("twice", enrol);

    soon().until(() -> client.replies("twice", enrol).size() == 2);
    assertThat(client.replies("twice", enrol).stream().map(TopicsTest::status))
        .containsExactly("accepted", "duplicate");
    assertThat(engine.standing("TWICE").version()).isEqualTo(2);
  }

  static Stream<Arguments> unreadable() {
    byte[] oversized = new byte[(1 << 20) + 1];
    Arrays.fill(oversized, (byte) ' ');
    return Stream.of(
        Arguments.of("null", null, "empty"),
        Arguments.of("empty", new byte[0], "empty"),
        Arguments.of("latin", "{\"note\":\"fièvre\"}".getBytes(ISO_8859_1), "UTF-8"),
        Arguments.of("nested", "[".repeat(50_000).getBytes(UTF_8), "32"),
        Arguments.of("oversized", oversized, "1 MiB"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("unreadable")
  void anUnreadableRecordIsRejectedWithItsCauseAndHoldsTheTrial(
      String site, byte[] value, String cause) {
    KafkaCommands say = new KafkaCommands("BAD-" + site);
    client.ask(null, say.open(site));
    client.ask(null, say.enrol(site, "1"));
    client.send(site, null, value);

    assertThat(status(client.ask(site, say.toxicity(site, "1", false)))).isEqualTo("accepted");
    JsonNode rejected =
        client.values(Topics.REJECTED).stream()
            .filter(it -> it.path("topic").asText().equals(Topics.commands(site)))
            .findFirst()
            .orElseThrow();
    assertThat(rejected.at("/error/message").asText()).contains(cause);
    assertThat(rejected.get("offset").asLong()).isZero();
    assertThat(rejected.get("size").asInt()).isEqualTo(value == null ? 0 : value.length);
    if (site.equals("latin")) {
      assertThat(Base64.getDecoder().decode(rejected.path("base64").asText())).isEqualTo(value);
    }
    assertThat(client.values(Topics.replies(site)).stream().map(TopicsTest::status))
        .containsOnlyOnce("refused");
    assertThat(client.ask(null, say.enrol(site, "2")).at("/error/code").asText())
        .isEqualTo("unread-report");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "snappy", "lz4", "zstd"})
  void aCompressedCommandWithAWrongKeyIsReadAllTheSame(String codec) {
    KafkaCommands say = new KafkaCommands("ZIP-" + codec);
    client.ask(null, say.open("zip"));
    String enrol = say.enrol("zip", "1");
    try (Producer<byte[], byte[]> producer = client.producer(Map.of("compression.type", codec))) {
      Cluster.await(
          producer.send(
              new ProducerRecord<>(
                  Topics.commands("zip"), new byte[] {-1}, enrol.getBytes(UTF_8))));
    }

    assertThat(status(client.replyTo("zip", enrol))).isEqualTo("accepted");
  }

  @Test
  void theSizeLimitHoldsForWhatARecordExpandsTo() {
    client.ask(null, new KafkaCommands("LARGE").open("large"));
    var record = new ProducerRecord<byte[], byte[]>(Topics.commands("large"), new byte[9 << 20]);
    try (Producer<byte[], byte[]> producer = client.producer(Map.of("compression.type", "gzip"))) {
      assertThatThrownBy(() -> producer.send(record).get())
          .hasCauseInstanceOf(RecordTooLargeException.class);
    }
  }

  @Test
  void aTopicThatIsMadeAgainIsReadFromItsNewBeginning() {
    KafkaCommands say = new KafkaCommands("AGAIN");
    client.ask(null, say.open("again"));
    client.ask("again", say.enrol("again", "1"));
    client.delete(Set.of(Topics.commands("again")));
    soon().until(() -> client.topics().contains(Topics.commands("again")));

    String report = say.toxicity("again", "1", true);
    try (Producer<byte[], byte[]> producer = client.producer(Map.of())) {
      assertThat(Cluster.await(producer.send(BrokerClient.record("again", report))).offset())
          .isZero();
    }

    assertThat(status(client.replyTo("again", report))).isEqualTo("accepted");
    soon().until(link::isWorking);
  }

  @Test
  void aDeathSendsTheOtherSiteANoticeAndTheCentreReviewsItThroughTheTopics() {
    KafkaCommands say = new KafkaCommands("DEATH");
    client.ask(null, say.open("bereaved", "waiting"));
    client.ask(null, say.enrol("bereaved", "1"));
    client.ask(null, say.join("waiting", "2"));
    client.ask("bereaved", say.death("bereaved", "1"));

    String topic = Topics.notices("waiting");
    ConsumerRecord<byte[], byte[]> notice =
        soon().until(() -> about("DEATH", topic), it -> !it.isEmpty()).get(0);
    Schemas.validate("notice", Json.parse(notice.value()));
    assertThat(Json.parse(notice.value()).path("patient").asText()).isEqualTo("2");
    assertThat(headers(notice))
        .containsEntry("ce_type", "org.titrate.notice")
        .containsEntry("ce_id", "DEATH:4:2");
    assertThat(client.values(Topics.replies("waiting")))
        .singleElement()
        .matches(it -> it.path("type").asText().equals("Assignment"));
    assertThat(client.values(Topics.notices("bereaved"))).isEmpty();

    assertThat(client.ask("waiting", say.review(4)).at("/error/code").asText())
        .isEqualTo("forbidden");
    for (String command :
        List.of(say.review(4), say.decline(5), say.transfer("waiting", "2", "bereaved"))) {
      assertThat(status(client.ask(null, command))).as(command).isEqualTo("accepted");
    }
    assertThat(engine.standing("DEATH").holds())
        .doesNotContain(Hold.SAFETY_REVIEW)
        .contains(Hold.APPROVAL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"boin", "3+3", "crm", "tite-crm", "tite-boin", "efftox"})
  void eachStandardDesignTakesReportsAndPublishesItsAdvice(String kind) {
    String trial = "KIND-" + kind.replace("+", "");
    KafkaCommands say = new KafkaCommands(trial);
    client.ask(null, say.openWith(kind, "standard"));
    assertThat(client.ask("standard", say.enrol("standard", "1")).path("regimen").asText())
        .isEqualTo("T1");
    client.ask("standard", say.toxicity("standard", "1", true));

    JsonNode advice =
        soon()
            .until(
                () ->
                    about(trial, Topics.RECOMMENDATIONS).stream()
                        .map(one -> Json.parse(one.value()))
                        .filter(one -> one.path("version").asInt() == 3)
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();
    Schemas.validate("recommendation", advice);
    assertThat(advice.at("/decision/regimens/0/toxicities").asInt()).isOne();
  }

  @Test
  void aSiteIsWarnedOfTheDoseThatTheCentreEnrolledItsPatientOn() {
    KafkaCommands say = new KafkaCommands("WARNED");
    client.ask(null, say.openWith("boin", "warned"));
    client.ask(null, say.enrol("warned", "1"));
    client.ask(null, say.toxicity("warned", "1", false));
    client.ask(null, say.enrol("warned", "2"));
    client.ask(null, say.toxicity("warned", "2", true));
    JsonNode joined = client.ask(null, say.join("warned", "3"));

    List<JsonNode> assignments =
        soon().until(() -> client.values(Topics.replies("warned")), all -> all.size() == 3);
    assertThat(joined.path("warnings").toString()).contains("would not give a new cohort T2");
    assertThat(assignments.get(2).path("warnings")).isEqualTo(joined.path("warnings"));
    assertThat(assignments.get(1).has("warnings")).isFalse();
  }

  private static List<ConsumerRecord<byte[], byte[]>> about(String trial, String topic) {
    return client.records(topic).stream()
        .filter(record -> Arrays.equals(record.key(), trial.getBytes(UTF_8)))
        .toList();
  }

  private static Map<String, String> headers(ConsumerRecord<byte[], byte[]> record) {
    Map<String, String> headers = new HashMap<>();
    record.headers().forEach(it -> headers.put(it.key(), new String(it.value(), UTF_8)));
    return headers;
  }

  private static Config settingsOf(String topic) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return Cluster.await(client.cluster.admin().describeConfigs(List.of(resource)).all())
        .get(resource);
  }

  static String status(JsonNode reply) {
    return reply.path("status").asText();
  }
}
