package org.titrate.kafka.inbound;

import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.Metric;

/** Notices a reader's new connections, which are all that it sees of a broker's quick restart. */
final class ReconnectDetector {
  private final Metric made;
  private Object seen;

  ReconnectDetector(Consumer<?, ?> reader) {
    made =
        reader.metrics().values().stream()
            .filter(metric -> metric.metricName().name().equals("connection-creation-total"))
            .findFirst()
            .orElseThrow();
    seen = made.metricValue();
  }

  /** Whether any was made since this was last asked. */
  boolean anyNew() {
    Object before = seen;
    seen = made.metricValue();
    return !seen.equals(before);
  }
}
