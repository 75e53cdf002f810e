package org.titrate.benchmarks.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.titrate.audit.bundle.ReceivedBundle;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.audit.verify.TrustAnchors;
import org.titrate.audit.verify.Verification;
import org.titrate.audit.verify.Verifier;
import org.titrate.formats.json.Json;

/** All of {@code verify}, from the folder to the report, on 2,501 and on 25,001 events. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 4, time = 2)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx1g", "-XX:+UseSerialGC"})
public class VerifyBenchmark {
  @Param({"1000", "10000"})
  int patients;

  private Path folder;

  @Setup
  public void export() throws IOException {
    folder = Files.createTempDirectory("titrate-bundle");
    LongTrial.bundle(patients).writeTo(folder);
  }

  @TearDown
  public void remove() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  @Benchmark
  public Verification verify() {
    Verification report = Verifier.verify(folder, TrustAnchors.NOTHING);
    if (!report.verified()) {
      throw new IllegalStateException(String.valueOf(report.failure()));
    }
    return report;
  }

  /** The baseline: the least that any verifier must do. */
  @Benchmark
  public MerkleFrontier readHashAndParse(Blackhole sink) {
    MerkleFrontier tree = MerkleFrontier.EMPTY;
    for (byte[] line : ReceivedBundle.from(folder).bundle().events()) {
      tree = tree.append(line);
      sink.consume(Json.parse(line));
    }
    return tree;
  }
}
