package org.titrate.benchmarks.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.titrate.engine.RecordPosition;
import org.titrate.engine.Submission;
import org.titrate.trial.command.Actor;

/**
 * The paper's worked trial, run in many trials side by side. Consecutive records are for different
 * trials, which is the worst order for the engine.
 */
record EngineWorkload(List<String> script, String name, int trials) {
  static EngineWorkload of(String name, int trials) throws IOException {
    Path root = Path.of(System.getProperty("titrate.root", "."));
    return new EngineWorkload(
        Files.readAllLines(root.resolve("docs/examples/illustration-trial.jsonl")), name, trials);
  }

  int size() {
    return script.size() * trials;
  }

  byte[] bytes(int record) {
    return script
        .get(record / trials)
        .replace("ILLUSTRATION", name + record % trials)
        .getBytes(UTF_8);
  }

  Submission submission(int record) {
    return Submission.fromTopic(
        new RecordPosition(name, 0, record, "id", 0), null, bytes(record), Actor.CENTRE);
  }
}
