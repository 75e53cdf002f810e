package org.titrate.kafka.cluster;

import static java.util.Objects.requireNonNull;
import static org.titrate.kafka.cluster.Cluster.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.formats.error.UnavailableException;

/** Which of Titrate's topics the cluster has. Makes those that are missing. Thread-safe. */
public final class TopicCatalogue {
  private static final Logger LOG = LoggerFactory.getLogger(TopicCatalogue.class);
  private static final int USUAL_REPLICAS = 3;
  private static final int TOPICS_AT_ONCE = 50;
  private static final Duration ASK_AGAIN = Duration.ofMinutes(1);
  private static final int LOOKS = 200;
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(50);

  private final Admin admin;
  private final KafkaSettings settings;
  private final Map<String, Long> forbiddenAt = new ConcurrentHashMap<>();
  private final Set<String> checked = ConcurrentHashMap.newKeySet();
  private volatile Map<String, List<Partition>> known = Map.of();
  private volatile List<Partition> commandPartitions = List.of();
  private int mostReplicas;

  TopicCatalogue(Admin admin, KafkaSettings settings) {
    this.admin = admin;
    this.settings = settings;
  }

  /** The topic's partitions when last seen; none if it does not exist. */
  public List<Partition> partitions(String topic) {
    return known.getOrDefault(topic, List.of());
  }

  /** Every partition of the centre's and the sites' command topics. */
  public List<Partition> commandPartitions() {
    return commandPartitions;
  }

  /** Makes the centre's topics and these sites', unless they are known to exist. */
  public void provide(Collection<String> sites) {
    List<String> missing =
        Stream.concat(
                Topics.CENTRAL.stream(),
                sites.stream()
                    .filter(Topics::canName)
                    .flatMap(site -> Stream.of(Topics.replies(site), Topics.commands(site))))
            .filter(this::isMissing)
            .distinct()
            .toList();
    // Another thread may be making the same ones.
    inLots(missing).forEach(this::createIfMissing);
  }

