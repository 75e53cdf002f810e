package org.titrate.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.titrate.trial.command.Actor;

/** Commands for the tests, on the protocol of the paper's worked trial. */
public final class SampleCommands {
  public static final Actor PARIS = Actor.ofSite("paris");
  static final Actor LANCASTER = Actor.ofSite("lancaster");
  private static final List<String> ILLUSTRATION = read();

  private SampleCommands() {}

  private static List<String> read() {
    try {
      return Files.readAllLines(
          Path.of(System.getProperty("titrate.root"), "docs/examples/illustration-trial.jsonl"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String> illustration(String trial) {
    return ILLUSTRATION.stream().map(line -> line.replace("ILLUSTRATION", trial)).toList();
  }

  public static String open(String trial) {
    return illustration(trial).get(0);
  }

  /** {@code keys} is more of the protocol, as JSON with single quotes. */
  static String open(String trial, String keys) {
    return open(trial).replace("\"maxPatients\"", keys.replace('\'', '"') + ",\"maxPatients\"");
  }

  static String graded(String command, Object grade) {
    return command.replaceFirst("\\}$", ",\"grade\":" + grade + "}");
  }

  /** {@code fields} is JSON with single quotes. */
  public static String command(String trial, String id, String type, String fields) {
    return "{'id':'%s','type':'%s','trial':'%s',%s}"
        .formatted(id, type, trial, fields)
        .replace('\'', '"');
  }

  /** Cohort n is patients p(n) of Paris and l(n) of Lancaster. */
  public static String enrol(String trial, String id, int n) {
    return command(
        trial,
        id,
        "EnrolCohort",
        "'patients':[{'id':'p%d','site':'paris'},{'id':'l%d','site':'lancaster'}],".formatted(n, n)
            + "'occurredAt':'2025-01-06'");
  }

  public static String toxicity(String trial, String id, String patient, Object value) {
    return toxicity(trial, id, patient, value, "2025-01-27");
  }

  public static String toxicity(
      String trial, String id, String patient, Object value, String date) {
    return command(
        trial,
        id,
        "RecordToxicity",
        "'site':'%s','patient':'%s','toxicity':%s,'occurredAt':'%s'"
            .formatted(patient.startsWith("l") ? "lancaster" : "paris", patient, value, date));
  }

  /** Refused, being dated before the patient was dosed. */
  static String misdatedToxicity(String trial, String id, String patient) {
    return toxicity(trial, id, patient, true, "2024-01-27");
  }

  static String dismiss(String trial, String id, String report) {
    return command(trial, id, "DismissReport", "'report':'" + report + "','reason':'Checked'");
  }

  static String withNote(String command, String note) {
    return command.replaceFirst("\\}$", ",\"note\":\"" + note + "\"}");
  }

  static Submission local(String command) {
    return Submission.of(command.getBytes(UTF_8), Actor.CENTRE);
  }

  static List<Submission> local(List<String> commands) {
    return commands.stream().map(SampleCommands::local).toList();
  }

  static List<Submission> batch(String... commands) {
    return local(Arrays.asList(commands));
  }

  static RecordPosition origin(Actor sender, long offset) {
    String topic = sender.site() == null ? "titrate.commands" : "titrate.commands." + sender.site();
    return new RecordPosition(topic, 0, offset, "id", 0);
  }

  static Submission record(Actor sender, long offset, String key, String value) {
    return Submission.fromTopic(
        origin(sender, offset),
        key == null ? null : key.getBytes(UTF_8),
        value == null ? null : value.getBytes(UTF_8),
        sender);
  }
}
