package org.titrate.benchmarks.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.titrate.formats.json.Json;
import org.titrate.kafka.cluster.Topics;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.alert.Alerts;
import org.titrate.trial.event.Event;
import org.titrate.trial.state.Trial;

/** One notice of a trial. A message that is delivered again gives an equal one. */
record SiteNotice(String topic, long version, String patient, String cause, String message) {
  static SiteNotice read(String topic, String message) {
    JsonNode json = Json.parse(message);
    return new SiteNotice(
        topic,
        json.path("version").asLong(),
        json.path("patient").asText(),
        json.path("cause").asText(),
        json.path("message").asText());
  }

  /** Those that an engine would have sent if it had never been interrupted. */
  static Set<SiteNotice> dueFor(List<Event> events) {
    Set<SiteNotice> due = new HashSet<>();
    Trial trial = Trial.unopened(events.get(0).trial());
    List<Alert> before = List.of();
    for (Event event : events) {
      trial.apply(event);
      List<Alert> after = Alerts.on(trial, event.recordedAt());
      for (Alert alert : Alerts.raised(before, after)) {
        due.add(
            new SiteNotice(
                Topics.notices(alert.site()),
                event.version(),
                alert.patient(),
                alert.cause(),
                alert.message()));
      }
      before = after;
    }
    return due;
  }
}
