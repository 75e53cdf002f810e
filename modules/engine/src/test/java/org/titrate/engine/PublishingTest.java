package org.titrate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.titrate.engine.SampleCommands.PARIS;
import static org.titrate.engine.SampleCommands.enrol;
import static org.titrate.engine.SampleCommands.record;
import static org.titrate.engine.SampleCommands.toxicity;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.formats.error.UnavailableException;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;

/** What goes to and comes from the topics. */
class PublishingTest extends EngineFixture {
  private static List<OutgoingMessage> only(
      OutgoingMessage.Kind kind, List<OutgoingMessage> messages) {
    return messages.stream().filter(message -> message.kind() == kind).toList();
  }

  @Test
  void publishesEveryEventInOrderAndEndsOnTheCurrentStanding() {
    for (String trial : List.of("A", "B")) {
      engine.submit(SampleCommands.local(SampleCommands.illustration(trial)));
    }
    assertThat(number("SELECT COUNT(*) FROM outbox")).as("parcels").isGreaterThan(1);
    restart();
    List<OutgoingMessage> ofA =
        published(engine).stream().filter(m -> m.trial().equals("A")).toList();
    assertThat(only(OutgoingMessage.Kind.EVENT, ofA))
        .extracting(OutgoingMessage::value)
        .containsExactlyElementsOf(lines(engine, "A"));
    List<OutgoingMessage> advice = only(OutgoingMessage.Kind.RECOMMENDATION, ofA);
    assertThat(Json.parse(advice.get(advice.size() - 1).value()).get("decision"))
        .isEqualTo(Json.parse(Json.write(engine.standing("A").decision())));
    assertThat(advice).extracting(OutgoingMessage::id).doesNotHaveDuplicates();
    assertThat(engine.counts().unpublished()).isZero();
  }

  @Test
  void tellsEachSiteOfItsOwnPatientsOnly() {
    begin("T");
    assertThat(only(OutgoingMessage.Kind.ASSIGNMENT, published(engine)))
        .extracting(OutgoingMessage::site, m -> Json.parse(m.value()).get("patients").toString())
        .containsExactly(tuple("paris", "[\"p1\"]"), tuple("lancaster", "[\"l1\"]"));
  }

  @Test
  void publishesAHoldThatNoEventCaused() {
    ready("T");
    published(engine);
    send(
        Submission.fromTopic(
            SampleCommands.origin(PARIS, 7), null, new byte[] {(byte) 0xff}, PARIS));
    List<OutgoingMessage> sent = published(engine);
    assertThat(sent)
        .extracting(OutgoingMessage::kind)
        .containsExactly(
            OutgoingMessage.Kind.REJECTED,
            OutgoingMessage.Kind.RECOMMENDATION,
            OutgoingMessage.Kind.REPLY);
    assertThat(text(sent.get(0))).contains("\"offset\":7", "\"base64\":\"/w==\"", "UTF-8");
    assertThat(text(sent.get(1))).contains("unread-report");
    Schemas.validate("recommendation", Json.parse(sent.get(1).value()));
    Schemas.validate("reply", Json.parse(sent.get(2).value()));
  }

  @Test
  void keepsEverythingUntilTheBrokerHasItAndSendsEventsFirst() {
    assertThat(send(record(Actor.CENTRE, 0, "T", SampleCommands.open("T"))).checkpoint()).isNull();
    List<List<OutgoingMessage>> calls = new ArrayList<>();
    Publisher failsOnReplies =
        messages -> {
          calls.add(messages);
          if (calls.size() == 2) {
            throw new UnavailableException("the broker is away");
          }
        };
    assertThatThrownBy(() -> engine.publish(failsOnReplies, Duration.ZERO))
        .isInstanceOf(UnavailableException.class);
    assertThat(calls.get(0))
        .extracting(OutgoingMessage::kind)
        .containsExactly(OutgoingMessage.Kind.EVENT);
    List<OutgoingMessage> again = published(engine);
    assertThat(again)
        .extracting(OutgoingMessage::id)
        .isEqualTo(calls.stream().flatMap(List::stream).map(OutgoingMessage::id).toList());
    assertThat(text(only(OutgoingMessage.Kind.REPLY, again).get(0))).contains("checkpoint");
  }

  @Test
  void signsOnlyWhatTheBrokerHas() {
    begin("T");
    published(engine);
    restart(EngineSettings::withBroker);
    Reply unpublished = send(toxicity("T", "a", "p1", false));
    assertThat(unpublished.version()).isEqualTo(3);
    assertThat(Checkpoint.in(SignedNote.parse(unpublished.checkpoint())).size()).isEqualTo(2);

    published(engine);
    CompletableFuture<Integer> publisher =
        CompletableFuture.supplyAsync(() -> engine.publish(sent -> {}, Duration.ofMinutes(5)));
    send(toxicity("T", "b", "l1", false));
    assertThat(publisher.join()).as("woken by the commit").isPositive();
    assertThat(Checkpoint.in(SignedNote.parse(engine.checkpoint("T"))).size()).isEqualTo(4);
  }

  @Test
  void trustsAnEarlierDuplicateOnlyIfTheTrialHasTheVersionThatItNames() {
    begin("T");
    Reply ahead = new Reply("a", "T", Reply.Status.DUPLICATE, 3, null, null, null, List.of(), null);

    Reply now = send(record(PARIS, 0, "T", toxicity("T", "a", "p1", true)).duplicateBefore(ahead));

    assertThat(outcome(now)).isEqualTo("accepted");
  }

  @Test
  void handlesARecordOnceHoweverOftenItIsRead() {
    begin("T");
    Submission garbage = record(PARIS, 4, "T", "{oops");
    Submission report = record(PARIS, 5, "T", toxicity("T", "a", "p1", true));
    assertThat(engine.submit(List.of(garbage, garbage))).hasSize(1);
    restart();
    assertThat(outcomes(engine.submit(List.of(garbage, report)))).containsExactly("accepted");
    String source = report.origin().source();
    engine.mark(Map.of("mine", 1L));
    engine.mark(Map.of("mine", 2L));
    assertThat(engine.offsets())
        .isEqualTo(Map.of(source, 6L, Engine.HANDLED_AT + source, 0L, "mine", 2L));
    assertThat(only(OutgoingMessage.Kind.REPLY, published(engine))).hasSize(2);
  }

  @Test
  void countsAToxicityThatTheBarrierLetsInFirst() {
    ready("T");
    List<Object> asked = new ArrayList<>();
    engine.beforeEnrolling(
        (trial, sites) -> {
          asked.add(sites);
          send(record(PARIS, 0, trial, toxicity(trial, "late", "p1", true)));
        });
    assertThat(outcome(send(enrol("T", "e2", 2)))).isEqualTo("dispute");
    assertThat(asked).containsExactly(List.of("paris", "lancaster"));
  }
}
