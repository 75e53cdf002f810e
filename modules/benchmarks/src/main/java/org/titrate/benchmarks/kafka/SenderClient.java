package org.titrate.benchmarks.kafka;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.titrate.benchmarks.kafka.TrialCommandWriter.Line;
import org.titrate.formats.json.Json;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.trial.command.Reply;

/** The senders' side of the topics: every command sent, and every reply that each one got. */
final class SenderClient implements AutoCloseable {
  /** One command, however often it was sent. */
  record Sent(
      Line line, AtomicInteger times, List<Reply> replies, CompletableFuture<Reply> firstReply) {
    Reply await() {
      return BoundedWait.on("the reply to " + line, firstReply);
    }

    boolean succeeded() {
      return await().status() != Reply.Status.REFUSED;
    }

    /** The code that it was refused with; empty if it succeeded. */
    String refusal() {
      Reply.Fault fault = await().error();
      return fault == null ? "" : fault.code();
    }

    void mustSucceed() {
      if (!succeeded()) {
        throw new IllegalStateException(line + " was refused: " + await());
      }
    }
  }

  private static final double RESENT = 0.05;

  private final Map<String, Sent> sent = new ConcurrentHashMap<>();
  private final AtomicInteger answered = new AtomicInteger();
  private final Producer<byte[], byte[]> producer;
  private final TopicFollower replies;

  SenderClient(Cluster cluster) {
    cluster.catalogue().provide(TrialCommandWriter.SITES);
    producer = cluster.writer();
    replies =
        new TopicFollower(cluster, TopicFollower.REPLIES, record -> hear(record, sent, answered));
  }

  /** Returns once the broker has it. */
  Sent sendAndSometimesResend(Line line, SplittableRandom random) {
    Sent command = send(line);
    return random.nextDouble() < RESENT ? send(line) : command;
  }

  private Sent send(Line line) {
    Sent command =
        sent.computeIfAbsent(
            line.trial() + " " + line.id(),
            key ->
                new Sent(
                    line,
                    new AtomicInteger(),
                    new CopyOnWriteArrayList<>(),
                    new CompletableFuture<>()));
    BoundedWait.on("the broker to take " + line, producer.send(line.record()));
    command.times().incrementAndGet();
    return command;
  }

  int answered() {
    return answered.get();
  }

  Collection<Sent> commands() {
    return sent.values();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    replies.close();
  }

  private static void hear(
      ConsumerRecord<byte[], byte[]> record, Map<String, Sent> sent, AtomicInteger answered) {
    JsonNode message = Json.parse(record.value());
    if (message.has("status")) {
      Reply reply = Json.bind(message, Reply.class);
      Sent command = requireNonNull(sent.get(reply.trial() + " " + reply.id()), reply::toString);
      command.replies().add(reply);
      if (command.firstReply().complete(reply)) {
        answered.incrementAndGet();
      }
    }
  }
}
