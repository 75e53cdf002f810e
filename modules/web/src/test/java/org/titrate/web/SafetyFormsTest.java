package org.titrate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.web.ServerFixture.command;
import static org.titrate.web.ServerFixture.toxicity;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Role;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import org.titrate.web.TestClient.Answer;
import org.titrate.web.account.Grant;

/** The forms and pages that keep bad news in sight, and what each of them refuses. */
@Tag("integration")
class SafetyFormsTest {
  private static final ServerFixture SERVER = ServerFixture.shared();
  private static final TestClient PARIS =
      SERVER.person("safety-paris", Grant.site("*", "paris")).calls();
  private static final TestClient LANCASTER =
      SERVER.person("safety-lancaster", Grant.site("*", "lancaster")).calls();
  private static final ServerFixture.Person MEMBER =
      SERVER.person(
          "safety-chair", Grant.of(Role.COMMITTEE, "*"), Grant.of(Role.STATISTICIAN, "*"));
  private static final TestClient CHAIR = MEMBER.calls();

  @Test
  void anotherSiteLearnsOfADeathAndOfItsOwnPatientAtRiskButNotWhoDied() {
    SERVER.openWith("SAFE-1", "P.71", "L.72");
    SERVER.accept(
        toxicity("SAFE-1", "paris", "P.71", true, "2025-01-10")
            .put("grade", 5)
            .put("term", "Septic shock"));

    for (String page : List.of("", "/patients", "/patient?id=L.72")) {
      assertThat(LANCASTER.get("/trials/SAFE-1" + page).body())
          .contains("findings alerts", "Patient L.72");
    }
    assertThat(LANCASTER.get("/trials/SAFE-1/forms/dosing?patient=L.72").body())
        .contains("regimen is now in doubt. A death");
    assertThat(LANCASTER.get("/trials/SAFE-1").body()).contains("A death has been reported");
    for (String page :
        List.of(
            "",
            "/patients",
            "/trail",
            "/history.csv",
            "/forms/enrol",
            "/forms/join",
            "?date=2025-02-01",
            "?atVersion=3")) {
      assertThat(LANCASTER.get("/trials/SAFE-1" + page).body())
          .as(page)
          .contains(page.contains("forms") ? "Enrol" : "L.72")
          .doesNotContain("P.71", "Septic shock");
    }
    for (String document : List.of("", "/history")) {
      assertThat(LANCASTER.get("/api/v1/trials/SAFE-1" + document).body())
          .contains("L.72")
          .doesNotContain("P.71", "Septic shock");
    }
    for (String page :
        List.of("", "/patients", "/committee", "/report", "/forms/approve", "/forms/review")) {
      assertThat(CHAIR.get("/trials/SAFE-1" + page).body())
          .as(page)
          .contains("tag critical", "grade 5", "Septic shock");
    }
    assertThat(CHAIR.get("/trials/SAFE-1/forms/review").body())
        .contains("ends its alert for the patients already assigned (L.72)");
  }

  @Test
  void aSiteIsToldToMarkEfficacyMissingOnceItsPatientHasDied() {
    SERVER.openWith("SAFE-DIED", "P.81", "L.82");
    SERVER.accept(toxicity("SAFE-DIED", "lancaster", "L.82", false, "2025-01-27").put("grade", 5));
    String form = "/trials/SAFE-DIED/forms/missing?patient=L.82&endpoint=efficacy";

    assertThat(LANCASTER.get("/trials/SAFE-DIED/patients").body())
        .contains("Mark efficacy missing", form.replace("&", "&amp;"))
        .doesNotContain("Report efficacy", "overdue by");
    assertThat(LANCASTER.get("/").body())
        .contains(form.replace("&", "&amp;"))
        .doesNotContain("SAFE-DIED/forms/efficacy");
    assertThat(LANCASTER.get(form).body()).containsPattern("value=\"efficacy\"[^>]* checked");

    LANCASTER.submit(
        form,
        "died",
        "true",
        "occurredAt",
        "2025-01-27",
        "reason",
        "Died",
        "nonce",
        LANCASTER.get(form).hidden("nonce"));

    assertThat(LANCASTER.get("/trials/SAFE-DIED/patients").body())
        .contains("No outcome is awaited");
  }

  @Test
  void aReviewClosesOnlyWhatItsPageShowed() {
    SERVER.openWith("SAFE-2", "P1", "L1");
    SERVER.accept(toxicity("SAFE-2", "paris", "P1", true, "2025-01-10").put("grade", 5));
    String seen = CHAIR.get("/trials/SAFE-2/forms/review").hidden("seen");
    SERVER.accept(toxicity("SAFE-2", "lancaster", "L1", true, "2025-01-11").put("grade", 5));

    CHAIR.submit("/trials/SAFE-2/forms/review", "seen", seen, "reason", "Unrelated.");

    assertThat(status("SAFE-2").reviews()).extracting(ReviewItem::patient).containsExactly("L1");
  }

