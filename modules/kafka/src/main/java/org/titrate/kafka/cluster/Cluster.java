package org.titrate.kafka.cluster;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.UnavailableException;

/** A connection to the cluster, and the source of clients with none of the defaults that lose. */
public final class Cluster implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 20;
  private static final Duration NEWS_OF_A_TOPIC = Duration.ofSeconds(10);
  private static final Duration A_MOMENT = Duration.ofSeconds(3);
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(50);

  private final KafkaSettings settings;
  private final Admin admin;
  private final TopicCatalogue catalogue;
  private final TopicSettingsCheck topicSettings;

  public Cluster(KafkaSettings settings) {
    this.settings = settings;
    Map<String, Object> defaults =
        Map.of("default.api.timeout.ms", 15_000, "request.timeout.ms", 10_000);
    this.admin = created(() -> Admin.create(settings.client(defaults)));
    this.catalogue = new TopicCatalogue(admin, settings);
    this.topicSettings = new TopicSettingsCheck(admin, catalogue);
  }

  /** Shows at once a property that only a reader or a writer would refuse. */
  public void checkSettings() {
    groupMember().close(CloseOptions.timeout(Duration.ZERO));
    writer().close(Duration.ZERO);
  }

  public TopicCatalogue catalogue() {
    return catalogue;
  }

  public TopicSettingsCheck topicSettings() {
    return topicSettings;
  }

  public Admin admin() {
    return admin;
  }

  /** A reader that is told where to start, and shows only committed transactions. */
  public Consumer<byte[], byte[]> reader() {
    // It is used for records known to be there, so a fetch that finds none need not linger.
    return consumer(Map.of("fetch.max.wait.ms", 5));
  }

  /** The same, for an engine that has its store, and so every command topic, to itself. */
  public Consumer<byte[], byte[]> soleReader() {
    return consumer(Map.of("auto.offset.reset", "none"));
  }

  /** The same, in the group through which engines share the command topics. */
  public Consumer<byte[], byte[]> groupMember() {
    return consumer(
        Map.of(
            "group.id",
            settings.group(),
            "auto.offset.reset",
            "none",
            "group.protocol",
            "classic",
            // The default, by range, gives every one-partition topic to the same engine.
            "partition.assignment.strategy",
            CooperativeStickyAssignor.class.getName(),
            "session.timeout.ms",
            10_000,
            "heartbeat.interval.ms",
            1_000));
  }

  /** A writer that never gives up on one record and goes on to the next. */
  public Producer<byte[], byte[]> writer() {
    return writer(Duration.ofSeconds(10));
  }

  /** {@code timeout} is how long a send may wait to learn of its topic. */
  public Producer<byte[], byte[]> writer(Duration timeout) {
    Map<String, Object> defaults = new HashMap<>();
    defaults.put("acks", "all");
    defaults.put("enable.idempotence", true);
    // A record is tried until the writer is closed.
    defaults.put("delivery.timeout.ms", Integer.MAX_VALUE);
    defaults.put("max.block.ms", timeout.toMillis());
    // The outbox has gathered the batch already.
    defaults.put("linger.ms", 1);
    defaults.put("max.request.size", Topics.MAX_BYTES);
    defaults.put("batch.size", 256 << 10);
    Map<String, Object> properties = settings.client(defaults);
    return created(
        () ->
            new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer()));
  }

  /**
   * Asks where each partition ends now. The end counts records of open transactions, since they
   * hide from readers every record that was acknowledged after them.
   */
  public Map<Partition, KafkaFuture<Long>> askEnds(Collection<Partition> partitions) {
    return ask(partitions, OffsetSpec.latest());
  }

  public KafkaFuture<Long> askEnd(Partition partition) {
    return askEnds(List.of(partition)).values().iterator().next();
  }

  public Map<Partition, Long> ends(Collection<Partition> partitions) {
    return offsets(partitions, OffsetSpec.latest());
  }

  public Map<Partition, Long> beginnings(Collection<Partition> partitions) {
    return offsets(partitions, OffsetSpec.earliest());
  }

  /** Where the partition ends for a reader: at its first open transaction, if it has one. */
  public long stableEnd(Partition partition) {
    var committed = new ListOffsetsOptions(IsolationLevel.READ_COMMITTED);
    return await(
            admin
                .listOffsets(Map.of(partition.id(), OffsetSpec.latest()), committed)
                .partitionResult(partition.id()))
        .offset();
  }

  /** Those of the partitions whose leaders answer within a moment, with their ends. */
  public Map<Partition, Long> endsAtHand(Collection<Partition> partitions) {
    long deadline = System.nanoTime() + A_MOMENT.toNanos();
    Map<Partition, Long> ends = new HashMap<>();
    for (var asked : askEnds(partitions).entrySet()) {
      try {
        ends.put(
            asked.getKey(),
            asked.getValue().get(Math.max(0, deadline - System.nanoTime()), NANOSECONDS));
      } catch (ExecutionException | TimeoutException away) {
        // It is left out.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new UnavailableException("stopped while waiting for Kafka", e);
      }
    }
    return ends;
  }

  /** The first offset whose record is not older than {@code time}; negative if there is none. */
  public long firstSince(Partition partition, long time) {
    return requireNonNull(
        offsets(List.of(partition), OffsetSpec.forTimestamp(Math.max(0, time))).get(partition));
  }

  /** The result of a request to the cluster, or an {@link UnavailableException} with its cause. */
  public static <T> T await(Future<T> request) {
    try {
      return request.get(PATIENCE_SECONDS, SECONDS);
    } catch (ExecutionException e) {
      throw unavailable(e.getCause() == null ? e : e.getCause());
    } catch (TimeoutException e) {
      throw new UnavailableException("Kafka did not answer in " + PATIENCE_SECONDS + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("stopped while waiting for Kafka", e);
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  /**
   * Whether the cluster understood the request and will not have it, so that asking again is no
   * use.
   */
  static boolean isRefusal(UnavailableException fault) {
    Throwable cause = fault.getCause();
    // Not its subclasses: too few brokers for a new topic is one, and passes.
    return (cause != null && cause.getClass() == InvalidConfigurationException.class)
        || Stream.of(
                AuthorizationException.class,
                InvalidTopicException.class,
                PolicyViolationException.class,
                InvalidRequestException.class,
                UnsupportedVersionException.class)
            .anyMatch(refusal -> refusal.isInstance(cause));
  }

  private static UnavailableException unavailable(Throwable cause) {
    String what = "Kafka is unavailable";
    if (cause instanceof AuthenticationException) {
      what = "could not sign in to Kafka; check kafka.sasl and kafka.tls";
    } else if (cause instanceof AuthorizationException) {
      what = "Kafka's ACLs do not allow this to the configured user";
    } else if (cause instanceof ApiException && !(cause instanceof RetriableException)) {
      what = "Kafka refused a request";
    }
    return new UnavailableException(what + ": " + cause.getMessage(), cause);
  }

  private Map<Partition, KafkaFuture<Long>> ask(Collection<Partition> partitions, OffsetSpec spec) {
    ListOffsetsResult result =
        admin.listOffsets(
            partitions.stream().collect(toMap(Partition::id, p -> spec, (a, b) -> a)));
    Map<Partition, KafkaFuture<Long>> offsets = new HashMap<>();
    partitions.forEach(
        p -> offsets.put(p, result.partitionResult(p.id()).thenApply(at -> at.offset())));
    return offsets;
  }

  /** A broker learns of a new topic a moment after the controller has made it. */
  private Map<Partition, Long> offsets(Collection<Partition> partitions, OffsetSpec spec) {
    long deadline = System.nanoTime() + NEWS_OF_A_TOPIC.toNanos();
    while (true) {
      try {
        return ask(partitions, spec).entrySet().stream()
            .collect(toMap(Map.Entry::getKey, e -> await(e.getValue())));
      } catch (UnavailableException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)
            || System.nanoTime() - deadline > 0) {
          throw e;
        }
        LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
      }
    }
  }

  private Consumer<byte[], byte[]> consumer(Map<String, Object> more) {
    Map<String, Object> defaults = new HashMap<>(more);
    defaults.put("enable.auto.commit", false);
    // Readers of commands seek, and must fail if the broker has lost the place: a silent reset
    // would have them pass over new records at old offsets.
    defaults.putIfAbsent("auto.offset.reset", "earliest");
    defaults.put("isolation.level", "read_committed");
    defaults.put("allow.auto.create.topics", false);
    defaults.put("max.poll.records", 1_000);
    defaults.put("fetch.max.bytes", Topics.MAX_BYTES);
    // A partition that is resumed waits for the fetch in flight to come back.
    defaults.putIfAbsent("fetch.max.wait.ms", 100);
    defaults.put("default.api.timeout.ms", 15_000);
    return created(
        () ->
            new KafkaConsumer<>(
                settings.client(defaults),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer()));
  }

  /** Kafka wraps what is wrong with a setting in "failed to construct". */
  private static <T> T created(Supplier<T> client) {
    try {
      return client.get();
    } catch (KafkaException e) {
      Throwable cause = e;
      while (cause.getCause() instanceof KafkaException inner) {
        cause = inner;
      }
      String message = String.valueOf(cause.getMessage());
      if (message.startsWith("No resolvable bootstrap")) {
        throw new UnavailableException("no host in kafka.bootstrapServers can be found", e);
      }
      throw new BadInputException("the kafka settings cannot be used: " + message, e);
    }
  }
}
