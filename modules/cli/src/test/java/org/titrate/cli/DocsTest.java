package org.titrate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.cli.DocPage.Example;

/**
 * Runs the {@code sh} blocks of each page, in order, as a reader would in a copy of the examples. A
 * {@code text} block straight after one must be part of what it prints. {@code
 * -Dtitrate.page=site.md} runs one page.
 */
@Tag("integration")
class DocsTest {
  @TempDir Path folder;

  @BeforeAll
  static void requireBash() {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "the pages' commands are for bash");
  }

  static Stream<DocPage> pagesWithCommands() throws IOException {
    return DocPage.all().stream()
        .filter(page -> !page.examples().isEmpty())
        .filter(page -> page.toString().matches(System.getProperty("titrate.page", ".*")));
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void commandsRunAndPrintWhatThePageShows(DocPage page) throws Exception {
    List<String> faults = faults(page);

    assertThat(faults).withFailMessage("%s: %s", page, String.join("\n", faults)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'a   b;;c 1.5 d;...;e', ''",
    "c ... d;e, ''",
    "c 1.6 d, c 1.6 d",
    "c 1, c 1",
    "a . ., a . .",
    "e;a b, a b",
    "e;e, e"
  })
  void shownLinesMustBePrintedWholeAndInOrder(String shown, String missing) {
    Example example = new Example("", shown.replace(';', '\n'));

    assertThat(String.join(";", example.linesMissingFrom("  a b\nskipped\nc  1.5 d\ne\n")))
        .isEqualTo(missing);
  }

  @Test
  void wrongOutputAndAFailingCommandAreFound() throws Exception {
    String text =
        """
        ```sh
        word=one; echo $word >&2
        ```
        ```text
        one
        ```
        ```sh
        echo $word more
        ```

        ```text
        one
        ```
        ```sh
        false
        echo not reached
        ```
        Prose comes between.
        ```text
        not output
        ```
        """;

    assertThat(faults(new DocPage(Path.of("page.md"), text)))
        .satisfiesExactly(
            fault -> assertThat(fault).contains("does not print\none\n", "one more"),
            fault -> assertThat(fault).contains("status 1: false"));
  }

  private List<String> faults(DocPage page) throws Exception {
    List<Example> examples = page.examples();
    // One shell runs every block, so that a later block sees an earlier one's variables.
    StringBuilder script = new StringBuilder("trap 'echo \"status $?: $BASH_COMMAND\"' ERR\n");
    for (int i = 0; i < examples.size(); i++) {
      script.append("exec >'%s' 2>&1\n%s".formatted(output(i), examples.get(i).commands()));
    }
    boolean succeeded = bash(script.toString());

    List<String> faults = new ArrayList<>();
    for (int i = 0; i < examples.size() && Files.exists(output(i)); i++) {
      Example example = examples.get(i);
      String printed = new String(Files.readAllBytes(output(i)), UTF_8);
      List<String> missing = example.linesMissingFrom(printed);
      if (!succeeded && !Files.exists(output(i + 1))) {
        faults.add("%sfails or hangs, after printing\n%s".formatted(example.commands(), printed));
      } else if (!missing.isEmpty()) {
        faults.add(
            "%sdoes not print\n%s\nbut\n%s"
                .formatted(example.commands(), String.join("\n", missing), printed));
      }
    }
    assertThat(output(0)).as("the shell started").exists();
    return faults;
  }

  private Path output(int block) {
    return folder.resolve("output-" + block);
  }

  private boolean bash(String script) throws Exception {
    Path work = copyOfExamples(folder.resolve("work"));
    String titrate =
        CliRun.process(List.of()).command().stream()
            .map(word -> "'" + word + "'")
            .collect(joining(" "));
    for (Path launcher : List.of(folder.resolve("bin/titrate"), work.resolve("ops/titrate"))) {
      Files.createDirectories(launcher.getParent());
      Files.writeString(launcher, "#!/bin/sh\nexec " + titrate + " \"$@\"\n");
      assertThat(launcher.toFile().setExecutable(true)).isTrue();
    }
    ProcessBuilder bash = new ProcessBuilder("/bin/bash", "-ec", script).directory(work.toFile());
    bash.environment()
        .merge("PATH", folder.resolve("bin").toString(), (path, bin) -> bin + ":" + path);

    Process process = bash.start();
    process.getOutputStream().close();
    boolean ended = process.waitFor(3, TimeUnit.MINUTES);
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    return ended && process.exitValue() == 0;
  }

  private static Path copyOfExamples(Path work) throws IOException {
    Files.createDirectories(work.resolve("docs"));
    try (Stream<Path> files = Files.walk(CliRun.EXAMPLES)) {
      for (Path file : files.toList()) {
        Files.copy(file, work.resolve(CliRun.ROOT.relativize(file)));
      }
    }
    return work;
  }
}
