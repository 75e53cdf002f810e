package org.titrate.kafka.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.titrate.engine.Engine;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;
import org.titrate.kafka.cluster.PartitionScanner;
import org.titrate.kafka.cluster.Topics;

/**
 * The part of one partition that holds only records which are both handled and in a backup.
 *
 * @param from the first offset to delete
 * @param to the first offset to keep
 * @param kept how many offsets follow
 */
public record PurgeRange(String topic, int partition, long from, long to, long kept) {
  /** What could be purged now from each command partition and from the rejected topic. */
  public static List<PurgeRange> plan(Engine engine, Cluster cluster) {
    cluster.catalogue().refresh();
    List<Partition> partitions = new ArrayList<>(cluster.catalogue().commandPartitions());
    partitions.addAll(cluster.catalogue().partitions(Topics.REJECTED));
    Map<String, Long> stored = engine.offsets();
    Map<Partition, Long> beginnings = cluster.beginnings(partitions);
    Map<Partition, Long> ends = cluster.ends(partitions);
    List<PurgeRange> plan = new ArrayList<>();
    for (Partition partition : partitions) {
      long from = beginnings.getOrDefault(partition, 0L);
      long end = ends.getOrDefault(partition, 0L);
      long safe =
          partition.topic().equals(Topics.REJECTED)
              ? firstRefusalToKeep(cluster, partition, from, end, stored)
              : safeTo(partition.source(), stored);
      long to = Math.max(from, Math.min(safe, end));
      plan.add(new PurgeRange(partition.topic(), partition.id().partition(), from, to, end - to));
    }
    return plan;
  }

  public void carryOut(Cluster cluster) {
    if (to > from) {
      var records = Map.of(new TopicPartition(topic, partition), RecordsToDelete.beforeOffset(to));
      Cluster.await(cluster.admin().deleteRecords(records).all());
    }
  }

  private static long safeTo(String source, Map<String, Long> stored) {
    return Math.min(
        stored.getOrDefault(source, 0L), stored.getOrDefault(Engine.BACKED_UP + source, 0L));
  }

  /** Recovery needs a refusal for as long as it could read the refused record again. */
  private static long firstRefusalToKeep(
      Cluster cluster, Partition partition, long from, long end, Map<String, Long> stored) {
    try (PartitionScanner scanner = new PartitionScanner(cluster)) {
      return scanner
          .first(
              partition,
              from,
              end,
              record ->
                  PublishedRejection.in(record)
                      .filter(it -> it.origin().offset() >= safeTo(it.source(), stored))
                      .isPresent())
          .map(ConsumerRecord::offset)
          .orElse(end);
    }
  }
}
