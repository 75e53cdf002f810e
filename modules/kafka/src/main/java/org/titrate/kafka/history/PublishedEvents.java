package org.titrate.kafka.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.engine.Engine;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.text.PrintableText;
import org.titrate.kafka.cluster.Topics;

/** Gives the store the events of the event topic that it lacks. */
final class PublishedEvents {
  private static final Logger LOG = LoggerFactory.getLogger(PublishedEvents.class);

  private final Engine engine;
  private final Set<String> behind = new HashSet<>();

  PublishedEvents(Engine engine) {
    this.engine = engine;
  }

  /** Always returns true, to go on reading. */
  boolean add(List<ConsumerRecord<byte[], byte[]>> records) {
    Map<String, List<byte[]>> lines = new LinkedHashMap<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      if (record.key() != null && record.value() != null) {
        String trial = new String(record.key(), UTF_8);
        lines.computeIfAbsent(trial, key -> new ArrayList<>()).add(record.value());
      }
    }
    lines.forEach(this::recover);
    return true;
  }

  /** Returns the trials that lacked any. */
  Set<String> finish() {
    return behind;
  }

  private void recover(String trial, List<byte[]> lines) {
    try {
      int added = engine.recover(trial, lines);
      if (added > 0) {
        behind.add(trial);
        LOG.info(
            "Recovered {} events of {} from {}", added, PrintableText.of(trial), Topics.EVENTS);
      }
    } catch (RefusedException | BadInputException e) {
      LOG.error(
          "{} cannot be recovered: {}",
          PrintableText.quoted(trial),
          PrintableText.of("" + e.getMessage()));
    }
  }
}
