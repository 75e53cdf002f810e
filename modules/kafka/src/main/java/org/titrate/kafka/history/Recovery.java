package org.titrate.kafka.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.engine.Engine;
import org.titrate.engine.Submission;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;
import org.titrate.kafka.cluster.PartitionScanner;
import org.titrate.kafka.cluster.TopicCatalogue;
import org.titrate.kafka.cluster.Topics;

/**
 * Brings the store up to what was published from it, in case it has been put back to an older
 * state. The store notes how much of the event topic it holds, so only the rest is read.
 */
public final class Recovery {
  private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);

  private static final List<String> RECOVERED = List.of(Topics.EVENTS, Topics.RECOMMENDATIONS);

  private final Engine engine;
  private final Cluster cluster;
  private final AtomicBoolean inDoubt = new AtomicBoolean(true);
  private volatile PublishedReplies answers;
  private final Map<String, Long> publishedTo = new ConcurrentHashMap<>();
  private int recoveries;

  public Recovery(Engine engine, Cluster cluster) {
    this.engine = engine;
    this.cluster = cluster;
    this.answers = new PublishedReplies(cluster);
  }

  /** After any outage: a database may come back as a replica that had fallen behind. */
  public void doubt() {
    inDoubt.set(true);
  }

  /**
   * Returns once the store contradicts nothing published, at once if that is not in doubt.
   *
   * @return how often it has been in doubt; what was read from the store before may be out of date
   */
  public synchronized int ensure() {
    if (!inDoubt.getAndSet(false) && !engine.needsRecovery()) {
      return recoveries;
    }
    try {
      publishedTo.clear();
      cluster.catalogue().refresh();
      cluster.catalogue().provide(engine.sites());
      engine.recovering(this::recover);
      return ++recoveries;
    } catch (RuntimeException e) {
      doubt();
      throw e;
    }
  }

  /** A command that made no event must make none now, though the trial has moved on since. */
  public Submission asBefore(Submission command) {
    return answers.asBefore(command);
  }

  /** The broker acknowledged the message at this offset. */
  public void published(String topic, int partition, long offset) {
    List<Partition> partitions = cluster.catalogue().partitions(topic);
    if (RECOVERED.contains(topic) && partition < partitions.size()) {
      publishedTo.merge(partitions.get(partition).source(), offset + 1, Math::max);
    }
  }

  /** Notes in the store how far those topics need no second look. */
  public synchronized void notePublished() {
    Map<String, Long> reached = Map.copyOf(publishedTo);
    if (!inDoubt.get() && !reached.isEmpty()) {
      engine.mark(reached);
      reached.forEach(publishedTo::remove);
    }
  }

  private void recover() {
    TopicCatalogue catalogue = cluster.catalogue();
    List<Partition> partitions = new ArrayList<>(catalogue.commandPartitions());
    RECOVERED.forEach(topic -> partitions.addAll(catalogue.partitions(topic)));
    partitions.addAll(catalogue.partitions(Topics.REJECTED));
    // Read before the ends, which other engines' work could otherwise seem to have overtaken.
    Map<String, Long> stored = new HashMap<>(engine.offsets());
    Map<Partition, Long> ends = cluster.ends(partitions);
    Map<Partition, Long> beginnings = cluster.beginnings(partitions);
    PublishedReplies recalled = new PublishedReplies(cluster);
    PublishedEvents events = new PublishedEvents(engine);
    PublishedHolds holds = new PublishedHolds();
    // Also when a topic is empty: a store with no mark has never met this broker.
    Map<String, Long> marks = new HashMap<>();
    try (PartitionScanner scanner = new PartitionScanner(cluster)) {
      // Commands come first, so their offsets are settled when the refusals are read.
      for (Partition partition : partitions) {
        long beginning = beginnings.getOrDefault(partition, 0L);
        long end = ends.getOrDefault(partition, 0L);
        if (partition.topic().equals(Topics.REJECTED)) {
          recalled.recallRefusals(scanner, partition, beginning, end, stored);
          continue;
        }
        long next = realign(scanner, partition, stored, beginning, end);
        if (partition.topic().equals(Topics.EVENTS)) {
          scanner.inLots(partition, next, end, events::add);
          marks.put(partition.source(), end);
        } else if (partition.topic().equals(Topics.RECOMMENDATIONS)) {
          scanner.each(partition, next, end, holds::note);
          marks.put(partition.source(), end);
        } else {
          recalled.recallDuplicates(scanner, partition, next, end);
        }
      }
    }
    holds.restore(engine, recalled, events.finish());
    engine.mark(marks);
    answers = recalled;
  }

  /** Returns the offset to go on from: the beginning, if the broker has lost what was read. */
  private long realign(
      PartitionScanner scanner,
      Partition partition,
      Map<String, Long> stored,
      long beginning,
      long end) {
    long next = stored.getOrDefault(partition.source(), 0L);
    if (PartitionContinuity.holds(scanner, partition, stored, beginning, end)) {
      return next;
    }
    LOG.error(
        "The store had read {} up to offset {}, but Kafka has lost records, and holds offsets {} to {}. Reading all of"
            + " those; ask its senders to send again whatever has no reply, and take a backup.",
        partition.id(),
        next,
        beginning,
        end);
    engine.mark(Map.of(partition.source(), beginning));
    stored.put(partition.source(), beginning);
    return beginning;
  }
}
