package org.titrate.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.audit.key.EngineKeys;
import org.titrate.cli.CliRun;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.json.Json;
import org.titrate.kafka.cluster.KafkaSection;
import org.titrate.kafka.cluster.KafkaSettings;

/** What is checked without a broker. */
class SettingsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kafka: {tls: {enabled: true}}                               | needs kafka.bootstrapServers
          kafka: {properties: {enable.auto.commit: true}}             | enable.auto.commit
          kafka: {properties: {isolation.level: read_uncommitted}}    | isolation.level
          kafka: {bootstrapServers: "127.0.0.1:1"}                    | --kafka-port
          """)
  void aSettingThatCannotWorkIsRefusedBeforeAnythingStarts(String yaml, String cause)
      throws IOException {
    Path file = Files.writeString(folder.resolve("titrate.yaml"), yaml);

    CliRun run =
        CliRun.titrate(
            "serve", "--data", folder.resolve("data"), "--config", file, "--kafka-port", 0);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void aSiteNeedsAClusterAndAnIdThatCanNameATopic() {
    assertThat(CliRun.titrate("site", "add", "paris").err())
        .contains("embedded broker has no users");
    assertThat(CliRun.titrate("site", "add", "st étienne").err()).contains("may hold only");
  }

  @Test
  void theDocumentedFileIsReadAndAnyPasswordSurvivesQuoting() throws IOException {
    String password = "a\"b\\c; d=é$";
    Files.writeString(folder.resolve("kafka-password"), password + "\n");
    Files.writeString(folder.resolve("database-password"), "unused");
    Files.writeString(folder.resolve("ca.pem"), "");
    Path file =
        Files.writeString(folder.resolve("t.yaml"), Shell.block("storage.md", "yaml", "kafka:"));
    Configuration configuration =
        Configuration.load(folder, file, Map.of("TITRATE_KAFKA_PROPERTIES_LINGER_MS", "1"));

    KafkaSettings kafka = new KafkaSection(configuration).cluster().orElseThrow();

    Map<String, Object> client = kafka.client(Map.of("linger.ms", "5"));
    assertThat(client)
        .containsEntry("security.protocol", "SASL_SSL")
        .containsEntry("linger.ms", "1");
    JaasContext jaas =
        JaasContext.loadClientContext(
            Map.of("sasl.jaas.config", new Password((String) client.get("sasl.jaas.config"))));
    assertThat(jaas.configurationEntries().get(0).getOptions().get("password")).isEqualTo(password);
    assertThat(kafka + " " + kafka.sasl()).doesNotContain(password);
    assertThat(HttpSection.read(configuration, 9).port()).isEqualTo(9);
  }

  @Test
  @Tag("integration")
  void theAlertRulesFireOnLastingTroubleOnly() throws Exception {
    assumeTrue(Shell.has("promtool"), "promtool is not installed");
    CliRun run = Shell.run(CliRun.ROOT, "promtool", "test", "rules", "ops/alerts-test.yml");
    assertThat(run.status()).as(run.out() + run.err()).isZero();
  }

  @Test
  @Tag("integration")
  void composeRemembersTheSitesAddressInANewShell() throws Exception {
    assumeTrue(
        Shell.has("docker-compose") && Shell.has("openssl"),
        "docker-compose or openssl is not installed");
    Files.copy(CliRun.ROOT.resolve("docker-compose.yml"), folder.resolve("docker-compose.yml"));
    Shell.run(
        folder,
        "env",
        "SITES_HOST=kafka.example.org",
        "SITES_BIND=0.0.0.0",
        CliRun.ROOT.resolve("ops/make-secrets").toString());

    assertThat(Shell.run(folder, "docker-compose", "config").out())
        .contains(
            "SITES://kafka.example.org:9094",
            "0.0.0.0:9094",
            "TITRATE_HTTP_TRUSTED_PROXIES: 172.29.84.1");
  }

  @Test
  void doctorNamesWhatIsWrongWithAStoreAndItsRemedy() throws IOException {
    Path data = folder.resolve("data");
    assertThat(CliRun.titrate("doctor", "--data", data).out()).contains("no store");
    assertThat(data).doesNotExist();

    CliRun.titrate("submit", CliRun.EXAMPLES.resolve("illustration-trial.jsonl"), "--data", data);
    assertThat(doctor(data, 0))
        .containsEntry("keys", "ok")
        .containsEntry("backup", "warning")
        .containsEntry("mail", "warning");
    CliRun.titrate("store", "backup", folder.resolve("backup"), "--data", data);
    assertThat(doctor(data, 0)).containsEntry("backup", "ok");

    Files.setLastModifiedTime(
        data.resolve("last-backup"), FileTime.from(Instant.now().minus(Duration.ofDays(9))));
    Files.move(data.resolve("keys"), folder.resolve("own-keys"));
    EngineKeys.open(data.resolve("keys"), false);
    Path mail =
        Files.writeString(
            folder.resolve("mail.yaml"),
            "mail: {host: 127.0.0.1, port: " + closedPort() + ", from: titrate@example.org}");
    assertThat(doctor(data, 1, "--config", mail))
        .containsEntry("keys", "problem")
        .containsEntry("backup", "warning")
        .containsEntry("mail", "problem");
  }

  private static int closedPort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Each check's severity. */
  private static Map<String, String> doctor(Path data, int status, Object... more) {
    CliRun run =
        CliRun.titrate(
            Stream.concat(Stream.of("doctor", "--json", "--data", data), Stream.of(more))
                .toArray());
    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(status);
    Map<String, String> severities = new HashMap<>();
    for (JsonNode finding : Json.parse(run.out()).path("findings")) {
      assertThat(finding.has("remedy"))
          .isNotEqualTo(finding.path("severity").asText().equals("ok"));
      severities.put(finding.path("check").asText(), finding.path("severity").asText());
    }
    return severities;
  }

  @Test
  @Tag("integration")
  void theComposeFileIsValidAndHoldsNoPassword() throws Exception {
    assumeTrue(Shell.has("docker-compose"), "docker-compose is not installed");

    CliRun config = Shell.run(CliRun.ROOT, "docker-compose", "config");

    assertThat(config.status()).as(config.err()).isZero();
    assertThat(config.out()).contains("engine-2:", "PASSWORD_FILE:").doesNotContain("PASSWORD:");
  }
}
