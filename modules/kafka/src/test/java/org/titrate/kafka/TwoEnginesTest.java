package org.titrate.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.kafka.BrokerClient.soon;
import static org.titrate.kafka.TopicsTest.status;
import static org.titrate.kafka.WaitingReportsTest.A_WHILE;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.common.GroupState;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Topics;

/** Two engines on one PostgreSQL database, each reading the topics that the group gives it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("integration")
class TwoEnginesTest {
  private static final String[] SITES = {"a", "b", "c"};
  private static final List<StallableEngine> ENGINES = new ArrayList<>();
  private static final List<KafkaConnector> LINKS = new ArrayList<>();

  private static EmbeddedPostgres postgres;
  private static BrokerClient client;

  /** The engine that does not read the centre's topic, and a site whose topic it does read. */
  private static StallableEngine far;

  private static String farSite;
  private static String nearSite;

  @BeforeAll
  static void start(@TempDir Path keys) throws IOException {
    postgres = EmbeddedPostgres.start();
    client = BrokerClient.toEmptyBroker();
    client.cluster.catalogue().provide(List.of(SITES));
    var database =
        new StoreLocation.Postgres(postgres.getJdbcUrl("postgres", "postgres"), null, null, 6);
    for (int n = 0; n < 2; n++) {
      ENGINES.add(new StallableEngine(Engine.open(EngineSettings.of(database, keys).withBroker())));
      LINKS.add(KafkaConnector.start(ENGINES.get(n).engine, client.settings));
    }
    soon().ignoreExceptions().until(TwoEnginesTest::eachHasTwoTopics);
    KafkaCommands say = new KafkaCommands("PROBE");
    client.ask(null, say.open(SITES));
    Stream.of(SITES).forEach(site -> client.ask(site, say.efficacy(site, "nobody", "a probe")));
    far = ENGINES.get(ENGINES.get(0).topicsRead.contains(Topics.COMMANDS) ? 1 : 0);
    farSite = Stream.of(SITES).filter(TwoEnginesTest::isFar).findFirst().orElseThrow();
    nearSite = Stream.of(SITES).filter(site -> !isFar(site)).findFirst().orElseThrow();
  }

  @AfterAll
  static void stop() throws IOException {
    LINKS.forEach(KafkaConnector::close);
    ENGINES.forEach(hindered -> hindered.engine.close());
    client.close();
    postgres.close();
  }

  @Test
  void aToxicityOnTheOtherEnginesTopicIsCountedBeforeTheCentresLaterEnrolment() {
    KafkaCommands say = opened("ACROSS");
    KafkaCommands other = opened("UNTOUCHED");
    String join = say.join(nearSite, "2");
    far.stall();
    try {
      client.send(farSite, say.toxicity(farSite, "1", true));
      assertThat(status(client.ask(null, other.join(nearSite, "2")))).isEqualTo("accepted");
      client.send(null, join);
      soon().during(A_WHILE).until(() -> client.replies(null, join).isEmpty());
    } finally {
      far.release();
    }

    assertThat(client.replyTo(null, join).at("/error/code").asText()).isEqualTo("cohort-toxic");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void anOutageOfTheDatabaseIsNotBlamedOnKafka() throws Exception {
    try (Connection admin = postgres.getTemplateDatabase().getConnection();
        Statement sql = admin.createStatement()) {
      sql.execute("ALTER DATABASE postgres ALLOW_CONNECTIONS false");
      try {
        sql.execute(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'titrate'");
        soon().until(() -> LINKS.stream().noneMatch(KafkaConnector::isWorking));
        assertThat(LINKS).allMatch(KafkaConnector::isKafkaUp);
      } finally {
        sql.execute("ALTER DATABASE postgres ALLOW_CONNECTIONS true");
      }
    }
  }

  @Test
  void sitesOnDifferentEnginesRaceForTheLastPlaceAndExactlyOneWins() {
    for (int round = 0; round < 5; round++) {
      KafkaCommands say = opened("RACE-" + round);
      String one = say.join(farSite, "2");
      String other = say.join(nearSite, "3");
      far.stall();
      client.send(farSite, one);
      client.send(nearSite, other);
      far.release();

      assertThat(
              List.of(
                  status(client.replyTo(farSite, one)), status(client.replyTo(nearSite, other))))
          .containsExactlyInAnyOrder("accepted", "refused");
    }
  }

  private static KafkaCommands opened(String trial) {
    KafkaCommands say = new KafkaCommands(trial);
    client.send(null, say.open(SITES));
    assertThat(status(client.ask(null, say.enrol(farSite, "1")))).isEqualTo("accepted");
    return say;
  }

  private static boolean isFar(String site) {
    return far.topicsRead.contains(Topics.commands(site));
  }

  private static boolean eachHasTwoTopics() {
    ConsumerGroupDescription group =
        Cluster.await(client.cluster.admin().describeConsumerGroups(List.of("titrate")).all())
            .get("titrate");
    return group.groupState() == GroupState.STABLE
        && group.members().size() == 2
        && group.members().stream().allMatch(it -> it.assignment().topicPartitions().size() == 2);
  }
}
