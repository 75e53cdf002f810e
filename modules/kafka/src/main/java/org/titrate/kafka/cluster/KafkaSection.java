package org.titrate.kafka.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.error.BadInputException;
import org.titrate.kafka.cluster.KafkaSettings.Sasl;
import org.titrate.kafka.cluster.KafkaSettings.Tls;

/** The configuration's {@code kafka} section: a cluster to use, or else the embedded broker. */
public final class KafkaSection {
  private static final int DEFAULT_PORT = 9092;

  private final JsonNode section;
  private final Path folder;

  public KafkaSection(Configuration configuration) {
    section = configuration.section("kafka");
    folder = configuration.brokerFolder();
    for (String key : List.of("sasl", "tls")) {
      if (section.has(key) && isEmbedded()) {
        throw new BadInputException(
            "kafka.%s needs kafka.bootstrapServers: the embedded broker has no sign-in or TLS"
                .formatted(key));
      }
    }
    // Shows a fault in the settings before anything is started.
    var unused = at("");
  }

  public boolean isEmbedded() {
    return !section.has("bootstrapServers");
  }

  public Optional<KafkaSettings> cluster() {
    return isEmbedded()
        ? Optional.empty()
        : Optional.of(at(section.path("bootstrapServers").asText()));
  }

  public int embeddedPort() {
    return section.path("port").asInt(DEFAULT_PORT);
  }

  public Path embeddedFolder() {
    return folder;
  }

  public KafkaSettings at(String bootstrapServers) {
    Map<String, String> properties = new HashMap<>();
    section.path("properties").forEachEntry((name, value) -> properties.put(name, value.asText()));
    JsonNode replicas = section.path("replicationFactor");
    return new KafkaSettings(
        bootstrapServers,
        sasl(section.path("sasl")),
        tls(section.path("tls")),
        properties,
        replicas.isMissingNode() ? null : Integer.valueOf(replicas.asInt()),
        section.path("group").asText("titrate"));
  }

  private static @Nullable Sasl sasl(JsonNode sasl) {
    return sasl.isMissingNode()
        ? null
        : new Sasl(
            sasl.path("mechanism").asText(),
            sasl.path("username").asText(),
            sasl.path("password").asText());
  }

  private static @Nullable Tls tls(JsonNode tls) {
    return tls.isMissingNode() || !tls.path("enabled").asBoolean(true)
        ? null
        : new Tls(
            path(tls.path("caFile")),
            path(tls.path("keyStore")),
            tls.path("keyStorePassword").textValue());
  }

  private static @Nullable Path path(JsonNode text) {
    return text.isTextual() ? Path.of(text.asText()) : null;
  }
}
