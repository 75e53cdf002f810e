package org.titrate.benchmarks.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.PartitionScanner;
import org.titrate.kafka.cluster.Topics;
import org.titrate.trial.event.Event;

/**
 * All that the centre's topics and the sites' notice topics hold, by trial, in the topics' order.
 */
record PublishedMessages(
    Map<String, List<String>> events,
    Map<String, List<String>> recommendations,
    Map<String, List<String>> rejected,
    Map<String, Set<SiteNotice>> notices) {

  static PublishedMessages on(Cluster cluster) {
    return new PublishedMessages(
        read(cluster, Topics.EVENTS),
        read(cluster, Topics.RECOMMENDATIONS),
        read(cluster, Topics.REJECTED),
        notices(cluster));
  }

  static Map<String, Set<SiteNotice>> notices(Cluster cluster) {
    Map<String, Set<SiteNotice>> byTrial = new HashMap<>();
    for (String site : TrialCommandWriter.SITES) {
      String topic = Topics.notices(site);
      for (var trial : read(cluster, topic).entrySet()) {
        Set<SiteNotice> notices = byTrial.computeIfAbsent(trial.getKey(), key -> new HashSet<>());
        trial.getValue().forEach(message -> notices.add(SiteNotice.read(topic, message)));
      }
    }
    return byTrial;
  }

  /** How many notices the published events call for. */
  int noticesDue() {
    return events.values().stream()
        .map(lines -> lines.stream().distinct().map(it -> Event.read(it.getBytes(UTF_8))).toList())
        .mapToInt(log -> SiteNotice.dueFor(log).size())
        .sum();
  }

  static int count(Map<String, Set<SiteNotice>> notices) {
    return notices.values().stream().mapToInt(Set::size).sum();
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
