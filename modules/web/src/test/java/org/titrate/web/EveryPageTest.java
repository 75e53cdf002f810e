package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.Media;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.titrate.formats.json.Documents;
import org.titrate.trial.command.Role;
import org.titrate.web.account.Grant;

/**
 * Each page in Chromium, on a desk and on a phone. With {@code -Dtitrate.screenshots=DIR} it also
 * saves a picture of each.
 */
@Tag("integration")
class EveryPageTest {
  private static final String TRIAL = "/trials/" + TrialInProgress.ID;
  private static final String SCREENSHOTS = System.getProperty("titrate.screenshots");
  private static final String FLAWS =
      """
      () => {
        const all = (selector) => [...document.querySelectorAll(selector)];
        const ids = all("[id]").map((element) => element.id);
        const page = document.documentElement;
        return [
          ...(page.scrollWidth > page.clientWidth ? ["it scrolls sideways"] : []),
          ...(all("h1").length === 1 ? [] : ["it has not one h1"]),
          ...ids.filter((id, i) => ids.indexOf(id) !== i).map((id) => "two of " + id),
          ...all("input:not([type=hidden]), select, textarea")
            .filter((control) => !control.labels.length)
            .map((control) => "no label on " + control.name),
          ...all("a, button, .tag").filter((one) => !one.textContent.trim()).map((one) => one.outerHTML),
          ...all("svg:not([aria-hidden])").filter((svg) => !svg.querySelector("title") && !svg.ariaLabel).map(() => "a nameless chart"),
        ];
      }
      """;

  private final List<String> faults = new ArrayList<>();
  private Page page;

  @Test
  void fitsAPhoneLabelsItsControlsAndLoadsNothingFromElsewhere() {
    Chromium.require();
    try (ServerFixture fixture = new TrialInProgress().fixture) {
      page = Chromium.window(fixture, faults);
      request("/sign-in");
      Chromium.become(
          page, fixture, fixture.person("chair", Grant.of(Role.COMMITTEE, TrialInProgress.ID)));
      committee();
      String record =
          fixture.reject(
              "paris",
              TrialInProgress.ID,
              "{\"type\": \"RecordToxicity\", \"patient\": \"019\", \"toxi");
      request("/rejected");
      fixture.accept(
          ServerFixture.command(
              "DismissReport", TrialInProgress.ID, "report", record, "reason", "A test."));
      Chromium.become(
          page, fixture, fixture.person("paris-nurse", Grant.site(TrialInProgress.ID, "paris")));
      site();
      Chromium.become(
          page, fixture, fixture.person("admin", Grant.admin(), Grant.of(Role.STATISTICIAN, "*")));
      administration();
      afterADeath(fixture);
      otherDesigns(fixture);
      page.context().close();
    }
    assertThat(faults).isEmpty();
  }

