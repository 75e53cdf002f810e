package org.titrate.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.audit.verify.Verifier;
import org.titrate.engine.EngineSettings;
import org.titrate.trial.command.Role;
import org.titrate.trial.view.TrialLog;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;

/** One trial in Chromium, from a server's first start to the verified bundle, as each role. */
@Tag("integration")
class JourneyTest {
  private static final String TRIAL = "/trials/JOURNEY";
  private static final String CHOSEN = "five quiet herons wading";

  private final List<String> faults = new ArrayList<>();
  private ServerFixture fixture;
  private Page page;
  private ServerFixture.Person statistician;
  private ServerFixture.Person paris;
  private ServerFixture.Person lancaster;
  private Page chair;
  @TempDir Path folder;

  @Test
  void aTrialRunsFromProtocolToClose() throws IOException {
    Chromium.require();
    PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
    try (ServerFixture started = new ServerFixture(EngineSettings.in(folder.resolve("data")))) {
      fixture = started;
      page = Chromium.window(fixture, faults);
      chair = Chromium.window(fixture, faults);
      theAdministratorAddsTheChair();
      theStatisticianOpensTheTrial();
      sitesEnrolOnceTheChairHasSigned();
      sitesReportWhileTheChairWatches();
      aCorrectionMakesTheSignatureStale();
      theCommitteeOverrides();
      aRejectedRecordHoldsTheTrialUntilDismissed();
      theStatisticianAmends();
      theCommitteeSuspendsLocksAndCloses();
      theAuditorFollowsTheTrail();
      aPageThatCannotFollowSaysSo();
      page.context().close();
      chair.context().close();
    }
    Assertions.assertThat(faults).isEmpty();
  }

  private void theAdministratorAddsTheChair() {
    firstSignIn(page, fixture.server.accounts().createFirstAdmin().orElseThrow());
    link(page, "Users");
    link(page, "Add a user");
    page.getByLabel("User name").fill("chair");
    page.getByLabel("Full name").fill("Committee Chair");
    press(page, "Add user");
    Credential given = new Credential("chair", page.locator(".secret").textContent());
    link(page, "Done");
    page.getByLabel("Role").selectOption("committee");
    page.getByLabel("Trial", new Page.GetByLabelOptions().setExact(true)).fill("JOURNEY");
    press(page, "Grant");
    told(page, "Granted: committee in JOURNEY.");
    firstSignIn(chair, given);
    statistician = fixture.person("statistician", Grant.of(Role.STATISTICIAN, "JOURNEY"));
    paris = fixture.person("paris-nurse", Grant.site("JOURNEY", "paris"));
    lancaster = fixture.person("lancaster-nurse", Grant.site("JOURNEY", "lancaster"));
  }

  /** With the keyboard alone. */
  private static void firstSignIn(Page window, Credential credential) {
    window.navigate("/");
    window.keyboard().press("Tab");
    window.keyboard().press("Enter");
    type(window, credential.name(), credential.password());
    assertThat(window.locator("h1")).hasText("Choose a password");
    window.locator("main").focus();
    type(window, credential.password(), CHOSEN, CHOSEN);
    told(window, "Your password is changed.");
  }

  private static void type(Page window, String... answers) {
    for (String answer : answers) {
      window.keyboard().press("Tab");
      window.keyboard().insertText(answer);
    }
    window.keyboard().press("Enter");
  }

  private void theStatisticianOpensTheTrial() {
    as(statistician, "/open-trial");
    choose(
        "protocol.json",
        ServerFixture.protocol("JOURNEY").put("approval", "required").toString(),
        "Read it");
    assertThat(page.locator("main")).containsText("Up to 36 patients in cohorts of 2");
    Assertions.assertThat(fixture.engine.trials()).isEmpty();
    press(page, "Open trial JOURNEY");
    advises(page, "Once the committee signs, the next cohort gets T1");
  }

