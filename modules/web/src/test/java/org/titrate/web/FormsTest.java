package org.titrate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.web.ServerFixture.command;
import static org.titrate.web.ServerFixture.toxicity;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Role;
import org.titrate.trial.state.Patient;
import org.titrate.web.TestClient.Answer;
import org.titrate.web.account.Grant;

/** What the pages record and say, in the cases that the browser's journey does not meet. */
@Tag("integration")
class FormsTest {
  private static final ServerFixture STAGE = ServerFixture.shared();
  private static final TestClient PARIS =
      STAGE.person("form-paris", Grant.site("*", "paris")).calls();
  private static final ServerFixture.Person MEMBER =
      STAGE.person("form-chair", Grant.of(Role.COMMITTEE, "*"), Grant.of(Role.STATISTICIAN, "*"));
  private static final TestClient CHAIR = MEMBER.calls();

  @Test
  void aDoubleClickRecordsOnceButAChangedAnswerIsANewReport() {
    STAGE.openWith("FORM-1", "P1", "L1");
    String form = "/trials/FORM-1/forms/toxicity?patient=P1";
    String[] none = {"nonce", "same", "toxicity", "false", "occurredAt", "2025-01-27"};
    PARIS.submit(form, none);
    assertThat(PARIS.follow(PARIS.submit(form, none)).body()).contains("already on record");
    assertThat(STAGE.version("FORM-1")).isEqualTo(3);
    Answer changed =
        PARIS.submit(form, "nonce", "same", "toxicity", "true", "occurredAt", "2025-01-27");
    assertThat(PARIS.follow(changed).body()).contains("in dispute", "Correct the outcome");
  }

  @Test
  void aCorrectionToAToxicityNeedsTheOnsetUnlessADisputeHasIt() {
    STAGE.openWith("FORM-20", "P1", "L1");
    STAGE.accept(toxicity("FORM-20", "paris", "P1", false, "2025-01-27"));
    String form = "/trials/FORM-20/forms/correct?patient=P1";
    assertThat(PARIS.submit(form, "outcome", "toxicity true", "reason", "Found.").body())
        .contains("Give the date of the toxicity");

    STAGE.accept(toxicity("FORM-20", "paris", "P1", true, "2025-01-14"));
    assertThat(PARIS.get(form).body()).contains("In dispute: a toxicity with onset on 14 Jan");
    PARIS.submit(form, "outcome", "toxicity true", "reason", "Found.");

    assertThat(patient("FORM-20", "P1").toxicity().occurredAt()).hasToString("2025-01-14");
  }

  @Test
  void noToxicityOfASevereGradeIsQueried() {
    STAGE.openWith("FORM-21", "P1", "L1");
    String form = "/trials/FORM-21/forms/toxicity?patient=P1";

    Answer answer =
        PARIS.submit(form, "toxicity", "false", "occurredAt", "2025-01-27", "grade", "3");

    assertThat(PARIS.follow(answer).body()).contains("though its grade is 3");
  }

  @Test
  void aClosedTrialSaysWhenLaterFactsChangeTheAdvice() {
    ObjectNode protocol = ServerFixture.protocol("FORM-22");
    protocol
        .withObject("/design")
        .putObject("safety")
        .put("threshold", 0.4)
        .put("rate", 0.2)
        .put("limit", 0.6);
    STAGE.open(protocol);
    STAGE.accept(ServerFixture.enrolment("FORM-22", "2025-01-06", "P1", "L1"));
    CHAIR.submit(
        "/trials/FORM-22/forms/close",
        "seen",
        "2",
        "sure",
        "true",
        "password",
        MEMBER.password(),
        "reason",
        "Ended.");
    assertThat(CHAIR.get("/trials/FORM-22").body())
        .contains("closed, recommending T1")
        .doesNotContain("came later");

    STAGE.accept(toxicity("FORM-22", "paris", "P1", true, "2025-01-10"));
    STAGE.accept(toxicity("FORM-22", "lancaster", "L1", true, "2025-01-10"));

    assertThat(CHAIR.get("/trials/FORM-22").body()).contains("came later", "advises stopping");
  }

  @Test
  void anUnansweredQuestionIsNotANo() {
    STAGE.openWith("FORM-2", "P1", "L1");
    Answer answer =
        PARIS.submit(
            "/trials/FORM-2/forms/toxicity?patient=P1", "occurredAt", "2025-01-27", "note", "kept");
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains("Choose one of the answers.", ">kept</textarea>");
    assertThat(patient("FORM-2", "P1").toxicity().value()).isEqualTo(Outcome.PENDING);
  }

