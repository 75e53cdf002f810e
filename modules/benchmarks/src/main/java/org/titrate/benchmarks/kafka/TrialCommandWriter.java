package org.titrate.benchmarks.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.titrate.kafka.cluster.Topics;

/** Writes the commands of one randomised six-regimen trial at two sites. For one thread. */
final class TrialCommandWriter {
  static final List<String> SITES = IntStream.range(0, 6).mapToObj(n -> "site" + n).toList();

  /** A command, and its sender: null for the centre. */
  record Line(String trial, String id, @Nullable String site, String json) {
    ProducerRecord<byte[], byte[]> record() {
      return new ProducerRecord<>(
          Topics.commands(site), trial.getBytes(UTF_8), json.getBytes(UTF_8));
    }
  }

  private static final String DAY = "\"occurredAt\":\"2025-01-06\"";
  private static final String PROTOCOL =
      """
      "protocol":{"trial":"%s","sites":["%s","%s"],"maxPatients":2000,"cohortSize":2,
      "regimens":[{"id":"T1"},{"id":"T2"},{"id":"T3"},{"id":"T4"},{"id":"T5"},{"id":"T6"}],
      "design":{"kind":"we","allocation":"randomised","target":{"toxicity":0.01,"efficacy":0.99},
      "prior":{"toxicity":[0.1,0.14,0.18,0.22,0.26,0.3],"efficacy":[0.6,0.62,0.64,0.66,0.68,0.7]}}}
      """;

  final String trial;
  final String firstSite;
  final String secondSite;
  private int written;

  TrialCommandWriter(int number) {
    trial = "TRIAL-" + number;
    firstSite = SITES.get(number % SITES.size());
    secondSite = SITES.get((number + 1) % SITES.size());
  }

  int written() {
    return written;
  }

  Line open() {
    return line(null, "OpenTrial", PROTOCOL.formatted(trial, firstSite, secondSite));
  }

  Line enrol(@Nullable String sender, String site, String patient) {
    String patients = "\"patients\":[{\"id\":\"%s\",\"site\":\"%s\"}],".formatted(patient, site);
    return line(sender, "EnrolCohort", patients + DAY);
  }

  Line join(String site, String patient) {
    return line(site, "JoinCohort", about(site, patient));
  }

  Line toxicity(String site, String patient, boolean toxic) {
    return line(site, "RecordToxicity", about(site, patient) + ",\"toxicity\":" + toxic);
  }

  Line efficacy(String site, String patient, boolean response) {
    return line(site, "RecordEfficacy", about(site, patient) + ",\"response\":" + response);
  }

  private static String about(String site, String patient) {
    return "\"site\":\"" + site + "\",\"patient\":\"" + patient + "\"," + DAY;
  }

  private Line line(@Nullable String sender, String type, String fields) {
    String id = "c" + ++written;
    String json =
        "{\"id\":\"%s\",\"type\":\"%s\",\"trial\":\"%s\",%s}".formatted(id, type, trial, fields);
    return new Line(trial, id, sender, json);
  }
}
