package org.titrate.kafka.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.titrate.formats.error.UnavailableException;

/** Reads a partition from offset {@code from} up to {@code end}. For one thread. */
public final class PartitionScanner implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration TIMEOUT = Duration.ofSeconds(20);

  private final Consumer<byte[], byte[]> reader;

  public PartitionScanner(Cluster cluster) {
    reader = cluster.reader();
  }

  public void each(
      Partition partition,
      long from,
      long end,
      java.util.function.Consumer<ConsumerRecord<byte[], byte[]>> take) {
    inLots(
        partition,
        from,
        end,
        lot -> {
          lot.forEach(take);
          return true;
        });
  }

  public Optional<ConsumerRecord<byte[], byte[]>> first(Partition partition, long from, long end) {
    return first(partition, from, end, any -> true);
  }

  public Optional<ConsumerRecord<byte[], byte[]>> first(
      Partition partition, long from, long end, Predicate<ConsumerRecord<byte[], byte[]>> wanted) {
    List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>();
    inLots(
        partition,
        from,
        end,
        lot -> {
          lot.stream().filter(wanted).findFirst().ifPresent(found::add);
          return found.isEmpty();
        });
    return found.stream().findFirst();
  }

  /** Goes on while {@code take} agrees. */
  public void inLots(
      Partition partition,
      long from,
      long end,
      Predicate<List<ConsumerRecord<byte[], byte[]>>> take) {
    reader.assign(List.of(partition.id()));
    reader.seek(partition.id(), from);
    long at = from;
    long lastProgress = System.nanoTime();
    while (at < end) {
      var lot = reader.poll(POLL).records(partition.id()).stream().filter(r -> r.offset() < end);
      if (!take.test(lot.toList())) {
        return;
      }
      long now = Positions.of(reader, partition).orElse(at);
      if (now != at) {
        at = now;
        lastProgress = System.nanoTime();
      } else if (System.nanoTime() - lastProgress > TIMEOUT.toNanos()) {
        throw new UnavailableException("Kafka is not serving " + partition.id());
      }
    }
  }

  @Override
  public void close() {
    reader.close(CloseOptions.timeout(Duration.ZERO));
  }
}
