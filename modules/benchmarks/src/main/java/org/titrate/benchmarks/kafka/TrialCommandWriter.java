package org.titrate.benchmarks.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.titrate.kafka.cluster.Topics;

/** Writes the commands of one trial at two sites. For one thread. */
final class TrialCommandWriter {
  static final List<String> SITES = IntStream.range(0, 6).mapToObj(n -> "site" + n).toList();

  /** A command, and its sender: null for the centre. */
  record Line(String trial, String id, @Nullable String site, String json) {
    ProducerRecord<byte[], byte[]> record() {
      return new ProducerRecord<>(
          Topics.commands(site), trial.getBytes(UTF_8), json.getBytes(UTF_8));
    }
  }

  private static final LocalDate FIRST_DAY = LocalDate.of(2025, 1, 6);
  private static final String REASON = "\"reason\":\"Agreed at the meeting.\"";

  /** Release 1.0.0 must accept this, since it is the load run's baseline. */
  private static final String RANDOMISED_WE =
      """
      "maxPatients":2000,"cohortSize":2,
      "regimens":[{"id":"T1"},{"id":"T2"},{"id":"T3"},{"id":"T4"},{"id":"T5"},{"id":"T6"}],
      "design":{"kind":"we","allocation":"randomised","target":{"toxicity":0.01,"efficacy":0.99},
      "prior":{"toxicity":[0.1,0.14,0.18,0.22,0.26,0.3],"efficacy":[0.6,0.62,0.64,0.66,0.68,0.7]}}
      """;

  final String trial;
  final String firstSite;
  final String secondSite;
  private int written;
  private LocalDate day = FIRST_DAY;

  TrialCommandWriter(int number) {
    trial = "TRIAL-" + number;
    firstSite = SITES.get(number % SITES.size());
    secondSite = SITES.get((number + 1) % SITES.size());
  }

  int written() {
    return written;
  }

  /** Dates the commands that follow, in days from the trial's first. */
  TrialCommandWriter on(int days) {
    day = FIRST_DAY.plusDays(days);
    return this;
  }

  Line open() {
    return open(RANDOMISED_WE);
  }

  Line open(String protocolKeys) {
    String protocol = "\"protocol\":{\"trial\":\"%s\",\"sites\":[\"%s\",\"%s\"],%s}";
    return line(null, "OpenTrial", protocol.formatted(trial, firstSite, secondSite, protocolKeys));
  }

  Line enrol(@Nullable String sender, String site, String patient) {
    String patients = "\"patients\":[{\"id\":\"%s\",\"site\":\"%s\"}],".formatted(patient, site);
    return line(sender, "EnrolCohort", patients + date());
  }

  Line join(String site, String patient) {
    return line(site, "JoinCohort", about(site, patient));
  }

  Line toxicity(String site, String patient, boolean toxic) {
    return line(site, "RecordToxicity", about(site, patient) + ",\"toxicity\":" + toxic);
  }

  Line toxicity(String site, String patient, boolean toxic, int grade) {
    String outcome = ",\"toxicity\":" + toxic + ",\"grade\":" + grade;
    return line(site, "RecordToxicity", about(site, patient) + outcome);
  }

  Line efficacy(String site, String patient, boolean response) {
    return line(site, "RecordEfficacy", about(site, patient) + ",\"response\":" + response);
  }

  Line backfill(String site, String patient) {
    return line(site, "EnrolBackfill", about(site, patient));
  }

  Line dosing(String site, String patient) {
    return line(site, "RecordDosing", about(site, patient));
  }

  Line correctSite(String site, String patient, String newSite) {
    String correction = ",\"newSite\":\"" + newSite + "\"," + REASON;
    return line(null, "CorrectEnrolment", about(site, patient) + correction);
  }

  Line review(long version) {
    return line(null, "ReviewSafety", "\"version\":" + version + "," + REASON);
  }

  Line decline(long version) {
    return line(null, "DeclineDecision", "\"version\":" + version + "," + REASON);
  }

  Line close() {
    return line(null, "CloseTrial", REASON);
  }

  private String about(String site, String patient) {
    return "\"site\":\"" + site + "\",\"patient\":\"" + patient + "\"," + date();
  }

  private String date() {
    return "\"occurredAt\":\"" + day + "\"";
  }

  private Line line(@Nullable String sender, String type, String fields) {
    String id = "c" + ++written;
    String json =
        "{\"id\":\"%s\",\"type\":\"%s\",\"trial\":\"%s\",%s}".formatted(id, type, trial, fields);
    return new Line(trial, id, sender, json);
  }
}
