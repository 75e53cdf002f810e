package org.titrate.kafka.inbound;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.KafkaException;
import org.titrate.engine.Engine;
import org.titrate.engine.EnrolmentBarrier;
import org.titrate.formats.error.UnavailableException;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;

/** Holds an enrolment that came by HTTP until the topics hold nothing older for its trial. */
public final class TopicBarrier {
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(10);

  /** Usually the records are handled by then, and nobody need open a reader to look at them. */
  private static final Duration BEFORE_LOOKING_AHEAD = Duration.ofMillis(100);

  private final Engine engine;
  private final Cluster cluster;
  private final Duration timeout;

  public TopicBarrier(Engine engine, Cluster cluster, Duration timeout) {
    this.engine = engine;
    this.cluster = cluster;
    this.timeout = timeout;
  }

  /** See {@link EnrolmentBarrier#await}. */
  public void await(String trial, List<String> sites) {
    TrialSenders senders = new TrialSenders(engine, cluster);
    Map<String, Long> handled = engine.offsets();
    Map<Partition, Long> ends = cluster.ends(senders.partitionsFor(trial));
    long start = System.nanoTime();
    try (Lookahead lookahead = new Lookahead(cluster)) {
      for (Map.Entry<Partition, Long> entry : ends.entrySet()) {
        Partition partition = entry.getKey();
        long end = entry.getValue();
        if (end < handled.getOrDefault(partition.source(), 0L)) {
          throw new UnavailableException(
              partition.topic() + " has lost records and is being read again; send this again");
        }
        for (long to = handledTo(partition); to < end; to = handledTo(partition)) {
          long waited = System.nanoTime() - start;
          if (waited > BEFORE_LOOKING_AHEAD.toNanos()
              && lookahead.isClear(partition, to, end, null, it -> senders.mayConcern(it, trial))) {
            break;
          }
          if (waited > timeout.toNanos()) {
            throw new UnavailableException(
                "reports are still waiting on %s and could change the regimen; send this again"
                    .formatted(partition.topic()));
          }
          LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
        }
      }
    } catch (KafkaException e) {
      throw new UnavailableException("the sites' topics cannot be read: " + e.getMessage(), e);
    }
  }

  private long handledTo(Partition partition) {
    return engine.offsets().getOrDefault(partition.source(), 0L);
  }
}
