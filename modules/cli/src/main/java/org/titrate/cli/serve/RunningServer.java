package org.titrate.cli.serve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.recovery.StoreUpkeep;
import org.titrate.formats.error.UnavailableException;
import org.titrate.kafka.KafkaConnector;
import org.titrate.kafka.broker.SupervisedBroker;
import org.titrate.kafka.cluster.KafkaSection;
import org.titrate.kafka.cluster.KafkaSettings;
import org.titrate.web.Probes;
import org.titrate.web.WebServer;
import org.titrate.web.WebSettings;
import org.titrate.web.mail.MailQueue;

/** An engine with its broker and pages, which stop in the reverse of the order they started in. */
final class RunningServer implements AutoCloseable {
  private static final int EMBEDDED_TRIES = 10;

  private final Deque<Runnable> stops = new ArrayDeque<>();
  private final Engine engine;
  private final KafkaSettings kafka;
  private final KafkaConnector link;
  private volatile @Nullable SupervisedBroker embedded;

  /** {@code port} is the embedded broker's, if there is one. */
  RunningServer(EngineSettings settings, KafkaSection section, int port, boolean sendsMail) {
    // Started by two threads at once, the logging library would warn of itself.
    LoggerFactory.getILoggerFactory();
    try {
      // Each takes seconds, so they start side by side.
      CompletableFuture<KafkaSettings> broker =
          section
              .cluster()
              .map(CompletableFuture::completedFuture)
              .orElseGet(() -> startBroker(section, port));
      engine = Engine.open(settings.withBroker());
      stops.push(engine::close);
      MailQueue.listenTo(engine, sendsMail);
      kafka = join(broker);
      link = link(engine, kafka, section.isEmbedded() ? EMBEDDED_TRIES : 1);
      stops.push(link::close);
      stops.push(new StoreUpkeep(engine, settings.database())::close);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  Engine engine() {
    return engine;
  }

  KafkaSettings kafka() {
    return kafka;
  }

  boolean isAlive() {
    return link.isAlive();
  }

  WebServer startPages(WebSettings settings) {
    Probes probes =
        Probes.none()
            .gauge("titrate_kafka_lag", "Records waiting on this engine's topics", link::lag)
            .gauge("titrate_kafka_up", "0 during an outage of Kafka", () -> isKafkaUp() ? 1 : 0)
            .gauge(
                "titrate_kafka_unsafe_topics",
                "Topics that lack a setting which enrolment needs",
                link::unsafeTopics)
            .check("kafka", this::isKafkaUp);
    WebServer web = WebServer.start(engine, settings, probes);
    stops.push(web::close);
    return web;
  }

  @Override
  public void close() {
    if (!stops.isEmpty()) {
      try {
        stops.pop().run();
      } finally {
        close();
      }
    }
  }

  private boolean isKafkaUp() {
    SupervisedBroker broker = embedded;
    return link.isKafkaUp() && (broker == null || broker.isUp());
  }

  private CompletableFuture<KafkaSettings> startBroker(KafkaSection section, int port) {
    CompletableFuture<SupervisedBroker> broker =
        CompletableFuture.supplyAsync(() -> new SupervisedBroker(section.embeddedFolder(), port));
    stops.push(
        () -> broker.thenAccept(SupervisedBroker::close).exceptionally(fault -> null).join());
    return broker.thenApply(
        started -> {
          embedded = started;
          return section.at(started.address());
        });
  }

  /** After a crash, a broker with thousands of topics takes a while to serve them all. */
  private static KafkaConnector link(Engine engine, KafkaSettings kafka, int tries) {
    try {
      return KafkaConnector.start(engine, kafka);
    } catch (UnavailableException e) {
      if (tries == 1) {
        throw e;
      }
      return link(engine, kafka, tries - 1);
    }
  }

  private static <T> T join(CompletableFuture<T> started) {
    try {
      return started.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
