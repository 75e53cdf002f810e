package org.titrate.benchmarks.audit;

import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.titrate.audit.key.EngineKeys;
import org.titrate.audit.tree.MerkleFrontier;

/** What each accepted reply pays for its checkpoint. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class CheckpointBenchmark {
  private final EngineKeys keys = EngineKeys.ephemeral();
  private final byte[] event = new byte[400];
  private final byte[] checkpointText = new byte[80];
  private MerkleFrontier tree = MerkleFrontier.EMPTY;
  private Signature jdk;

  @Setup
  public void makeJdkKey() throws GeneralSecurityException {
    jdk = Signature.getInstance("Ed25519");
    jdk.initSign(KeyPairGenerator.getInstance("Ed25519").generateKeyPair().getPrivate());
  }

  @Benchmark
  public String appendAndSign() {
    tree = tree.append(event);
    return keys.checkpoint("TRIAL", tree).toString();
  }

  /** The baseline: the signature alone, by the JDK. */
  @Benchmark
  public byte[] jdkSignature() throws GeneralSecurityException {
    jdk.update(checkpointText);
    return jdk.sign();
  }
}
