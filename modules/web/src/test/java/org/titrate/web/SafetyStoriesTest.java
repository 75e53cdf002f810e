package org.titrate.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.titrate.web.ServerFixture.toxicity;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Role;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.web.account.Grant;

/** In Chromium: what two members and a site do with an override, a decline and a death. */
@Tag("integration")
class SafetyStoriesTest {
  private static final ServerFixture SERVER = ServerFixture.shared();
  private static final List<String> FAULTS = new ArrayList<>();
  private static ServerFixture.Person chair;
  private static ServerFixture.Person member;
  private static ServerFixture.Person nurse;
  private static Page committee;
  private static Page site;

  @BeforeAll
  static void twoWindows() {
    Chromium.require();
    PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
    chair = SERVER.person("story-chair", Grant.of(Role.COMMITTEE, "*"));
    member = SERVER.person("story-member", Grant.of(Role.COMMITTEE, "*"));
    nurse = SERVER.person("story-nurse", Grant.site("*", "paris"));
    committee = Chromium.window(SERVER, FAULTS);
    site = Chromium.window(SERVER, FAULTS);
    Chromium.become(site, SERVER, nurse);
  }

  @AfterAll
  static void nothingWentWrongInThem() {
    if (site != null) {
      committee.context().close();
      site.context().close();
    }
    Assertions.assertThat(FAULTS).isEmpty();
  }

  @Test
  void aSecondMemberCoSignsTheOverrideAndTheSiteGivesTheLowerDose() {
    String trial = afterAQuietCohort(ServerFixture.protocol("STORY-1").put("signatures", 2));
    as(chair, trial + "/forms/override?regimen=T1");
    committee.locator("input[name=passes]").all().forEach(box -> box.check());
    committee.getByLabel("Why the committee overrides").fill("Exposure was higher than planned.");
    sign(chair, "Sign the override");
    site.navigate(trial + "/patients");
    assertThat(site.locator(".sentence")).containsText("override to T1 (Cycle 2: S1) is not yet");

    as(member, trial);
    link(committee, "Sign the decision");
    assertThat(committee.locator("main")).containsText("Exposure was higher than planned.");
    sign(member, "Approve T1 (Cycle 2: S1)");
    assertThat(committee.getByText("in force")).hasCount(2);

    site.reload();
    link(site, "Enrol cohort 2");
    enrol("P2");
    assertThat(site.locator(".notice.done")).containsText("Give T1 (Cycle 2: S1).");
  }

  @Test
  void aDeclineCancelsTheSignatureAndNobodyIsEnrolled() {
    String trial = afterAQuietCohort(ServerFixture.protocol("STORY-2").put("approval", "required"));
    as(chair, trial + "/forms/approve");
    sign(chair, "Approve");
    site.navigate(trial + "/forms/enrol");

    as(member, trial + "/forms/approve");
    committee.getByLabel("Why you decline").fill("NOT approved: the PK results are not in.");
    press(committee, "Decline");
    assertThat(committee.locator("tbody").first()).containsText("cancelled by a decline");

    enrol("P2");
    assertThat(site.locator(".notice.fault")).containsText("Enrolment is on hold");
    Assertions.assertThat(patients("STORY-2")).containsExactly("P1", "L1");
  }

  @Test
  void anEnrolmentFormAsksAgainWhenItsRegimenHasChanged() {
    String trial = afterAQuietCohort(ServerFixture.protocol("STORY-3"));
    site.navigate(trial + "/forms/enrol");
    assertThat(site.locator("main")).containsText("Give the next cohort T2");
    SERVER.accept(
        ServerFixture.command("CorrectOutcome", "STORY-3", "site", "lancaster", "patient", "L1")
            .put("endpoint", "toxicity")
            .put("value", true)
            .put("reason", "Found in the notes."));

    enrol("P2");
    assertThat(site.locator(".notice.fault")).containsText("is now T1 (Cycle 2: S1)");
    Assertions.assertThat(patients("STORY-3")).containsExactly("P1", "L1");

    press(site, "Enrol");
    assertThat(site.locator(".notice.done")).containsText("Give T1 (Cycle 2: S1).");
  }

  @Test
  void aDeathThatIsNotDoseLimitingHoldsTheTrialUntilItIsReviewed() {
    SERVER.open(ServerFixture.protocol("STORY-4"));
    SERVER.accept(ServerFixture.enrolment("STORY-4", "2025-01-06", "P1", "L1"));
    site.navigate("/trials/STORY-4/forms/missing?patient=P1");
    site.getByLabel("Toxicity", new Page.GetByLabelOptions().setExact(true)).check();
    site.getByLabel("Yes, the patient died").check();
    site.getByLabel("Date").fill("2025-01-15");
    site.getByLabel("Reason").fill("Disease progression.");
    press(site, "Mark missing");
    assertThat(site.locator(".notice.done.fault")).isVisible();
    assertThat(site.locator(".sentence")).containsText("A death has been reported.");
    assertThat(site.locator("main .button.primary")).hasCount(0);

    as(chair, "/trials/STORY-4");
    assertThat(committee.locator(".alerts")).containsText("Patient L1 (lancaster)");
    link(committee, "Review safety items");
    assertThat(committee.locator("main")).containsText("5 (death)");
    committee.getByLabel("What the committee concluded").fill("Unrelated to the drug.");
    press(committee, "Record the review");

    site.reload();
    assertThat(site.locator(".sentence")).containsText("The next patient joins cohort 1");
    assertThat(site.locator(".tag.critical")).containsText("DIED");
  }

  /** Returns the trial's address. The design then advises T2. */
  private static String afterAQuietCohort(ObjectNode protocol) {
    String trial = protocol.get("trial").asText();
    SERVER.open(protocol);
    if (protocol.has("approval")) {
      SERVER.accept(
          ServerFixture.command("ApproveDecision", trial, "version", 1, "meaning", "Approved"),
          Actor.ofUser("story-chair", Role.COMMITTEE, null));
    }
    SERVER.accept(ServerFixture.enrolment(trial, "2025-01-06", "P1", "L1"));
    Map.of("P1", "paris", "L1", "lancaster")
        .forEach(
            (patient, at) -> {
              SERVER.accept(toxicity(trial, at, patient, false, "2025-01-27"));
              SERVER.accept(
                  ServerFixture.command("RecordEfficacy", trial, "site", at, "patient", patient)
                      .put("response", false)
                      .put("occurredAt", "2025-02-17"));
            });
    return "/trials/" + trial;
  }

  private static List<String> patients(String trial) {
    return Status.of(SERVER.engine.log(trial), DataCut.NONE, Instant.now()).patients().stream()
        .map(PatientStatus::id)
        .toList();
  }

  private static void as(ServerFixture.Person person, String path) {
    committee.navigate("about:blank");
    Chromium.become(committee, SERVER, person);
    committee.navigate(path);
  }

  private static void sign(ServerFixture.Person person, String button) {
    committee.getByLabel("Your password").fill(person.password());
    press(committee, button);
    assertThat(committee.locator(".notice.done")).containsText("Recorded.");
  }

  private static void enrol(String patient) {
    site.getByLabel("Patient 1").fill(patient);
    site.getByLabel("Date of enrolment").fill("2025-02-20");
    press(site, "Enrol");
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
}
