package org.titrate.kafka.inbound;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records of one partition that have been read and not yet handled, oldest first. */
final class PartitionBacklog {
  enum Way {
    CLEAR,
    BLOCKED,
    /** Nothing read so far is in the way, but there is more. */
    UNREAD
  }

  private static final int MOST_RECORDS = 2_000;
  private static final int MOST_BYTES = 4 << 20;

  private final Deque<RecordArrival> waiting = new ArrayDeque<>();
  private long readTo;
  private long bytes;

  PartitionBacklog(long start) {
    readTo = start;
  }

  void add(RecordArrival arrival) {
    waiting.addLast(arrival);
    bytes += arrival.bytes();
    readTo(arrival.offset() + 1);
  }

  /** Transaction markers and aborted records move a reader on without giving it a record. */
  void readTo(long position) {
    readTo = Math.max(readTo, position);
  }

  long readTo() {
    return readTo;
  }

  /** The offset of the first record that is not handled. */
  long handledTo() {
    return waiting.isEmpty() ? readTo : waiting.getFirst().offset();
  }

  @Nullable RecordArrival head() {
    return waiting.peekFirst();
  }

  Stream<RecordArrival> waiting() {
    return waiting.stream();
  }

  void dropBelow(long offset) {
    while (!waiting.isEmpty() && waiting.getFirst().offset() < offset) {
      bytes -= waiting.removeFirst().bytes();
    }
    readTo(offset);
  }

  long bytes() {
    return bytes;
  }

  boolean isFull() {
    return waiting.size() >= MOST_RECORDS || bytes >= MOST_BYTES;
  }

  /**
   * Whether an enrolment must wait for this partition's records below {@code end}.
   *
   * <p>It need not look past an enrolment that came after it, since all behind that came later
   * still. So an enrolment only ever waits on earlier ones, and the earliest can always go.
   *
   * @param enrolment null if it came by HTTP, where it holds up no topic and so can wait for all
   */
  Way wayFor(@Nullable RecordArrival enrolment, long end, Predicate<RecordArrival> matters) {
    for (RecordArrival arrival : waiting) {
      if (arrival.offset() >= end || (enrolment != null && arrival.isEnrolmentAfter(enrolment))) {
        return Way.CLEAR;
      }
      if (matters.test(arrival)) {
        return Way.BLOCKED;
      }
    }
    return readTo >= end ? Way.CLEAR : Way.UNREAD;
  }
}
