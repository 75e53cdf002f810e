package org.titrate.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.cli.CliRun;
import org.titrate.engine.config.Configuration;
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
        Files.writeString(folder.resolve("t.yaml"), Shell.block("operator.md", "yaml", "kafka:"));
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
  void theComposeFileIsValidAndHoldsNoPassword() throws Exception {
    assumeTrue(Shell.has("docker-compose"), "docker-compose is not installed");

    CliRun config = Shell.run(CliRun.ROOT, "docker-compose", "config");

    assertThat(config.status()).as(config.err()).isZero();
    assertThat(config.out()).contains("engine-2:", "PASSWORD_FILE:").doesNotContain("PASSWORD:");
  }
}
