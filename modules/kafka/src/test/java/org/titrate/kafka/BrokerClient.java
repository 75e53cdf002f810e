package org.titrate.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.core.ConditionFactory;
import org.titrate.formats.json.Json;
import org.titrate.kafka.broker.EmbeddedBroker;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.KafkaSettings;
import org.titrate.kafka.cluster.Topics;

/** A client's view of a broker. A null site is the centre. */
final class BrokerClient implements AutoCloseable {
  private static EmbeddedBroker shared;

  final KafkaSettings settings;
  final Cluster cluster;
  private final Producer<byte[], byte[]> producer;
  private final Consumer<byte[], byte[]> reader;

  BrokerClient(String address) {
    settings = KafkaSettings.plain(address);
    cluster = new Cluster(settings);
    producer = producer(Map.of());
    reader = cluster.reader();
  }

  /** The one broker of this test run, with none of Titrate's topics. */
  static synchronized BrokerClient toEmptyBroker() {
    if (shared == null) {
      String policy = SettingsPolicy.class.getName();
      shared =
          EmbeddedBroker.start(
              brokerFolder(),
              0,
              Map.of(
                  "alter.config.policy.class.name",
                  policy,
                  "create.topic.policy.class.name",
                  policy));
    }
    BrokerClient client = new BrokerClient(shared.address());
    client.delete(client.topics());
    return client;
  }

  static ConditionFactory soon() {
    return await()
        .atMost(Duration.ofSeconds(90))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .pollInSameThread();
  }

  Set<String> topics() {
    return Cluster.await(cluster.admin().listTopics().names());
  }

  void delete(Set<String> topics) {
    Cluster.await(cluster.admin().deleteTopics(topics).all());
    soon().until(() -> topics().stream().noneMatch(topics::contains));
  }

  Producer<byte[], byte[]> producer(Map<String, Object> more) {
    Map<String, Object> properties =
        settings.client(Map.of("max.request.size", 32 << 20, "linger.ms", 0));
    properties.putAll(more);
    return new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
  }

  static ProducerRecord<byte[], byte[]> record(String site, String command) {
    byte[] key = Json.parse(command).path("trial").asText().getBytes(UTF_8);
    return new ProducerRecord<>(Topics.commands(site), key, command.getBytes(UTF_8));
  }

  void send(String site, String command) {
    Cluster.await(producer.send(record(site, command)));
  }

  void send(String site, String key, byte[] value) {
    byte[] keyBytes = key == null ? null : key.getBytes(UTF_8);
    send(new ProducerRecord<>(Topics.commands(site), keyBytes, value));
  }

  void send(ProducerRecord<byte[], byte[]> record) {
    Cluster.await(producer.send(record));
  }

  JsonNode ask(String site, String command) {
    send(site, command);
    return replyTo(site, command);
  }

  JsonNode replyTo(String site, String command) {
    return soon()
        .until(() -> replies(site, command).stream().findFirst(), Optional::isPresent)
        .get();
  }

  List<JsonNode> replies(String site, String command) {
    JsonNode id = Json.parse(command).get("id");
    return values(Topics.replies(site)).stream().filter(it -> id.equals(it.get("id"))).toList();
  }

  List<JsonNode> values(String topic) {
    return records(topic).stream().map(it -> Json.parse(it.value(), Topics.MAX_BYTES)).toList();
  }

  /** Everything that the topic's first partition holds now. */
  List<ConsumerRecord<byte[], byte[]>> records(String topic) {
    TopicPartition partition = new TopicPartition(topic, 0);
    reader.assign(List.of(partition));
    reader.seekToBeginning(List.of(partition));
    long end = reader.endOffsets(List.of(partition)).get(partition);
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    while (reader.position(partition) < end) {
      reader.poll(Duration.ofMillis(100)).forEach(records::add);
    }
    return records;
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    reader.close(CloseOptions.timeout(Duration.ZERO));
    cluster.close();
  }

  /** Under target, since the broker runs until the JVM ends. */
  private static Path brokerFolder() {
    try {
      return Files.createTempDirectory(Path.of("target"), "broker");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
