package org.titrate.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import org.titrate.cli.CliRun;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Reply;

/** What release 1.0.0 wrote for a simulated trial with every kind of event. Its keys are public. */
final class Format1 {
  static final String TRIAL = "FORMAT-1";
  static final Path FOLDER = CliRun.ROOT.resolve("modules/cli/src/test/resources/format-1");
  static final Path BUNDLE = FOLDER.resolve("bundle");
  static final Path EARLIER = FOLDER.resolve("version-20.zip");
  static final Path KEY = FOLDER.resolve("engine.key");
  static final Path REPLIES = FOLDER.resolve("replies.jsonl");

  private static final Path STORE = FOLDER.resolve("store.zip");

  private Format1() {}

  /** Unpacks the H2 store and its keys. */
  static Path storeIn(Path data) throws IOException {
    return FrozenStore.unpack(STORE, data);
  }

  /** Makes the files from {@code commands.jsonl}. It replaces none: once released, they stay. */
  static void make(Path data) throws IOException {
    assertThat(STORE).doesNotExist();
    List<String> script = Files.readAllLines(FOLDER.resolve("commands.jsonl"));
    StringBuilder replies = new StringBuilder();
    for (String line : script) {
      replies.append(Json.write(submit(data, Json.parse(line)))).append('\n');
      if (line.contains("\"LockInterimAnalysis\"")) {
        assertThat(titrate("key", "rotate", "--data", data).status()).isZero();
      }
    }
    Files.writeString(REPLIES, replies);
    Files.writeString(KEY, titrate("key", "--data", data).out());
    assertThat(titrate("export", TRIAL, "--data", data, "--out", BUNDLE).status()).isZero();
    assertThat(
            titrate("export", TRIAL, "--data", data, "--out", EARLIER, "--at-version", 20).status())
        .isZero();
    FrozenStore.pack(data, STORE);
  }

  private static Reply submit(Path data, JsonNode step) {
    Clock clock = Clock.fixed(FrozenStore.time(step), ZoneOffset.UTC);
    try (Engine engine = Engine.open(EngineSettings.in(data).simulatedBy(clock))) {
      Reply reply = FrozenStore.submit(engine, step);
      assertThat(reply.status()).as("%s", reply).isEqualTo(Reply.Status.ACCEPTED);
      return reply;
    }
  }
}
