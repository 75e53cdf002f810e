package org.titrate.benchmarks.kafka;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.benchmarks.kafka.Deployment.Kind;
import org.titrate.benchmarks.kafka.TrialCommandWriter.Line;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.KafkaSettings;
import org.titrate.kafka.cluster.Partition;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * Commands a second through {@code titrate serve}, from their topics to durable replies on theirs,
 * beside a plain copy of the same records into a table; then the time from an outcome to its
 * recommendation. Another build can be given the same commands, on a new broker and store.
 */
public final class LoadRun {
  private record Throughput(double perSecond, double cpuMicrosEach) {}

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

  @Option(names = "--baseline", description = "A checkout in which ops/benchmark has been run.")
  @Nullable Path baseline;

  @Option(names = "--java-option", description = "For the engines of both builds.")
  List<String> javaOptions = List.of("-Xmx512m");

  public static void main(String[] args) throws IOException, InterruptedException {
    LoadRun run = new LoadRun();
    new CommandLine(run).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(args);
    BuiltCheckout baseline = run.baseline == null ? null : BuiltCheckout.at(run.baseline);
    // First, so that the baseline is the one to gain from this JVM being warm.
    Throughput own = run.measure("This build", BuiltCheckout.current());
    if (baseline != null) {
      Throughput other = run.measure("Baseline " + run.baseline, baseline);
      System.out.printf(
          "Against the baseline: %.2f times the commands a second, in %.2f of the CPU time%n",
          own.perSecond() / other.perSecond(), own.cpuMicrosEach() / other.cpuMicrosEach());
    }
  }

  private Throughput measure(String name, BuiltCheckout build)
      throws IOException, InterruptedException {
    System.out.printf("%s: %s, %d trials, %s%n", name, kind, trials, javaOptions);
    Path folder = RunFolder.create();
    Throughput measured;
    try (BrokerCluster brokers = new BrokerCluster(folder, 1);
        PostgresServer postgres = kind == Kind.H2 ? null : new PostgresServer(folder);
        Cluster cluster = new Cluster(KafkaSettings.plain(brokers.address()));
        ChildJvm engine =
            build.titrate(
                folder,
                javaOptions,
                Deployment.serveArguments(folder, Deployment.settings(brokers, postgres)))) {
      cluster.catalogue().provide(TrialCommandWriter.SITES);
      engine.start();
      engine.awaitReady();
      StoreLocation copies =
          postgres == null ? new StoreLocation.Folder(folder.resolve("copy")) : postgres.location();
      measured = runPhases(engine, cluster, copies);
      if (baseline == null) {
        printRestart(engine);
      }
    }
    RunFolder.delete(folder);
    return measured;
  }

  private Throughput runPhases(ChildJvm engine, Cluster cluster, StoreLocation copies)
      throws InterruptedException {
    KafkaWorkload workload = new KafkaWorkload(trials);
    try (LoadClient client = new LoadClient(cluster)) {
      time("opening", workload.opening(), client, engine);
      Map<Partition, Long> from = cluster.ends(cluster.catalogue().commandPartitions());
      List<Line> warming = workload.cohorts(warmUp);
      time("warming up", warming, client, engine);
      Map<Partition, Long> warm = cluster.ends(cluster.catalogue().commandPartitions());
      List<Line> lines = workload.cohorts(cohorts);
      Throughput measured = time("measured", lines, client, engine);
      if (outcomes > 0) {
        client.secondsToAccept(workload.enrolments());
        client.printLatency(workload.outcomes().subList(0, outcomes));
      }
      try (Database database = Database.open(copies)) {
        CopyBaseline.copy(cluster, database, from, warming.size());
        double copied = lines.size() / CopyBaseline.copy(cluster, database, warm, lines.size());
        System.out.printf(
            "  plain copy: %.0f a second; ratio %.2f%n", copied, measured.perSecond() / copied);
      }
      return measured;
    }
  }

  private static Throughput time(String phase, List<Line> lines, LoadClient client, ChildJvm engine)
      throws InterruptedException {
    Duration before = engine.cpuTime();
    double seconds = client.secondsToAccept(lines);
    double cpuMicros = engine.cpuTime().minus(before).toNanos() / 1e3;
    Throughput throughput = new Throughput(lines.size() / seconds, cpuMicros / lines.size());
    System.out.printf(
        "  %-10s %6d commands: %6.0f a second, %4.0f microseconds of the engine's CPU each%n",
        phase, lines.size(), throughput.perSecond(), throughput.cpuMicrosEach());
    return throughput;
  }

  private static void printRestart(ChildJvm engine) throws InterruptedException {
    engine.stop();
    long start = System.nanoTime();
    engine.start();
    engine.awaitReady();
    System.out.printf("  start on that store: %.1f s%n", LoadClient.secondsSince(start));
  }
}
