package org.titrate.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntryFilter;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePatternFilter;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.json.Json;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.ClusterChecks;
import org.titrate.kafka.cluster.KafkaSection;
import org.titrate.kafka.cluster.KafkaSettings;
import org.titrate.kafka.cluster.KafkaSettings.Sasl;
import org.titrate.kafka.cluster.KafkaSettings.Tls;
import org.titrate.kafka.cluster.SiteAccount;
import org.titrate.trial.command.Actor;

/** An engine and two sites on a broker with TLS, SASL and ACLs. */
@Tag("integration")
class SecuredClusterTest {
  private static final String SCRAM = "SCRAM-SHA-512";

  @TempDir static Path folder;
  private static ComposeBroker broker;
  private static Path config;
  private static RunningServer service;
  private static String parisPassword;

  @BeforeAll
  static void start() throws Exception {
    assumeTrue(Shell.has("openssl"), "openssl is not installed");
    broker = new ComposeBroker(folder);
    Files.copy(folder.resolve(".secrets/ca.pem"), folder.resolve("ca.pem"));
    Configuration composed = Configuration.load(folder, null, broker.environmentOf("engine-1"));
    try (Cluster cluster = new Cluster(new KafkaSection(composed).cluster().orElseThrow())) {
      String password =
          new SiteAccount("x", "titrate").issuePassword(cluster, SCRAM, false).orElseThrow();
      Files.writeString(folder.resolve("kafka-password"), password + "\n");
    }
    config = folder.resolve("titrate.yaml");
    String documented = Shell.block("storage.md", "yaml", "kafka:");
    Files.writeString(
        config,
        documented
            .substring(documented.indexOf("kafka:"))
            .replaceFirst("kafka-1.*", broker.sitesAddress()));

    CliRun added = soon().until(() -> site("add", "paris", "--json"), run -> run.status() == 0);
    parisPassword = Json.parse(added.out()).path("password").asText();
    Configuration configuration = Configuration.load(folder.resolve("data"), config, Map.of());
    service = new RunningServer(configuration.engine(), new KafkaSection(configuration), 0, false);
    for (String command : illustration().subList(0, 2)) {
      service.engine().submit(command.getBytes(UTF_8), Actor.CENTRE);
    }
  }

  @AfterAll
  static void stop() {
    if (service != null) {
      service.close();
    }
    if (broker != null) {
      broker.close();
    }
  }

