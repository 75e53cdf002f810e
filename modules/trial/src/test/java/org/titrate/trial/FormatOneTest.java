package org.titrate.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.formats.json.SealedRecords;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Commands;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.recheck.EventRecheck;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.CommandResult;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialState;

/**
 * Format 1 is frozen: users hold these commands, replies and events. If a change fails this test,
 * mend the change and leave the samples alone.
 */
class FormatOneTest {
  private static final Path SAMPLES = Path.of("src/test/resources/format-1");
  private static final String TRIAL = "FORMAT-1";
  private static final String ROOT = Base64.getEncoder().encodeToString(new byte[32]);

  private static List<String> lines(String name) throws IOException {
    return Files.readAllLines(SAMPLES.resolve(name + ".jsonl"));
  }

  private static List<JsonNode> samples(String name) throws IOException {
    return lines(name).stream().map(Json::parse).toList();
  }

  @Test
  void everyTypeHasASampleThatMeetsItsSchema() throws IOException {
    samples("commands").forEach(sample -> Schemas.validate("command", sample));
    samples("events").forEach(sample -> Schemas.validate("event", sample));
    samples("replies").forEach(sample -> Schemas.validate("reply", sample));

    assertThat(samples("commands"))
        .map(sample -> sample.get("type").asText())
        .hasSameElementsAs(
            without(
                Command.class,
                "DeclineDecision",
                "ReviewSafety",
                "CorrectEnrolment",
                "EnrolBackfill"));
    assertThat(samples("events"))
        .map(sample -> sample.get("type").asText())
        .hasSameElementsAs(
            without(
                Fact.class,
                "DecisionDeclined",
                "SafetyReviewed",
                "EnrolmentCorrected",
                "BackfillEnrolled"));
    assertThat(samples("replies"))
        .map(sample -> sample.get("status").asText())
        .contains("accepted", "duplicate", "refused");
  }

  private static List<String> without(Class<?> family, String... laterTypes) {
    List<String> types = new ArrayList<>(SealedRecords.byName(family).keySet());
    types.removeAll(List.of(laterTypes));
    return types;
  }

  @Test
  void storedEventsStillReplayAndVerify() throws IOException {
    Trial trial = Trial.unopened(TRIAL);
    for (String line : lines("events")) {
      Event event = Event.read(line.getBytes(UTF_8));
      assertThat(EventRecheck.fault(trial, event, () -> ROOT)).isEmpty();
      trial.apply(event);
    }
    assertThat(trial.state()).isEqualTo(TrialState.CLOSED);
  }

  @Test
  void theSameCommandsStillGiveTheSameEventsAndReplies() throws IOException {
    Trial trial = Trial.unopened(TRIAL);
    TrialSecret secret = new TrialSecret(new byte[32], TRIAL);
    List<String> events = new ArrayList<>();
    List<String> replies = new ArrayList<>();
    for (JsonNode json : samples("commands")) {
      Command command = Commands.read(json);
      Actor actor =
          Stream.of(TrialFixture.PARIS, TrialFixture.CHAIR, Actor.CENTRE)
              .filter(one -> one.role().may(command))
              .findFirst()
              .orElseThrow();
      Instant now = Instant.parse("2026-01-01T00:00:00.000123Z").plusSeconds(replies.size());
      try {
        CommandResult commandResult =
            TrialRules.decide(
                trial,
                command,
                new CommandEnvironment(actor, now, List.of(), () -> ROOT, true),
                secret);
        replies.add(Json.write(commandResult.reply()));
        if (commandResult.event() != null) {
          trial.apply(commandResult.event());
          events.add(commandResult.event().line());
        }
      } catch (RefusedException e) {
        replies.add(
            Json.write(
                Reply.refused(command.id(), TRIAL, trial.version(), e.code(), e.getMessage())));
      }
    }

    assertThat(settled(events)).isEqualTo(settled(lines("events")));
    assertThat(settled(replies)).isEqualTo(settled(lines("replies")));
  }

  /** Blanks what may differ: salts, wording, the release, and figures (which the recheck holds). */
  private static List<JsonNode> settled(List<String> lines) {
    List<JsonNode> samples = lines.stream().map(Json::parse).toList();
    for (JsonNode sample : samples) {
      // What the second edition adds to these same events.
      ((ObjectNode) sample).remove(List.of("revision", "warnings"));
      sample.findParents("signatures").forEach(data -> ((ObjectNode) data).remove("signatures"));
      sample
          .findValues("texts")
          .forEach(
              texts ->
                  texts.properties().forEach(text -> ((ObjectNode) texts).put(text.getKey(), "")));
      for (String key : List.of("decision", "engine", "message")) {
        sample.findParents(key).forEach(parent -> ((ObjectNode) parent).put(key, ""));
      }
    }
    return samples;
  }
}