  @Test
  void aCommitteeFormAsksAgainWhenFollowUpHasMovedTheAdviceThatItShowed() {
    AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2025-01-06T12:00:00Z"));
    InstantSource clock = now::get;
    try (ServerFixture timed =
        new ServerFixture(
            EngineSettings.in(ServerFixture.folder())
                .simulatedBy(clock.withZone(ZoneOffset.UTC)))) {
      ObjectNode protocol = ServerFixture.protocol("TIMED").without("orderings");
      protocol.set(
          "design",
          Json.parse(
              "{\"kind\": \"tite-crm\", \"target\": 0.25, \"skeleton\": [0.2, 0.35, 0.4, 0.5, 0.6, 0.7]}"));
      timed.open(protocol);
      timed.accept(ServerFixture.enrolment("TIMED", "2025-01-06", "P1", "L1"));
      timed.accept(
          command("RecordDosing", "TIMED", "site", "paris", "patient", "P1")
              .put("occurredAt", "2025-01-06"));
      ServerFixture.Person chair = timed.person("chair", Grant.of(Role.COMMITTEE, "*"));
      String forms = "/trials/TIMED/forms/";
      Map<String, Answer> shown =
          Stream.of("approve", "override?regimen=T1", "close")
              .collect(toMap(form -> form, form -> chair.calls().get(forms + form)));
      now.set(Instant.parse("2025-01-26T12:00:00Z"));
      BiFunction<String, Answer, Answer> send =
          (form, page) ->
              chair
                  .calls()
                  .submit(
                      forms + form,
                      "seen",
                      page.hidden("seen"),
                      "advice",
                      page.hidden("advice"),
                      "password",
                      chair.password(),
                      "reason",
                      "Agreed.",
                      "sure",
                      "true");

      shown.forEach(
          (form, page) ->
              assertThat(send.apply(form, page).body())
                  .as(form)
                  .contains("changed the design's advice while this form was open"));
      assertThat(timed.version("TIMED")).isEqualTo(3);

      Answer closing = chair.calls().get(forms + "close");
      assertThat(send.apply("close", closing).status()).isEqualTo(303);
      Status.Closing closed =
          Status.of(timed.engine.log("TIMED"), DataCut.NONE, now.get()).closing();
      assertThat(closing.body()).contains("The design recommends " + closed.regimen());
    }
  }

  @Test
  void aRefusedReportOfADeathSaysThatItHoldsTheTrial() {
    SERVER.openWith("SAFE-3", "P1", "L1");

    assertThat(
            PARIS
                .submit(
                    "/trials/SAFE-3/forms/toxicity?patient=P1",
                    "toxicity",
                    "false",
                    "occurredAt",
                    "2025-01-08",
                    "grade",
                    "5")
                .body())
        .contains("Enrolment is on hold until you correct this report");
  }

  @Test
  void aMistypedGradeAndTermAreCorrectedDownwards() {
    SERVER.openWith("SAFE-4", "P1", "L1");
    SERVER.accept(
        toxicity("SAFE-4", "paris", "P1", true, "2025-01-10").put("grade", 4).put("term", "Rush"));

    PARIS.submit(
        "/trials/SAFE-4/forms/correct?patient=P1",
        "outcome",
        "toxicity true",
        "grade",
        "3",
        "term",
        "Rash",
        "reason",
        "Typed wrongly.");

    assertThat(PARIS.get("/trials/SAFE-4/patients").body()).contains("DLT, grade 3, Rash");
  }

  @Test
  void aSecondClickEnrolsNobodyAndAnUnrelatedEventDoesNotAskAgain() {
    SERVER.open(ServerFixture.protocol("SAFE-5"));
    String form = "/trials/SAFE-5/forms/enrol";
    String[] answers = {
      "shown",
      PARIS.get(form).hidden("shown"),
      "nonce",
      "same",
      "patient1",
      "P1",
      "site1",
      "paris",
      "occurredAt",
      "2025-01-06"
    };
    SERVER.accept(command("LockInterimAnalysis", "SAFE-5", "name", "first", "asOf", "2025-01-01"));

    assertThat(PARIS.follow(PARIS.submit(form, answers)).body())
        .contains("Give T1", "Recorded.", "/trials/SAFE-5/confirmation?patient=P1");
    assertThat(PARIS.follow(PARIS.submit(form, answers)).body())
        .contains("Give T1", "already on record");
    assertThat(SERVER.version("SAFE-5")).isEqualTo(3);
  }

