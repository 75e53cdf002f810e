package org.titrate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.RecordPosition;
import org.titrate.engine.Submission;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
import org.titrate.web.account.User;
import org.titrate.web.account.Users;

/** A real engine and server. Tests share one, and keep apart by the names of trials and users. */
final class ServerFixture implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("titrate.root"));

  private static final AtomicLong OFFSETS = new AtomicLong();
  private static ServerFixture shared;

  /** A user who is signed in, and has a token. */
  record Person(String name, String password, String token, TestClient calls) {}

  final Engine engine;
  final WebServer server;

  ServerFixture(EngineSettings settings) {
    this(settings, WebSettings.loopback(0));
  }

  ServerFixture(EngineSettings settings, WebSettings web) {
    engine = Engine.open(settings);
    server = WebServer.start(engine, web, Probes.none());
  }

  static synchronized ServerFixture shared() {
    if (shared == null) {
      shared = new ServerFixture(EngineSettings.in(folder()));
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
    }
    return shared;
  }

  /** Under the build folder, which outlives every test that shares it. */
  static Path folder() {
    try {
      return Files.createTempDirectory(Path.of("target"), "store").toAbsolutePath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Users users() {
    return server.accounts().asOperator("test");
  }

  TestClient stranger() {
    return new TestClient(server.uri(), null);
  }

  Person person(String name, Grant... grants) {
    String fullName = Character.toUpperCase(name.charAt(0)) + name.substring(1).replace('-', ' ');
    Credential credential = server.accounts().createReady(name, fullName, List.of(grants));
    String token = users().issueToken(name, "test", 1).secret();
    TestClient calls = new TestClient(server.uri(), token);
    User user = new User(name, fullName, List.of(grants));
    calls.cookies.put(
        "titrate-session", server.accounts().sessions(Duration.ofHours(1)).start(user));
    return new Person(name, credential.password(), token, calls);
  }

  /** The paper's illustration: sites paris and lancaster, regimens T1 to T6, cohorts of two. */
  static ObjectNode protocol(String trial) {
    Path file = ROOT.resolve("docs/examples/protocols/illustration.json");
    return ((ObjectNode) Json.parse(Documents.read(file).toString())).put("trial", trial);
  }

  /** {@code fields} are names and values in turn. */
  static ObjectNode command(String type, String trial, Object... fields) {
    ObjectNode command = Json.mapper().createObjectNode();
    command.put("id", UUID.randomUUID().toString()).put("type", type).put("trial", trial);
    for (int i = 0; i < fields.length; i += 2) {
      command.set((String) fields[i], Json.mapper().valueToTree(fields[i + 1]));
    }
    return command;
  }

  static ObjectNode enrolment(String trial, Object day, String inParis, String inLancaster) {
    Object patients =
        List.of(
            Map.of("id", inParis, "site", "paris"), Map.of("id", inLancaster, "site", "lancaster"));
    return command("EnrolCohort", trial, "patients", patients, "occurredAt", day.toString());
  }

  static ObjectNode toxicity(String trial, String site, String patient, boolean had, Object day) {
    return command("RecordToxicity", trial, "site", site, "patient", patient, "toxicity", had)
        .put("occurredAt", day.toString());
  }

  void open(ObjectNode protocol) {
    accept(command("OpenTrial", protocol.get("trial").asText(), "protocol", protocol));
  }

  /** Opens a trial whose first cohort has one patient at each site. */
  void openWith(String trial, String inParis, String inLancaster) {
    open(protocol(trial));
    accept(enrolment(trial, "2025-01-06", inParis, inLancaster));
  }

  Reply accept(ObjectNode command) {
    return accept(command, Actor.CENTRE);
  }

  Reply accept(ObjectNode command, Actor actor) {
    Reply reply = engine.submit(command.toString().getBytes(UTF_8), actor);
    assertThat(reply.error()).as("%s", command).isNull();
    return reply;
  }

  /** As if a site had written {@code record} to its topic. Returns the id it is kept under. */
  String reject(String site, String trial, String record) {
    RecordPosition origin =
        new RecordPosition("titrate.commands." + site, 0, OFFSETS.getAndIncrement(), "topic", 0);
    engine.submit(
        List.of(
            Submission.fromTopic(
                origin, trial.getBytes(UTF_8), record.getBytes(UTF_8), Actor.ofSite(site))));
    return engine.rejected(trial, 100).stream()
        .filter(kept -> origin.equals(kept.origin()))
        .findFirst()
        .orElseThrow()
        .id();
  }

  long version(String trial) {
    return engine.trial(trial).orElseThrow().version();
  }

  @Override
  public void close() {
    server.close();
    engine.close();
  }
}
