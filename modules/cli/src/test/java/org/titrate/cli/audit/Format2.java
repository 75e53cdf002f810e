package org.titrate.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.titrate.cli.CliRun;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.OutgoingMessage;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Role;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Grant;
import org.titrate.web.account.Identity;
import org.titrate.web.account.SignInPolicy;
import org.titrate.web.account.User;
import org.titrate.web.account.Users;
import org.titrate.web.mail.MailQueue;
import org.titrate.web.workbench.DraftFixture;

/** What release 1.1.0 wrote for simulated trials of each live design. Its keys are public. */
final class Format2 {
  static final Path FOLDER = CliRun.ROOT.resolve("modules/cli/src/test/resources/format-2");
  static final Path STORE = FOLDER.resolve("store.zip");
  static final Path KEY = FOLDER.resolve("engine.key");
  static final Identity CHAIR = new Identity("https://sign-in.example.org", "chair-1");

  record Played(List<JsonNode> replies, List<JsonNode> published) {}

  private Format2() {}

  static List<JsonNode> lines(String name) throws IOException {
    return Files.readAllLines(FOLDER.resolve(name + ".jsonl")).stream().map(Json::parse).toList();
  }

  static List<String> trials() throws IOException {
    return lines("commands").stream()
        .map(step -> step.at("/command/trial").asText())
        .distinct()
        .toList();
  }

  static Path bundle(String trial) {
    return FOLDER.resolve("bundles/" + trial + ".zip");
  }

  /** Makes the files from {@code commands.jsonl}. It replaces none: once released, they stay. */
  static void make(Path scratch) throws IOException {
    assertThat(STORE).doesNotExist();
    Path data = scratch.resolve("data");
    addPeople(data);
    Played played = play(data);
    write("replies", played.replies());
    write("published", played.published());
    FrozenStore.pack(data, STORE);
    Files.writeString(KEY, titrate("key", "--data", data).out());
    Files.createDirectories(FOLDER.resolve("bundles"));
    for (String trial : trials()) {
      assertThat(titrate("export", trial, "--data", data, "--out", bundle(trial)).status())
          .isZero();
    }
    write("statuses", statuses(data));
    write("waiting", waitingMessages(data));
  }

  /** Sends the script to a store. The notices and the last command's messages stay unpublished. */
  static Played play(Path data) throws IOException {
    List<JsonNode> script = lines("commands");
    List<JsonNode> replies = new ArrayList<>();
    List<OutgoingMessage> published = new ArrayList<>();
    AtomicReference<Instant> now = new AtomicReference<>(FrozenStore.time(script.get(0)));
    InstantSource clock = now::get;
    EngineSettings settings =
        EngineSettings.in(data).simulatedBy(clock.withZone(ZoneOffset.UTC)).withBroker();
    try (Engine engine = MailQueue.listenTo(Engine.open(settings), true)) {
      for (JsonNode step : script) {
        now.set(FrozenStore.time(step));
        var answer = CompletableFuture.supplyAsync(() -> FrozenStore.submit(engine, step));
        // A reply waits for its events to be published.
        while (!answer.isDone() && replies.size() < script.size() - 1) {
          engine.publish(published::addAll, Duration.ofMillis(5));
        }
        JsonNode reply = Json.parse(Json.write(answer.join()));
        assertThat(reply.get("status").asText())
            .as("%s", reply)
            .isEqualTo(step.path("status").asText("accepted"));
        replies.add(reply);
      }
    }
    return new Played(replies, withoutEvents(published));
  }

  /** Each trial's status as it was known when its last command had been answered. */
  static List<JsonNode> statuses(Path data) throws IOException {
    List<JsonNode> statuses = new ArrayList<>();
    for (String trial : trials()) {
      String last = "";
      for (JsonNode step : lines("commands")) {
        if (step.at("/command/trial").asText().equals(trial)) {
          last = step.get("at").asText();
        }
      }
      statuses.add(
          Json.parse(titrate("status", trial, "--data", data, "--as-of", last, "--json").out()));
    }
    return statuses;
  }

  /** Takes what waits for the topics. */
  static List<JsonNode> waitingMessages(Path data) {
    List<OutgoingMessage> messages = new ArrayList<>();
    try (Engine engine = Engine.open(EngineSettings.in(data).withBroker())) {
      int before = -1;
      while (messages.size() > before) {
        before = messages.size();
        engine.publish(messages::addAll, Duration.ZERO);
      }
      engine.publishNotices(
          notices -> {
            messages.addAll(notices);
            return notices;
          });
    }
    return withoutEvents(messages);
  }

  /** The bundles hold the events. */
  private static List<JsonNode> withoutEvents(List<OutgoingMessage> messages) {
    return messages.stream()
        .filter(message -> message.kind() != OutgoingMessage.Kind.EVENT)
        .map(Format2::json)
        .toList();
  }

  static User user(Engine engine, String name) {
    return Accounts.in(engine).asOperator("test").list().stream()
        .filter(user -> user.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static JsonNode json(OutgoingMessage message) {
    ObjectNode json = Json.mapper().createObjectNode();
    json.put("kind", message.kind().name().toLowerCase(Locale.ROOT)).put("site", message.site());
    return json.set("value", Json.parse(message.value()));
  }

  private static void addPeople(Path data) throws IOException {
    try (Engine engine = Engine.open(EngineSettings.in(data))) {
      Users users = Accounts.in(engine, new SignInPolicy(CHAIR.issuer(), true)).asOperator("test");
      users.add("chair", "Chair", "chair@example.org", List.of(Grant.of(Role.COMMITTEE, "*")));
      users.link("chair", CHAIR.issuer(), CHAIR.subject());
      users.add("nurse", "Nurse", "nurse@example.org", List.of(Grant.site("CONDUCT", "paris")));
      users.setMail("nurse", null, false);
      users.add("statistician", "Statistician", List.of(Grant.of(Role.STATISTICIAN, "*")));
      DraftFixture.save(
          engine.database(),
          user(engine, "statistician"),
          lines("commands").get(0).at("/command/protocol"));
    }
  }

  private static void write(String name, List<JsonNode> lines) throws IOException {
    Files.write(FOLDER.resolve(name + ".jsonl"), lines.stream().map(Json::write).toList());
  }
}