  @Test
  void theGuidesJavaProgramReportsAToxicityWithScram() throws Exception {
    Files.writeString(
        folder.resolve("site.properties"), guide("properties", "SASL_SSL", parisPassword));
    Files.copy(
        CliRun.EXAMPLES.resolve("ReportToxicity.java"), folder.resolve("ReportToxicity.java"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");

    CliRun run =
        Shell.run(folder, java, "-XX:TieredStopAtLevel=1", "-cp", classPath, "ReportToxicity.java");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Json.parse(run.out()).path("status").asText()).isEqualTo("accepted");
  }

  @Test
  void kcatSignsInWithPlainOverTlsAsTheGuideShows() throws Exception {
    assumeTrue(Shell.has("kcat"), "kcat is not installed");
    assertThat(site("add", "lancaster", "--mechanism", "PLAIN").out())
        .containsPattern("user_site-lancaster=\"\\w{40}\"");
    soon().until(() -> topicsOf("PLAIN", "lancaster", ComposeBroker.PLAIN_PASSWORD).size() == 3);
    Files.writeString(
        folder.resolve("kcat.conf"), guide("ini", "PLAIN", ComposeBroker.PLAIN_PASSWORD));
    Files.writeString(folder.resolve("commands.jsonl"), illustration().get(3) + "\n");

    String printed = Shell.type(folder, guide("console", "kcat.conf", "").replace("-c 1", "-c 2"));

    assertThat(printed).contains("Assignment", "\"status\":\"accepted\"");
  }

  @Test
  void theBrokerRefusesASiteEveryTopicButItsOwn() {
    try (Cluster paris = new Cluster(settings(SCRAM, "paris", parisPassword));
        Producer<byte[], byte[]> producer = paris.writer();
        Consumer<byte[], byte[]> reader = paris.reader()) {
      for (String topic :
          List.of(
              "commands.lancaster",
              "commands",
              "events",
              "rejected",
              "replies.paris",
              "notices.paris")) {
        var record = new ProducerRecord<byte[], byte[]>("titrate." + topic, new byte[1]);
        assertThatThrownBy(() -> producer.send(record).get())
            .as(topic)
            .hasCauseInstanceOf(TopicAuthorizationException.class);
      }
      for (String topic :
          List.of(
              "notices.lancaster", "replies.lancaster", "replies", "events", "commands.paris")) {
        reader.assign(List.of(new TopicPartition("titrate." + topic, 0)));
        assertThatThrownBy(() -> reader.poll(Duration.ofSeconds(60)))
            .as(topic)
            .isInstanceOf(TopicAuthorizationException.class);
      }
    }
  }

  @Test
  void aPasswordIsKeptUntilItIsReplacedAndAccessCanBeEnded() {
    String first = Json.parse(site("add", "lyon", "--json").out()).path("password").asText();
    soon().ignoreExceptions().until(() -> topicsOf(SCRAM, "lyon", first).size() == 3);
    assertThat(site("add", "lyon").out()).contains("unchanged");

    CliRun replaced = site("add", "lyon", "--new-password", "--json");
    String second = Json.parse(replaced.out()).path("password").asText();
    soon().ignoreExceptions().until(() -> topicsOf(SCRAM, "lyon", second).size() == 3);
    assertThatThrownBy(() -> topicsOf(SCRAM, "lyon", first)).hasMessageContaining("sign in");

    assertThat(site("remove", "lyon").status()).isZero();
    soon().untilAsserted(() -> assertThatThrownBy(() -> topicsOf(SCRAM, "lyon", second)));
    assertThat(site("remove", "lyon").status()).isEqualTo(1);
  }

  @Test
  void aWrongPasswordOrAnUntrustedCertificateIsOneLineAndStatusThree() throws IOException {
    String text = Files.readString(config);
    for (String broken :
        List.of(
            text.replace("{file: kafka-password}", "mistyped"),
            text.replace("caFile: ca.pem", "enabled: true"))) {
      Path file = Files.writeString(folder.resolve("broken.yaml"), broken);

      CliRun run = CliRun.titrate("site", "add", "paris", "--config", file);

      assertThat(run.status()).isEqualTo(3);
      assertThat(run.err())
          .contains("kafka.sasl and kafka.tls")
          .doesNotContain("mistyped")
          .hasLineCount(1);
    }
  }

  @Test
  void purgeDeletesNothingWithoutABackup() {
    Path data = folder.resolve("empty");
    Configuration.load(data, config, Map.of()).open().close();

    CliRun purge = CliRun.titrate("purge", "--data", data, "--config", config, "--json");

    assertThat(purge.status()).as(purge.err()).isZero();
    JsonNode partitions = Json.parse(purge.out()).path("partitions");
    assertThat(partitions).isNotEmpty().allMatch(it -> it.path("to").asLong() == 0);
  }

  @Test
  void addingASiteAgainGrantsItsNoticesAndKeepsItsPassword() {
    String password = Json.parse(site("add", "older", "--json").out()).path("password").asText();
    try (Cluster cluster = new Cluster(service.kafka())) {
      // As release 1.0.0 left it.
      var notices =
          new ResourcePatternFilter(
              ResourceType.TOPIC, "titrate.notices.older", PatternType.LITERAL);
      Cluster.await(
          cluster
              .admin()
              .deleteAcls(List.of(new AclBindingFilter(notices, AccessControlEntryFilter.ANY)))
              .all());
    }
    soon().ignoreExceptions().until(() -> topicsOf(SCRAM, "older", password).size() == 2);

    assertThat(ClusterChecks.of(service.kafka()).toString())
        .contains("Site older cannot read its notices");
    assertThat(site("add", "older").out()).contains("titrate.notices.older", "unchanged");
    soon().until(() -> topicsOf(SCRAM, "older", password).contains("titrate.notices.older"));
  }

  @Test
  void anOpenConnectionStopsWritingOnceItsPasswordIsReplaced() {
    String password = Json.parse(site("add", "leaked", "--json").out()).path("password").asText();
    soon().ignoreExceptions().until(() -> topicsOf(SCRAM, "leaked", password).size() == 3);
    Map<String, Object> impatient =
        Map.of("delivery.timeout.ms", 5_000, "request.timeout.ms", 4_000, "max.block.ms", 5_000);
    try (Producer<byte[], byte[]> producer =
        new KafkaProducer<>(
            settings(SCRAM, "leaked", password).client(impatient),
            new ByteArraySerializer(),
            new ByteArraySerializer())) {
      var record = new ProducerRecord<byte[], byte[]>("titrate.commands.leaked", new byte[1]);
      soon().ignoreExceptions().until(() -> producer.send(record).get().hasOffset());

      assertThat(site("add", "leaked", "--new-password").err()).isEmpty();
      soon().untilAsserted(() -> assertThatThrownBy(() -> producer.send(record).get()));
    }
  }

  private static CliRun site(String... args) {
    return CliRun.titrate(
        Stream.of(Stream.of("site"), Stream.of(args), Stream.of("--config", config.toString()))
            .flatMap(words -> words)
            .toArray());
  }

  private static KafkaSettings settings(String mechanism, String site, String password) {
    return new KafkaSettings(
        broker.sitesAddress(),
        new Sasl(mechanism, "site-" + site, password),
        new Tls(folder.resolve("ca.pem"), null, null),
        Map.of(),
        null,
        "none");
  }

  private static List<String> topicsOf(String mechanism, String site, String password) {
    try (Cluster cluster = new Cluster(settings(mechanism, site, password))) {
      return List.copyOf(Cluster.await(cluster.admin().listTopics().names()));
    }
  }

  private static String guide(String language, String holding, String password) throws IOException {
    return Shell.block("kafka.md", language, holding)
        .replace("kafka.example.org:9094", broker.sitesAddress())
        .replace("PASSWORD", password);
  }

  private static List<String> illustration() throws IOException {
    return Files.readAllLines(CliRun.EXAMPLES.resolve("illustration-trial.jsonl"));
  }

  /** Brokers learn of a new password or ACL a moment after the controller has stored it. */
  private static ConditionFactory soon() {
    return await().atMost(Duration.ofSeconds(90)).pollDelay(Duration.ZERO);
  }
}
