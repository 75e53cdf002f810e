package org.titrate.engine.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.BadInputException;

class ConfigurationTest {
  private static final Path DATA = Path.of("data");

  @TempDir Path folder;

  private Configuration load(String yaml, Map<String, String> environment) throws IOException {
    return Configuration.load(
        DATA, Files.writeString(folder.resolve("titrate.yaml"), yaml), environment);
  }

  @Test
  void embedsEverythingWhenNothingIsSaid() {
    Configuration none = Configuration.load(DATA, null, Map.of("TITRATE_TOKEN", "not ours"));
    assertThat(none.engine()).isEqualTo(EngineSettings.in(DATA));
    assertThat(none.section("kafka").isMissingNode()).isTrue();
  }

  @Test
  void readsSecretsAndPathsBesideTheFile() throws IOException {
    Files.writeString(folder.resolve("db.secret"), " päss word\r\n", UTF_16);
    Configuration read =
        load(
            """
            database:
              url: jdbc:postgresql://127.0.0.1/trials?password=hidden
              user: 007
              password: {file: db.secret}
            keys: {folder: keys}
            kafka:
              sasl: {mechanism: PLAIN, username: engine, password: 1.50}
              properties: {linger.ms: 5, ssl.key.password: {file: db.secret}}
            """,
            Map.of());
    StoreLocation.Postgres database = (StoreLocation.Postgres) read.engine().database();
    assertThat(database.user()).isEqualTo("007");
    assertThat(database.password()).isEqualTo(" päss word");
    assertThat(read.engine().toString()).doesNotContain("hidden", "päss");
    assertThat(read.engine().keys()).isEqualTo(folder.resolve("keys"));
    assertThat(read.section("kafka").at("/sasl/password").textValue()).isEqualTo("1.50");
    assertThat(read.section("kafka").get("properties"))
        .hasToString("{\"linger.ms\":\"5\",\"ssl.key.password\":\" päss word\"}");
  }

  @Test
  void letsTheEnvironmentOverrideAndCompleteTheFile() throws IOException {
    Path secret = Files.writeString(folder.resolve("kafka.secret"), "s3cret\n");
    Configuration read =
        load(
            "kafka: {bootstrapServers: 'old:1', sasl: {mechanism: PLAIN, username: engine}}",
            Map.of(
                "TITRATE_KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:9092",
                "TITRATE_KAFKA_SASL_PASSWORD_FILE", secret.toString(),
                "TITRATE_KAFKA_TLS_CA_FILE", "ca.pem",
                "TITRATE_KAFKA_PROPERTIES_CLIENT_RACK", "east",
                "TITRATE_HTTP_PORT", "8443",
                "TITRATE_HTTP_ALLOW_PLAIN", "False",
                "TITRATE_HTTP_TRUSTED_PROXIES", "127.0.0.1, ::1",
                "TITRATE_DATABASE_URL", ""));
    assertThat(read.section("kafka").get("bootstrapServers").asText()).isEqualTo("127.0.0.1:9092");
    assertThat(read.section("kafka").at("/sasl/password").asText()).isEqualTo("s3cret");
    assertThat(read.section("kafka").at("/tls/caFile").asText())
        .isEqualTo(Path.of("ca.pem").toAbsolutePath().toString());
    assertThat(read.section("kafka").at("/properties/client.rack").asText()).isEqualTo("east");
    assertThat(read.section("http"))
        .hasToString(
            "{\"allowPlain\":false,\"port\":8443,\"trustedProxies\":[\"127.0.0.1\",\"::1\"]}");
    assertThat(read.engine().database()).isEqualTo(new StoreLocation.Folder(DATA));
  }

  @Test
  void findsTheFileThroughTheEnvironment() throws IOException {
    Path file = Files.writeString(folder.resolve("c.json"), "{\"http\": {\"port\": 1}}");
    Configuration read = Configuration.load(DATA, null, Map.of("TITRATE_CONFIG", file.toString()));
    assertThat(read.section("http").get("port").asInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          databse: {url: x}                              | TITRATE_NONE            | database
          database: {user: x}                            | TITRATE_NONE            | url
          http: {port: 70000}                            | TITRATE_NONE            | http.port
          database: {url: x, password: {file: absent}}   | TITRATE_NONE            | database.password
          [a, list]                                      | TITRATE_NONE            | sections
          http: {}                                       | TITRATE_DATABASE_PASWORD | TITRATE_DATABASE_PASSWORD?
          http: {}                                       | TITRATE_HTTP_PORT       | whole number
          http: {}                                       | TITRATE_HTTP_ALLOW_PLAIN | true or false
          """)
  void namesWhatIsWrong(String yaml, String variable, String named) {
    assertThatThrownBy(() -> load(yaml, Map.of(variable, "x")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(named);
  }
}
