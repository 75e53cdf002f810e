package org.titrate.kafka.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** The CloudEvents headers of a published record. Each is null if no engine wrote it. */
final class RecordHeaders {
  private RecordHeaders() {}

  static @Nullable String text(ConsumerRecord<?, ?> record, String name) {
    Header header = record.headers().lastHeader(name);
    return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
  }

  /** To the microsecond, as holds are timed. */
  static @Nullable Instant time(ConsumerRecord<?, ?> record) {
    try {
      return Instant.parse(String.valueOf(text(record, "ce_time"))).truncatedTo(ChronoUnit.MICROS);
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}
