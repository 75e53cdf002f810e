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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the {@code sh} blocks of each page, in order, as a reader would in a copy of the examples.
 */
class DocsTest {
  private static final Pattern SHELL =
      Pattern.compile("^```sh\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL);
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#\\s]+)");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(CliRun.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(CliRun.ROOT.resolve("README.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  static List<Path> pagesWithCommands() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path page : pages()) {
      if (SHELL.matcher(Files.readString(page)).find()) {
        pages.add(page);
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void commandsRun(Path page, @TempDir Path folder) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "the pages' commands are for bash");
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
    String script =
        SHELL
            .matcher(Files.readString(page))
            .results()
            .map(block -> block.group(1))
            .collect(joining());
    Path output = folder.resolve("output");
    ProcessBuilder bash =
        new ProcessBuilder("/bin/bash", "-exc", script)
            .directory(work.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    bash.environment()
        .merge("PATH", folder.resolve("bin").toString(), (path, bin) -> bin + ":" + path);

    Process process = bash.start();
    process.getOutputStream().close();
    boolean ended = process.waitFor(3, TimeUnit.MINUTES);
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();

    assertThat(ended && process.exitValue() == 0)
        .as(new String(Files.readAllBytes(output), UTF_8))
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    assertThat(
            LINK.matcher(Files.readString(page))
                .results()
                .map(link -> page.resolveSibling(link.group(1))))
        .allMatch(Files::exists);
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