  private void sitesEnrolOnceTheChairHasSigned() {
    as(paris, TRIAL + "/forms/enrol");
    enrol(page, "Patient 1", "P1", "2025-01-06");
    refused(page, "must sign the current decision first");
    chair.navigate(TRIAL);
    link(chair, "Sign the decision");
    sign("not the password");
    refused(chair, "That is not your password.");
    sign(CHOSEN);
    told(chair, "Signed the decision at version 1: give the next cohort T1 (Cycle 2: S1).");
    // The refused form kept what was typed.
    press(page, "Enrol");
    told(page, "Give T1 (Cycle 2: S1).");
    as(lancaster, TRIAL + "/patients");
    link(page, "Add a patient to cohort 1");
    enrol(page, "Patient", "L1", "2025-01-07");
    told(page, "Patient L1 (lancaster) joined cohort 1 on T1 (Cycle 2: S1).");
    assertThat(page.locator("main")).containsText("overdue by");
    assertThat(page.locator("main")).not().containsText("P1");
  }

  private void sitesReportWhileTheChairWatches() throws IOException {
    chair.navigate(TRIAL);
    advises(chair, "Wait for the pending outcomes.");
    link(page, "Report toxicity of L1");
    page.getByLabel("No, none in the whole window").check();
    page.getByLabel("Date").fill("2025-01-28");
    press(page, "Record");
    told(page, "Patient L1 (lancaster): no DLT.");
    as(paris, TRIAL + "/upload");
    String template = Files.readString(page.waitForDownload(() -> link(page, "CSV")).path());
    Assertions.assertThat(template).contains("P1").doesNotContain("L1");
    choose(
        "paris.csv",
        "Patient;Toxicity;Toxicity date;Response;Response date\nP1;No;27 Jan 2025;N;17 Feb 2025\n",
        "Check the file");
    assertThat(page.locator("main")).containsText("Nothing is recorded yet.");
    Assertions.assertThat(fixture.version("JOURNEY")).isEqualTo(5);
    press(page, "Record the rows");
    told(page, "Recorded 2 outcomes.");
    advises(chair, "Once the committee signs, the next cohort gets T2");
  }

  private void aCorrectionMakesTheSignatureStale() {
    link(chair, "Sign the decision");
    sign(CHOSEN);
    advises(chair, "Give the next cohort T2");
    as(paris, TRIAL + "/patient?id=P1");
    link(page, "Correct an outcome");
    page.getByLabel("DLT", new Page.GetByLabelOptions().setExact(true)).check();
    page.getByLabel("Date").fill("2025-01-20");
    page.getByLabel("Reason").fill("A grade 4 neutropenia was in the notes.");
    press(page, "Record the correction");
    assertThat(page.locator(".holds")).containsText("The decision has changed since it was signed");
    Locator signature = chair.locator("table:has(caption) tbody tr").first();
    assertThat(signature).containsText("stale");
    assertThat(signature).containsText("Committee Chair");
  }

  private void theCommitteeOverrides() {
    link(chair, "Override");
    link(chair, "T2 (S1 then S2), although it escalates straight after a DLT");
    chair.getByLabel("It escalates straight after a DLT").check();
    chair.getByLabel("Why the committee overrides").fill("The toxicity was of the disease.");
    sign(CHOSEN);
    advises(chair, "Give the next cohort T2 (S1 then S2), by the committee's override");
    link(chair, "Enrol cohort 2");
    chair.getByLabel("Site of patient 1").selectOption("paris");
    enrol(chair, "Patient 1", "P2", "2025-02-20");
    told(
        chair,
        "Override to T2 (S1 then S2), although it escalates straight after a DLT; the design advised: give the next cohort T1 (Cycle 2: S1).");
  }

  private void aRejectedRecordHoldsTheTrialUntilDismissed() {
    fixture.reject("lancaster", "JOURNEY", "L1 was sick on Tuesday");
    assertThat(chair.locator(".holds")).containsText("Report not recorded.");
    link(chair, "Read it");
    assertThat(chair.locator("pre")).hasText("L1 was sick on Tuesday");
    link(chair, "Dismiss for JOURNEY");
    giveReason("Grade 1 nausea, says the site.", "Dismiss");
    assertThat(chair.locator("main")).not().containsText("Report not recorded.");
  }