  @Test
  void aMisdatedToxicityHoldsEnrolmentUntilItIsMended() {
    STAGE.openWith("FORM-3", "P1", "L1");
    String form = "/trials/FORM-3/forms/toxicity?patient=P1";
    assertThat(PARIS.submit(form, "toxicity", "true", "occurredAt", "2024-01-10").body())
        .contains("before dosing", "Enrolment is on hold");
    assertThat(CHAIR.get("/trials/FORM-3").body()).contains("Report not recorded");
    PARIS.submit(
        form, "toxicity", "true", "occurredAt", "2025-01-10", "grade", "4", "term", "Rash");
    assertThat(CHAIR.get("/trials/FORM-3").body()).doesNotContain("Report not recorded");
    assertThat(PARIS.get("/trials/FORM-3/patient?id=P1").body()).contains("grade 4", "term: Rash");
  }

  @Test
  void dosingEfficacyMissingAndVoidingAreRecorded() {
    STAGE.openWith("FORM-4", "P1", "L1");
    String forms = "/trials/FORM-4/forms/";
    PARIS.submit(forms + "void?patient=P1", "reason", "Withdrew.");
    assertThat(patient("FORM-4", "P1").voided()).isTrue();
    PARIS.submit(
        forms + "dosing?patient=P1",
        "occurredAt",
        "2025-01-08",
        "regimen",
        "T2",
        "reason",
        "Came back.");
    PARIS.submit(forms + "efficacy?patient=P1", "response", "true", "occurredAt", "2025-02-20");
    PARIS.submit(
        forms + "missing?patient=P1",
        "endpoint",
        "toxicity",
        "occurredAt",
        "2025-01-20",
        "reason",
        "Lost.",
        "died",
        "false");
    Patient patient = patient("FORM-4", "P1");
    assertThat(List.of(patient.received(), patient.efficacy().value(), patient.toxicity().value()))
        .containsExactly("T2", Outcome.YES, Outcome.MISSING);
  }

  @Test
  void anOverrideMustPassEachObstacleAndFailsIfTheTrialMovedOn() {
    STAGE.openWith("FORM-5", "P1", "L1");
    String form = "/trials/FORM-5/forms/override?regimen=T1&why=Urgent";
    String password = MEMBER.password();
    assertThat(CHAIR.submit(form, "seen", "2", "password", password).body())
        .contains("must also name in passes: toxicity-pending");
    STAGE.accept(toxicity("FORM-5", "paris", "P1", true, "2025-01-10"));
    assertThat(
            CHAIR
                .submit(form, "seen", "2", "password", password, "passes", "toxicity-pending")
                .body())
        .contains("Something was recorded while this form was open");

    Answer done =
        CHAIR.submit(form, "seen", "3", "password", password, "passes", "toxicity-pending");

    assertThat(CHAIR.follow(done).body()).contains("Give the next cohort T1", "in force");
  }

  @Test
  void aNameTypedByMistakeIsShownOnceMoreAndThenGone() {
    STAGE.open(ServerFixture.protocol("FORM-12"));
    STAGE.accept(
        ServerFixture.enrolment("FORM-12", "2025-01-06", "P1", "L1").put("note", "a stray name"));
    String form = "/trials/FORM-12/forms/redact?version=2";
    assertThat(CHAIR.get(form).body()).contains("To be removed: note: a stray name");
    assertThat(CHAIR.follow(CHAIR.submit(form, "reason", "A name.")).body())
        .contains("Its free text was removed.")
        .doesNotContain("a stray name");
  }

  @Test
  void theCommitteeCanCloseOnAnotherRegimen() {
    STAGE.openWith("FORM-6", "P1", "L1");
    Answer closed =
        CHAIR.submit(
            "/trials/FORM-6/forms/close?regimen=T3",
            "seen",
            "2",
            "sure",
            "true",
            "password",
            MEMBER.password(),
            "reason",
            "Ended.",
            "why",
            "Other data.");
    assertThat(CHAIR.follow(closed).body()).contains("The trial closed, recommending T3");
    assertThat(CHAIR.get("/trials/FORM-6").body()).doesNotContain("Give the next", "Enrol cohort");
  }

