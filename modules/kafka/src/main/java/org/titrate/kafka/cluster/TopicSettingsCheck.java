package org.titrate.kafka.cluster;

import static java.util.Objects.requireNonNull;
import static org.titrate.kafka.cluster.Cluster.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.titrate.formats.error.UnavailableException;

/**
 * Corrects the topics' settings, and knows which topics still lack an essential one. Thread-safe.
 */
public final class TopicSettingsCheck {
  private static final Logger LOG = LoggerFactory.getLogger(TopicSettingsCheck.class);
  private static final Duration CHECK_AGAIN = Duration.ofMinutes(1);

  /** A setting that a topic lacks, as {@code name=value}. */
  public record Lack(String topic, String setting, boolean essential) {}

  private record Checked(String source, long at, List<Lack> lacks) {
    boolean isUnsafe() {
      return lacks.stream().anyMatch(Lack::essential);
    }
  }

  private final Admin admin;
  private final TopicCatalogue catalogue;
  private final Map<String, Checked> checked = new ConcurrentHashMap<>();

  TopicSettingsCheck(Admin admin, TopicCatalogue catalogue) {
    this.admin = admin;
    this.catalogue = catalogue;
  }

  /** Checks the topics that are new or unsafe, and the others once a minute. */
  public void correctAll() {
    correct(
        catalogue.topics(),
        last -> last.isUnsafe() || System.nanoTime() - last.at() > CHECK_AGAIN.toNanos());
  }

  /** Costs no request once each of these has been checked. */
  public void correctNew(Collection<String> topics) {
    correct(topics, last -> false);
  }

  /** What the topics lack. Nothing is changed. */
  public List<Lack> inspect() {
    List<Lack> lacks = new ArrayList<>();
    describe(catalogue.topics())
        .forEach(
            (topic, config) ->
                unmet(topic, await(config)).forEach(setting -> lacks.add(lack(topic, setting))));
    return lacks;
  }

  /** Why a trial of these sites must enrol nobody, as of the last check. */
  public Optional<String> whyUnsafe(List<String> sites) {
    return Stream.concat(
            Stream.of(Topics.COMMANDS, Topics.EVENTS), sites.stream().map(Topics::commands))
        .map(checked::get)
        .filter(Objects::nonNull)
        .flatMap(last -> last.lacks().stream())
        .filter(Lack::essential)
        .findFirst()
        .map(
            lack ->
                "Nobody can be enrolled until the operator sets %s on the Kafka topic %s: without it a report of a toxicity could be missed."
                    .formatted(lack.setting(), lack.topic()));
  }

  public long unsafeTopics() {
    return checked.values().stream().filter(Checked::isUnsafe).count();
  }

  private void correct(Collection<String> topics, Predicate<Checked> isDue) {
    Map<String, String> due = new HashMap<>();
    for (String topic : topics) {
      Checked last = checked.get(topic);
      catalogue.partitions(topic).stream()
          .limit(1)
          .filter(
              first -> last == null || !last.source().equals(first.source()) || isDue.test(last))
          .forEach(first -> due.put(topic, first.source()));
    }
    describe(due.keySet())
        .forEach((topic, config) -> correct(topic, requireNonNull(due.get(topic)), config));
  }

  private void correct(String topic, String source, KafkaFuture<Config> config) {
    Checked last = checked.get(topic);
    List<Lack> lacks = new ArrayList<>();
    try {
      // One at a time: the cluster refuses a whole request for one forbidden setting.
      for (TopicSetting setting : unmet(topic, await(config))) {
        if (!set(topic, setting)) {
          lacks.add(lack(topic, setting));
        }
      }
    } catch (UnavailableException e) {
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        // Too new for the broker that was asked, or deleted. The next round looks again.
        return;
      } else if (!Cluster.isRefusal(e)) {
        throw e;
      } else if (last == null) {
        LOG.warn("Cannot read the settings of {}; give Titrate DescribeConfigs on it", topic);
      }
    }
    for (Lack lack : lacks) {
      if (last == null || !last.lacks().contains(lack)) {
        LOG.atLevel(lack.essential() ? Level.ERROR : Level.WARN)
            .log(
                "Kafka refused {} on {}; {}",
                lack.setting(),
                topic,
                lack.essential() ? "enrolment is refused until it is set" : "going on without it");
      }
    }
    checked.put(topic, new Checked(source, System.nanoTime(), lacks));
  }

  private boolean set(String topic, TopicSetting setting) {
    var change =
        new AlterConfigOp(
            new ConfigEntry(setting.name(), setting.value()), AlterConfigOp.OpType.SET);
    try {
      await(admin.incrementalAlterConfigs(Map.of(resource(topic), List.of(change))).all());
      LOG.info("Set {} on {}", setting, topic);
      return true;
    } catch (UnavailableException e) {
      if (Cluster.isRefusal(e)) {
        return false;
      }
      throw e;
    }
  }

  private List<TopicSetting> unmet(String topic, Config config) {
    return TopicSetting.of(topic, catalogue.replicasOf(topic)).stream()
        .filter(setting -> !setting.isMetBy(config))
        .toList();
  }

  private Map<String, KafkaFuture<Config>> describe(Collection<String> topics) {
    Map<String, KafkaFuture<Config>> configs = new TreeMap<>();
    if (!topics.isEmpty()) {
      admin
          .describeConfigs(topics.stream().map(TopicSettingsCheck::resource).toList())
          .values()
          .forEach((topic, config) -> configs.put(topic.name(), config));
    }
    return configs;
  }

  private static Lack lack(String topic, TopicSetting setting) {
    return new Lack(topic, setting.toString(), setting.essential());
  }

  private static ConfigResource resource(String topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, topic);
  }
}
