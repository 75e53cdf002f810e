package org.titrate.kafka;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.atomic.AtomicInteger;
import org.titrate.design.api.DesignKinds;
import org.titrate.formats.json.Json;

/** Commands for a three-regimen trial, each with an id that no other has. */
record KafkaCommands(String trial) {
  private static final AtomicInteger IDS = new AtomicInteger();

  String open(String... sites) {
    return command("OpenTrial", protocol(sites));
  }

  /** Opens the trial under a design's example settings. */
  String openWith(String kind, String site) {
    ObjectNode open = (ObjectNode) Json.parse(open(site));
    ObjectNode design = Json.mapper().valueToTree(DesignKinds.of(kind).example(3));
    open.withObject("protocol").put("cohortSize", 3).set("design", design.put("kind", kind));
    open.withObject("/protocol/windows").put("toxicity", "P3D").put("efficacy", "P3D");
    return Json.write(open);
  }

  String amend(String... sites) {
    return command("AmendProtocol", protocol(sites) + ",\"reason\":\"a new site\"");
  }

  String enrol(String site, String patient) {
    String one = "{\"id\":\"%s\",\"site\":\"%s\"}".formatted(patient, site);
    return command("EnrolCohort", "\"patients\":[" + one + "],\"occurredAt\":\"2025-01-06\"");
  }

  String join(String site, String patient) {
    return command("JoinCohort", about(site, patient));
  }

  String toxicity(String site, String patient, boolean toxic) {
    return command("RecordToxicity", about(site, patient) + ",\"toxicity\":" + toxic);
  }

  String correct(String site, String patient, boolean toxic) {
    return command(
        "CorrectOutcome",
        about(site, patient)
            + ",\"endpoint\":\"toxicity\",\"reason\":\"a review\",\"value\":"
            + toxic);
  }

  String close() {
    return command("CloseTrial", "\"reason\":\"funding ended\"");
  }

  String efficacy(String site, String patient, String note) {
    return command(
        "RecordEfficacy", about(site, patient) + ",\"response\":true,\"note\":" + Json.write(note));
  }

  String dismiss(String report) {
    return command("DismissReport", "\"report\":\"" + report + "\",\"reason\":\"checked\"");
  }

  String death(String site, String patient) {
    return command("RecordToxicity", about(site, patient) + ",\"toxicity\":true,\"grade\":5");
  }

  String review(long version) {
    return command("ReviewSafety", "\"version\":" + version + ",\"reason\":\"not related\"");
  }

  String decline(long version) {
    return command("DeclineDecision", "\"version\":" + version + ",\"reason\":\"too soon\"");
  }

  String approve(long version) {
    return command("ApproveDecision", "\"version\":" + version + ",\"meaning\":\"approved\"");
  }

  String transfer(String site, String patient, String newSite) {
    return command(
        "CorrectEnrolment",
        "\"site\":\"%s\",\"patient\":\"%s\",\"newSite\":\"%s\",\"reason\":\"moved\""
            .formatted(site, patient, newSite));
  }

  String suspend() {
    return command("SuspendEnrolment", "\"reason\":\"a review\"");
  }

  private String protocol(String... sites) {
    return """
    "protocol":{"trial":"%s","sites":%s,"maxPatients":100,"cohortSize":2,"minEvaluable":1,
    "regimens":[{"id":"T1"},{"id":"T2"},{"id":"T3"}],
    "design":{"kind":"we","target":{"toxicity":0.01,"efficacy":0.99},
    "prior":{"toxicity":[0.1,0.2,0.3],"efficacy":[0.6,0.65,0.7]}}}
    """
        .formatted(trial, Json.write(sites));
  }

  private static String about(String site, String patient) {
    return "\"site\":\"%s\",\"patient\":\"%s\",\"occurredAt\":\"2025-01-06\""
        .formatted(site, patient);
  }

  private String command(String type, String fields) {
    return "{\"id\":\"c%d\",\"type\":\"%s\",\"trial\":\"%s\",%s}"
        .formatted(IDS.incrementAndGet(), type, trial, fields);
  }
}
