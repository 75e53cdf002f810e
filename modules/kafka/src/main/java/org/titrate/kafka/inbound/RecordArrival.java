package org.titrate.kafka.inbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.Submission;
import org.titrate.kafka.cluster.Partition;
import org.titrate.trial.command.Actor;

/**
 * What decides when a record may be handled.
 *
 * @param time when the broker appended it
 * @param brokerTime false if {@code time} is the sender's, as on a topic that was not yet corrected
 * @param trial the trial that the command names; null if it is unreadable
 * @param key the trial that the record's key names, which a sender may have left out or got wrong
 * @param bytes roughly the memory that it takes once read
 */
record RecordArrival(
    Partition partition,
    long offset,
    long time,
    boolean brokerTime,
    Kind kind,
    @Nullable String trial,
    @Nullable String key,
    int bytes) {

  enum Kind {
    /** Closing a trial and locking an analysis wait their turn as enrolments do. */
    ENROLMENT,
    PROTOCOL,
    OTHER
  }

  private static final int LONGEST_KEY = 1024;
  private static final int OVERHEAD_BYTES = 1024;

  /**
   * The same for every engine. Within one millisecond the centre, whose name is shortest, is last.
   * A sender's clock may run fast, so a record that it timed comes before any that the broker did.
   */
  private static final Comparator<RecordArrival> ORDER =
      Comparator.comparing(RecordArrival::brokerTime)
          .thenComparingLong(RecordArrival::time)
          .thenComparing(arrival -> arrival.partition().topic(), Comparator.reverseOrder())
          .thenComparingInt(arrival -> arrival.partition().id().partition())
          .thenComparingLong(RecordArrival::offset);

  static RecordArrival of(
      Partition from, ConsumerRecord<byte[], byte[]> record, Submission command) {
    Kind kind = command.changesProtocol() ? Kind.PROTOCOL : Kind.OTHER;
    byte[] key = record.key();
    return new RecordArrival(
        from,
        record.offset(),
        record.timestamp(),
        record.timestampType() == TimestampType.LOG_APPEND_TIME,
        command.waitsIn().isPresent() ? Kind.ENROLMENT : kind,
        command.trial().orElse(null),
        key == null || key.length > LONGEST_KEY ? null : new String(key, UTF_8),
        Math.max(record.serializedValueSize(), 0) + OVERHEAD_BYTES);
  }

  /** The sender is the topic, whatever the record says. */
  static Submission read(Partition from, ConsumerRecord<byte[], byte[]> record) {
    String site = from.sender();
    return Submission.fromTopic(
        from.at(record.offset(), record.timestamp()),
        record.key(),
        record.value(),
        site == null ? Actor.CENTRE : Actor.ofSite(site));
  }

  boolean isEnrolmentAfter(RecordArrival other) {
    return kind == Kind.ENROLMENT && ORDER.compare(this, other) > 0;
  }
}
