package org.titrate.benchmarks.kafka;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.titrate.benchmarks.kafka.TrialCommandWriter.Line;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Topics;

/** Sends commands to a running engine, and times what comes back. */
final class LoadClient implements AutoCloseable {
  private static final int OUTCOMES_A_SECOND = 50;

  private final Semaphore accepted = new Semaphore(0);
  private final Cluster cluster;
  private final Producer<byte[], byte[]> producer;
  private final TopicFollower replies;

  LoadClient(Cluster cluster) {
    this.cluster = cluster;
    producer = cluster.writer();
    replies = new TopicFollower(cluster, TopicFollower.REPLIES, reply -> count(reply, accepted));
  }

  /** Sends them all at once, and returns the seconds until the last was accepted. */
  double secondsToAccept(List<Line> lines) throws InterruptedException {
    long start = System.nanoTime();
    lines.stream().map(line -> producer.send(line.record())).toList().forEach(Cluster::await);
    awaitAccepted(lines.size());
    return secondsSince(start);
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    replies.close();
  }

  /** Timed from when each was due to be sent, so a stall counts against all that it delays. */
  @SuppressWarnings("try")
  void printLatency(List<Line> lines) {
    Map<String, Queue<Long>> dueByTrial = new ConcurrentHashMap<>();
    Queue<Long> took = new ConcurrentLinkedQueue<>();
    try (TopicFollower recommendations =
        new TopicFollower(
            cluster,
            List.of(Topics.RECOMMENDATIONS),
            record -> {
              Queue<Long> due = dueByTrial.get(new String(record.key(), ISO_8859_1));
              if (due != null && !due.isEmpty()) {
                took.add(System.nanoTime() - due.remove());
              }
            })) {
      long due = System.nanoTime() + Duration.ofSeconds(1).toNanos();
      for (Line line : lines) {
        due += Duration.ofSeconds(1).toNanos() / OUTCOMES_A_SECOND;
        while (System.nanoTime() < due) {
          LockSupport.parkNanos(due - System.nanoTime());
        }
        dueByTrial.computeIfAbsent(line.trial(), trial -> new ConcurrentLinkedQueue<>()).add(due);
        var unused = producer.send(line.record());
      }
      BoundedWait.until("the recommendations", () -> took.size() == lines.size());
    }
    List<Double> millis = took.stream().sorted().map(ns -> ns / 1e6).toList();
    double p99 = millis.get((int) Math.ceil(millis.size() * 0.99) - 1);
    System.out.printf(
        "  outcome to recommendation at %d a second: median %.0f ms, p99 %.0f ms, worst %.0f ms%n",
        OUTCOMES_A_SECOND, millis.get(millis.size() / 2), p99, millis.get(millis.size() - 1));
  }

  /** Looks no closer than it must, since it shares the processors with the engine. */
  private static void count(ConsumerRecord<byte[], byte[]> reply, Semaphore accepted) {
    String json = new String(reply.value(), ISO_8859_1);
    if (json.contains("\"status\":\"accepted\"")) {
      accepted.release();
    } else if (json.contains("\"status\"")) {
      System.err.println("Not accepted: " + json);
    }
  }

  private void awaitAccepted(int count) throws InterruptedException {
    if (!accepted.tryAcquire(count, 10, TimeUnit.MINUTES)) {
      throw new IllegalStateException("only " + accepted.availablePermits() + " were accepted");
    }
  }

  static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
