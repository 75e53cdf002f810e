package org.titrate.kafka.outbound;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.engine.OutgoingMessage;
import org.titrate.kafka.cluster.Cluster;

/**
 * Writes the sites' notices. One that fails stays in the store, and its site is tried again later.
 */
public final class NoticeWriter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(NoticeWriter.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(2);
  private static final Duration TRY_AGAIN = Duration.ofSeconds(5);

  private final Cluster cluster;
  private final Map<String, Long> failedAt = new HashMap<>();
  private @Nullable Producer<byte[], byte[]> producer;

  public NoticeWriter(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Returns those that the broker acknowledged. */
  public List<OutgoingMessage> send(List<OutgoingMessage> notices) {
    Map<OutgoingMessage, Future<RecordMetadata>> receipts = new LinkedHashMap<>();
    for (OutgoingMessage notice : notices) {
      String topic = CloudEvents.topic(notice);
      Long failed = failedAt.get(topic);
      if (failed != null && System.nanoTime() - failed < TRY_AGAIN.toNanos()) {
        continue;
      }
      if (cluster.catalogue().partitions(topic).isEmpty()) {
        failed(topic, "the topic does not exist");
        continue;
      }
      if (producer == null) {
        producer = cluster.writer(TIMEOUT);
      }
      Future<RecordMetadata> receipt = producer.send(CloudEvents.record(notice));
      // After a send that failed at once, the site's other notices would each wait as long.
      if (!receipt.isDone() || isAcknowledged(topic, receipt, 0)) {
        receipts.put(notice, receipt);
      }
    }
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    List<OutgoingMessage> sent =
        receipts.entrySet().stream()
            .filter(
                one ->
                    isAcknowledged(
                        CloudEvents.topic(one.getKey()),
                        one.getValue(),
                        deadline - System.nanoTime()))
            .map(Map.Entry::getKey)
            .toList();
    if (sent.size() < receipts.size()) {
      // Drops what is unsent, which the store will give again.
      close();
    }
    return sent;
  }

  @Override
  public void close() {
    if (producer != null) {
      producer.close(Duration.ZERO);
      producer = null;
    }
  }

  private boolean isAcknowledged(String topic, Future<RecordMetadata> receipt, long nanos) {
    try {
      receipt.get(nanos, TimeUnit.NANOSECONDS);
      failedAt.remove(topic);
      return true;
    } catch (ExecutionException e) {
      failed(topic, String.valueOf(e.getMessage()));
    } catch (TimeoutException e) {
      failed(topic, "Kafka did not acknowledge it in time");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return false;
  }

  private void failed(String topic, String cause) {
    if (failedAt.put(topic, System.nanoTime()) == null) {
      LOG.error("A notice to {} is waiting, and will be tried again: {}", topic, cause);
    }
  }
}
