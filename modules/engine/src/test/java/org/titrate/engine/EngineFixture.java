package org.titrate.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.rules.Hold;

/** Runs each test of a subclass on H2 and on PostgreSQL, with an engine on an empty store. */
@ParameterizedClass
@EnumSource(EngineFixture.Kind.class)
@Tag("integration")
abstract class EngineFixture {
  enum Kind {
    H2,
    POSTGRESQL
  }

  @Parameter Kind kind;
  @TempDir Path folder;
  EngineSettings settings;
  Engine engine;
  private final List<Engine> opened = new ArrayList<>();

  @BeforeEach
  void start() {
    settings = emptyStore("data");
    engine = open(settings);
  }

  @AfterEach
  void stop() {
    opened.forEach(Engine::close);
  }

  /** With the same keys as every other store of this test. */
  EngineSettings emptyStore(String name) {
    StoreLocation location =
        kind == Kind.H2 ? new StoreLocation.Folder(folder.resolve(name)) : TestPostgres.fresh();
    return EngineSettings.of(location, folder.resolve("keys"));
  }

  Engine open(EngineSettings with) {
    opened.add(Engine.open(with));
    return opened.get(opened.size() - 1);
  }

  void restart() {
    restart(same -> same);
  }

  void restart(UnaryOperator<EngineSettings> change) {
    engine.close();
    engine = open(change.apply(settings));
  }

  Reply send(String command) {
    return send(Actor.CENTRE, command);
  }

  Reply send(Actor actor, String command) {
    return engine.submit(command.getBytes(UTF_8), actor);
  }

  Reply send(Submission submission) {
    return engine.submit(List.of(submission)).get(0);
  }

  void accept(String... commands) {
    assertThat(engine.submit(SampleCommands.batch(commands)))
        .allSatisfy(reply -> assertThat(outcome(reply)).as("%s", reply).isEqualTo("accepted"));
  }

  /** Opens a trial at version 2, with p1 and l1 awaiting their outcomes. */
  void begin(String trial) {
    accept(SampleCommands.open(trial), SampleCommands.enrol(trial, "e1", 1));
  }

  /** Opens a trial at version 4, free to enrol its second cohort. */
  void ready(String trial) {
    begin(trial);
    accept(
        SampleCommands.toxicity(trial, "p1", "p1", false),
        SampleCommands.toxicity(trial, "l1", "l1", false));
  }

  /** The status, or the code of a refusal. */
  static String outcome(Reply reply) {
    return reply.error() == null ? reply.status().label() : reply.error().code();
  }

  static List<String> outcomes(List<Reply> replies) {
    return replies.stream().map(EngineFixture::outcome).toList();
  }

  static RefusedException refusal(Runnable call) {
    RefusedException refusal = catchThrowableOfType(RefusedException.class, call::run);
    assertThat(refusal).as("a refusal").isNotNull();
    return refusal;
  }

  boolean held(String trial) {
    return engine.standing(trial).holds().contains(Hold.UNREAD_REPORT);
  }

  static List<byte[]> lines(Engine from, String trial) {
    return from.log(trial).events().stream().map(Event::bytes).toList();
  }

  static List<OutgoingMessage> published(Engine from) {
    List<OutgoingMessage> all = new ArrayList<>();
    int sent;
    do {
      sent = from.publish(all::addAll, Duration.ZERO);
    } while (sent > 0);
    return all;
  }

  static String text(OutgoingMessage message) {
    return new String(message.value(), UTF_8);
  }

  /** Changes the store behind the engine's back. */
  int sql(String statement, Object... values) {
    return engine.database().transact(connection -> connection.update(statement, values));
  }

  long number(String query) {
    return engine.database().read(connection -> connection.number(query));
  }
}
