package org.titrate.kafka;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.titrate.engine.Engine;
import org.titrate.engine.EnrolmentBarrier;
import org.titrate.engine.OutgoingMessage;
import org.titrate.formats.error.UnavailableException;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.KafkaSettings;
import org.titrate.kafka.history.Recovery;
import org.titrate.kafka.inbound.CommandReader;
import org.titrate.kafka.inbound.ConsumerLag;
import org.titrate.kafka.inbound.TopicBarrier;
import org.titrate.kafka.outbound.NoticeWriter;
import org.titrate.kafka.outbound.TimedRecommendations;
import org.titrate.kafka.outbound.TopicWriter;

/** An engine at work on a cluster. An outage of either pauses it, and it resumes by itself. */
public final class KafkaConnector implements AutoCloseable {
  private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(3);
  private static final Duration OUTBOX_WAIT = Duration.ofMillis(200);
  private static final Duration BARRIER_TIMEOUT = Duration.ofSeconds(20);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(8);

  private final Engine engine;
  private final Cluster cluster;
  private final Recovery recovery;
  private final ConsumerLag lag = new ConsumerLag();
  private final RetryingWorker reading;
  private final RetryingWorker publishing;
  private final RetryingWorker notifying;
  private final RetryingWorker watching;

  /** Trials whose recommendation may have reached the topic late, after another engine's newer. */
  private final Set<String> toAnnounce = new HashSet<>();

  private KafkaConnector(Engine engine, Cluster cluster) {
    this.engine = engine;
    this.cluster = cluster;
    this.recovery = new Recovery(engine, cluster);
    this.reading = new RetryingWorker("reading commands", this::read, recovery::doubt);
    this.publishing = new RetryingWorker("publishing", this::publish, recovery::doubt);
    this.notifying = new RetryingWorker("sending notices", this::sendNotices, () -> {});
    this.watching = new RetryingWorker("watching the topics", this::watch, () -> {});
  }

  /** Makes the topics and recovers what the store lacks of the published events, then works. */
  public static KafkaConnector start(Engine engine, KafkaSettings settings) {
    Cluster cluster = new Cluster(settings);
    try {
      KafkaConnector connector = new KafkaConnector(engine, cluster);
      connector.begin();
      return connector;
    } catch (UnavailableException | KafkaException e) {
      cluster.close();
      throw new UnavailableException(settings.bootstrapServers() + ": " + e.getMessage(), e);
    } catch (RuntimeException e) {
      cluster.close();
      throw e;
    }
  }

  /** Records that wait on this engine's command partitions, as of a few seconds ago. */
  public long lag() {
    return lag.records();
  }

  /** Topics that lack a setting without which enrolment is refused. */
  public long unsafeTopics() {
    return cluster.topicSettings().unsafeTopics();
  }

  /** False during an outage. */
  public boolean isWorking() {
    return workers().stream().allMatch(RetryingWorker::isWorking);
  }

  /** False during an outage of Kafka, but not of the database. */
  public boolean isKafkaUp() {
    return workers().stream().noneMatch(RetryingWorker::waitsForKafka);
  }

  /** False after a failure that trying again cannot fix, such as running out of memory. */
  public boolean isAlive() {
    return workers().stream().allMatch(RetryingWorker::isAlive);
  }

  /** Finishes the batch in hand and publishes its answers. The engine stays open. */
  @Override
  public void close() {
    watching.askToStop();
    reading.askToStop();
    reading.awaitStop(STOP_TIMEOUT);
    notifying.askToStop();
    publishing.askToStop();
    publishing.awaitStop(STOP_TIMEOUT);
    notifying.awaitStop(STOP_TIMEOUT);
    cluster.close();
    watching.awaitStop(STOP_TIMEOUT);
  }

  private List<RetryingWorker> workers() {
    return List.of(reading, publishing, notifying, watching);
  }

  private void begin() {
    cluster.checkSettings();
    recovery.ensure();
    // Listing them computes the standings that an earlier release left, and publishes any change.
    engine.trials();
    cluster.topicSettings().correctAll();
    TopicBarrier barrier = new TopicBarrier(engine, cluster, BARRIER_TIMEOUT);
    engine.beforeEnrolling(
        new EnrolmentBarrier() {
          @Override
          public void await(String trial, List<String> sites) {
            recovery.ensure();
            barrier.await(trial, sites);
          }

          @Override
          public Optional<String> whyUnsafe(List<String> sites) {
            return cluster.topicSettings().whyUnsafe(sites);
          }
        });
    workers().forEach(RetryingWorker::start);
  }

  private void read(RetryingWorker worker) {
    int recovered = recovery.ensure();
    try (CommandReader reader = new CommandReader(engine, cluster, recovery, lag)) {
      do {
        reader.handleNext();
      } while (worker.shouldContinue() && recovery.ensure() == recovered);
    }
  }

  private void publish(RetryingWorker worker) {
    try (TopicWriter writer = new TopicWriter(engine, cluster, recovery)) {
      do {
        publishNext(writer, OUTBOX_WAIT);
      } while (worker.shouldContinue());
      long deadline = System.nanoTime() + STOP_TIMEOUT.toNanos() / 2;
      while (publishNext(writer, Duration.ZERO) > 0 && System.nanoTime() - deadline < 0) {
        recovery.notePublished();
      }
      recovery.notePublished();
    }
  }

  private int publishNext(TopicWriter writer, Duration timeout) {
    recovery.ensure();
    toAnnounce.forEach(engine::announce);
    toAnnounce.clear();
    int published =
        engine.publish(
            messages -> {
              messages.stream()
                  .filter(message -> message.kind() == OutgoingMessage.Kind.RECOMMENDATION)
                  .forEach(message -> toAnnounce.add(message.trial()));
              writer.send(messages);
            },
            timeout);
    toAnnounce.clear();
    return published;
  }

  private void sendNotices(RetryingWorker worker) {
    try (NoticeWriter writer = new NoticeWriter(cluster)) {
      do {
        if (engine.publishNotices(writer::send) == 0) {
          worker.sleep(OUTBOX_WAIT);
        }
      } while (worker.shouldContinue());
    }
  }

  private void watch(RetryingWorker worker) {
    TimedRecommendations timed = new TimedRecommendations(engine);
    do {
      if (!worker.sleep(BETWEEN_CHECKS)) {
        return;
      }
      cluster.catalogue().refresh();
      lag.measure(cluster);
      cluster.catalogue().provide(engine.sites());
      cluster.topicSettings().correctAll();
      recovery.notePublished();
      timed.publishChanges();
    } while (worker.shouldContinue());
  }
}
