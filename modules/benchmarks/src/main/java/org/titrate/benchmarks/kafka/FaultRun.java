package org.titrate.benchmarks.kafka;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.titrate.benchmarks.kafka.Deployment.Fault;
import org.titrate.benchmarks.kafka.Deployment.Kind;
import org.titrate.benchmarks.kafka.SenderClient.Sent;
import org.titrate.engine.Engine;
import org.titrate.engine.TrialSummary;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.KafkaSettings;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * Runs trials while their engines and brokers are killed and their database restarts, then checks
 * that nothing was lost or done twice. The seed fixes the commands and the faults, not their
 * timing.
 */
public final class FaultRun {
  /**
   * A run passes if {@code faults} is empty.
   *
   * @param mix how many trials of each design and events of each type were stored
   */
  record Result(
      int commands,
      int records,
      int suffered,
      int notices,
      Map<String, Integer> mix,
      List<String> faults) {}

  private static final Duration WAIT_FOR_NOTICES = Duration.ofSeconds(30);

  @Option(names = "--store")
  Kind kind = Kind.POSTGRESQL;

  @Option(names = "--commands")
  int commands = 20_000;

  @Option(names = "--trials", description = "How many run at once.")
  int trials = 200;

  @Option(names = "--rounds", description = "How often each kind of fault strikes.")
  int rounds = 3;

  @Option(names = "--seed")
  long seed = 1;

  public static void main(String[] args) throws IOException, InterruptedException {
    FaultRun run = new FaultRun();
    new CommandLine(run).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(args);
    Path folder = RunFolder.create();
    Result result = run.in(folder);
    result.faults().forEach(System.out::println);
    System.out.println(result.mix());
    System.out.printf(
        "%d commands in %d records, %d notices, %d faults suffered: %s%n",
        result.commands(),
        result.records(),
        result.notices(),
        result.suffered(),
        result.faults().isEmpty() ? "every check holds" : "FAILED");
    if (result.faults().isEmpty()) {
      RunFolder.delete(folder);
    }
    System.exit(result.faults().isEmpty() ? 0 : 1);
  }

  Result in(Path folder) throws IOException, InterruptedException {
    ExecutorService threads = Executors.newCachedThreadPool();
    try (Deployment deployment = new Deployment(folder);
        Cluster cluster = new Cluster(KafkaSettings.plain(deployment.start(kind)));
        SenderClient exchange = new SenderClient(cluster)) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Fault> plan = plan();
      AtomicInteger struck = new AtomicInteger();
      // No sender stops before the last fault, so each strikes in the middle of the stream.
      IntPredicate goOn = written -> written < commands / trials || struck.get() < plan.size();
      List<CompletableFuture<Void>> running = new ArrayList<>();
      for (int n = 0; n < trials; n++) {
        running.add(
            CompletableFuture.runAsync(senders(n, exchange, random.split(), goOn), threads));
      }
      for (Fault fault : plan) {
        int due = commands * (struck.get() + 1) / (plan.size() + 1);
        BoundedWait.until("progress", () -> exchange.answered() >= due || anyEnded(running));
        System.err.printf("%s after %d replies%n", fault, exchange.answered());
        struck.incrementAndGet();
        deployment.suffer(fault, random);
      }
      running.forEach(trial -> BoundedWait.on("a trial to end", trial));
      return check(deployment, cluster, exchange, folder, plan.size());
    } finally {
      threads.shutdownNow();
    }
  }

  /** One in three conducts one long trial; each of the others, short trials of one design. */
  private Runnable senders(
      int n, SenderClient exchange, SplittableRandom random, IntPredicate goOn) {
    if (n % 3 == 0) {
      return new SimulatedSenders(new TrialCommandWriter(n), exchange, random, goOn);
    }
    FaultRunDesign[] designs = FaultRunDesign.values();
    FaultRunDesign design = designs[(n - n / 3) % designs.length];
    return () -> {
      int written = 0;
      for (int number = n; goOn.test(written); number += trials) {
        TrialCommandWriter script = new TrialCommandWriter(number);
        new ReviewedTrialSenders(script, design, exchange, random).run();
        written += script.written();
      }
    };
  }

  private List<Fault> plan() {
    List<Fault> kinds = kind == Kind.H2 ? List.of(Fault.KILL_ENGINE) : List.of(Fault.values());
    List<Fault> plan = new ArrayList<>();
    Collections.nCopies(rounds, kinds).forEach(plan::addAll);
    Collections.shuffle(plan, new Random(seed));
    return plan;
  }

  /** Throws what a trial failed with. */
  private static boolean anyEnded(List<CompletableFuture<Void>> trials) {
    var ended = trials.stream().filter(CompletableFuture::isDone).toList();
    ended.forEach(CompletableFuture::join);
    return !ended.isEmpty();
  }

  private static Result check(
      Deployment deployment, Cluster cluster, SenderClient exchange, Path folder, int suffered)
      throws IOException, InterruptedException {
    List<Sent> sent = List.copyOf(exchange.commands());
    BoundedWait.until(
        "the replies to resent commands",
        () -> sent.stream().allMatch(it -> it.replies().size() >= it.times().get()));
    PublishedMessages published = settled(cluster);
    try (Engine engine = deployment.stopAndOpenStore()) {
      int records = sent.stream().mapToInt(it -> it.times().get()).sum();
      return new Result(
          sent.size(),
          records,
          suffered,
          PublishedMessages.count(published.notices()),
          mix(engine),
          FaultRunChecks.faults(sent, engine, published, folder));
    }
  }

  private static Map<String, Integer> mix(Engine engine) {
    Map<String, Integer> counts = new TreeMap<>();
    for (TrialSummary trial : engine.trials()) {
      for (Event event : engine.log(trial.id()).events()) {
        counts.merge(event.type(), 1, Integer::sum);
        if (event.fact() instanceof Fact.TrialOpened opened) {
          counts.merge(opened.protocol().at("/design/kind").asText(), 1, Integer::sum);
        }
      }
    }
    return counts;
  }

  /** Notices have a queue of their own. One that never comes is left for the checks to name. */
  private static void awaitNotices(Cluster cluster, int due) {
    long deadline = System.nanoTime() + WAIT_FOR_NOTICES.toNanos();
    BoundedWait.until(
        "the notices",
        () ->
            PublishedMessages.count(PublishedMessages.notices(cluster)) >= due
                || System.nanoTime() - deadline > 0);
  }

  /** A reply can be read a moment before the recommendation that was sent with it. */
  private static PublishedMessages settled(Cluster cluster) {
    PublishedMessages now = PublishedMessages.on(cluster);
    awaitNotices(cluster, now.noticesDue());
    for (PublishedMessages next = PublishedMessages.on(cluster);
        !next.equals(now);
        next = PublishedMessages.on(cluster)) {
      now = next;
    }
    return now;
  }
}
