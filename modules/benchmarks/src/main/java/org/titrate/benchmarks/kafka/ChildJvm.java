package org.titrate.benchmarks.kafka;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A JVM that can be killed and started again. */
final class ChildJvm implements AutoCloseable {
  private static final int UNAVAILABLE = 3;
  private static final Set<Integer> PORTS_GIVEN = ConcurrentHashMap.newKeySet();

  private final ProcessBuilder builder;
  private final Path log;
  private final Thread orphanGuard = new Thread(this::kill);
  private volatile @Nullable Process process;
  private long timesReady;

  /** On this JVM's class path, with the compiler and collector that take least from the others. */
  ChildJvm(Path log, Class<?> main, Object... args) {
    this(log, java(main), Map.of(), args);
  }

  /** {@code start} is Java, or a script that replaces itself with Java. */
  ChildJvm(Path log, List<String> start, Map<String, String> environment, Object... args) {
    List<String> command = new ArrayList<>(start);
    List.of(args).forEach(arg -> command.add(arg.toString()));
    this.log = log;
    builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.redirectOutput(Redirect.appendTo(log.toFile()));
    builder.environment().keySet().removeIf(name -> name.startsWith("TITRATE_"));
    builder.environment().putAll(environment);
    Runtime.getRuntime().addShutdownHook(orphanGuard);
  }

  private static List<String> java(Class<?> main) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx512m",
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-cp",
        System.getProperty("java.class.path"),
        main.getName());
  }

  /**
   * Below the range for outgoing connections, one of which could take it while its owner is dead.
   */
  static int freePort() {
    while (true) {
      int port = ThreadLocalRandom.current().nextInt(12_000, 32_000);
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        if (PORTS_GIVEN.add(socket.getLocalPort())) {
          return port;
        }
      } catch (IOException taken) {
        // Try another.
      }
    }
  }

  void start() {
    try {
      timesReady = readyLines();
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts it again, as a supervisor would, if it finds a service away as it starts. */
  void awaitReady() {
    BoundedWait.until(
        log + " to say ready",
        () -> {
          Process running = process;
          if (running != null && !running.isAlive()) {
            if (running.exitValue() != UNAVAILABLE) {
              throw new IllegalStateException("see " + log + ": exit " + running.exitValue());
            }
            start();
          }
          return readyLines() > timesReady;
        });
  }

  /** The processor time that all of its threads have taken. */
  Duration cpuTime() {
    return requireNonNull(process).info().totalCpuDuration().orElseThrow();
  }

  /** SIGKILL. */
  void kill() {
    Process running = process;
    if (running != null) {
      running.destroyForcibly().onExit().join();
    }
  }

  /** SIGTERM; returns the exit status. */
  int stop() throws InterruptedException {
    Process running = process;
    if (running == null) {
      throw new IllegalStateException("not started");
    }
    running.destroy();
    return running.waitFor(90, SECONDS) ? running.exitValue() : -1;
  }

  @Override
  public void close() {
    kill();
    Runtime.getRuntime().removeShutdownHook(orphanGuard);
  }

  private long readyLines() {
    try {
      return Files.exists(log)
          ? Files.readString(log, ISO_8859_1).lines().filter(it -> it.startsWith("ready")).count()
          : 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
