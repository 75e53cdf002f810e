package org.titrate.kafka.inbound;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.Engine;
import org.titrate.engine.Submission;
import org.titrate.formats.error.UnavailableException;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;
import org.titrate.kafka.cluster.Positions;
import org.titrate.kafka.history.PartitionContinuity;
import org.titrate.kafka.history.Recovery;
import org.titrate.kafka.inbound.PartitionBacklog.Way;

/**
 * Reads this engine's share of the command topics, from the offsets in the store. After any
 * exception it must be closed; a new one starts from the store again, so nothing is lost.
 */
public final class CommandReader implements AutoCloseable {
  private static final Duration WHEN_IDLE = Duration.ofMillis(100);
  private static final Duration WHEN_WAITING = Duration.ofMillis(5);
  private static final Duration BETWEEN_COMMITS = Duration.ofSeconds(1);
  private static final int MOST_BYTES = 32 << 20;
  private static final int MOST_TRIALS_A_QUERY = 100;

  /** A record as read, and the ends that it must wait for if it is an enrolment. */
  private record Read(Submission command, EndOffsets endOffsets) {}

  private final Engine engine;
  private final Cluster cluster;
  private final Recovery recovery;
  private final ConsumerLag lag;
  private final boolean shared;
  private final Consumer<byte[], byte[]> consumer;
  private final ReconnectDetector connections;
  private final Lookahead lookahead;
  private final TrialSenders senders;
  private final Map<TopicPartition, Partition> followed = new HashMap<>();
  private final Map<Partition, PartitionBacklog> backlogs = new LinkedHashMap<>();
  private final IdentityHashMap<RecordArrival, Read> unhandled = new IdentityHashMap<>();
  private final Map<TopicPartition, OffsetAndMetadata> uncommitted = new HashMap<>();
  private List<Partition> catalogued = List.of();
  private long committedAt = System.nanoTime();

  /**
   * Where engines can share the store, the consumer group says which partitions are this engine's.
   */
  public CommandReader(Engine engine, Cluster cluster, Recovery recovery, ConsumerLag lag) {
    this.engine = engine;
    this.cluster = cluster;
    this.recovery = recovery;
    this.lag = lag;
    this.shared = engine.database().isShared();
    this.consumer = shared ? cluster.groupMember() : cluster.soleReader();
    this.connections = new ReconnectDetector(consumer);
    this.lookahead = new Lookahead(cluster);
    this.senders = new TrialSenders(engine, cluster);
  }

  /** Waits briefly for records, and has the engine handle all those whose turn it is. */
  public void handleNext() {
    followTopics();
    queue(consumer.poll(unhandled.isEmpty() ? WHEN_IDLE : WHEN_WAITING));
    if (connections.anyNew()) {
      PartitionContinuity.check(engine, cluster, backlogs.keySet());
    }
    List<RecordArrival> batch = PartitionMerger.take(backlogs.values(), new Round());
    if (!batch.isEmpty()) {
      engine.submit(
          batch.stream().map(it -> requireNonNull(unhandled.remove(it)).command()).toList());
    }
    backlogs.forEach((partition, backlog) -> lag.handled(partition, backlog.handledTo()));
    boundBacklogs();
    if (shared) {
      showProgress(batch);
    }
  }

