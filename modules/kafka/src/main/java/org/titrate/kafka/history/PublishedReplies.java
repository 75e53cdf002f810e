package org.titrate.kafka.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.RecordPosition;
import org.titrate.engine.Submission;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;
import org.titrate.kafka.cluster.PartitionScanner;
import org.titrate.kafka.cluster.Topics;
import org.titrate.trial.command.Reply;

/**
 * The published answers that made no event, to records that the store has yet to read. After a
 * restore those records meet a trial that has moved on, so they must not be judged afresh.
 */
final class PublishedReplies {
  /** A record is timed by its broker, and its reply by an engine. */
  private static final Duration CLOCKS_APART = Duration.ofMinutes(10);

  private final Cluster cluster;
  private final Map<RecordPosition, PublishedRejection> refusals = new HashMap<>();
  private final Map<@Nullable Instant, @Nullable String> reportsByTime = new HashMap<>();
  private final Map<String, Reply> duplicates = new HashMap<>();

  PublishedReplies(Cluster cluster) {
    this.cluster = cluster;
  }

  Submission asBefore(Submission command) {
    RecordPosition origin = command.origin();
    if (origin == null) {
      return command;
    }
    PublishedRejection refusal = refusals.get(origin);
    if (refusal != null) {
      return command.refusedBefore(refusal.code(), refusal.message());
    }
    Reply duplicate = duplicates.isEmpty() ? null : duplicates.get(origin.id());
    return duplicate == null ? command : command.duplicateBefore(duplicate);
  }

  void recallRefusals(
      PartitionScanner scanner, Partition rejected, long from, long end, Map<String, Long> stored) {
    scanner.each(
        rejected,
        from,
        end,
        record ->
            PublishedRejection.in(record)
                .filter(it -> it.origin().offset() >= stored.getOrDefault(it.source(), 0L))
                .ifPresent(
                    it -> {
                      refusals.putIfAbsent(it.origin(), it);
                      reportsByTime.put(
                          RecordHeaders.time(record), RecordHeaders.text(record, "ce_id"));
                    }));
  }

  /** The id of the rejected record that was refused at that moment, if it will be read again. */
  @Nullable String reportRefusedAt(Instant time) {
    return reportsByTime.get(time);
  }

  /** Reads the replies that were published since the record at {@code next} arrived. */
  void recallDuplicates(PartitionScanner scanner, Partition commands, long next, long end) {
    if (next >= end) {
      return;
    }
    // Nothing behind a site's open transaction can be read, or have been answered.
    var unhandled = scanner.first(commands, next, cluster.stableEnd(commands));
    if (unhandled.isEmpty()) {
      return;
    }
    long since = unhandled.get().timestamp() - CLOCKS_APART.toMillis();
    var replies = cluster.catalogue().partitions(Topics.replies(commands.sender()));
    for (Map.Entry<Partition, Long> last : cluster.ends(replies).entrySet()) {
      long from = cluster.firstSince(last.getKey(), since);
      if (from >= 0) {
        scanner.each(last.getKey(), from, last.getValue(), this::noteDuplicate);
      }
    }
  }

  private void noteDuplicate(ConsumerRecord<byte[], byte[]> record) {
    String id = RecordHeaders.text(record, "ce_id");
    // Most replies are acceptances, and need no parsing.
    if (id == null
        || record.value() == null
        || !new String(record.value(), UTF_8).contains("\"status\":\"duplicate\"")) {
      return;
    }
    try {
      Reply reply = Json.bind(Json.parse(record.value(), Topics.MAX_BYTES), Reply.class);
      if (reply.status() == Reply.Status.DUPLICATE) {
        duplicates.put(id, reply);
      }
    } catch (BadInputException notOurs) {
      // No engine wrote it.
    }
  }
}
