package org.titrate.kafka.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.OutgoingMessage;
import org.titrate.trial.command.Actor;

class TimedRecommendationsTest {
  private Instant now = Instant.parse("2025-01-06T12:00:00Z");

  @Test
  void theEndOfASentinelPeriodIsPublishedOnceWithNoCommand(@TempDir Path data) {
    InstantSource clock = () -> now;
    try (Engine engine =
        Engine.open(EngineSettings.in(data).simulatedBy(clock.withZone(ZoneOffset.UTC)))) {
      for (String fields :
          List.of(
              """
          "id":"o","type":"OpenTrial","protocol":{"trial":"T","sites":["a"],"maxPatients":10,"cohortSize":2,
          "regimens":[{"id":"T1"},{"id":"T2"}],"safeguards":{"sentinel":"P2D"},
          "design":{"kind":"we","target":{"toxicity":0.01,"efficacy":0.99},
          "prior":{"toxicity":[0.1,0.2],"efficacy":[0.6,0.65]}}}
          """,
              """
          "id":"e","type":"EnrolCohort","patients":[{"id":"1","site":"a"}],"occurredAt":"2025-01-06"
          """,
              """
          "id":"d","type":"RecordDosing","site":"a","patient":"1","occurredAt":"2025-01-06"
          """)) {
        assertThat(
                engine
                    .submit(("{\"trial\":\"T\"," + fields + "}").getBytes(UTF_8), Actor.CENTRE)
                    .error())
            .isNull();
      }
      TimedRecommendations timed = new TimedRecommendations(engine);
      assertThat(publishedAfter(Duration.ZERO, timed, engine))
          .last()
          .asString()
          .contains("sentinel");

      assertThat(publishedAfter(Duration.ofDays(1), timed, engine)).isEmpty();
      assertThat(publishedAfter(Duration.ofDays(1), timed, engine))
          .singleElement()
          .asString()
          .doesNotContain("sentinel");
      assertThat(publishedAfter(Duration.ofDays(1), timed, engine)).isEmpty();
    }
  }

  private List<String> publishedAfter(Duration wait, TimedRecommendations timed, Engine engine) {
    now = now.plus(wait);
    timed.publishChanges();
    List<OutgoingMessage> sent = new ArrayList<>();
    engine.publish(sent::addAll, Duration.ZERO);
    return sent.stream()
        .filter(message -> message.kind() == OutgoingMessage.Kind.RECOMMENDATION)
        .map(message -> new String(message.value(), UTF_8))
        .toList();
  }
}
