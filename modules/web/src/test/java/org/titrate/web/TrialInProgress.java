package org.titrate.web;

import static org.titrate.web.ServerFixture.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Role;

/** A simulated trial in mid-course, with a late report, a correction and outcomes still pending. */
final class TrialInProgress extends Clock {
  static final String ID = "ILLUSTRATION";

  /** Each cohort's two patients: N neither, E response, T toxicity, P efficacy pending. */
  private static final List<String> COHORTS =
      List.of("NN", "NN", "NE", "EN", "TN", "EE", "TE", "NE", "EP", "PP");

  private static final Actor CHAIR = Actor.ofUser("chair", Role.COMMITTEE, null);

  private LocalDate today = LocalDate.of(2025, 1, 6);
  final ServerFixture fixture =
      new ServerFixture(EngineSettings.in(ServerFixture.folder()).simulatedBy(this));

  TrialInProgress() {
    ObjectNode protocol = ServerFixture.protocol(ID).put("approval", "required");
    ObjectNode design = (ObjectNode) protocol.get("design");
    design.set("safety", Json.parse("{\"threshold\": 0.4, \"rate\": 0.025, \"limit\": 0.3}"));
    design.set("rules", Json.parse("{\"preset\": \"guarded\"}"));
    fixture.open(protocol);
    for (int cohort = 0; cohort < COHORTS.size(); cohort++) {
      sign();
      fixture.accept(ServerFixture.enrolment(ID, today, patient(cohort, 0), patient(cohort, 1)));
      today = today.plusDays(21);
      for (int place = 0; place < 2; place++) {
        report(cohort, place);
      }
    }
    fixture.accept(
        command("LockInterimAnalysis", ID, "name", "Interim 1", "asOf", "2025-05-31"), CHAIR);
    fixture.accept(
        command("CorrectOutcome", ID, "site", "paris", "patient", patient(1, 0), "value", true)
            .put("endpoint", "efficacy")
            .put("reason", "The central review of the scan found a partial response."),
        Actor.ofUser("paris-nurse", Role.SITE, "paris"));
    today = today.plusDays(6);
    sign();
  }

  private void sign() {
    String meaning = "I have reviewed the data and approve this decision.";
    fixture.accept(
        command("ApproveDecision", ID, "version", fixture.version(ID), "meaning", meaning)
            .put("note", "Signed by Chair"),
        CHAIR);
  }

  /** A patient's toxicity, and the efficacy of the one who had that place a cohort earlier. */
  private void report(int cohort, int place) {
    String site = place == 0 ? "paris" : "lancaster";
    boolean toxic = COHORTS.get(cohort).charAt(place) == 'T';
    LocalDate day = toxic ? today.minusDays(9) : today;
    fixture.accept(
        ServerFixture.toxicity(ID, site, patient(cohort, place), toxic, day), Actor.ofSite(site));
    char earlier = cohort == 0 ? 'P' : COHORTS.get(cohort - 1).charAt(place);
    if (earlier == 'N' || earlier == 'E') {
      fixture.accept(
          command("RecordEfficacy", ID, "site", site, "patient", patient(cohort - 1, place))
              .put("response", earlier == 'E')
              .put("occurredAt", today.toString()),
          Actor.ofSite(site));
    }
  }

  private static String patient(int cohort, int place) {
    return "%03d".formatted(2 * cohort + place + 1);
  }

  @Override
  public Instant instant() {
    return today.atTime(10, 30).toInstant(ZoneOffset.UTC);
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    throw new UnsupportedOperationException();
  }
}
