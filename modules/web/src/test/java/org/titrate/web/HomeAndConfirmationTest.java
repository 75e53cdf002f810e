package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Media;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.titrate.engine.EngineSettings;
import org.titrate.trial.command.Role;
import org.titrate.web.ServerFixture.Person;
import org.titrate.web.account.Grant;
import org.titrate.web.mail.MailQueue;
import org.titrate.web.page.RejectedWords;

/** What needs each role after a death, and what the pharmacy's confirmation then shows. */
@Tag("integration")
class HomeAndConfirmationTest {
  private static final String SCREENSHOTS = System.getProperty("titrate.screenshots");
  private static final Map<String, Person> PEOPLE = new LinkedHashMap<>();
  private static ServerFixture fixture;

  @BeforeAll
  static void threeTrials() {
    fixture = new ServerFixture(EngineSettings.in(ServerFixture.folder()));
    MailQueue.listenTo(fixture.engine, true);
    PEOPLE.put("chair", fixture.person("dr-chair", Grant.of(Role.COMMITTEE, "*")));
    PEOPLE.put("member", fixture.person("dr-member", Grant.of(Role.COMMITTEE, "*")));
    PEOPLE.put("paris", fixture.person("paris-nurse", Grant.site("*", "paris")));
    PEOPLE.put("lancaster", fixture.person("lancaster-nurse", Grant.site("*", "lancaster")));
    PEOPLE.put("statistician", fixture.person("statistician", Grant.of(Role.STATISTICIAN, "*")));
    PEOPLE.put("auditor", fixture.person("auditor", Grant.of(Role.AUDITOR, "*")));
    PEOPLE.put("admin", fixture.person("admin", Grant.admin()));
    fixture.users().add("typo", "Lyon nurse", List.of(Grant.site("DEATH", "lyon")));
    fixture.users().setMail("dr-chair", "chair@example.org", null);
    fixture.users().setMail("paris-nurse", "paris@example.org", null);

    fixture.openWith("DEATH", "P-1", "L-1");
    fixture.accept(
        ServerFixture.toxicity("DEATH", "paris", "P-1", true, "2025-01-10").put("grade", 5));

    fixture.open(ServerFixture.protocol("SIGNED").put("approval", "required").put("signatures", 2));
    sign("SIGNED", "chair");
    sign("SIGNED", "member");
    fixture.accept(ServerFixture.enrolment("SIGNED", "2025-01-06", "P-2", "L-2"));
    fixture.reject(
        "paris",
        "SIGNED",
        "{\"id\":\"x\",\"type\":\"RecordToxicity\",\"trial\":\"SIGNED\",\"site\":\"paris\",\"patient\":\"P-2\",\"toxicity\":true,\"grade\":3,\"occurredAt\":\"2024-01-20\"}");

    fixture.open(ServerFixture.protocol("HALF").put("approval", "required").put("signatures", 2));
    sign("HALF", "chair");

    fixture.open(ServerFixture.protocol("FULL").put("maxPatients", 2));
    fixture.accept(ServerFixture.enrolment("FULL", "2025-01-06", "P-3", "L-3"));
    for (String site : List.of("paris", "lancaster")) {
      String patient = site.equals("paris") ? "P-3" : "L-3";
      fixture.accept(ServerFixture.toxicity("FULL", site, patient, false, "2025-01-27"));
      fixture.accept(
          ServerFixture.command(
              "RecordEfficacy",
              "FULL",
              "site",
              site,
              "patient",
              patient,
              "response",
              true,
              "occurredAt",
              "2025-02-17"));
    }
  }

  @AfterAll
  static void stop() {
    fixture.close();
  }

  @Test
  void eachRoleIsShownWhatIsItsToDoTheWorstFirst() {
    assertThat(needs("member"))
        .containsSubsequence(
            "Death reported",
            "P-1",
            "Report not recorded",
            "Sample size reached",
            "Signature needed")
        .doesNotContain("overdue");
    assertThat(needs("chair"))
        .as("has signed already")
        .contains("Death reported")
        .doesNotContain("Signature needed");
    assertThat(needs("lancaster"))
        .containsSubsequence("Safety alert", "L-1", "DLT assessment overdue")
        .doesNotContain("Report not recorded");
    assertThat(needs("paris"))
        .containsSubsequence("Report not recorded", "P-2", "DLT assessment overdue")
        .doesNotContain("Safety alert");
    assertThat(needs("statistician")).contains("Sample size reached").doesNotContain("Death");
    assertThat(needs("auditor")).contains("Nothing needs you");
    assertThat(needs("admin"))
        .contains("Safety mail cannot reach site lancaster", "there is no site lyon");
  }

