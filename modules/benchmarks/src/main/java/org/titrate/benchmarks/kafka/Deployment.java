package org.titrate.benchmarks.kafka;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.Titrate;
import org.titrate.engine.Engine;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.json.Json;

/** Real {@code titrate serve} processes and what they run on, with the ways to hurt each. */
final class Deployment implements AutoCloseable {
  enum Kind {
    /** One engine with H2 and its embedded broker. */
    H2,
    /** Two engines, three brokers with three replicas, and PostgreSQL. */
    POSTGRESQL
  }

  enum Fault {
    KILL_ENGINE,
    KILL_BROKER,
    RESTART_DATABASE
  }

  private static final Duration DATABASE_AWAY = Duration.ofSeconds(2);

  private static final String DATA = "data";
  private static final String CONFIGURATION = "titrate.json";

  private final Path folder;
  private final List<ChildJvm> engines = new ArrayList<>();
  private @Nullable BrokerCluster brokers;
  private @Nullable PostgresServer postgres;

  Deployment(Path folder) {
    this.folder = folder;
  }

  /** The configuration of an engine on these brokers, with H2 if there is no database server. */
  static ObjectNode settings(BrokerCluster brokers, @Nullable PostgresServer postgres) {
    ObjectNode settings = Json.mapper().createObjectNode();
    settings
        .putObject("kafka")
        .put("bootstrapServers", brokers.address())
        .put("replicationFactor", brokers.nodes().size());
    if (postgres != null) {
      settings.putObject("database").put("url", postgres.location().url()).put("user", "postgres");
    }
    return settings;
  }

  /** Writes the configuration into the folder, and returns the command line that uses it. */
  static Object[] serveArguments(Path folder, ObjectNode settings) throws IOException {
    Path configuration = Files.writeString(folder.resolve(CONFIGURATION), Json.pretty(settings));
    return new Object[] {
      "serve", "--data", folder.resolve(DATA), "--config", configuration, "--port", 0
    };
  }

  /** Returns the brokers' address once every engine is ready. */
  String start(Kind kind) throws IOException {
    ObjectNode settings;
    String address;
    if (kind == Kind.H2) {
      int port = ChildJvm.freePort();
      settings = Json.mapper().createObjectNode();
      settings.putObject("kafka").put("port", port);
      address = "127.0.0.1:" + port;
    } else {
      brokers = new BrokerCluster(folder, 3);
      postgres = new PostgresServer(folder);
      address = brokers.address();
      settings = settings(brokers, postgres);
    }
    Object[] serve = serveArguments(folder, settings);
    for (int n = 0; n < (kind == Kind.H2 ? 1 : 2); n++) {
      engines.add(new ChildJvm(folder.resolve("engine-" + n + ".log"), Titrate.class, serve));
    }
    engines.forEach(ChildJvm::start);
    engines.forEach(ChildJvm::awaitReady);
    return address;
  }

  /** Returns once what was hurt is running again. */
  void suffer(Fault fault, SplittableRandom random) throws IOException, InterruptedException {
    switch (fault) {
      case KILL_ENGINE -> killOneOf(engines, random);
      case KILL_BROKER -> killOneOf(requireNonNull(brokers).nodes(), random);
      case RESTART_DATABASE -> {
        requireNonNull(postgres).close();
        Thread.sleep(DATABASE_AWAY.toMillis());
        requireNonNull(postgres).start();
      }
    }
  }

  /** Stops the engines as an operator would, and opens their store. */
  Engine stopAndOpenStore() throws InterruptedException {
    for (ChildJvm engine : engines) {
      int status = engine.stop();
      if (status != 0) {
        throw new IllegalStateException("an engine stopped with status " + status);
      }
    }
    return Configuration.load(folder.resolve(DATA), folder.resolve(CONFIGURATION), Map.of())
        .openExisting();
  }

  @Override
  public void close() throws IOException {
    engines.forEach(ChildJvm::close);
    if (brokers != null) {
      brokers.close();
    }
    if (postgres != null) {
      postgres.close();
    }
  }

  private static void killOneOf(List<ChildJvm> children, SplittableRandom random) {
    ChildJvm victim = children.get(random.nextInt(children.size()));
    victim.kill();
    victim.start();
    victim.awaitReady();
  }
}