  @Override
  public void close() {
    try (lookahead) {
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(shared ? 2 : 0)));
    }
  }

  /** Reading past a waiting enrolment only makes batches larger, so it is safe to stop. */
  private void boundBacklogs() {
    boolean crowded =
        backlogs.values().stream().mapToLong(PartitionBacklog::bytes).sum() > MOST_BYTES;
    consumer.resume(consumer.paused());
    consumer.pause(
        backlogs.entrySet().stream()
            .filter(it -> it.getValue().isFull() || (crowded && it.getValue().head() != null))
            .map(it -> it.getKey().id())
            .toList());
  }

  private void followTopics() {
    List<Partition> now = cluster.catalogue().commandPartitions();
    if (now.equals(catalogued)) {
      return;
    }
    for (Partition partition : now) {
      Partition before = followed.put(partition.id(), partition);
      if (before != null && !before.equals(partition)) {
        throw new UnavailableException(partition.topic() + " was deleted and made again");
      }
    }
    catalogued = now;
    if (shared) {
      consumer.subscribe(now.stream().map(Partition::topic).collect(toSet()), new Shares());
    } else {
      consumer.assign(List.copyOf(followed.keySet()));
      start(now.stream().filter(it -> !backlogs.containsKey(it)).map(Partition::id).toList());
    }
  }

  private void start(Collection<TopicPartition> gained) {
    Map<String, Long> stored = engine.offsets();
    if (!followed.keySet().containsAll(gained)) {
      // The group's leader knows of partitions that were added since this engine last looked.
      cluster.catalogue().refresh();
      cluster.catalogue().commandPartitions().forEach(it -> followed.putIfAbsent(it.id(), it));
    }
    for (TopicPartition id : gained) {
      Partition partition = requireNonNull(followed.get(id), id::toString);
      long next = stored.getOrDefault(partition.source(), 0L);
      consumer.seek(id, next);
      backlogs.put(partition, new PartitionBacklog(next));
    }
  }

  private void queue(ConsumerRecords<byte[], byte[]> records) {
    EndOffsets endOffsets = new EndOffsets(cluster);
    backlogs.forEach(
        (partition, backlog) -> {
          for (ConsumerRecord<byte[], byte[]> record : records.records(partition.id())) {
            if (record.offset() >= backlog.readTo()) {
              Submission command = recovery.asBefore(RecordArrival.read(partition, record));
              RecordArrival arrival = RecordArrival.of(partition, record, command);
              backlog.add(arrival);
              unhandled.put(arrival, new Read(command, endOffsets));
            }
          }
          Positions.of(consumer, partition).ifPresent(backlog::readTo);
        });
  }

  /** Only for Kafka's own tools to show: reading always starts from the store's offsets. */
  private void showProgress(List<RecordArrival> batch) {
    batch.forEach(
        it -> uncommitted.put(it.partition().id(), new OffsetAndMetadata(it.offset() + 1)));
    if (!uncommitted.isEmpty() && System.nanoTime() - committedAt > BETWEEN_COMMITS.toNanos()) {
      consumer.commitAsync(Map.copyOf(uncommitted), (offsets, fault) -> {});
      uncommitted.clear();
      committedAt = System.nanoTime();
    }
  }

  /** Says whether it is an enrolment's turn, asking the store each thing once for a batch. */
  private final class Round implements Predicate<RecordArrival> {
    private final Map<String, List<Partition>> partitionsByTrial = new HashMap<>();
    // A backlog only shrinks during a round, so this never leaves out a trial that it concerns.
    private final Map<Partition, Predicate<String>> concerned = new HashMap<>();
    private @Nullable Map<String, Long> stored;

    @Override
    public boolean test(RecordArrival enrolment) {
      String trial = requireNonNull(enrolment.trial());
      EndOffsets endOffsets = requireNonNull(unhandled.get(enrolment)).endOffsets();
      for (Partition partition : partitionsFor(enrolment)) {
        if (!partition.equals(enrolment.partition())) {
          OptionalLong end = endOffsets.end(partition);
          if (end.isEmpty() || !isClear(partition, end.getAsLong(), enrolment, trial)) {
            return false;
          }
        }
      }
      return true;
    }

    /** Reads ahead by as many trials as it has read, so a round that stops early wastes little. */
    private List<Partition> partitionsFor(RecordArrival enrolment) {
      if (!partitionsByTrial.containsKey(enrolment.trial())) {
        List<String> next =
            requireNonNull(backlogs.get(enrolment.partition()))
                .waiting()
                .filter(arrival -> arrival.kind() == RecordArrival.Kind.ENROLMENT)
                .map(arrival -> requireNonNull(arrival.trial()))
                .filter(trial -> !partitionsByTrial.containsKey(trial))
                .distinct()
                .limit(Math.min(partitionsByTrial.size() + 1, MOST_TRIALS_A_QUERY))
                .toList();
        partitionsByTrial.putAll(senders.partitionsFor(next));
      }
      return requireNonNull(partitionsByTrial.get(enrolment.trial()));
    }

    private boolean isClear(Partition partition, long end, RecordArrival enrolment, String trial) {
      Predicate<RecordArrival> matters = arrival -> senders.mayConcern(arrival, trial);
      PartitionBacklog own = backlogs.get(partition);
      if (own != null) {
        boolean inIt =
            concerned
                .computeIfAbsent(partition, it -> senders.concernedBy(own.waiting()))
                .test(trial);
        return (!inIt && own.readTo() >= end)
            || own.wayFor(enrolment, end, inIt ? matters : arrival -> false) == Way.CLEAR;
      }
      if (stored == null) {
        stored = engine.offsets();
      }
      long handledTo = stored.getOrDefault(partition.source(), 0L);
      return lookahead.isClear(partition, handledTo, end, enrolment, matters);
    }
  }

  private final class Shares implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> gained) {
      start(gained);
      lag.keepOnly(backlogs.keySet());
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> lost) {
      backlogs.keySet().removeIf(partition -> lost.contains(partition.id()));
      unhandled.keySet().removeIf(arrival -> lost.contains(arrival.partition().id()));
      lost.forEach(uncommitted::remove);
    }
  }
}
