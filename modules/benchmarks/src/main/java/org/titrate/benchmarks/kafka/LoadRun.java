package org.titrate.benchmarks.kafka;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.titrate.benchmarks.kafka.Deployment.Kind;
import org.titrate.benchmarks.kafka.TrialCommandWriter.Line;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.kafka.KafkaConnector;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.KafkaSettings;
import org.titrate.kafka.cluster.Partition;
import org.titrate.kafka.cluster.Topics;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * Commands a second, from their topics to durable replies on theirs, beside a baseline that only
 * copies the same records into a table; then the time from an outcome to its recommendation. The
 * engine is in this process, whose heap is the caller's to limit; the broker has its own.
 */
public final class LoadRun {
  private static final int OUTCOMES_A_SECOND = 50;

  @Option(names = "--store")
  Kind kind = Kind.H2;

  @Option(names = "--trials")
  int trials = 1_000;

  @Option(names = "--warm-up", description = "Cohorts a trial before measuring.")
  int warmUp = 5;

  @Option(names = "--cohorts", description = "Cohorts a trial while measuring.")
  int cohorts = 5;

  @Option(names = "--outcomes", description = "How many to time one by one; 0 for none.")
  int outcomes = 1_000;

  private final Semaphore accepted = new Semaphore(0);

  public static void main(String[] args) throws IOException, InterruptedException {
    LoadRun run = new LoadRun();
    new CommandLine(run).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(args);
    Path folder = RunFolder.create();
    try (BrokerCluster brokers = new BrokerCluster(folder, 1);
        PostgresServer postgres = run.kind == Kind.H2 ? null : new PostgresServer(folder)) {
      EngineSettings store =
          postgres == null
              ? EngineSettings.in(folder.resolve("data"))
              : EngineSettings.of(postgres.location(), folder.resolve("keys"));
      run.measure(store.withBroker(), KafkaSettings.plain(brokers.address()));
    }
    RunFolder.delete(folder);
  }

  @SuppressWarnings("try") // Links and followers work in the background while they are open.
  private void measure(EngineSettings store, KafkaSettings kafka) throws InterruptedException {
    KafkaWorkload workload = new KafkaWorkload(trials);
    System.out.printf(
        "%s, %d trials, heap of %d MB%n", kind, trials, Runtime.getRuntime().maxMemory() >> 20);
    try (Cluster cluster = new Cluster(kafka);
        Producer<byte[], byte[]> producer = cluster.writer()) {
      cluster.catalogue().provide(TrialCommandWriter.SITES);
      try (TopicFollower replies = new TopicFollower(cluster, TopicFollower.REPLIES, this::count);
          Engine engine = Engine.open(store)) {
        throughput("opening", workload::opening, engine, kafka, cluster, producer);
        throughput("warming up", () -> workload.cohorts(warmUp), engine, kafka, cluster, producer);
        throughput("measured", () -> workload.cohorts(cohorts), engine, kafka, cluster, producer);
        if (outcomes > 0) {
          try (KafkaConnector link = KafkaConnector.start(engine, kafka)) {
            awaitAccepted(load(producer, workload.enrolments()));
            BoundedWait.until("the outbox to empty", () -> engine.counts().unpublished() == 0);
            latency(workload.outcomes().subList(0, outcomes), cluster, producer);
          }
        }
      }
    }
    long start = System.nanoTime();
    try (Engine engine = Engine.open(store);
        KafkaConnector link = KafkaConnector.start(engine, kafka)) {
      System.out.printf("start on that store, in a warm JVM: %.2f s%n", secondsSince(start));
    }
  }

  @SuppressWarnings("try")
  private void throughput(
      String phase,
      Supplier<List<Line>> lines,
      Engine engine,
      KafkaSettings kafka,
      Cluster cluster,
      Producer<byte[], byte[]> producer)
      throws InterruptedException {
    Map<Partition, Long> from = cluster.ends(cluster.catalogue().commandPartitions());
    // Made and dropped here, so that they take none of the heap that is being measured.
    int count = load(producer, lines.get());
    double copying = CopyBaseline.copy(cluster, engine.database(), from, count);
    try (KafkaConnector link = KafkaConnector.start(engine, kafka)) {
      long start = System.nanoTime();
      awaitAccepted(count);
      double handling = secondsSince(start);
      System.out.printf(
          "%-10s %6d commands: %6.0f a second; baseline %6.0f; ratio %.2f%n",
          phase, count, count / handling, count / copying, copying / handling);
    }
  }

  /** Timed from when each was due to be sent, so a stall counts against all that it delays. */
  @SuppressWarnings("try")
  private static void latency(
      List<Line> lines, Cluster cluster, Producer<byte[], byte[]> producer) {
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
    System.out.printf(
        "outcome to recommendation at %d a second: median %.0f ms, p99 %.0f ms, worst %.0f ms%n",
        OUTCOMES_A_SECOND,
        millis.get(millis.size() / 2),
        millis.get((int) Math.ceil(millis.size() * 0.99) - 1),
        millis.get(millis.size() - 1));
  }

  private static int load(Producer<byte[], byte[]> producer, List<Line> lines) {
    lines.stream().map(line -> producer.send(line.record())).toList().forEach(Cluster::await);
    return lines.size();
  }

  /** Looks no closer than it must, since it shares the processors with the engine. */
  private void count(ConsumerRecord<byte[], byte[]> reply) {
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

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
