package org.titrate.kafka.cluster;

import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.RecordPosition;

/**
 * One partition of one incarnation of a topic.
 *
 * @param source its name in the store's table of positions. It holds the topic's id, because a
 *     topic that is made again, or is on another cluster, counts from offset 0 again
 * @param sender the site whose command topic this is; null for the centre's and for other topics
 */
public record Partition(TopicPartition id, String topicId, String source, @Nullable String sender) {
  public static Partition of(String topic, int number, Uuid topicId) {
    String source = new RecordPosition(topic, number, 0, topicId.toString(), 0).source();
    return new Partition(
        new TopicPartition(topic, number), topicId.toString(), source, Topics.sender(topic));
  }

  public RecordPosition at(long offset, long time) {
    return new RecordPosition(topic(), id.partition(), offset, topicId, time);
  }

  public String topic() {
    return id.topic();
  }
}
