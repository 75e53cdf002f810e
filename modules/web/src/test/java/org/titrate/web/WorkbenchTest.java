package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.recovery.StoreCopy;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.trial.command.Role;
import org.titrate.web.TestClient.Answer;
import org.titrate.web.account.Grant;
import org.titrate.web.http.Route;

/** The workbench over HTTP. The command line's tests take it through a browser. */
@Tag("integration")
class WorkbenchTest {
  private static final ServerFixture FIXTURE = ServerFixture.shared();
  private static final TestClient USER = statistician(FIXTURE, "workbench-user");

  @Test
  void aRefusedFormKeepsWhatWasTypedAsText() {
    String draft = draft(USER, "boin", "TYPED");
    Answer pasted =
        USER.submit(draft, "title", "<b>Mine</b>", "design.target", "lots", "pasted", "trial: <i>");
    assertThat(pasted.status()).isEqualTo(400);
    assertThat(pasted.body()).contains("The pasted protocol", "trial: &lt;i&gt;</textarea>");
    assertThat(USER.get(draft).body())
        .contains("value=\"lots\"", "Mine", "field-design.target-error")
        .doesNotContain("<b>Mine");

    String other = draft(USER, "boin", "GRID") + "/scenarios";
    Answer grid =
        USER.submit(
            other,
            "s0.name",
            "-Mine",
            "s0.toxicity.0",
            "0,1",
            "s0.toxicity.1",
            "25",
            "pasted",
            "scenario\ttox1\nshort\t0.1");
    assertThat(grid.status()).isEqualTo(400);
    assertThat(grid.body())
        .contains("short\t0.1</textarea>", "no toxicity is given for d2", "value=\"0,1\"")
        .containsPattern("DLT rate on d2: .{1,6}25.{1,6} is not from 0 to 1");
    USER.submit(
        other,
        "s0.name",
        "-Mine",
        "s0.toxicity.0",
        "0,1",
        "s0.toxicity.1",
        "25%",
        "s0.toxicity.2",
        ".4",
        "s0.optimal",
        "1");
    assertThat(USER.get(other.replace("scenarios", "files/scenarios.json")).json().toString())
        .isEqualTo(
            "{\"scenarios\":[{\"name\":\"-Mine\",\"toxicity\":[0.1,0.25,0.4],\"optimal\":2}]}");
  }

  @Test
  void aDraftIsItsOwnersAlone() {
    String draft = draft(USER, "crm", "PRIVATE");
    TestClient other = statistician(FIXTURE, "workbench-other");
    assertThat(other.get("/workbench").body()).doesNotContain(draft);
    for (Route route : FIXTURE.server.routes()) {
      if (route.path().startsWith("/workbench/")) {
        String path =
            route.path().replace("/workbench/{draft}", draft).replace("{file}", "protocol.json");
        assertThat(
                (route.method().name().equals("GET") ? other.get(path) : other.submit(path))
                    .status())
            .as(path)
            .isEqualTo(404);
      }
    }
    assertThat(other.submit("/workbench", "kind", "crm", "copy", id(draft)).status())
        .isEqualTo(404);
    assertThat(USER.submit(draft + "/delete").status()).isEqualTo(303);
    assertThat(USER.get(draft).status()).isEqualTo(404);
  }

  @Test
  void aRequestPastTheLimitsIsRefusedAndKeepsItsSettings() {
    String draft = draft(USER, "we", "LIMITS");
    assertThat(USER.submit(draft + "/simulate").body()).contains("Enter at least one scenario");
    USER.submit(draft + "/scenarios", "action", "examples");
    Answer many = USER.submit(draft + "/simulate", "trials", "500001");
    assertThat(many.status()).isEqualTo(422);
    assertThat(many.body())
        .contains("at most 2,000,000 trials", "would be 2,000,004", "value=\"500001\"");
    assertThat(USER.submit(draft + "/simulate", "trials", "100000", "action", "calibrate").body())
        .contains("at most 2,000,000 trials");
    assertThat(USER.submit(draft + "/simulate", "toxicity-bound", "35").body())
        .contains("field-toxicity-bound-error", "must be from 0 to 1, not 35");
    String[] four =
        IntStream.range(0, 4)
            .boxed()
            .flatMap(i -> Stream.of("compare", id(draft(USER, "boin", "OTHER"))))
            .toArray(String[]::new);
    assertThat(USER.submit(draft + "/simulate", four).body()).contains("at most 4 designs");
    String rows =
        IntStream.range(0, 21).mapToObj(i -> i + ",0.1,0.2,0.3\n").collect(Collectors.joining());
    assertThat(
            USER.submit(draft + "/scenarios", "pasted", "scenario,tox1,tox2,tox3\n" + rows).body())
        .contains("at most 20 scenarios");

    String large =
        USER.submit(
                "/workbench",
                "pasted",
                ServerFixture.protocol("LARGE").put("maxPatients", 202).toString())
            .header("Location");
    USER.submit(large + "/scenarios", "action", "examples");
    assertThat(USER.submit(large + "/simulate").body()).contains("at most 200 patients");
    assertThat(USER.get(draft + "/results").body()).contains("There are no results");
  }