  @Test
  void aBarredRegimenSaysWhyAndAStoppedTrialOffersNoEnrolment() {
    ObjectNode protocol = ServerFixture.protocol("FORM-7");
    ObjectNode design = (ObjectNode) protocol.get("design");
    design.putObject("safety").put("threshold", 0.2).put("rate", 0.3).put("limit", 0.3);
    design.putObject("rules").put("preset", "guarded");
    STAGE.open(protocol);
    STAGE.accept(ServerFixture.enrolment("FORM-7", "2025-01-06", "P1", "L1"));
    STAGE.accept(toxicity("FORM-7", "paris", "P1", true, "2025-01-10"));
    STAGE.accept(toxicity("FORM-7", "lancaster", "L1", true, "2025-01-10"));
    assertThat(PARIS.get("/trials/FORM-7").body())
        .contains(
            "advises stopping", "Unsafe", "above the limit of 30.0%", "Above an unsafe regimen")
        .doesNotContain("Enrol cohort", "Add a patient");
  }

  @Test
  void theDateControlShowsALateReportOnlyAsNowKnown() {
    try (ServerFixture fixture = new TrialInProgress().fixture) {
      TestClient auditor = fixture.person("auditor", Grant.of(Role.AUDITOR, "*")).calls();
      String page = auditor.get("/trials/ILLUSTRATION?date=2025-04-01").body();
      assertThat(page)
          .containsSubsequence(
              "do not dose",
              "As known then",
              "Responses</dt><dd>1 of 6",
              "As now known",
              "Responses</dt><dd>2 of 6");
      assertThat(auditor.get("/trials/ILLUSTRATION?date=2020-01-01").body())
          .contains("nothing was known then");
    }
  }

  @Test
  void aFileWithARefusedRowRecordsNothingButItsToxicityHoldsTheTrial() {
    STAGE.openWith("FORM-8", "P1", "L1");
    String table = "patient,toxicity,toxicity_date\nP1,yes,2025-01-10\nL1,no,2025-01-27\n";
    Answer preview =
        PARIS.upload("/trials/FORM-8/upload", "chosenFile", "ours.csv", table.getBytes(UTF_8));
    assertThat(preview.body()).contains("is not a patient of site paris");
    String[] carried = {"carriedFile", preview.hidden("carriedFile"), "nameFile", "ours.csv"};
    assertThat(PARIS.submit("/trials/FORM-8/upload", carried).body())
        .contains("Nothing was recorded");
    assertThat(STAGE.engine.trial("FORM-8").orElseThrow().unreadReports()).isOne();
    assertThat(PARIS.get("/trials/FORM-8/patients").body())
        .contains("href=\"/trials/FORM-8/patient?id=P1\">Report it again");
    assertThat(PARIS.submit("/trials/FORM-8/upload?skipRefused=true", carried).body())
        .contains("Recorded 1 outcome.");
    assertThat(patient("FORM-8", "P1").toxicity().value()).isEqualTo(Outcome.YES);
  }

  @Test
  void aPreviewPutsRefusedRowsAboveWhatTheFileLeavesOut() {
    STAGE.openWith("FORM-ORDER", "P1", "L1");
    STAGE.accept(ServerFixture.toxicity("FORM-ORDER", "paris", "P1", false, "2025-01-27"));
    byte[] table = "patient,toxicity,toxicity_date\nP9,no,2025-01-27\n".getBytes(UTF_8);

    assertThat(PARIS.upload("/trials/FORM-ORDER/upload", "chosenFile", "ours.csv", table).body())
        .containsSubsequence("is not a patient", "On record but not in this file");
  }

  @Test
  void aFileThatCannotBeParsedHoldsATrialThatRequiresReview() {
    STAGE.open(ServerFixture.protocol("FORM-CUT").put("review", "required"));
    byte[] cut = "[{\"patient\":\"P1\",\"toxicity\":\"ye".getBytes(UTF_8);

    PARIS.upload("/trials/FORM-CUT/upload?dateOrder=dym", "chosenFile", "ours.json", cut);
    assertThat(STAGE.engine.trial("FORM-CUT").orElseThrow().unreadReports()).isZero();
    Answer answer = PARIS.upload("/trials/FORM-CUT/upload", "chosenFile", "ours.json", cut);

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains("cut short", "on hold");
    assertThat(STAGE.engine.trial("FORM-CUT").orElseThrow().unreadReports()).isOne();
    assertThat(PARIS.get("/trials/FORM-CUT/upload").body()).contains("cannot be read holds");
    assertThat(PARIS.get("/trials/FORM-CUT/patients").body())
        .contains("a file or message")
        .doesNotContain("Report it again");
    assertThat(PARIS.get("/rejected").body()).contains("An unreadable file", "still listed");
  }

