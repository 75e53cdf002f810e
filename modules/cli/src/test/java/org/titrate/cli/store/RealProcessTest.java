package org.titrate.cli.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Json;

/** What only a process of its own can show. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("integration")
class RealProcessTest {
  private static final Path TRIAL = CliRun.EXAMPLES.resolve("illustration-trial.jsonl");
  private static final int TRIALS = 12;

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void endOurProcesses() {
    started.forEach(Process::destroyForcibly);
  }

  private Path data() {
    return folder.resolve("data");
  }

  private Process submit(List<String> options) throws IOException {
    started.add(
        CliRun.process(options, "submit", "-", "--json", "--data", data())
            .redirectError(folder.resolve("err").toFile())
            .start());
    return started.get(started.size() - 1);
  }

  /** A line at a time, so that there are many small commits to be caught in. */
  private static void feed(Process process, List<String> commands) {
    Runnable feeding =
        () -> {
          try (OutputStream in = process.getOutputStream()) {
            for (String command : commands) {
              in.write((command + "\n").getBytes(UTF_8));
              in.flush();
              Thread.sleep(3);
            }
          } catch (IOException | InterruptedException killed) {
            // The process has gone, as it was meant to.
          }
        };
    new Thread(feeding).start();
  }

  @Test
  void keepsEveryAcknowledgedCommandOnceThroughSigkill() throws Exception {
    List<String> commands = new ArrayList<>();
    for (String line : Files.readAllLines(TRIAL)) {
      IntStream.range(0, TRIALS).forEach(n -> commands.add(line.replace("ILLUSTRATION", "T" + n)));
    }
    List<JsonNode> acknowledged = new ArrayList<>();
    for (int killAt : new int[] {100, 450}) {
      Process process = submit(List.of());
      feed(process, commands.subList(acknowledged.size(), commands.size()));
      BufferedReader replies = process.inputReader(UTF_8);
      while (acknowledged.size() < killAt) {
        acknowledged.add(Json.parse(replies.readLine()));
      }
      assertThat(process.destroyForcibly().waitFor()).as("killed in mid-stream").isEqualTo(137);
    }

    try (Engine engine = Engine.open(EngineSettings.in(data()))) {
      for (int n = 0; n < TRIALS; n++) {
        String trial = "T" + n;
        List<String> stored = engine.log(trial).events().stream().map(e -> e.commandId()).toList();
        assertThat(stored)
            .doesNotHaveDuplicates()
            .startsWith(
                acknowledged.stream()
                    .filter(reply -> reply.get("trial").asText().equals(trial))
                    .map(reply -> reply.get("id").asText())
                    .toArray(String[]::new));
      }
    }
    CliRun again =
        CliRun.titrate("submit", Files.write(folder.resolve("all"), commands), "--data", data());
    assertThat(again.status()).isZero();
    assertThat(again.out().lines().limit(acknowledged.size()))
        .allMatch(l -> l.contains("duplicate"));
    assertThat(CliRun.titrate("store", "check", "--data", data()).out())
        .contains(commands.size() + " events");
  }

  @Test
  void keepsQuietAndTellsASecondProcessToUseTheServer() throws Exception {
    Path home = Files.createDirectory(folder.resolve("home"));
    Path classes = folder.resolve("classes");
    Process first = submit(List.of("-Duser.home=" + home, "-Xlog:class+load:file=" + classes));
    first.getOutputStream().write((Files.readAllLines(TRIAL).get(0) + "\n").getBytes(UTF_8));
    first.getOutputStream().flush();
    BufferedReader replies = first.inputReader(UTF_8);
    assertThat(replies.readLine()).contains("accepted");

    CliRun second = CliRun.titrate("status", "ILLUSTRATION", "--data", data());
    assertThat(second.status()).isEqualTo(3);
    assertThat(second.err()).contains("--server");

    first.getOutputStream().close();
    assertThat(replies.lines()).isEmpty();
    assertThat(first.waitFor()).isZero();
    assertThat(folder.resolve("err")).isEmptyFile();
    assertThat(home).isEmptyDirectory();
    List<String> loaded = Files.readAllLines(classes);
    assertThat(loaded.stream().anyMatch(line -> line.contains("SimpleCommandBus"))).isTrue();
    assertThat(loaded.stream().filter(line -> line.contains("axonframework.update")))
        .as("Axon's usage report")
        .isEmpty();
  }

  @Test
  void backsUpAndRestoresByScriptAndRefusesAChangedBackup() throws Exception {
    CliRun.titrate("submit", TRIAL, "--data", data());
    Path backup = Path.of(script("backup", folder.resolve("kept safe"), data(), 0).strip());
    Path restored = folder.resolve("restored");
    assertThat(script("restore", backup, restored, 0)).contains("1 trial, 56 events");
    assertThat(restored.resolve("keys/titrate.keys"))
        .hasSameBinaryContentAs(data().resolve("keys/titrate.keys"));

    Files.writeString(backup.resolve("keys/titrate.keys"), "changed");
    assertThat(script("restore", backup, folder.resolve("never"), 1)).contains("has changed");
    assertThat(folder.resolve("never")).doesNotExist();
  }

  private String script(String name, Path argument, Path data, int status) throws Exception {
    String java =
        CliRun.process(List.of()).command().stream().map(w -> "'" + w + "'").collect(joining(" "));
    Path titrate =
        Files.writeString(folder.resolve("titrate"), "#!/bin/sh\nexec " + java + " \"$@\"\n");
    assertThat(titrate.toFile().setExecutable(true)).isTrue();
    ProcessBuilder script =
        new ProcessBuilder(
            CliRun.ROOT.resolve("ops").resolve(name).toString(),
            argument.toString(),
            "--data",
            data.toString());
    script.environment().put("TITRATE", titrate.toString());
    Process process = script.redirectErrorStream(true).start();
    started.add(process);
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }
}
