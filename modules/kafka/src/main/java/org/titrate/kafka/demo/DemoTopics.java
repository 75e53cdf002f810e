package org.titrate.kafka.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;
import org.titrate.formats.json.Json;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.KafkaSettings;
import org.titrate.kafka.cluster.Topics;
import org.titrate.trial.command.Reply;
import org.titrate.trial.view.CurrentRecommendation;

/** The demo's way to the engine: a Kafka producer for each sender, and the topics back. */
public final class DemoTopics implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration TIMEOUT = Duration.ofSeconds(90);

  private final String trial;
  private final Cluster cluster;
  private final Consumer<byte[], byte[]> reader;
  private final Map<String, Producer<byte[], byte[]>> producers = new HashMap<>();
  private final List<Reply> replies = new ArrayList<>();
  private final List<CurrentRecommendation> received = new ArrayList<>();
  private final Set<String> unanswered = new HashSet<>();
  private Reply.@Nullable Fault refusal;
  private int sent;

  public DemoTopics(KafkaSettings kafka, String trial) {
    this.trial = trial;
    cluster = new Cluster(kafka);
    reader = cluster.reader();
    follow(Stream.of(Topics.RECOMMENDATIONS, Topics.REPLIES));
  }

  /** Their topics exist once the trial is open. */
  void followSites(List<String> sites) {
    follow(sites.stream().map(Topics::replies));
  }

  /** Sends as {@code site}, or as the centre if that is null. */
  void send(@Nullable String site, String type, ObjectNode fields) {
    ObjectNode command = fields.objectNode().put("id", "demo-" + ++sent).put("type", type);
    command.put("trial", trial).setAll(fields);
    String topic = Topics.commands(site);
    byte[] value = Json.write(command).getBytes(UTF_8);
    Producer<byte[], byte[]> producer = producers.computeIfAbsent(topic, key -> cluster.writer());
    Cluster.await(producer.send(new ProducerRecord<>(topic, trial.getBytes(UTF_8), value)));
    unanswered.add(command.path("id").asText());
  }

  /** Waits for every reply, and returns the recommendations up to the one that counts them all. */
  List<CurrentRecommendation> awaitRecommendations() {
    received.clear();
    await(() -> received.stream().anyMatch(it -> it.version() == sent));
    return List.copyOf(received);
  }

  /** Waits for every reply, in a trial that also takes commands from elsewhere. */
  void awaitReplies() {
    await(() -> true);
    received.clear();
  }

  static ObjectNode fields() {
    return Json.mapper().createObjectNode();
  }

  /** Throws if a command was refused, but only once all have been answered. */
  private void await(BooleanSupplier done) {
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    while (!unanswered.isEmpty() || (refusal == null && !done.getAsBoolean())) {
      if (System.nanoTime() - deadline > 0) {
        throw new UnavailableException("the engine did not answer the demo's commands");
      }
      reader.poll(POLL).forEach(this::take);
    }
    Reply.Fault fault = refusal;
    refusal = null;
    if (fault != null) {
      throw new RefusedException(fault.code(), fault.message());
    }
  }

  /** The regimen that the latest enrolment was given. */
  String assigned() {
    return Objects.requireNonNull(replies.get(replies.size() - 1).regimen());
  }

  @Override
  public void close() {
    producers.values().forEach(producer -> producer.close(Duration.ZERO));
    reader.close(CloseOptions.timeout(Duration.ZERO));
    cluster.close();
  }

  private void follow(Stream<String> topics) {
    Stream<TopicPartition> more = topics.map(topic -> new TopicPartition(topic, 0));
    reader.assign(Stream.concat(reader.assignment().stream(), more).distinct().toList());
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    if (record.key() == null || !trial.equals(new String(record.key(), UTF_8))) {
      return;
    }
    JsonNode message = Json.parse(record.value());
    if (record.topic().equals(Topics.RECOMMENDATIONS)) {
      received.add(Json.bind(message, CurrentRecommendation.class));
    } else if (message.has("status")) {
      Reply reply = Json.bind(message, Reply.class);
      if (unanswered.remove(reply.id())) {
        replies.add(reply);
        refusal = refusal == null ? reply.error() : refusal;
      }
    }
  }
}
