package org.titrate.cli.serve;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.titrate.cli.CliRun;

/** Other programs, and the blocks of the docs that a test gives them. */
final class Shell {
  private static final int PATIENCE_SECONDS = 180;

  private Shell() {}

  static boolean has(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }

  static CliRun run(Path folder, String... command) throws IOException, InterruptedException {
    Path out = Files.createTempFile("out", null);
    Path err = Files.createTempFile("err", null);
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(PATIENCE_SECONDS, SECONDS)).as("%s", List.of(command)).isTrue();
      return new CliRun(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Runs a console block's commands, and returns what they print. */
  static String type(Path folder, String console) throws IOException, InterruptedException {
    CliRun run = run(folder, "sh", "-ec", console.replaceAll("(?m)^\\$ ", ""));
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  /** The first fenced block of a page that is in this language and holds this text. */
  static String block(String page, String language, String holding) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(CliRun.ROOT.resolve("docs").resolve(page)))
        .results()
        .map(match -> match.group(1))
        .filter(text -> text.contains(holding))
        .findFirst()
        .orElseThrow();
  }

  /** The words of the line that starts with {@code ready}. */
  static List<String> awaitReady(Process process, Path out) {
    Optional<String> ready =
        await()
            .atMost(Duration.ofSeconds(PATIENCE_SECONDS))
            .failFast(() -> !process.isAlive())
            .until(
                () ->
                    Files.readString(out).lines().filter(it -> it.startsWith("ready ")).findFirst(),
                Optional::isPresent);
    return List.of(ready.orElseThrow().split(" "));
  }

  /** Sends SIGTERM, and returns the exit status. */
  static int stop(Process process) throws InterruptedException {
    process.destroy();
    assertThat(process.waitFor(PATIENCE_SECONDS, SECONDS)).isTrue();
    return process.exitValue();
  }
}