  private void theStatisticianAmends() {
    as(statistician, TRIAL + "/amend");
    choose(
        "protocol.json",
        ServerFixture.protocol("JOURNEY")
            .put("approval", "required")
            .put("maxPatients", 40)
            .toString(),
        "Read it");
    assertThat(page.locator("main")).containsText("New. Up to 40 patients");
    page.getByLabel("Reason").fill("Two more cohorts.");
    press(page, "Amend the protocol");
    assertThat(page.locator(".tally")).containsText("3 of 40");
  }

  private void theCommitteeSuspendsLocksAndCloses() {
    link(chair, "Suspend enrolment");
    giveReason("A safety review.", "Suspend");
    link(chair, "Lock an interim analysis");
    chair.getByLabel("Name").fill("Interim 1");
    press(chair, "Lock");
    link(chair, "Resume enrolment");
    giveReason("The review is over.", "Resume");
    link(chair, "Close the trial");
    chair.getByLabel("Why the trial closes").fill("The sponsor has ended it.");
    chair.getByLabel("No more patients").check();
    sign(CHOSEN);
    advises(chair, "The trial closed");
    link(chair, "Meeting report");
    assertThat(chair.locator("body")).containsText("chair (committee)");
  }

  private void theAuditorFollowsTheTrail() {
    as(fixture.person("auditor", Grant.of(Role.AUDITOR, "JOURNEY")), TRIAL);
    page.getByLabel("Look back to").fill("2025-01-28");
    press(page, "Show");
    assertThat(page.locator(".tally")).containsText("1 of 2");
    link(page, "Hindsight");
    assertThat(page.locator("main h2")).containsText("of 2 decisions");
    link(page, "Trail");
    page.getByLabel("Patient").fill("P1");
    press(page, "Filter");
    assertThat(page.locator("tbody tr")).hasCount(4);
    assertThat(page.locator("tbody tr").first()).containsText("paris-nurse (site paris)");
    Download bundle = page.waitForDownload(() -> link(page, "Download audit bundle"));
    bundle.saveAs(folder.resolve(bundle.suggestedFilename()));
    TrialLog verified = Verifier.logOf(folder.resolve("JOURNEY-bundle.zip"));
    Assertions.assertThat(verified.latest().type()).isEqualTo("TrialClosed");
    Assertions.assertThat(verified.events())
        .allMatch(event -> event.actor().id().startsWith("user:"));
  }

  private void aPageThatCannotFollowSaysSo() {
    fixture.users().disable("auditor");
    assertThat(page.getByRole(AriaRole.ALERT))
        .containsText("may be out of date. You have been signed out.");
  }

  private void as(ServerFixture.Person person, String path) {
    page.navigate("about:blank");
    Chromium.become(page, fixture, person);
    page.navigate(path);
  }

  private void choose(String name, String content, String button) {
    Locator file = page.locator("input[type=file]").first();
    file.setInputFiles(new FilePayload(name, "text/plain", content.getBytes(UTF_8)));
    press(page, button);
  }

  private void sign(String password) {
    chair.getByLabel("Your password").fill(password);
    chair.locator("main form button").first().click();
  }

  private void giveReason(String reason, String button) {
    chair.getByLabel("Reason").fill(reason);
    press(chair, button);
    told(chair, "Recorded.");
  }

  private static void enrol(Page window, String field, String patient, String day) {
    window.getByLabel(field, new Page.GetByLabelOptions().setExact(true)).fill(patient);
    window.getByLabel("Date of enrolment").fill(day);
    press(window, "Enrol");
  }

  private static void press(Page window, String button) {
    window
        .getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button).setExact(true))
        .click();
  }

  private static void link(Page window, String text) {
    window
        .getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(text).setExact(true))
        .click();
  }

  private static void told(Page window, String text) {
    assertThat(window.locator(".notice.done")).containsText(text);
  }

  private static void refused(Page window, String text) {
    assertThat(window.locator(".notice.fault")).containsText(text);
  }

  private static void advises(Page window, String text) {
    assertThat(window.locator(".sentence")).containsText(text);
  }
}