  /** Notices topics that others made, grew or made again. */
  public synchronized void refresh() {
    List<String> ours = await(admin.listTopics().names()).stream().filter(Topics::isOurs).toList();
    Map<String, List<Partition>> found = new TreeMap<>(known);
    Set<String> unlisted = new TreeSet<>(known.keySet());
    admin
        .describeTopics(ours)
        .topicNameValues()
        .forEach(
            (topic, description) -> {
              try {
                found.put(topic, partitionsOf(await(description)));
                unlisted.remove(topic);
              } catch (UnavailableException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                  throw e;
                }
              }
            });
    remember(found);
    // Deleted, or too new for the broker that was asked: only the controller can tell.
    inLots(List.copyOf(unlisted)).forEach(this::create);
  }

  /** Corrects topics that someone else made with Kafka's defaults, which drop old records. */
  public void mendSettings() {
    Map<ConfigResource, String> unchecked = new HashMap<>();
    known.forEach(
        (topic, partitions) -> {
          if (!checked.contains(partitions.get(0).source())) {
            unchecked.put(
                new ConfigResource(ConfigResource.Type.TOPIC, topic), partitions.get(0).source());
          }
        });
    admin
        .describeConfigs(unchecked.keySet())
        .values()
        .forEach(
            (topic, config) -> {
              try {
                mend(topic, await(config));
              } catch (UnavailableException e) {
                if (!isForbidden(e)) {
                  throw e;
                }
                LOG.warn("Cannot make sure that {} has {}", topic.name(), wanted(topic.name()));
              }
              checked.add(unchecked.get(topic));
            });
  }

  private void remember(Map<String, List<Partition>> found) {
    commandPartitions =
        found.entrySet().stream()
            .filter(topic -> Topics.holdsCommands(topic.getKey()))
            .flatMap(topic -> topic.getValue().stream())
            .toList();
    known = found;
  }

  private void mend(ConfigResource topic, Config config) {
    List<AlterConfigOp> changes = new ArrayList<>();
    wanted(topic.name())
        .forEach(
            (name, value) -> {
              ConfigEntry entry = config.get(name);
              if (entry == null || !value.equals(entry.value())) {
                LOG.info("Setting {}={} on {}", name, value, topic.name());
                changes.add(
                    new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET));
              }
            });
    if (!changes.isEmpty()) {
      await(admin.incrementalAlterConfigs(Map.of(topic, changes)).all());
    }
  }

  private boolean isMissing(String topic) {
    Long refused = forbiddenAt.get(topic);
    return !known.containsKey(topic)
        && (refused == null || System.nanoTime() - refused > ASK_AGAIN.toNanos());
  }

  /** The controller refuses a request for as many topics as the largest trial has. */
  private static List<List<String>> inLots(List<String> topics) {
    return IntStream.iterate(0, from -> from < topics.size(), from -> from + TOPICS_AT_ONCE)
        .mapToObj(from -> topics.subList(from, Math.min(topics.size(), from + TOPICS_AT_ONCE)))
        .toList();
  }

  private synchronized void createIfMissing(List<String> topics) {
    List<String> missing = topics.stream().filter(this::isMissing).toList();
    if (!missing.isEmpty()) {
      create(missing);
    }
  }

  private synchronized void create(List<String> topics) {
    short replicas = replicas();
    CreateTopicsResult result =
        admin.createTopics(topics.stream().map(topic -> newTopic(topic, replicas)).toList());
    Map<String, List<Partition>> found = new TreeMap<>(known);
    try {
      for (String topic : topics) {
        try {
          await(requireNonNull(result.values().get(topic)));
          found.put(topic, numbered(topic, 1, await(result.topicId(topic))));
          checked.add(found.get(topic).get(0).source());
        } catch (UnavailableException e) {
          adoptOrGiveUp(topic, e, found);
        }
      }
    } finally {
      remember(found);
    }
  }

  /** One site's missing topic must not stop the others; the centre's are essential. */
  private void adoptOrGiveUp(
      String topic, UnavailableException fault, Map<String, List<Partition>> found) {
    boolean exists = fault.getCause() instanceof TopicExistsException;
    if (!exists && !isForbidden(fault)) {
      throw fault;
    }
    try {
      found.put(topic, describe(topic, exists ? LOOKS : 1));
    } catch (UnavailableException e) {
      boolean absent = e.getCause() instanceof UnknownTopicOrPartitionException || isForbidden(e);
      if (exists || !absent || Topics.CENTRAL.contains(topic)) {
        throw absent ? fault : e;
      }
      LOG.error("Cannot make the topic {}: {}", topic, fault.getMessage());
      found.remove(topic);
      forbiddenAt.put(topic, System.nanoTime());
    }
  }

  /** A broker hears of a new topic a moment after the controller has made it. */
  private List<Partition> describe(String topic, int looks) {
    try {
      var described = await(admin.describeTopics(List.of(topic)).allTopicNames());
      return partitionsOf(requireNonNull(described.get(topic)));
    } catch (UnavailableException e) {
      if (looks == 1 || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
        throw e;
      }
      LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
      return describe(topic, looks - 1);
    }
  }

  private static boolean isForbidden(UnavailableException fault) {
    return fault.getCause() instanceof AuthorizationException
        || fault.getCause() instanceof InvalidTopicException
        || fault.getCause() instanceof PolicyViolationException;
  }

  private short replicas() {
    Integer configured = settings.replicationFactor();
    if (configured != null) {
      return configured.shortValue();
    }
    // A broker that is down just now must not cost a new site its third replica.
    int brokers = Math.max(mostReplicas, await(admin.describeCluster().nodes()).size());
    return (short) Math.min(USUAL_REPLICAS, brokers);
  }

  /** One partition keeps a sender's commands in order, whatever keys it gives them. */
  private static NewTopic newTopic(String topic, short replicas) {
    Map<String, String> settings = wanted(topic);
    settings.put("min.insync.replicas", replicas < USUAL_REPLICAS ? "1" : "2");
    // Purged records leave the disk only with their whole segment.
    settings.put("segment.ms", String.valueOf(Duration.ofDays(1).toMillis()));
    settings.put("unclean.leader.election.enable", "false");
    return new NewTopic(topic, 1, replicas).configs(settings);
  }

  private static Map<String, String> wanted(String topic) {
    Map<String, String> settings = new TreeMap<>(Topics.keepForEver());
    settings.putAll(Topics.required(topic));
    return settings;
  }

  private List<Partition> partitionsOf(TopicDescription topic) {
    mostReplicas = Math.max(mostReplicas, topic.partitions().get(0).replicas().size());
    return numbered(topic.name(), topic.partitions().size(), topic.topicId());
  }

  private static List<Partition> numbered(String topic, int count, Uuid id) {
    return IntStream.range(0, count).mapToObj(number -> Partition.of(topic, number, id)).toList();
  }
}
