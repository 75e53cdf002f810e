package org.titrate.benchmarks.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;
import org.titrate.kafka.cluster.Topics;

/** Reads topics from where they end now, on a thread of its own. */
final class TopicFollower implements AutoCloseable {
  static final List<String> REPLIES =
      Stream.concat(
              Stream.of(Topics.REPLIES), TrialCommandWriter.SITES.stream().map(Topics::replies))
          .toList();

  private final CompletableFuture<Void> reading;
  private volatile boolean stopped;

  TopicFollower(
      Cluster cluster, List<String> topics, Consumer<ConsumerRecord<byte[], byte[]>> take) {
    Map<Partition, Long> ends =
        cluster.ends(
            topics.stream().flatMap(it -> cluster.catalogue().partitions(it).stream()).toList());
    reading =
        CompletableFuture.runAsync(
            () -> {
              var reader = cluster.soleReader();
              try {
                reader.assign(ends.keySet().stream().map(Partition::id).toList());
                ends.forEach((partition, end) -> reader.seek(partition.id(), end));
                while (!stopped) {
                  reader.poll(Duration.ofMillis(100)).forEach(take);
                }
              } finally {
                reader.close(CloseOptions.timeout(Duration.ZERO));
              }
            },
            work -> new Thread(work, "follower").start());
  }

  @Override
  public void close() {
    stopped = true;
    reading.join();
  }
}
