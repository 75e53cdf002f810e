package org.titrate.benchmarks.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.OutgoingMessage;
import org.titrate.engine.Submission;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;

/**
 * {@code EngineLoad h2|postgres RUN...}, from the checkout's root. A run is {@code rate}, {@code
 * latency}, {@code growth} or {@code many}. Every reply is durable, and the outbox is drained.
 */
public final class EngineLoad implements AutoCloseable {
  private static final int BATCH = 1_000;

  private final Engine engine;
  private final Thread publisher = new Thread(this::publish, "publisher");
  private final BlockingQueue<Long> recommendedAt = new LinkedBlockingQueue<>(1);
  private volatile boolean running = true;

  private EngineLoad(EngineSettings settings) {
    engine = Engine.open(settings);
    publisher.start();
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("titrate-load");
    List<String> runs = args.length > 1 ? List.of(args).subList(1, args.length) : List.of("rate");
    try {
      if (args.length > 0 && args[0].equals("postgres")) {
        try (EmbeddedPostgres server = postgres()) {
          String url = "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres";
          run(
              EngineSettings.of(new StoreLocation.Postgres(url, "postgres", null, 10), folder),
              runs);
        }
      } else {
        run(EngineSettings.in(folder), runs);
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static EmbeddedPostgres postgres() throws IOException {
    return EmbeddedPostgres.builder()
        .setPGStartupWait(Duration.ofMinutes(1))
        .setServerConfig("listen_addresses", "127.0.0.1")
        .setServerConfig("fsync", "on")
        .setServerConfig("synchronous_commit", "on")
        .start();
  }

  private static void run(EngineSettings settings, List<String> runs)
      throws IOException, InterruptedException {
    try (EngineLoad load = new EngineLoad(settings)) {
      EngineWorkload warmUp = EngineWorkload.of("warm", 300);
      load.rate(warmUp, 0, warmUp.size());
      for (String run : runs) {
        switch (run) {
          case "rate" -> load.rateBesideCopy();
          case "latency" -> load.latency();
          case "growth" -> load.growth();
          case "many" -> load.many();
          default -> throw new IllegalArgumentException("no such run: " + run);
        }
      }
    }
    long start = System.nanoTime();
    try (Engine again = Engine.open(settings)) {
      int trials = again.trials().size();
      System.out.printf("open again and list %,d trials: %.2f s%n", trials, secondsSince(start));
    }
  }

  private void publish() {
    while (running) {
      engine.publish(
          messages -> {
            if (messages.stream()
                .anyMatch(one -> one.kind() == OutgoingMessage.Kind.RECOMMENDATION)) {
              recommendedAt.offer(System.nanoTime());
            }
          },
          Duration.ofMillis(100));
    }
  }

  private void rateBesideCopy() throws IOException {
    EngineWorkload load = EngineWorkload.of("rate", 1_000);
    double rate = rate(load, 0, load.size());
    engine
        .database()
        .migrate("copy", List.of("CREATE TABLE copied (id BIGINT PRIMARY KEY, content BYTEA);"));
    copy(load, 0);
    double baseline = copy(load, load.size());
    System.out.printf(
        "rate, 1,000 trials: %,.0f commands/s; insert only: %,.0f/s; ratio %.3f%n",
        rate, baseline, rate / baseline);
  }

  /** Commands a second, until the last of their messages is published. */
  private double rate(EngineWorkload load, int from, int to) {
    long start = System.nanoTime();
    for (int first = from; first < to; first += BATCH) {
      accept(
          IntStream.range(first, Math.min(to, first + BATCH)).mapToObj(load::submission).toList());
    }
    while (engine.database().read(c -> c.number("SELECT COUNT(*) FROM outbox")) > 0) {
      LockSupport.parkNanos(1_000_000);
    }
    return (to - from) / secondsSince(start);
  }

  private double copy(EngineWorkload load, long firstId) {
    long start = System.nanoTime();
    for (int first = 0; first < load.size(); first += BATCH) {
      List<Object[]> rows =
          IntStream.range(first, Math.min(load.size(), first + BATCH))
              .mapToObj(i -> new Object[] {firstId + i, load.bytes(i)})
              .toList();
      engine.database().transact(c -> c.batch("INSERT INTO copied VALUES (?, ?)", rows));
    }
    return load.size() / secondsSince(start);
  }

  /** Timed from when each command was due, so that a stall counts against those behind it. */
  private void latency() throws IOException, InterruptedException {
    EngineWorkload load = EngineWorkload.of("latency", 250);
    rate(load, 0, 2 * load.trials());
    double[] millis = new double[2 * load.trials()];
    long start = System.nanoTime();
    for (int i = 0; i < millis.length; i++) {
      long due = start + i * 20_000_000L;
      LockSupport.parkNanos(due - System.nanoTime());
      recommendedAt.clear();
      accept(List.of(load.submission(2 * load.trials() + i)));
      millis[i] = (recommendedAt.take() - due) / 1e6;
    }
    Arrays.sort(millis);
    System.out.printf(
        "outcome to recommendation at 50/s: median %.1f ms, p99 %.1f ms%n",
        millis[millis.length / 2], millis[millis.length * 99 / 100]);
  }

  private void many() throws IOException {
    EngineWorkload load = EngineWorkload.of("many", 10_000);
    rate(load, 0, 2 * load.trials());
    double rate = rate(load, 2 * load.trials(), 10 * load.trials());
    System.gc();
    Runtime heap = Runtime.getRuntime();
    System.out.printf(
        "rate, 10,000 trials: %,.0f commands/s; %d MB live of a %d MB heap%n",
        rate, (heap.totalMemory() - heap.freeMemory()) >> 20, heap.maxMemory() >> 20);
  }

  /** One trial of 10,000 patients, timed early and late. */
  private void growth() throws IOException {
    String open = new String(EngineWorkload.of("grow", 1).bytes(0), UTF_8);
    accept(List.of(local(open.replace("\"maxPatients\": 36", "\"maxPatients\": 10000"))));
    double[] micros = new double[100];
    for (int step = 0; step < micros.length; step++) {
      List<Submission> batch = new ArrayList<>();
      IntStream.range(step * 50, step * 50 + 50).forEach(number -> batch.addAll(cohort(number)));
      long start = System.nanoTime();
      accept(batch);
      micros[step] = secondsSince(start) * 1e6 / batch.size();
    }
    double early = median(micros, 0, 10);
    double late = median(micros, 90, 100);
    System.out.printf(
        "a command in a trial's first 1,000 patients: %.0f us; in its tenth: %.0f us; ratio %.2f%n",
        early, late, late / early);
  }

  private static List<Submission> cohort(int number) {
    String start = "{'trial':'grow0','occurredAt':'%s','id':'%s','type':'%s',";
    List<Submission> commands = new ArrayList<>();
    String patients = "'patients':[{'id':'a#','site':'paris'},{'id':'b#','site':'paris'}]}";
    List<String> json = new ArrayList<>();
    json.add(start.formatted("2025-01-06", "e#", "EnrolCohort") + patients);
    for (String patient : List.of("a#", "b#")) {
      String about = "'site':'paris','patient':'" + patient + "',";
      json.add(
          start.formatted("2025-03-01", "t" + patient, "RecordToxicity")
              + about
              + "'toxicity':false}");
      json.add(
          start.formatted("2025-03-01", "r" + patient, "RecordEfficacy")
              + about
              + "'response':true}");
    }
    json.forEach(one -> commands.add(local(one.replace('\'', '"').replace("#", "" + number))));
    return commands;
  }

  private static Submission local(String command) {
    return Submission.of(command.getBytes(UTF_8), Actor.CENTRE);
  }

  private void accept(List<Submission> batch) {
    List<Reply> replies = engine.submit(batch);
    if (replies.stream().filter(r -> r.status() == Reply.Status.ACCEPTED).count() != batch.size()) {
      throw new IllegalStateException(
          "not all accepted: " + replies.stream().filter(r -> r.error() != null).findFirst());
    }
  }

  private static double median(double[] values, int from, int to) {
    double[] sorted = Arrays.stream(values, from, to).sorted().toArray();
    return sorted[sorted.length / 2];
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  @Override
  public void close() {
    running = false;
    while (publisher.isAlive()) {
      LockSupport.parkNanos(10_000_000);
    }
    engine.close();
  }
}
