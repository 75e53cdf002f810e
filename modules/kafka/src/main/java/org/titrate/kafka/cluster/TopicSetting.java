package org.titrate.kafka.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;

/**
 * One setting that a topic should have.
 *
 * @param essential whether a report could be passed over or lost without it, so that nobody may be
 *     enrolled
 * @param accepts tells whether a value that the topic has is good enough
 */
record TopicSetting(String name, String value, boolean essential, Predicate<String> accepts) {
  private static final int USUAL_REPLICAS = 3;
  private static final long SEGMENT_MILLIS = Duration.ofDays(1).toMillis();

  static List<TopicSetting> of(String topic, int replicas) {
    boolean commands = Topics.holdsCommands(topic);
    boolean irreplaceable = commands || topic.equals(Topics.EVENTS);
    List<TopicSetting> settings = new ArrayList<>();
    settings.add(exactly("retention.ms", "-1", irreplaceable));
    settings.add(exactly("retention.bytes", "-1", irreplaceable));
    settings.add(exactly("cleanup.policy", "delete", irreplaceable));
    settings.add(exactly("unclean.leader.election.enable", "false", false));
    settings.add(atLeast("min.insync.replicas", replicas < USUAL_REPLICAS ? 1 : 2));
    settings.add(exactly("max.message.bytes", String.valueOf(Topics.MAX_BYTES), false));
    // Purged records leave the disk only with their whole segment.
    settings.add(
        new TopicSetting(
            "segment.ms",
            String.valueOf(SEGMENT_MILLIS),
            false,
            has -> Long.parseLong(has) <= SEGMENT_MILLIS));
    if (commands) {
      // Enrolments on different topics take turns by the broker's clock, not the senders'.
      settings.add(exactly("message.timestamp.type", "LogAppendTime", true));
      // The size limit then holds for what a batch expands to.
      settings.add(exactly("compression.type", "uncompressed", false));
    }
    return settings;
  }

  private static TopicSetting exactly(String name, String value, boolean essential) {
    return new TopicSetting(name, value, essential, value::equals);
  }

  private static TopicSetting atLeast(String name, int least) {
    return new TopicSetting(
        name, String.valueOf(least), false, has -> Long.parseLong(has) >= least);
  }

  boolean isMetBy(Config config) {
    ConfigEntry entry = config.get(name);
    return entry != null && entry.value() != null && accepts.test(entry.value());
  }

  @Override
  public String toString() {
    return name + "=" + value;
  }
}