  @Test
  void aDeathThatWasRefusedRanksAsADeath() {
    try (ServerFixture own = new ServerFixture(EngineSettings.in(ServerFixture.folder()))) {
      own.openWith("REFUSED", "P-1", "L-1");
      own.reject(
          "paris",
          "REFUSED",
          ServerFixture.toxicity("REFUSED", "paris", "P-1", true, "2020-01-01")
              .put("grade", 5)
              .toString());
      assertThat(own.person("chair", Grant.of(Role.COMMITTEE, "*")).calls().get("/").body())
          .contains("tag critical\">Report not recorded");
    }
  }

  @Test
  void everyLinkInTheListOpensForItsReader() {
    PEOPLE.forEach(
        (name, person) ->
            Pattern.compile("href=\"([^\"]+)\"")
                .matcher(needs(name))
                .results()
                .forEach(
                    link ->
                        assertThat(person.calls().get(link.group(1)).status())
                            .as("%s as %s", link.group(1), name)
                            .isEqualTo(200)));
  }

  @Test
  void theListOfTrialsShowsHoldsAndTheWorstItemButNoOtherSitesPatient() {
    assertThat(page("auditor", "/?find=DEATH"))
        .containsSubsequence("Most urgent item", "Safety review needed", "Death reported")
        .doesNotContain("HALF");
    assertThat(page("lancaster", "/"))
        .contains("Safety review needed")
        .doesNotContainPattern("\\bP-\\d");
  }

  @Test
  void aConfirmationHasTheDoseTheSignaturesAndTheCheckpointOfItsOwnVersion() {
    String html = page("lancaster", "/trials/SIGNED/confirmation?patient=L-2");
    assertThat(html)
        .contains(
            "L-2",
            "T1 (Cycle 2: S1)",
            "Dr chair, signed in as dr-chair",
            "Dr member",
            "on hold: report not recorded")
        .contains(fixture.engine.checkpoint("SIGNED", 4).lines().toList().get(2))
        .doesNotContain("Do not dispense", "P-2", "about a patient in Paris");
    assertThat(PEOPLE.get("paris").calls().get("/trials/SIGNED/confirmation?patient=L-2").status())
        .isEqualTo(404);
  }

  @Test
  void aConfirmationShowsAnAlertAndKeepsItsLabelAndItsPast() {
    fixture.openWith("LATER", "P-9", "L-9");
    String address = "/trials/LATER/confirmation?patient=L-9";
    fixture.accept(ServerFixture.command("SuspendEnrolment", "LATER", "reason", "why"));
    assertThat(page("lancaster", address)).contains("Do not dispense", "has suspended the trial");

    fixture.accept(ServerFixture.command("ResumeEnrolment", "LATER", "reason", "why"));
    ObjectNode relabelled = ServerFixture.protocol("LATER");
    ((ObjectNode) relabelled.at("/regimens/0")).put("label", "99 mg");
    fixture.accept(
        ServerFixture.command("AmendProtocol", "LATER", "reason", "why", "protocol", relabelled));
    assertThat(page("lancaster", address))
        .contains(
            "has suspended the trial",
            "No alert is open now",
            "T1 (Cycle 2: S1)",
            "relabelled the regimen as T1 (99 mg)")
        .doesNotContain("Do not dispense");

    fixture.accept(
        ServerFixture.command(
            "VoidEnrolment", "LATER", "site", "lancaster", "patient", "L-9", "reason", "why"));
    assertThat(page("lancaster", address)).contains("Do not dispense", "voided");
    fixture.accept(
        ServerFixture.command(
            "VoidEnrolment", "LATER", "site", "paris", "patient", "P-9", "reason", "why"));
    fixture.accept(
        ServerFixture.command(
            "ReviewSafety", "LATER", "version", fixture.version("LATER"), "reason", "why"));
  }

