package org.titrate.kafka.outbound;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.engine.Engine;
import org.titrate.engine.OutgoingMessage;
import org.titrate.engine.OutgoingMessage.Kind;
import org.titrate.engine.Publisher;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.TopicCatalogue;
import org.titrate.kafka.history.Recovery;

/** Writes the engine's messages to their topics. After any exception it must be closed. */
public final class TopicWriter implements Publisher, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TopicWriter.class);
  private static final Set<String> NAMING_SITES = Set.of("TrialOpened", "ProtocolAmended");

  private final Engine engine;
  private final TopicCatalogue catalogue;
  private final Recovery recovery;
  private final Producer<byte[], byte[]> producer;

  public TopicWriter(Engine engine, Cluster cluster, Recovery recovery) {
    this.engine = engine;
    this.catalogue = cluster.catalogue();
    this.recovery = recovery;
    this.producer = cluster.writer();
  }

  @Override
  public void send(List<OutgoingMessage> messages) {
    if (messages.stream().anyMatch(message -> NAMING_SITES.contains(message.type()))) {
      // Whoever learns that a trial is open may write to its sites' topics at once.
      catalogue.provide(engine.sites());
    }
    catalogue.provide(
        messages.stream().map(OutgoingMessage::site).filter(Objects::nonNull).distinct().toList());
    // A sender learns of a refusal only once recovery could find it.
    write(messages.stream().filter(message -> message.kind() == Kind.REJECTED).toList());
    write(messages.stream().filter(message -> message.kind() != Kind.REJECTED).toList());
  }

  /** Drops whatever is unsent, so that it cannot arrive after newer messages. */
  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  private void write(List<OutgoingMessage> messages) {
    List<Future<RecordMetadata>> sent = new ArrayList<>(messages.size());
    for (OutgoingMessage message : messages) {
      String topic = CloudEvents.topic(message);
      if (message.site() != null && catalogue.partitions(topic).isEmpty()) {
        LOG.error("Dropped a message to {}, which does not exist and cannot be made", topic);
        continue;
      }
      Future<RecordMetadata> receipt = producer.send(CloudEvents.record(message));
      if (receipt.isDone()) {
        // A send that failed at once must not be overtaken by the next.
        Cluster.await(receipt);
      }
      sent.add(receipt);
    }
    for (Future<RecordMetadata> receipt : sent) {
      RecordMetadata place = Cluster.await(receipt);
      recovery.published(place.topic(), place.partition(), place.offset());
    }
  }
}
