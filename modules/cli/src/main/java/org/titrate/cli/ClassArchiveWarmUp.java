package org.titrate.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs the short commands once on a throwaway trial, so that the launcher can have the JVM archive
 * the classes they load. That archive more than halves their start-up time.
 */
final class ClassArchiveWarmUp {
  private static final String PROTOCOL =
      """
      {"trial": "R", "sites": ["a"], "regimens": [{"id": "1"}, {"id": "2"}], "maxPatients": 4, \
      "cohortSize": 1, "windows": {"toxicity": "P21D"}, "design": {"kind": "we", \
      "target": {"toxicity": 0.01, "efficacy": 0.99}, \
      "prior": {"toxicity": [0.1, 0.2], "efficacy": [0.6, 0.7]}, \
      "safety": {"threshold": 0.4, "rate": 0.02, "limit": 0.3}}}""";
  private static final String COMMANDS =
      """
      {"id": "1", "type": "OpenTrial", "trial": "R", "protocol": PROTOCOL}
      {"id": "2", "type": "EnrolCohort", "trial": "R", "patients": [{"id": "p", "site": "a"}], \
      "occurredAt": "2020-01-01"}
      {"id": "3", "type": "RecordToxicity", "trial": "R", "site": "a", "patient": "p", \
      "toxicity": true, "occurredAt": "2020-01-02"}
      """;

  private ClassArchiveWarmUp() {}

  /** The one argument is an empty folder, which the launcher removes afterwards. */
  public static void main(String[] args) throws IOException {
    if (System.getenv().keySet().stream().anyMatch(name -> name.startsWith("TITRATE_"))) {
      throw new IllegalStateException("a TITRATE_ variable could point this at a real store");
    }
    Path folder = Path.of(args[0]);
    String protocol = Files.writeString(folder.resolve("protocol.json"), PROTOCOL).toString();
    String yaml = Files.writeString(folder.resolve("protocol.yaml"), "---\n" + PROTOCOL).toString();
    String commands =
        Files.writeString(folder.resolve("commands.jsonl"), COMMANDS.replace("PROTOCOL", PROTOCOL))
            .toString();
    String data = "--data=" + folder.resolve("data");
    String bundle = folder.resolve("bundle").toString();
    run("decide", protocol, "--outcomes", "1N");
    run("decide", yaml, "--outcomes", "1N", "--json");
    run("check", protocol);
    run("submit", commands, data);
    run("status", "R", data);
    run("status", "R", data, "--json");
    run("export", "R", data, "--out", bundle);
    run("verify", bundle);
  }

  private static void run(String... args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    if (Titrate.run(nowhere, nowhere, args) != 0) {
      throw new IllegalStateException(args[0] + " failed");
    }
  }
}
