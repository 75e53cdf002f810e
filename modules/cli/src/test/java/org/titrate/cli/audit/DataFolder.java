package org.titrate.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.titrate.cli.CliRun;

/** A data folder, worked on from the command line. */
record DataFolder(Path data) {
  static final String TRIAL = "ILLUSTRATION";

  /** Commands {@code from} (0-based) up to {@code to} of the paper's worked trial. */
  static List<String> illustration(int from, int to) throws IOException {
    return Files.readAllLines(CliRun.EXAMPLES.resolve("illustration-trial.jsonl"))
        .subList(from, to);
  }

  CliRun run(Object... args) {
    List<Object> words = new ArrayList<>(List.of(args));
    words.addAll(List.of("--data", data));
    return titrate(words.toArray());
  }

  /** What the command printed, having succeeded. */
  String done(Object... args) {
    CliRun run = run(args);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    return run.out();
  }

  CliRun submit(List<String> commands) throws IOException {
    return run("submit", Files.write(beside("commands.jsonl"), commands), "--json");
  }

  /** Submits the commands, and gives the file of their replies. */
  Path accept(List<String> commands) throws IOException {
    CliRun run = submit(commands);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    return Files.writeString(
        Files.createTempFile(data.getParent(), "replies", ".jsonl"), run.out());
  }

  Path export(String trial, String name, Object... options) {
    List<Object> words = new ArrayList<>(List.of("export", trial, "--out", beside(name)));
    words.addAll(List.of(options));
    done(words.toArray());
    return beside(name);
  }

  Path publicKey(String name) throws IOException {
    return Files.writeString(beside(name), done("key"));
  }

  /** Changes one row behind the engine's back. */
  void tamper(String sql) throws SQLException {
    try (Connection h2 = DriverManager.getConnection("jdbc:h2:" + data.resolve("titrate"));
        Statement statement = h2.createStatement()) {
      assertThat(statement.executeUpdate(sql)).isOne();
    }
  }

  private Path beside(String name) {
    return data.resolveSibling(name);
  }
}