  @Test
  void aRejectedRecordIsInWordsWithTheRawRecordBehindAClick() {
    assertThat(page("paris", "/rejected"))
        .containsSubsequence(
            "A toxicity report from site paris",
            "Patient",
            "P-2",
            "DLT",
            "Yes",
            "Why it was refused",
            "<details>",
            "RecordToxicity");
    RejectedWords cut = new RejectedWords("{\"patient\": \"019\", \"grade\": 5, \"toxi");
    assertThat(cut.kind() + cut.facts())
        .isEqualTo("An unreadable record[Patient=019, Grade=5 (death)]");
  }

  @Test
  void usersChangeTheirOwnMailButCannotLoseTheirAddress() {
    Person member = fixture.person("own-mail");
    assertThat(
            member
                .calls()
                .submit("/account/email", "email", "own@example.org", "password", "wrong")
                .status())
        .isEqualTo(403);
    member
        .calls()
        .submit("/account/email", "email", "own@example.org", "password", member.password());
    assertThat(
            member
                .calls()
                .submit("/account/email", "email", "", "password", member.password())
                .status())
        .isEqualTo(400);
    assertThat(
            member
                .calls()
                .post("/api/v1/users/own-mail/mail", Map.of("email", "thief@example.org"))
                .status())
        .isEqualTo(403);
    assertThat(
            member
                .calls()
                .follow(
                    member.calls().submit("/account", "operation", "routine-mail", "on", "false"))
                .body())
        .containsSubsequence("Only safety mail", "own@example.org");
  }

  @Test
  void thePagesFitAPhoneAndAnAlertSurvivesPrinting() {
    Chromium.require();
    List<String> faults = new ArrayList<>();
    Page page = Chromium.window(fixture, faults);
    for (String name :
        List.of("member", "paris", "lancaster", "statistician", "auditor", "admin")) {
      look(page, name, "/");
    }
    look(page, "admin", "/mail");
    look(page, "admin", "/users/typo");
    look(page, "paris", "/rejected");
    look(page, "paris", "/account");
    for (String patient :
        List.of("SIGNED/confirmation?patient=L-2", "DEATH/confirmation?patient=L-1")) {
      look(page, "lancaster", "/trials/" + patient);
      if (SCREENSHOTS != null) {
        page.pdf(
            new Page.PdfOptions()
                .setFormat("A4")
                .setPath(Path.of(SCREENSHOTS, patient.substring(0, 4) + ".pdf")));
      }
    }
    page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
    assertThat(page.locator("body").innerText())
        .contains("DEATH", "Do not dispense", "L-1", "Checkpoint")
        .doesNotContain("Sign out");
    page.context().close();
    assertThat(faults).isEmpty();
  }

  private static void look(Page page, String who, String path) {
    Chromium.become(page, fixture, PEOPLE.get(who));
    page.navigate(path);
    for (int width : List.of(360, 1280)) {
      page.setViewportSize(width, 700);
      assertThat(
              page.evaluate(
                  "document.documentElement.scrollWidth <= document.documentElement.clientWidth"))
          .as("%s at %d", path, width)
          .isEqualTo(true);
      if (SCREENSHOTS != null) {
        page.screenshot(
            new Page.ScreenshotOptions()
                .setFullPage(true)
                .setPath(
                    Path.of(
                        SCREENSHOTS, width + "_" + who + path.replaceAll("\\W+", "-") + ".png")));
      }
    }
  }

  private static void sign(String trial, String who) {
    Person member = PEOPLE.get(who);
    Object command =
        ServerFixture.command(
            "ApproveDecision",
            trial,
            "version",
            fixture.version(trial),
            "meaning",
            "about a patient in Paris",
            "note",
            "about a patient in Paris");
    assertThat(
            member
                .calls()
                .post(
                    "/api/v1/signatures", Map.of("command", command, "password", member.password()))
                .status())
        .isEqualTo(200);
  }

  private static String page(String who, String path) {
    TestClient.Answer answer = PEOPLE.get(who).calls().get(path);
    assertThat(answer.status()).isEqualTo(200);
    return answer.body();
  }

  private static String needs(String who) {
    String html = page(who, "/");
    return html.substring(html.indexOf("id=\"needs\""), html.indexOf("id=\"trials\""));
  }
}
