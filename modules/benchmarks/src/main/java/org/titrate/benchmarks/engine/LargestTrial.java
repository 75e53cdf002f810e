package org.titrate.benchmarks.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.Submission;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;

/**
 * Makes a store whose one simulated trial, {@code LARGEST}, has 64 regimens and 10,000 cohorts of
 * one. Each response is reported a cohort late, so that hindsight must make every decision again.
 */
public final class LargestTrial {
  static final String TRIAL = "LARGEST";
  private static final int REGIMENS = 64;

  private LargestTrial() {}

  /** Takes the data folder to make. */
  public static void main(String[] args) {
    try (Engine engine = Engine.open(EngineSettings.in(Path.of(args[0])))) {
      run(engine, TRIAL, REGIMENS, 10_000, 1);
    }
  }

  /** Opens a WE trial and fills it, leaving the last cohort's outcomes pending. */
  public static void run(Engine engine, String trial, int regimens, int cohorts, int cohortSize) {
    List<ObjectNode> batch = new ArrayList<>();
    batch.add(
        command("OpenTrial", trial, "")
            .set("protocol", protocol(trial, regimens, cohorts, cohortSize)));
    SplittableRandom random = new SplittableRandom(1);
    List<ObjectNode> late = new ArrayList<>();
    for (int cohort = 0; cohort < cohorts; cohort++) {
      String day = LocalDate.of(1990, 1, 1).plusDays(cohort).toString();
      ObjectNode enrolment = command("EnrolCohort", trial, "" + cohort).put("occurredAt", day);
      ArrayNode patients = enrolment.putArray("patients");
      batch.add(enrolment);
      batch.addAll(late);
      late.clear();
      for (int place = 0; place < cohortSize; place++) {
        String id = cohort + "-" + place;
        patients.addObject().put("id", id).put("site", "paris");
        if (cohort < cohorts - 1) {
          batch.add(
              report("RecordToxicity", trial, id, day).put("toxicity", random.nextInt(10) == 0));
          late.add(
              report("RecordEfficacy", trial, id, day).put("response", random.nextInt(10) < 7));
        }
      }
      if (batch.size() > 300 || cohort == cohorts - 1) {
        send(engine, batch);
        batch.clear();
      }
    }
  }

  private static ObjectNode protocol(String trial, int regimens, int cohorts, int cohortSize) {
    ObjectNode protocol =
        (ObjectNode)
            Json.parse(
                """
                {"sites": ["paris"],
                 "design": {"kind": "we", "allocation": "randomised",
                   "target": {"toxicity": 0.01, "efficacy": 0.99},
                   "safety": {"threshold": 0.4, "rate": 0.02, "limit": 0.3},
                   "futility": {"threshold": 0.35, "rate": 0.05, "limit": 0.5}}}
                """);
    protocol
        .put("trial", trial)
        .put("maxPatients", cohorts * cohortSize)
        .put("cohortSize", cohortSize);
    for (int i = 0; i < regimens; i++) {
      protocol.withArray("regimens").addObject().put("id", "T" + (i + 1));
      protocol.withArray("/design/prior/toxicity").add(0.1 + 0.2 * i / regimens);
      protocol.withArray("/design/prior/efficacy").add(0.6 + 0.1 * i / regimens);
    }
    return protocol;
  }

  private static ObjectNode report(String type, String trial, String patient, String day) {
    return command(type, trial, patient)
        .put("site", "paris")
        .put("patient", patient)
        .put("occurredAt", day);
  }

  private static ObjectNode command(String type, String trial, String id) {
    return Json.mapper()
        .createObjectNode()
        .put("id", type + id)
        .put("type", type)
        .put("trial", trial);
  }

  private static void send(Engine engine, List<ObjectNode> commands) {
    List<Submission> batch =
        commands.stream()
            .map(one -> Submission.of(one.toString().getBytes(UTF_8), Actor.CENTRE))
            .toList();
    for (Reply reply : engine.submit(batch)) {
      if (reply.error() != null) {
        throw new IllegalStateException(reply.id() + ": " + reply.error());
      }
    }
  }
}