  @Test
  void aLiveCommandIsAnsweredWhileASimulationRuns() {
    String draft = draft(USER, "efftox", "BUSY");
    USER.submit(draft + "/scenarios", "action", "examples");
    USER.submit(draft + "/simulate", "trials", "500000");
    await().until(() -> USER.get(draft + "/results").body().contains("of 2,000,000 trials"));
    FIXTURE.openWith("BESIDE-A-RUN", "001", "002");
    FIXTURE.accept(ServerFixture.toxicity("BESIDE-A-RUN", "paris", "001", true, "2025-01-20"));
    assertThat(USER.get(draft + "/results").body()).contains("Simulation in progress");
    assertThat(USER.follow(USER.submit(draft + "/cancel")).body())
        .contains("The run was cancelled.");
  }

  @Test
  void resultsStayThoseOfTheDraftAsItWasRun() {
    String draft = draft(USER, "boin", "EDITED");
    USER.submit(draft + "/scenarios", "action", "examples");
    USER.submit(draft + "/simulate", "trials", "10");
    await().until(() -> USER.get(draft + "/results").body().contains("Simulation results"));
    assertThat(USER.get(draft + "/results").body()).doesNotContain("have changed since");
    Answer report = USER.get(draft + "/results/report.html?view=true");
    assertThat(report.body()).contains("Simulation report");
    assertThat(report.header("Content-Security-Policy")).contains("style-src 'sha256-");

    USER.submit(draft + "/scenarios", "s0.name", "Gone", "s1.name", "Stays", "action", "remove-0");
    assertThat(USER.get(draft + "/scenarios").body())
        .contains("name=\"s0.name\" value=\"Stays\"")
        .doesNotContain("Gone");
    assertThat(USER.get(draft + "/results").body()).contains("have changed since");
    assertThat(USER.get(draft + "/results/scenarios.json").body()).contains("all too toxic");
  }

  @Test
  void aDraftOfAnOpenTrialLeadsToAnAmendment() {
    FIXTURE.open(ServerFixture.protocol("TO-AMEND"));
    String draft = USER.submit("/workbench", "amend", "TO-AMEND").header("Location");
    assertThat(USER.get(draft).body()).contains("regimens[0].withdrawnForSafety");
    ObjectNode larger =
        ((ObjectNode) USER.get(draft + "/files/protocol.json").json()).put("maxPatients", 44);
    USER.submit(draft, "pasted", larger.toString());
    assertThat(USER.get(draft + "/open").body()).contains("action=\"/trials/TO-AMEND/amend\"");
    Answer preview =
        USER.submit(
            "/trials/TO-AMEND/amend", "protocol", USER.get(draft + "/files/protocol.json").body());
    assertThat(preview.body()).contains("<strong>New.</strong> Up to 44 patients");
    assertThat(FIXTURE.version("TO-AMEND")).isOne();
  }

  @Test
  void draftsSurviveARestartAndACopyOfTheStore() {
    EngineSettings store = EngineSettings.in(ServerFixture.folder());
    String draft;
    String scenarios;
    Map<String, String> cookies;
    try (ServerFixture before = new ServerFixture(store)) {
      TestClient user = statistician(before, "kept");
      cookies = user.cookies;
      draft = draft(user, "tite-boin", "KEPT");
      user.submit(draft + "/scenarios", "action", "examples");
      user.submit(draft + "/simulate", "seed", "not yet chosen");
      scenarios = user.get(draft + "/files/scenarios.json").body();
    }
    EngineSettings copy = EngineSettings.in(ServerFixture.folder());
    StoreCopy.restore(((StoreLocation.Folder) store.database()).data(), copy);
    for (EngineSettings settings : List.of(store, copy)) {
      try (ServerFixture after = new ServerFixture(settings)) {
        TestClient user = after.stranger();
        user.cookies.putAll(cookies);
        assertThat(user.get(draft + "/files/protocol.json").json().path("trial").asText())
            .isEqualTo("KEPT");
        assertThat(user.get(draft + "/files/scenarios.json").body())
            .contains("all too toxic")
            .isEqualTo(scenarios);
        assertThat(user.get(draft + "/simulate").hidden("seed")).isEqualTo("not yet chosen");
      }
    }
  }

  static String draft(TestClient user, String kind, String trial) {
    return user.submit("/workbench", "kind", kind, "trial", trial, "doses", "3").header("Location");
  }

  static String id(String draft) {
    return draft.substring("/workbench/".length());
  }

  private static TestClient statistician(ServerFixture fixture, String name) {
    return fixture.person(name, Grant.of(Role.STATISTICIAN, "*")).calls();
  }
}
