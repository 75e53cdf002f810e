package org.titrate.benchmarks.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.PartitionScanner;
import org.titrate.kafka.cluster.Topics;

/** All that three topics hold, by trial, in the topics' order. */
record PublishedMessages(
    Map<String, List<String>> events,
    Map<String, List<String>> recommendations,
    Map<String, List<String>> rejected) {

  static PublishedMessages on(Cluster cluster) {
    return new PublishedMessages(
        read(cluster, Topics.EVENTS),
        read(cluster, Topics.RECOMMENDATIONS),
        read(cluster, Topics.REJECTED));
  }

  private static Map<String, List<String>> read(Cluster cluster, String topic) {
    Map<String, List<String>> byKey = new HashMap<>();
    try (PartitionScanner scanner = new PartitionScanner(cluster)) {
      cluster
          .ends(cluster.catalogue().partitions(topic))
          .forEach(
              (partition, end) ->
                  scanner.each(
                      partition,
                      0,
                      end,
                      record ->
                          byKey
                              .computeIfAbsent(text(record.key()), key -> new ArrayList<>())
                              .add(text(record.value()))));
    }
    return byKey;
  }

  private static String text(byte[] bytes) {
    return bytes == null ? "" : new String(bytes, UTF_8);
  }
}
