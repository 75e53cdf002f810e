package org.titrate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.trial.rules.TrialRules;

/** The release archive, unpacked away from the checkout on a path with spaces, and not as root. */
class ReleaseArchiveIT {
  private static final String VERSION = System.getProperty("titrate.version");

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "the launcher is a POSIX shell script");
    Path parent = Files.createDirectory(folder.resolve("trials unit"));
    run(List.of("chmod", "777", folder.toString()));
    run(
        List.of(
            "tar",
            "-xzf",
            CliRun.ROOT.resolve("modules/cli/target/titrate-" + VERSION + ".tar.gz").toString(),
            "-C",
            parent.toString()));
    home = parent.resolve("titrate-" + VERSION);
  }

  private static String titrate(String... args) throws Exception {
    List<String> command = new ArrayList<>();
    if (System.getProperty("user.name").equals("root")
        && Files.isExecutable(Path.of("/usr/bin/setpriv"))) {
      command.addAll(
          List.of("/usr/bin/setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
    }
    command.add(home.resolve("bin/titrate").toString());
    command.addAll(List.of(args));
    return run(command);
  }

  private static String run(List<String> command) throws Exception {
    Path output = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder
        .environment()
        .putAll(Map.of("HOME", folder.toString(), "JAVA_HOME", System.getProperty("java.home")));
    Process process = builder.start();
    boolean ended = process.waitFor(3, TimeUnit.MINUTES);
    process.destroyForcibly();
    String printed = Files.readString(output);
    assertThat(ended && process.exitValue() == 0).as(printed).isTrue();
    return printed;
  }

  @Test
  void itsVersionIsTheOneThatEventsRecord() throws Exception {
    assertThat(titrate("--version").strip())
        .isEqualTo("titrate " + VERSION)
        .endsWith(TrialRules.RELEASE);
  }

  @Test
  void itShipsCompletionAndLicences() throws IOException {
    assertThat(Files.readString(home.resolve("completion/titrate.bash")))
        .contains("hindsight", "--known-at");
    assertThat(Files.readString(home.resolve("THIRD-PARTY.txt")))
        .contains("axon-messaging", "kafka-clients")
        .doesNotContain("junit");
  }

  @Test
  void itSimulates() throws Exception {
    Path examples = home.resolve("docs/examples");

    assertThat(
            titrate(
                "simulate",
                examples.resolve("protocols/illustration.json").toString(),
                "--scenarios",
                examples.resolve("illustration-scenario.json").toString(),
                "--trials",
                "1000"))
        .contains("T4");
  }

  @Test
  void itRunsTheDemoAndVerifiesItsBundle() throws Exception {
    assertThat(titrate("demo", "--exit", "--data", "demo data")).containsIgnoringCase("recommend");
    titrate("export", "DEMO", "--data", "demo data", "--out", "a bundle");

    assertThat(titrate("verify", "a bundle")).containsIgnoringCase("verified");
    String backup =
        run(List.of(home.resolve("ops/backup").toString(), "backups", "--data", "demo data"));
    assertThat(backup).contains("backups/titrate-");
  }
}