  @Test
  void theFormRefusesANameAndAnIdThatDiffersOnlyInCase() {
    SERVER.open(ServerFixture.protocol("SAFE-6").put("cohortSize", 3));
    SERVER.accept(ServerFixture.enrolment("SAFE-6", "2025-01-06", "P1", "L.72"));
    String form = "/trials/SAFE-6/forms/join?site=paris&occurredAt=2025-01-07";
    String shown = PARIS.get(form).hidden("shown");

    assertThat(PARIS.submit(form, "shown", shown, "newcomer", "Marie Dupont").status())
        .isEqualTo(422);
    Answer twin = PARIS.submit(form, "shown", shown, "newcomer", "l.72");
    assertThat(twin.status()).isEqualTo(422);
    assertThat(twin.body()).doesNotContain("L.72");
    assertThat(PARIS.submit(form, "shown", shown, "newcomer", "P2").status()).isEqualTo(303);
  }

  @Test
  void theDesignsDoseReplacesAnOverrideOnlyWithATick() {
    SERVER.open(ServerFixture.protocol("SAFE-7"));
    String override = "/trials/SAFE-7/forms/override?regimen=";
    assertThat(CHAIR.get(override + "T2").body()).contains("higher dose than the design advises");
    assertThat(CHAIR.get(override + "T1").body()).doesNotContain("higher dose than the design");
    String password = MEMBER.password();
    CHAIR.submit(
        "/trials/SAFE-7/forms/override?regimen=T2",
        "seen",
        "1",
        "why",
        "Known dose.",
        "passes",
        "skip",
        "password",
        password);
    String form = "/trials/SAFE-7/forms/approve?instead=design";

    assertThat(CHAIR.submit(form, "seen", "2", "password", password).body())
        .contains("Another proposal has been signed", "name=\"replaces\" value=\"2\"");
    assertThat(status("SAFE-7").override().regimen()).isEqualTo("T2");
    CHAIR.submit(form, "seen", "2", "password", password, "replaces", "2");
    assertThat(status("SAFE-7").override()).isNull();
  }

  @Test
  void closingNeedsThePassword() {
    SERVER.openWith("SAFE-8", "P1", "L1");

    Answer answer =
        CHAIR.submit(
            "/trials/SAFE-8/forms/close",
            "seen",
            "2",
            "sure",
            "true",
            "reason",
            "Ended.",
            "password",
            "a wrong one");

    assertThat(answer.status()).isEqualTo(403);
    assertThat(status("SAFE-8").closing()).isNull();
  }

  @Test
  void aTransferredPatientIsSeenOnlyByTheNewSite() {
    SERVER.openWith("SAFE-9", "P.71", "L1");

    CHAIR.submit(
        "/trials/SAFE-9/forms/correct-enrolment?patient=P.71",
        "newSite",
        "lancaster",
        "occurredAt",
        "2025-01-05",
        "reason",
        "Moved house.");

    assertThat(LANCASTER.get("/trials/SAFE-9/patient?id=P.71").body())
        .contains("5 Jan 2025", "Moved house.");
    assertThat(PARIS.get("/trials/SAFE-9/patients").body()).doesNotContain("P.71");
  }

  @Test
  void anAmendmentAsksWhichKindOfWithdrawalAndPastDosesKeepTheirLabel() {
    SERVER.openWith("SAFE-10", "P1", "L1");
    ObjectNode protocol = ServerFixture.protocol("SAFE-10");
    ((ObjectNode) protocol.at("/regimens/0")).put("label", "Half dose");
    ((ObjectNode) protocol.at("/regimens/1")).put("withdrawn", true);
    String form = "/trials/SAFE-10/amend";

    assertThat(CHAIR.upload(form, "file", "p.json", protocol.toString().getBytes(UTF_8)).body())
        .contains("Why is T2 (S1 then S2) withdrawn?");
    assertThat(CHAIR.submit(form, "carried", protocol.toString(), "reason", "Signal.").status())
        .isEqualTo(400);
    CHAIR.submit(
        form, "carried", protocol.toString(), "reason", "Signal.", "withdrawal1", "safety");

    assertThat(status("SAFE-10").protocolInForce().regimens().get(1).withdrawnForSafety()).isTrue();
    assertThat(PARIS.get("/trials/SAFE-10/patient?id=P1").body()).contains("T1 (Cycle 2: S1)");
    assertThat(CHAIR.get("/trials/SAFE-10/hindsight").body()).doesNotContain("Half dose");
  }

  @Test
  void aNewTrialIsShownWithItsWarningsAndRequiresReviewUnlessToldOtherwise() {
    byte[] file =
        ServerFixture.protocol("SAFE-11").put("maxPatients", 35).toString().getBytes(UTF_8);

    String preview = CHAIR.upload("/open-trial", "file", "p.json", file).body();

    assertThat(preview)
        .contains("not a multiple of cohortSize")
        .containsPattern("value=\"required\"[^>]*checked");
  }

  private static Status status(String trial) {
    return Status.of(SERVER.engine.log(trial), DataCut.NONE, Instant.now());
  }
}
