package org.titrate.kafka.inbound;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.KafkaFuture;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;

/** Where the command partitions ended, at some moment after this was made. */
final class EndOffsets {
  private static final int PATIENCE_MILLIS = 50;

  private final Cluster cluster;
  private final Map<Partition, KafkaFuture<Long>> ends = new HashMap<>();

  EndOffsets(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Empty until the partition's leader answers, which holds up only those who need it. */
  OptionalLong end(Partition partition) {
    if (ends.isEmpty()) {
      ends.putAll(cluster.askEnds(cluster.catalogue().commandPartitions()));
    }
    KafkaFuture<Long> end = ends.get(partition);
    if (end == null || end.isCompletedExceptionally()) {
      end = cluster.askEnd(partition);
      ends.put(partition, end);
    }
    try {
      return OptionalLong.of(end.get(PATIENCE_MILLIS, MILLISECONDS));
    } catch (ExecutionException | TimeoutException e) {
      return OptionalLong.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return OptionalLong.empty();
    }
  }
}
