package org.titrate.kafka.history;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.titrate.engine.Engine;
import org.titrate.formats.error.UnavailableException;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;
import org.titrate.kafka.cluster.PartitionScanner;

/**
 * Whether a partition still is the one that the store has read. A broker that comes back with an
 * older log gives new records the offsets of handled ones, and a reader would pass over them.
 */
public final class PartitionContinuity {
  private PartitionContinuity() {}

  /** Throws {@link UnavailableException} if a partition that can be reached has lost records. */
  public static void check(Engine engine, Cluster cluster, Collection<Partition> partitions) {
    Map<String, Long> stored = engine.offsets();
    List<Partition> read =
        partitions.stream().filter(it -> stored.containsKey(it.source())).toList();
    if (read.isEmpty()) {
      return;
    }
    Map<Partition, Long> ends = cluster.endsAtHand(read);
    Map<Partition, Long> beginnings = cluster.beginnings(ends.keySet());
    try (PartitionScanner scanner = new PartitionScanner(cluster)) {
      ends.forEach(
          (partition, end) -> {
            if (!holds(scanner, partition, stored, beginnings.getOrDefault(partition, 0L), end)) {
              throw new UnavailableException(partition.id() + " has lost records");
            }
          });
    }
  }

  static boolean holds(
      PartitionScanner scanner,
      Partition partition,
      Map<String, Long> stored,
      long beginning,
      long end) {
    long next = stored.getOrDefault(partition.source(), 0L);
    Long handledAt = stored.get(Engine.HANDLED_AT + partition.source());
    if (next < beginning || next > end) {
      return false;
    }
    return next == beginning
        || handledAt == null
        || scanner
            .first(partition, next - 1, next)
            .filter(last -> last.timestamp() == handledAt)
            .isPresent();
  }
}