  private void committee() {
    request(TRIAL);
    if (SCREENSHOTS != null) {
      page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
      page.setViewportSize(720, 900);
      page.screenshot(model("print"));
      page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.SCREEN));
      page.setViewportSize(1280, 900);
    }
    request(TRIAL + "?date=2025-04-01", TRIAL + "/committee", TRIAL + "/trail?from=2025-07-01");
    request(TRIAL + "/hindsight", TRIAL + "/protocol", TRIAL + "/forms/approve");
    request(
        TRIAL + "/forms/override", TRIAL + "/forms/override?regimen=T6", TRIAL + "/forms/close");
    request(TRIAL + "/forms/enrol", "/", "/users");
    for (String form :
        List.of("join", "suspend", "resume", "lock", "dismiss", "redact?version=2")) {
      request(TRIAL + "/forms/" + form);
    }
  }

  private void site() {
    request(TRIAL + "?site", TRIAL + "/patients", TRIAL + "/patient?id=003");
    request(TRIAL + "/forms/toxicity?patient=019", TRIAL + "/forms/correct?patient=003");
    for (String form : List.of("efficacy", "missing", "dosing", "void")) {
      request(TRIAL + "/forms/" + form + "?patient=019");
    }
    request(TRIAL + "/upload");
    String table =
        """
        patient,toxicity,toxicity_date,response,response_date
        019,no,2025-08-04,yes,2025-08-08
        001,no,2025-01-27,yes,2025-02-17
        005,no,2025-03-10,no,2025-03-31
        099,no,2025-08-04,,
        """;
    choose("outcomes.csv", table);
    inspect("receipt");
  }

  private void afterADeath(ServerFixture fixture) {
    fixture.accept(ServerFixture.enrolment(TrialInProgress.ID, "2025-08-10", "021", "022"));
    fixture.accept(
        ServerFixture.command(
                "CorrectOutcome", TrialInProgress.ID, "site", "lancaster", "patient", "020")
            .put("endpoint", "toxicity")
            .put("value", false)
            .put("grade", 5)
            .put("term", "Sepsis")
            .put("reason", "Died in hospital."));
    Chromium.become(
        page, fixture, fixture.person("member", Grant.of(Role.COMMITTEE, TrialInProgress.ID)));
    for (String path :
        List.of(
            "",
            "/committee",
            "/forms/review",
            "/forms/approve",
            "/forms/decline",
            "/forms/correct-enrolment",
            "/report")) {
      request(TRIAL + path + "?patient=020&death");
    }
    for (String site : List.of("paris", "lancaster")) {
      Chromium.become(page, fixture, fixture.person(site, Grant.site(TrialInProgress.ID, site)));
      request(TRIAL + "/patients?death-" + site);
    }
  }

  private void otherDesigns(ServerFixture fixture) {
    Chromium.become(page, fixture, fixture.person("reader", Grant.of(Role.COMMITTEE, "*")));
    for (String example : List.of("efftox", "tite-boin")) {
      ObjectNode protocol =
          (ObjectNode)
              Documents.read(
                  ServerFixture.ROOT.resolve("docs/examples/protocols/" + example + ".yaml"));
      fixture.open(protocol.put("trial", example));
      fixture.accept(ServerFixture.enrolment(example, "2025-08-01", "P1", "L1"));
      fixture.accept(ServerFixture.toxicity(example, "paris", "P1", true, "2025-08-05"));
      request("/trials/" + example);
    }
    request("/trials/tite-boin/protocol");

    ObjectNode boin =
        (ObjectNode)
            Documents.read(ServerFixture.ROOT.resolve("docs/examples/protocols/boin.yaml"));
    fixture.open(boin.put("trial", "BOIN").put("cohortSize", 2));
    fixture.accept(ServerFixture.enrolment("BOIN", "2025-06-02", "001", "002"));
    fixture.accept(ServerFixture.toxicity("BOIN", "paris", "001", false, "2025-07-01"));
    fixture.accept(
        ServerFixture.toxicity("BOIN", "lancaster", "002", false, "2025-07-01")
            .put("grade", 5)
            .put("term", "Sepsis"));
    request("/trials/BOIN/forms/review");
  }

  private void administration() {
    request("/users?admin", "/users/chair", "/access-log", "/account", "/password", "/add-user");
    request("/open-trial", TRIAL + "/amend");
    choose(
        "protocol.json",
        ServerFixture.protocol(TrialInProgress.ID).put("maxPatients", 40).toString());
    inspect("preview");
  }

  private void choose(String name, String content) {
    page.locator("input[type=file]")
        .first()
        .setInputFiles(
            new FilePayload(name, "text/plain", content.getBytes(StandardCharsets.UTF_8)));
    page.locator("main button").click();
    page.getByText("Nothing is recorded yet.").waitFor();
  }

  private void request(String... paths) {
    for (String path : paths) {
      page.navigate(path);
      inspect(path.replace("/trials/" + TrialInProgress.ID, "trial").replaceAll("\\W+", "-"));
    }
  }

  private void inspect(String name) {
    for (int width : List.of(360, 1280)) {
      page.setViewportSize(width, 900);
      for (Object flaw : (List<?>) page.evaluate(FLAWS)) {
        faults.add(name + " at " + width + ": " + flaw);
      }
      if (SCREENSHOTS != null) {
        page.screenshot(model(width + "_" + name));
      }
    }
  }

  private static Page.ScreenshotOptions model(String name) {
    return new Page.ScreenshotOptions()
        .setFullPage(true)
        .setPath(Path.of(SCREENSHOTS, name + ".png"));
  }
}
