package org.titrate.kafka.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.Feature;
import org.apache.kafka.server.common.MetadataVersion;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.UnavailableException;

/** A real KRaft broker and controller in this process, on loopback, with its log in a folder. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final KafkaRaftServer server;
  private final FileChannel lock;
  private final int port;

  private EmbeddedBroker(KafkaRaftServer server, FileChannel lock, int port) {
    this.server = server;
    this.lock = lock;
    this.port = port;
  }

  /** Starts on {@code port}, or on any free port if it is 0, and returns once it serves clients. */
  public static EmbeddedBroker start(Path folder, int port) {
    return start(folder, port, Map.of());
  }

  /** The same with other broker properties, among which {@code cluster.id} joins a cluster. */
  public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) {
    FileChannel lock = lock(folder);
    try {
      Properties properties = new Properties();
      int clientPort;
      // Both are held at once, or the system could hand out one port twice.
      try (ServerSocket client = reserve(port);
          ServerSocket controller = reserve(0)) {
        clientPort = client.getLocalPort();
        properties.putAll(listeners(clientPort, controller.getLocalPort()));
      }
      properties.putAll(singleNode());
      properties.putAll(overrides);
      Path log = folder.resolve("log").toAbsolutePath();
      properties.put("log.dirs", log.toString());
      formatOnce(log, properties);
      KafkaRaftServer server =
          new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
      startOrStop(server);
      return new EmbeddedBroker(server, lock, clientPort);
    } catch (BadInputException | UnavailableException e) {
      release(lock);
      throw e;
    } catch (Exception e) {
      release(lock);
      throw new UnavailableException(
          "the embedded Kafka broker in " + folder + " did not start: " + e.getMessage(), e);
    }
  }

  /** What clients take as {@code bootstrap.servers}. */
  public String address() {
    return LOOPBACK + ":" + port;
  }

  int port() {
    return port;
  }

  @Override
  public void close() {
    try {
      server.shutdown();
      server.awaitShutdown();
    } finally {
      release(lock);
    }
  }

  /** Closes a broker whose controller may have died, and so cannot give it leave to stop. */
  void closeAfterFailure() {
    // Kafka would wait five minutes for that leave. An interrupt ends the wait, and it goes on.
    Thread.currentThread().interrupt();
    try {
      close();
    } finally {
      var unused = Thread.interrupted();
    }
  }

  private static Map<String, String> listeners(int client, int controller) {
    return Map.of(
        "listeners",
        "CLIENT://" + LOOPBACK + ":" + client + ",CONTROLLER://" + LOOPBACK + ":" + controller,
        "listener.security.protocol.map",
        "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT",
        "inter.broker.listener.name",
        "CLIENT",
        "controller.listener.names",
        "CONTROLLER",
        "controller.quorum.voters",
        "1@" + LOOPBACK + ":" + controller);
  }

  private static Map<String, String> singleNode() {
    return Map.ofEntries(
        Map.entry("process.roles", "broker,controller"),
        Map.entry("node.id", "1"),
        // With no replica to fall back on, a record is acknowledged only once it is on the disk.
        Map.entry("log.flush.interval.messages", "1"),
        Map.entry("log.retention.ms", "-1"),
        Map.entry("offsets.retention.minutes", String.valueOf(Integer.MAX_VALUE)),
        // A misspelt topic must fail at the site, not swallow its report.
        Map.entry("auto.create.topics.enable", "false"),
        Map.entry("offsets.topic.replication.factor", "1"),
        Map.entry("offsets.topic.num.partitions", "1"),
        Map.entry("transaction.state.log.replication.factor", "1"),
        Map.entry("transaction.state.log.min.isr", "1"),
        // An open transaction holds up enrolment.
        Map.entry("transaction.max.timeout.ms", "60000"),
        Map.entry("transaction.state.log.num.partitions", "1"),
        Map.entry("share.coordinator.state.topic.replication.factor", "1"),
        Map.entry("share.coordinator.state.topic.min.isr", "1"),
        Map.entry("group.initial.rebalance.delay.ms", "0"),
        // After a crash the broker waits out its own former session.
        Map.entry("broker.session.timeout.ms", "5000"),
        // The defaults suit a machine of its own; this broker shares the engine's heap.
        Map.entry("log.cleaner.dedupe.buffer.size", "2097152"),
        Map.entry("log.index.size.max.bytes", "1048576"),
        Map.entry("num.network.threads", "2"),
        Map.entry("num.io.threads", "4"),
        Map.entry("background.threads", "2"));
  }

  private static void formatOnce(Path log, Properties properties) throws Exception {
    if (Files.exists(log.resolve("meta.properties"))) {
      return;
    }
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setSupportedFeatures(Feature.PRODUCTION_FEATURES)
        .setReleaseVersion(MetadataVersion.latestProduction())
        .setClusterId(properties.getProperty("cluster.id", Uuid.randomUuid().toString()))
        .setNodeId(Integer.parseInt(properties.getProperty("node.id")))
        .setControllerListenerName("CONTROLLER")
        .setMetadataLogDirectory(log.toString())
        .addDirectory(log.toString())
        .run();
  }

  private static void startOrStop(KafkaRaftServer server) {
    try {
      server.startup();
    } catch (RuntimeException e) {
      server.shutdown();
      throw e;
    }
  }

  private static ServerSocket reserve(int port) throws IOException {
    if (port < 0 || port > 65_535) {
      throw new BadInputException("the Kafka port must be from 0 to 65535, not " + port);
    }
    ServerSocket socket = new ServerSocket();
    try {
      socket.setReuseAddress(true);
      socket.bind(new InetSocketAddress(InetAddress.getAllByName(LOOPBACK)[0], port));
      return socket;
    } catch (BindException e) {
      socket.close();
      throw new UnavailableException(
          "cannot listen for Kafka clients on port %d (%s); choose another with --kafka-port"
              .formatted(port, e.getMessage()),
          e);
    }
  }

  /** Kafka takes its own lock only after its controller has begun to write. */
  private static FileChannel lock(Path folder) {
    if (folder.toAbsolutePath().toString().contains(",")) {
      throw new BadInputException(folder + ": Kafka cannot use a folder with a comma in its path");
    }
    try {
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        // The topics hold patients' data, and so may a parent that is made here.
        var ownerOnly = PosixFilePermissions.fromString("rwx------");
        Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(ownerOnly));
      } else {
        Files.createDirectories(folder);
      }
      FileChannel channel = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
      if (!tryLock(channel)) {
        channel.close();
        throw new UnavailableException(folder + " is in use by a running Titrate");
      }
      return channel;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private static void release(FileChannel lock) {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
