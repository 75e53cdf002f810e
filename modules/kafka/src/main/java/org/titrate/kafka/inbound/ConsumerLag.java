package org.titrate.kafka.inbound;

import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;

/** How many records wait on this engine's partitions. It keeps rising while the store is away. */
public final class ConsumerLag {
  private final Map<Partition, Long> handledTo = new ConcurrentHashMap<>();
  private volatile long records;

  public long records() {
    return records;
  }

  /** Asks the cluster, so it is not for the thread that handles commands. */
  public void measure(Cluster cluster) {
    handledTo.keySet().retainAll(cluster.catalogue().commandPartitions());
    records =
        cluster.ends(Map.copyOf(handledTo).keySet()).entrySet().stream()
            .mapToLong(end -> end.getValue() - handledTo.getOrDefault(end.getKey(), end.getValue()))
            .filter(behind -> behind > 0)
            .sum();
  }

  void handled(Partition partition, long to) {
    handledTo.put(partition, to);
  }

  void keepOnly(Collection<Partition> owned) {
    handledTo.keySet().retainAll(owned);
  }
}
