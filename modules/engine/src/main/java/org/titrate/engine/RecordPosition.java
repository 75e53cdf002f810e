package org.titrate.engine;

/**
 * A record's place on a topic.
 *
 * @param topicId tells a topic from an earlier one of the same name, whose offsets mean nothing
 *     here
 * @param time when the broker appended it, in milliseconds. A broker that has lost records gives
 *     their offsets to new ones
 */
public record RecordPosition(String topic, int partition, long offset, String topicId, long time) {
  /** The name that the partition's next offset is stored under. */
  public String source() {
    return topic + "/" + partition + "/" + topicId;
  }

  /** Names this record and no other, however often it is read. */
  public String id() {
    return source() + "/" + offset + "/" + time;
  }

  @Override
  public String toString() {
    return topic + "-" + partition + "@" + offset;
  }
}
