package org.titrate.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.cli.CliRun.titrate;
import static org.titrate.cli.audit.Format2.lines;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.formats.json.SealedRecords;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Fact;
import org.titrate.web.account.User;
import org.titrate.web.mail.MailLog;
import org.titrate.web.mail.MailRecord;
import org.titrate.web.workbench.DraftFixture;

/** Every build must open and verify these files. If one fails here, mend the build. */
@Tag("slow")
class Format2Test {
  /** Wording and the release, and so the checkpoint of events that hold them. */
  private static final Set<String> MAY_DIFFER = Set.of("message", "reason", "checkpoint", "engine");

  @TempDir Path scratch;

  @BeforeAll
  static void makeIfAsked(@TempDir Path folder) throws IOException {
    if (Boolean.getBoolean("titrate.makeFixtures")) {
      Format2.make(folder);
    }
  }

  @Test
  void everyEventTypeIsFrozenInOneFormatOrTheOther() throws IOException {
    List<String> events =
        new ArrayList<>(Files.readAllLines(Format1.BUNDLE.resolve("events.jsonl")));
    for (String trial : Format2.trials()) {
      events.addAll(fileOf(trial, "events.jsonl").lines().toList());
    }
    assertThat(events.stream().map(Json::parse))
        .allSatisfy(event -> Schemas.validate("event", event))
        .map(event -> event.get("type").asText())
        .hasSameElementsAs(SealedRecords.byName(Fact.class).keySet());
  }

  @Test
  void eachBundleVerifiesAndAgreesWithItsReplies() throws IOException {
    for (String trial : Format2.trials()) {
      Path replies =
          Files.write(
              scratch.resolve(trial),
              lines("replies").stream()
                  .filter(reply -> reply.get("trial").asText().equals(trial))
                  .map(Json::write)
                  .toList());
      CliRun run =
          titrate(
              "verify",
              Format2.bundle(trial),
              "--key",
              Format2.KEY,
              "--checkpoint",
              replies,
              "--json");
      assertThat(run.status()).as(run.out() + run.err()).isZero();
      assertThat(Json.parse(run.out()).get("checks").findValuesAsText("result"))
          .containsOnly("passed");
    }
  }

  @Test
  void theStoreGivesTheSameEventsStatusesAndWaitingMessages() throws IOException {
    Path data = FrozenStore.unpack(Format2.STORE, scratch.resolve("data"));
    for (String trial : Format2.trials()) {
      Path bundle = scratch.resolve(trial);
      assertThat(titrate("export", trial, "--data", data, "--out", bundle).status()).isZero();
      for (String name : List.of("events.jsonl", "texts.jsonl", "checkpoint.txt")) {
        assertThat(Files.readString(bundle.resolve(name))).isEqualTo(fileOf(trial, name));
      }
    }
    assertKept("statuses", Format2.statuses(data));
    assertThat(Format2.waitingMessages(data)).containsAll(lines("waiting"));
  }

  @Test
  void theStoreKeepsItsAnswersPeopleMailAndDrafts() throws IOException {
    try (Engine engine =
        Engine.open(EngineSettings.in(FrozenStore.unpack(Format2.STORE, scratch)))) {
      assertThat(lines("commands"))
          .filteredOn(step -> !step.has("status"))
          .map(step -> FrozenStore.submit(engine, step).status())
          .containsOnly(Reply.Status.DUPLICATE);
      assertThat(Format2.user(engine, "chair").identity()).isEqualTo(Format2.CHAIR);
      assertThat(Format2.user(engine, "nurse"))
          .returns("nurse@example.org", User::email)
          .returns(false, User::routineMail);
      assertThat(MailLog.all(new MailLog(engine.database())::page, "CONDUCT", true))
          .map(MailRecord::address)
          .containsOnly("chair@example.org", "nurse@example.org");
      List<? extends JsonNode> drafts =
          DraftFixture.protocols(engine.database(), Format2.user(engine, "statistician"));
      assertThat(drafts).hasSize(1);
      assertKept("draft", lines("commands").get(0).at("/command/protocol"), drafts.get(0));
    }
  }

  @Test
  void theSameCommandsStillGiveTheSameRepliesAndMessages() throws IOException {
    // The same keys give the same draws.
    Files.delete(FrozenStore.unpack(Format2.STORE, scratch).resolve("titrate.mv.db"));
    Format2.Played played = Format2.play(scratch);
    assertKept("replies", played.replies());
    assertKept("published", played.published());
    assertKept("waiting", Format2.waitingMessages(scratch));
  }

  @Test
  void theMessagesMeetTheirSchemas() throws IOException {
    lines("commands").forEach(step -> Schemas.validate("command", step.get("command")));
    lines("replies").forEach(reply -> Schemas.validate("reply", reply));
    lines("statuses").forEach(status -> Schemas.validate("status", status));
    for (String kind : List.of("recommendation", "notice")) {
      assertThat(Stream.concat(lines("published").stream(), lines("waiting").stream()))
          .filteredOn(message -> message.get("kind").asText().equals(kind))
          .isNotEmpty()
          .allSatisfy(message -> Schemas.validate(kind, message.get("value")));
    }
  }

  private static void assertKept(String name, List<JsonNode> now) throws IOException {
    assertKept(name, Json.mapper().valueToTree(lines(name)), Json.mapper().valueToTree(now));
  }

  /** A later release may add keys to an object, but must keep those that programs read. */
  private static void assertKept(String path, JsonNode frozen, JsonNode now) {
    assertThat(now.getNodeType()).as(path).isEqualTo(frozen.getNodeType());
    if (frozen.isObject()) {
      for (var entry : frozen.properties()) {
        assertThat(now.has(entry.getKey())).as("%s has %s", path, entry.getKey()).isTrue();
        if (!MAY_DIFFER.contains(entry.getKey())) {
          assertKept(path + "." + entry.getKey(), entry.getValue(), now.get(entry.getKey()));
        }
      }
    } else if (frozen.isArray()) {
      assertThat(now.size()).as(path).isEqualTo(frozen.size());
      for (int i = 0; i < frozen.size(); i++) {
        assertKept(path + "[" + i + "]", frozen.get(i), now.get(i));
      }
    } else if (frozen.isNumber()) {
      assertThat(now.asDouble()).as(path).isCloseTo(frozen.asDouble(), within(1e-9));
    } else {
      assertThat(now).as(path).isEqualTo(frozen);
    }
  }

  private static String fileOf(String trial, String name) throws IOException {
    try (ZipFile zip = new ZipFile(Format2.bundle(trial).toFile());
        InputStream in = zip.getInputStream(zip.getEntry(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
