package org.titrate.kafka.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Locale;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.titrate.engine.OutgoingMessage;
import org.titrate.kafka.cluster.Topics;

/** A message as a record in CloudEvents' binary mode: its JSON as it is, the rest in headers. */
final class CloudEvents {
  private CloudEvents() {}

  static String topic(OutgoingMessage message) {
    return switch (message.kind()) {
      case EVENT -> Topics.EVENTS;
      case RECOMMENDATION -> Topics.RECOMMENDATIONS;
      case REPLY, ASSIGNMENT -> Topics.replies(message.site());
      case NOTICE -> Topics.notices(requireNonNull(message.site()));
      case REJECTED -> Topics.REJECTED;
    };
  }

  static ProducerRecord<byte[], byte[]> record(OutgoingMessage message) {
    String trial = message.trial();
    byte[] key = trial == null ? null : trial.getBytes(UTF_8);
    ProducerRecord<byte[], byte[]> record =
        new ProducerRecord<>(topic(message), key, message.value());
    Headers headers = record.headers();
    add(headers, "content-type", "application/json");
    add(headers, "ce_specversion", "1.0");
    add(headers, "ce_id", message.id());
    add(headers, "ce_source", "/titrate/" + message.kind().name().toLowerCase(Locale.ROOT));
    add(headers, "ce_type", "org.titrate." + message.type());
    add(headers, "ce_time", message.time());
    if (trial != null && !trial.isEmpty()) {
      add(headers, "ce_subject", trial);
    }
    return record;
  }

  private static void add(Headers headers, String name, String value) {
    headers.add(name, value.getBytes(UTF_8));
  }
}
