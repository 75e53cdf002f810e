package org.titrate.kafka.cluster;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;

/**
 * How to reach a Kafka cluster.
 *
 * @param properties any client property, but for those that Titrate's guarantees rest on
 * @param replicationFactor of new topics; null for three, or every broker if there are fewer
 * @param group the consumer group that the engines of one store share
 */
public record KafkaSettings(
    String bootstrapServers,
    @Nullable Sasl sasl,
    @Nullable Tls tls,
    Map<String, String> properties,
    @Nullable Integer replicationFactor,
    String group) {

  private static final Set<String> RESERVED =
      Set.of(
          "acks",
          "allow.auto.create.topics",
          "auto.offset.reset",
          "delivery.timeout.ms",
          "enable.auto.commit",
          "enable.idempotence",
          "group.id",
          "group.protocol",
          "isolation.level",
          "partitioner.ignore.keys",
          "retries",
          "transactional.id");

  /** A user name and password on the cluster. */
  public record Sasl(String mechanism, String username, String password) {
    public static final List<String> MECHANISMS =
        List.of("SCRAM-SHA-512", "SCRAM-SHA-256", "PLAIN");

    public Sasl {
      if (!MECHANISMS.contains(mechanism)) {
        throw new BadInputException(
            "the SASL mechanism %s is not one of %s"
                .formatted(PrintableText.quoted(mechanism), String.join(", ", MECHANISMS)));
      }
    }

    /** The value of a Java client's {@code sasl.jaas.config}. */
    public String jaas() {
      String module = mechanism.equals("PLAIN") ? "plain.Plain" : "scram.Scram";
      return "org.apache.kafka.common.security.%sLoginModule required username=%s password=%s;"
          .formatted(module, quoted(username), quoted(password));
    }

    private static String quoted(String text) {
      return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    @Override
    public String toString() {
      return username + " (" + mechanism + ")";
    }
  }

  /**
   * Encryption, with the broker's name checked against its certificate.
   *
   * @param caFile PEM certificates to trust; null for the JDK's own
   * @param keyStore a PKCS#12 client certificate, where the cluster asks for one
   */
  public record Tls(
      @Nullable Path caFile, @Nullable Path keyStore, @Nullable String keyStorePassword) {
    @Override
    public String toString() {
      return "TLS";
    }
  }

  public KafkaSettings {
    properties = Map.copyOf(properties);
    for (String name : properties.keySet()) {
      if (RESERVED.contains(name)) {
        throw new BadInputException(
            "kafka.properties: Titrate sets " + name + " itself, so that no record is lost");
      }
    }
    if (replicationFactor != null && (replicationFactor < 1 || replicationFactor > 100)) {
      throw new BadInputException("kafka.replicationFactor must be from 1 to 100");
    }
  }

  /** A broker with no sign-in or encryption, such as the embedded one. */
  public static KafkaSettings plain(String bootstrapServers) {
    return new KafkaSettings(bootstrapServers, null, null, Map.of(), null, "titrate");
  }

  /** What every client needs: {@code defaults}, then these settings over them. */
  public Map<String, Object> client(Map<String, ?> defaults) {
    Map<String, Object> client = new HashMap<>(defaults);
    client.put("bootstrap.servers", bootstrapServers);
    client.put("enable.metrics.push", "false");
    client.put("metric.reporters", "");
    client.put(
        "security.protocol", (sasl == null ? "" : "SASL_") + (tls == null ? "PLAINTEXT" : "SSL"));
    if (sasl != null) {
      client.put("sasl.mechanism", sasl.mechanism());
      client.put("sasl.jaas.config", sasl.jaas());
    }
    if (tls != null && tls.caFile() != null) {
      client.put("ssl.truststore.type", "PEM");
      client.put("ssl.truststore.location", tls.caFile().toString());
    }
    if (tls != null && tls.keyStore() != null) {
      client.put("ssl.keystore.type", "PKCS12");
      client.put("ssl.keystore.location", tls.keyStore().toString());
      client.put(
          "ssl.keystore.password", tls.keyStorePassword() == null ? "" : tls.keyStorePassword());
    }
    client.putAll(properties);
    return client;
  }

  /** Leaves out the properties, which may hold secrets. */
  @Override
  public String toString() {
    return "Kafka at " + bootstrapServers;
  }
}
