package org.titrate.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.kafka.BrokerClient.soon;
import static org.titrate.kafka.TopicsTest.status;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.error.UnavailableException;
import org.titrate.kafka.broker.EmbeddedBroker;
import org.titrate.kafka.cluster.Topics;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;

@Tag("integration")
class BrokerOutageTest {
  @TempDir Path data;

  @Test
  @SuppressWarnings("try")
  void whatIsStoredWhileTheBrokerIsAwayIsPublishedWhenItReturnsWithItsLog() {
    KafkaCommands say = new KafkaCommands("AWAY");
    EmbeddedBroker broker = EmbeddedBroker.start(data.resolve("kafka"), 0);
    String address = broker.address();
    try (Engine engine = Engine.open(EngineSettings.in(data).withBroker());
        BrokerClient client = new BrokerClient(address);
        KafkaConnector link = KafkaConnector.start(engine, client.settings)) {
      assertThatThrownBy(() -> EmbeddedBroker.start(data.resolve("kafka"), 0))
          .isInstanceOf(UnavailableException.class)
          .hasMessageContaining("in use");
      client.send(null, say.open("paris"));
      client.ask(null, say.enrol("paris", "1"));

      broker.close();
      Reply reply = engine.submit(say.toxicity("paris", "1", true).getBytes(UTF_8), Actor.CENTRE);
      assertThat(reply.status()).isEqualTo(Reply.Status.ACCEPTED);
      assertThat(Checkpoint.in(SignedNote.parse(reply.checkpoint())).size())
          .as("only what is published is signed")
          .isEqualTo(2);
      broker =
          EmbeddedBroker.start(data.resolve("kafka"), URI.create("kafka://" + address).getPort());

      assertThat(status(client.ask("paris", say.enrol("paris", "2")))).isEqualTo("accepted");
      assertThat(
              client.values(Topics.EVENTS).stream()
                  .map(it -> it.path("version").asInt())
                  .distinct())
          .containsExactly(1, 2, 3, 4);
      assertThat(client.records(Topics.REJECTED)).isEmpty();
      soon().until(link::isWorking);
    } finally {
      broker.close();
    }
  }

  /** With two new records in the older log, the reader's own offset is still good. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  @SuppressWarnings("try")
  void aBrokerThatComesBackWithAnOlderLogLosesNoLaterToxicity(int newRecords) throws IOException {
    KafkaCommands say = new KafkaCommands("OLDER");
    Path log = data.resolve("kafka");
    Path snapshot = data.resolve("snapshot");
    EmbeddedBroker broker = EmbeddedBroker.start(log, 0);
    int port = URI.create("kafka://" + broker.address()).getPort();
    try (Engine engine = Engine.open(EngineSettings.in(data).withBroker());
        BrokerClient client = new BrokerClient(broker.address());
        KafkaConnector link = KafkaConnector.start(engine, client.settings)) {
      client.send(null, say.open("paris"));
      client.ask(null, say.enrol("paris", "1"));
      broker.close();
      try (Stream<Path> files = Files.walk(log)) {
        for (Path file : files.toList()) {
          Files.copy(file, snapshot.resolve(log.relativize(file)));
        }
      }
      broker = EmbeddedBroker.start(log, port);
      client.send("paris", say.efficacy("paris", "1", "soon lost"));
      client.ask("paris", say.efficacy("paris", "0", "soon lost"));
      String report = say.toxicity("paris", "1", true);
      try (EmbeddedBroker elsewhere = EmbeddedBroker.start(snapshot, 0);
          BrokerClient early = new BrokerClient(elsewhere.address())) {
        Collections.nCopies(newRecords, report).forEach(copy -> early.send("paris", copy));
      }
      broker.close();
      broker = EmbeddedBroker.start(snapshot, port);

      try (BrokerClient afresh = new BrokerClient(broker.address())) {
        assertThat(status(afresh.replyTo("paris", report))).isEqualTo("accepted");
      }
    } finally {
      broker.close();
    }
  }

  @Test
  void aPortThatIsTakenIsNamed() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> EmbeddedBroker.start(data, taken.getLocalPort()))
          .isInstanceOf(UnavailableException.class)
          .hasMessageContainingAll("port " + taken.getLocalPort(), "--kafka-port");
    }
  }
}
