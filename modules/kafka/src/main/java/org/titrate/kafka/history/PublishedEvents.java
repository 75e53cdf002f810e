package org.titrate.kafka.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.engine.Engine;
import org.titrate.engine.TrialSummary;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;
import org.titrate.kafka.cluster.Topics;

/** Gives the store the events of the event topic that it lacks. */
final class PublishedEvents {
  private static final Logger LOG = LoggerFactory.getLogger(PublishedEvents.class);

  private final Engine engine;

  /** By trial and version. A topic that has gained partitions can give later events first. */
  private final Map<String, NavigableMap<Long, List<byte[]>>> waiting = new HashMap<>();

  private final Set<String> behind = new HashSet<>();

  PublishedEvents(Engine engine) {
    this.engine = engine;
  }

  /** Always returns true, to go on reading. */
  boolean add(List<ConsumerRecord<byte[], byte[]>> records) {
    Set<String> trials = new LinkedHashSet<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      if (record.key() != null && record.value() != null) {
        String trial = new String(record.key(), UTF_8);
        trials.add(trial);
        waiting
            .computeIfAbsent(trial, key -> new TreeMap<>())
            .computeIfAbsent(versionOf(record), key -> new ArrayList<>())
            .add(record.value());
      }
    }
    for (String trial : trials) {
      NavigableMap<Long, List<byte[]>> versions = requireNonNull(waiting.get(trial));
      long reached = engine.trial(trial).map(TrialSummary::version).orElse(0L);
      while (versions.containsKey(reached + 1)) {
        reached++;
      }
      recover(trial, versions.headMap(reached, true));
    }
    return true;
  }

  /**
   * Whatever still waits follows a gap, which the engine refuses. Returns the trials that lacked
   * events.
   */
  Set<String> finish() {
    waiting.forEach(this::recover);
    return behind;
  }

  /** 0 if it is no event; the engine then says why. */
  private static long versionOf(ConsumerRecord<byte[], byte[]> record) {
    try {
      return Json.parse(record.value(), Topics.MAX_BYTES).path("version").asLong();
    } catch (BadInputException e) {
      return 0;
    }
  }

  private void recover(String trial, Map<Long, List<byte[]>> versions) {
    List<byte[]> lines = versions.values().stream().flatMap(List::stream).toList();
    versions.clear();
    if (lines.isEmpty()) {
      return;
    }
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