  @Test
  void aTransportFileOrJsonRecordsCanBeUploaded() throws IOException {
    STAGE.openWith("FORM-XPT", "001", "L1");
    for (String name : List.of("jsonlite.json", "readr.csv.gz", "haven-v8.xpt")) {
      byte[] file =
          Files.readAllBytes(
              ServerFixture.ROOT.resolve("modules/intake/src/test/resources/writers/" + name));

      Answer preview = PARIS.upload("/trials/FORM-XPT/upload", "chosenFile", name, file);

      assertThat(preview.body()).contains("no toxicity on 2026-01-26", "is not a patient");
    }
  }

  @Test
  void aFileAtTheLimitSurvivesItsPreviewAndOneBeyondIsRefused() {
    STAGE.openWith("FORM-9", "P1", "L1");
    byte[] tooLong = new byte[(8 << 20) + 1];
    assertThat(PARIS.upload("/trials/FORM-9/upload", "chosenFile", "big.csv", tooLong).status())
        .isEqualTo(413);
    String row = "P1,yes,2025-01-10," + "x".repeat(4000) + "\n";
    String table = "patient,toxicity,toxicity_date,remark\n" + row.repeat((8 << 20) / row.length());
    Answer preview =
        PARIS.upload("/trials/FORM-9/upload", "chosenFile", "big.csv", table.getBytes(UTF_8));
    Answer receipt =
        PARIS.upload(
            "/trials/FORM-9/upload?nameFile=big.csv",
            "carriedFile",
            null,
            preview.hidden("carriedFile").getBytes(UTF_8));
    assertThat(receipt.body()).contains("Recorded 1 outcome.");
  }

  @Test
  void aFaultyProtocolIsExplainedBeforeAnythingIsRecorded() {
    byte[] file = ServerFixture.protocol("FORM-10").put("cohortSise", 3).toString().getBytes(UTF_8);
    Answer answer = CHAIR.upload("/open-trial", "file", "protocol.json", file);
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains("cohortSize");
  }

  @Test
  void markupShowsAsTextOnEveryPage() {
    String markup = "<img src=x>\"'&";
    ObjectNode protocol = ServerFixture.protocol("FORM-11").put("title", markup + "title");
    ((ObjectNode) protocol.at("/regimens/0")).put("label", markup + "label");
    STAGE.open(protocol);
    String patient = markup + "patient/1?#";
    STAGE.accept(
        ServerFixture.enrolment("FORM-11", "2025-01-06", patient, "L1")
            .put("note", markup + "note"));
    STAGE.accept(
        command("LockInterimAnalysis", "FORM-11", "name", markup + "name", "asOf", "2025-01-07"));
    STAGE.reject("paris", "FORM-11", markup + "record");
    String query = "?" + TestClient.encoded("id", patient, "patient", patient, "find", markup);
    TestClient both =
        STAGE
            .person(
                "form-both", Grant.site("FORM-11", "paris"), Grant.of(Role.COMMITTEE, "FORM-11"))
            .calls();
    StringBuilder pages = new StringBuilder(both.get("/").body() + both.get("/rejected").body());
    for (String page :
        "/ /patients /patient /committee /protocol /trail /hindsight /report /forms/toxicity /forms/dosing /forms/enrol /forms/override /forms/close"
            .split(" ", -1)) {
      Answer answer = both.get("/trials/FORM-11" + page + query);
      assertThat(answer.status()).as(page).isEqualTo(200);
      pages.append(answer.body());
    }
    pages.append(
        both.follow(both.submit("/trials/FORM-11/forms/void" + query, "reason", markup)).body());
    // Within a quoted attribute a tag is inert, so there it is the quote that must be escaped.
    assertThat(pages.toString()).doesNotContain("x>\"'", "<img src=x>\"", "x&gt;\"'&patient/1?#\"");
    assertThat(pages.toString().replaceAll("=\"[^\"]*\"", "")).doesNotContain("<img src=x");
    for (String where : List.of("title", "label", "patient", "note", "name", "record")) {
      assertThat(pages).as(where).containsPattern("&lt;img src=x&gt;[^<]{2,12}&amp;" + where);
    }
  }

  private static Patient patient(String trial, String id) {
    return STAGE.engine.log(trial).replay().roster().patient(id);
  }
}
