package org.titrate.kafka.cluster;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static org.titrate.kafka.cluster.Cluster.await;

import java.time.Duration;
import java.util.Collection;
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
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;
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
  private final Map<String, Integer> replicas = new ConcurrentHashMap<>();
  private volatile Map<String, List<Partition>> known = Map.of();
  private volatile List<Partition> commandPartitions = List.of();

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
                sites.stream().filter(Topics::canName).flatMap(site -> Topics.of(site).stream()))
            .filter(this::isMissing)
            .distinct()
            .toList();
    // Another thread may be making the same ones.
    chunks(missing).forEach(this::createIfMissing);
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
    chunks(List.copyOf(unlisted)).forEach(this::create);
  }

  Set<String> topics() {
    return known.keySet();
  }

  int replicasOf(String topic) {
    return replicas.getOrDefault(topic, 1);
  }

  private void remember(Map<String, List<Partition>> found) {
    commandPartitions =
        found.entrySet().stream()
            .filter(topic -> Topics.holdsCommands(topic.getKey()))
            .flatMap(topic -> topic.getValue().stream())
            .toList();
    known = found;
  }

  private boolean isMissing(String topic) {
    Long refused = forbiddenAt.get(topic);
    return !known.containsKey(topic)
        && (refused == null || System.nanoTime() - refused > ASK_AGAIN.toNanos());
  }

  /** The controller refuses a request for as many topics as the largest trial has. */
  private static List<List<String>> chunks(List<String> topics) {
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
    short copies = replicasOfNewTopics();
    CreateTopicsResult result =
        admin.createTopics(topics.stream().map(topic -> newTopic(topic, copies)).toList());
    Map<String, List<Partition>> found = new TreeMap<>(known);
    try {
      for (String topic : topics) {
        try {
          found.put(topic, numbered(topic, 1, created(topic, copies, result)));
          replicas.put(topic, (int) copies);
        } catch (UnavailableException e) {
          adoptOrGiveUp(topic, e, found);
        }
      }
    } finally {
      remember(found);
    }
  }

  /**
   * A managed cluster forbids some settings. The topic is then made without any, and gets them one
   * at a time.
   */
  private Uuid created(String topic, short copies, CreateTopicsResult result) {
    try {
      return await(result.topicId(topic));
    } catch (UnavailableException e) {
      if (!Cluster.isRefusal(e)) {
        throw e;
      }
      return await(admin.createTopics(List.of(new NewTopic(topic, 1, copies))).topicId(topic));
    }
  }

  /** One site's missing topic must not stop the others; the centre's are essential. */
  private void adoptOrGiveUp(
      String topic, UnavailableException fault, Map<String, List<Partition>> found) {
    boolean exists = fault.getCause() instanceof TopicExistsException;
    if (!exists && !Cluster.isRefusal(fault) && !Topics.holdsNotices(topic)) {
      throw fault;
    }
    try {
      found.put(topic, describe(topic, exists ? LOOKS : 1));
    } catch (UnavailableException e) {
      boolean absent =
          e.getCause() instanceof UnknownTopicOrPartitionException || Cluster.isRefusal(e);
      if (exists || !absent || Topics.CENTRAL.contains(topic)) {
        throw absent ? fault : e;
      }
      LOG.error("Cannot make the topic {}: {}", topic, fault.getMessage());
      found.remove(topic);
      forbiddenAt.put(topic, System.nanoTime());
    }
  }

  /** A broker learns of a new topic a moment after the controller has made it. */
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

  private short replicasOfNewTopics() {
    Integer configured = settings.replicationFactor();
    if (configured != null) {
      return configured.shortValue();
    }
    // A broker that is down just now must not cost a new site its third replica.
    int mostReplicas = replicas.values().stream().max(Integer::compare).orElse(1);
    int brokers = Math.max(mostReplicas, await(admin.describeCluster().nodes()).size());
    return (short) Math.min(USUAL_REPLICAS, brokers);
  }

  /** One partition keeps a sender's commands in order, whatever keys it gives them. */
  private static NewTopic newTopic(String topic, short replicas) {
    return new NewTopic(topic, 1, replicas)
        .configs(
            TopicSetting.of(topic, replicas).stream()
                .collect(toMap(TopicSetting::name, TopicSetting::value)));
  }

  private List<Partition> partitionsOf(TopicDescription topic) {
    replicas.put(topic.name(), topic.partitions().get(0).replicas().size());
    return numbered(topic.name(), topic.partitions().size(), topic.topicId());
  }

  private static List<Partition> numbered(String topic, int count, Uuid id) {
    return IntStream.range(0, count).mapToObj(number -> Partition.of(topic, number, id)).toList();
  }
}
