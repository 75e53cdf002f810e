package org.titrate.kafka.history;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.titrate.engine.RecordPosition;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.kafka.cluster.Topics;

/** What a record of {@code titrate.rejected} says of the record that was rejected. */
record PublishedRejection(RecordPosition origin, String code, String message) {

  /** Empty if no engine wrote this. */
  static Optional<PublishedRejection> in(ConsumerRecord<byte[], byte[]> record) {
    if (record.value() == null) {
      return Optional.empty();
    }
    try {
      JsonNode rejected = Json.parse(record.value(), Topics.MAX_BYTES);
      RecordPosition origin =
          new RecordPosition(
              rejected.path("topic").asText(),
              rejected.path("partition").asInt(),
              rejected.path("offset").asLong(),
              rejected.path("topicId").asText(),
              rejected.path("timestamp").asLong());
      JsonNode error = rejected.path("error");
      return error.isObject()
          ? Optional.of(
              new PublishedRejection(
                  origin, error.path("code").asText(), error.path("message").asText()))
          : Optional.empty();
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  String source() {
    return origin.source();
  }
}
