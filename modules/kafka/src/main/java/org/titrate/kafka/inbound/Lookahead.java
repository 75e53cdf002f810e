package org.titrate.kafka.inbound;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;
import org.titrate.kafka.cluster.Positions;
import org.titrate.kafka.inbound.PartitionBacklog.Way;

/**
 * Looks at what another reader has yet to handle, so that an enrolment waits only for records of
 * its own trial. How far that reader has got is known from the store. For one thread.
 */
final class Lookahead implements AutoCloseable {
  private static final Duration GLANCE = Duration.ofMillis(20);

  private final Cluster cluster;
  private final Map<Partition, PartitionBacklog> backlogs = new HashMap<>();
  private final Map<TopicPartition, Long> positions = new HashMap<>();
  private @Nullable Consumer<byte[], byte[]> reader;

  Lookahead(Cluster cluster) {
    this.cluster = cluster;
  }

  boolean isClear(
      Partition partition,
      long handledTo,
      long end,
      @Nullable RecordArrival enrolment,
      Predicate<RecordArrival> matters) {
    if (handledTo >= end) {
      backlogs.remove(partition);
      return true;
    }
    PartitionBacklog backlog =
        backlogs.computeIfAbsent(partition, key -> new PartitionBacklog(handledTo));
    backlog.dropBelow(handledTo);
    Way way = backlog.wayFor(enrolment, end, matters);
    if (way == Way.UNREAD && !backlog.isFull()) {
      readOn(partition, backlog);
      way = backlog.wayFor(enrolment, end, matters);
    }
    return way == Way.CLEAR;
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  /** Partitions stay assigned, so that a fetch which outlasts one glance is there for the next. */
  private void readOn(Partition partition, PartitionBacklog backlog) {
    if (reader == null) {
      reader = cluster.reader();
    }
    if (!positions.containsKey(partition.id())) {
      positions.put(partition.id(), -1L);
      reader.assign(List.copyOf(positions.keySet()));
    }
    if (!Long.valueOf(backlog.readTo()).equals(positions.get(partition.id()))) {
      reader.seek(partition.id(), backlog.readTo());
    }
    reader.pause(positions.keySet());
    reader.resume(List.of(partition.id()));
    for (ConsumerRecord<byte[], byte[]> record : reader.poll(GLANCE)) {
      backlog.add(RecordArrival.of(partition, record, RecordArrival.read(partition, record)));
    }
    Positions.of(reader, partition).ifPresent(backlog::readTo);
    positions.put(partition.id(), backlog.readTo());
  }
}
