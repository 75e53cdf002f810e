package org.titrate.kafka.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.engine.Engine;
import org.titrate.engine.PublishedHold;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;
import org.titrate.kafka.cluster.Topics;
import org.titrate.trial.rules.Hold;

/** The trials whose last published recommendation had an {@code unread-report} hold. */
final class PublishedHolds {
  private static final Logger LOG = LoggerFactory.getLogger(PublishedHolds.class);
  private static final String HOLD = Hold.UNREAD_REPORT.label();

  /** {@code since} is the time of the first recommendation with this hold. */
  private record Latest(String message, Instant at, Instant since, boolean held) {}

  private final Map<String, Latest> latest = new TreeMap<>();

  /** Takes the recommendations in the order of each partition. */
  void note(ConsumerRecord<byte[], byte[]> record) {
    String id = RecordHeaders.text(record, "ce_id");
    Instant at = RecordHeaders.time(record);
    if (id == null || at == null || record.key() == null || record.value() == null) {
      return;
    }
    boolean held = isHeld(record.value());
    latest.merge(
        new String(record.key(), UTF_8),
        new Latest(id, at, at, held),
        // A trial changes partition when the topic gains some, so the time decides.
        (before, next) ->
            next.at().isBefore(before.at())
                ? before
                : new Latest(id, at, before.held() ? before.since() : at, held));
  }

  /** {@code behind} are the trials of which events were recovered. */
  void restore(Engine engine, PublishedReplies replies, Set<String> behind) {
    latest.forEach(
        (trial, last) -> {
          String report = replies.reportRefusedAt(last.since());
          if (last.held()
              && engine.recover(
                  new PublishedHold(
                      trial, last.message(), last.at(), report, behind.contains(trial)))) {
            LOG.error(
                "Trial {} is on hold again: its last published recommendation had an unread-report hold that the store lacked. Ask its sites to send again whatever was refused.",
                PrintableText.of(trial));
          }
        });
  }

  private static boolean isHeld(byte[] recommendation) {
    try {
      // Most recommendations need no parsing.
      return new String(recommendation, UTF_8).contains(HOLD)
          && Json.parse(recommendation, Topics.MAX_BYTES)
              .path("holds")
              .valueStream()
              .anyMatch(hold -> hold.asText().equals(HOLD));
    } catch (BadInputException notOurs) {
      return false;
    }
  }
}
