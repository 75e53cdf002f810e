package org.titrate.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.security.auth.login.Configuration;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;
import org.titrate.kafka.broker.EmbeddedBroker;
import org.yaml.snakeyaml.Yaml;

/** A real broker with the settings and secrets of docker-compose.yml, moved onto loopback. */
final class ComposeBroker implements AutoCloseable {
  static final String PLAIN_PASSWORD = "only-for-this-test";

  private static final String JAAS = "java.security.auth.login.config";

  private final Path secrets;
  private final Map<String, Integer> ports = new HashMap<>();
  private final EmbeddedBroker broker;

  ComposeBroker(Path folder) throws IOException, InterruptedException {
    CliRun made = Shell.run(folder, CliRun.ROOT.resolve("ops/make-secrets").toString());
    assertThat(made.status()).as(made.err()).isZero();
    secrets = folder.resolve(".secrets");
    Path jaas = secrets.resolve("kafka-jaas");
    String plainUser = "user_site-lancaster=\"" + PLAIN_PASSWORD + "\" ";
    Files.writeString(
        jaas, Files.readString(jaas).replace("user_titrate", plainUser + "user_titrate"));
    choosePorts();

    Map<String, String> properties = new HashMap<>();
    environmentOf("kafka")
        .forEach(
            (name, value) ->
                properties.put(
                    name.substring("KAFKA_".length()).toLowerCase(Locale.ROOT).replace('_', '.'),
                    value));
    assertThat(properties.remove("opts")).isEqualTo("-D" + JAAS + "=" + jaas);
    // A minute is too long for a test to wait.
    properties.computeIfPresent("connections.max.reauth.ms", (name, minute) -> "3000");
    System.setProperty(JAAS, jaas.toString());
    Configuration.setConfiguration(null);
    broker = EmbeddedBroker.start(folder.resolve("broker"), 0, properties);
  }

  String sitesAddress() {
    return "localhost:" + ports.get(":9094");
  }

  Map<String, String> environmentOf(String service) throws IOException {
    Object compose = new Yaml().load(Files.readString(CliRun.ROOT.resolve("docker-compose.yml")));
    JsonNode services = Json.mapper().valueToTree(compose).path("services");
    Map<String, String> environment = new HashMap<>();
    services
        .path(service)
        .path("environment")
        .forEachEntry((name, value) -> environment.put(name, local(value.asText())));
    return environment;
  }

  @Override
  public void close() {
    broker.close();
    System.clearProperty(JAAS);
    Configuration.setConfiguration(null);
  }

  private void choosePorts() throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket engines = new ServerSocket(0, 1, loopback);
        ServerSocket controller = new ServerSocket(0, 1, loopback);
        ServerSocket sites = new ServerSocket(0, 1, loopback)) {
      ports.put(":9092", engines.getLocalPort());
      ports.put(":9093", controller.getLocalPort());
      ports.put(":9094", sites.getLocalPort());
    }
  }

  private String local(String value) {
    String text =
        value
            .replaceAll("\\$\\{\\w+:-([^}]*)}", "$1")
            .replace("://:", "://127.0.0.1:")
            .replace("kafka:9092", "127.0.0.1:9092");
    for (Map.Entry<String, Integer> port : ports.entrySet()) {
      text = text.replace(port.getKey(), ":" + port.getValue());
    }
    return text.replace("/run/secrets", secrets.toString());
  }
}
