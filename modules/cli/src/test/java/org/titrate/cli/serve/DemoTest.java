package org.titrate.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliBrowser;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;

/** Runs the demo to its end in this JVM, then again in the same folder as a process to play. */
@Tag("integration")
class DemoTest {
  @TempDir static Path folder;

  private static CliRun first;
  private static JsonNode finished;
  private static JsonNode halfWay;
  private static JsonNode hindsight;
  private static Process demo;
  private static Path home;
  private static String url;
  private static String printed;

  @BeforeAll
  static void start() throws Exception {
    Path data = folder.resolve("data");
    first = CliRun.titrate("demo", "--exit", "--data", data);
    assertThat(first.status()).as(first.err()).isZero();
    finished = Json.parse(CliRun.titrate("status", "DEMO", "--data", data, "--json").out());
    halfWay = Json.parse(CliRun.titrate("status", "PRACTICE", "--data", data, "--json").out());
    hindsight = Json.parse(CliRun.titrate("hindsight", "PRACTICE", "--data", data, "--json").out());

    // A real process, because Axon keeps quiet under JUnit.
    home = Files.createDirectory(folder.resolve("home"));
    Path out = folder.resolve("out");
    demo =
        CliRun.process(List.of("-Duser.home=" + home), "demo", "--data", data, "--port", 0)
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    url = Shell.awaitReady(demo, out).get(1);
    printed = Files.readString(out);
  }

  @AfterAll
  static void itStopsCleanlyAndHasWrittenNothingElsewhere() throws InterruptedException {
    if (demo != null) {
      try {
        assertThat(Shell.stop(demo)).isZero();
        assertThat(home).isEmptyDirectory();
      } finally {
        demo.destroyForcibly().onExit().join();
      }
    }
  }

  @Test
  void itRunsAWholeTrial() {
    assertThat(first.out())
        .contains("cohort 18 gets")
        .containsPattern("Recommended regimen: T\\d \\(.+\\)\n$");
    assertThat(first.out().lines()).allMatch(line -> line.length() <= 80);
    assertThat(finished.path("patients")).hasSize(36);
    assertThat(finished.path("simulated").asBoolean()).isTrue();
    assertThat(finished.at("/decision/action").asText()).isEqualTo("recommend");
  }

  @Test
  void itLeavesAPracticeTrialHalfWayAndAwaitingASignature() {
    assertThat(halfWay.path("patients")).hasSize(halfWay.at("/protocol/maxPatients").asInt() / 2);
    assertThat(halfWay.path("simulated").asBoolean()).isTrue();
    assertThat(Json.write(halfWay.path("holds"))).isEqualTo("[\"approval\"]");
    assertThat(halfWay.path("warnings")).isEmpty();
    assertThat(hindsight.path("enrolments"))
        .filteredOn(one -> one.path("differs").asBoolean())
        .extracting(one -> one.path("cohort").asInt())
        .containsExactly(4);
  }

  @Test
  void aSecondRunAddsTwoTrialsAndPrintsPasswordsThatWork() throws Exception {
    Matcher chair = Pattern.compile("chair +(\\S+)").matcher(printed);

    assertThat(printed)
        .contains(url + "/trials/DEMO-2", url + "/trials/PRACTICE-2")
        .doesNotContainIgnoringCase("axon");
    assertThat(chair.find()).isTrue();
    assertThat(signIn("chair", chair.group(1))).isBetween(200, 201);
  }

  @Test
  void aVisitorPlaysThePracticeTrialThroughEachRoleWithoutTyping() {
    CliBrowser.require();
    List<String> faults = new ArrayList<>();
    Page page = CliBrowser.window(url, faults);
    page.navigate("/trials/PRACTICE-2");
    assertThat(page.innerText(".demo-guide")).contains("simulated", "DL4 (65 mg)");
    page.setViewportSize(360, 640);
    assertThat(page.locator(".demo").boundingBox().height).isLessThan(640 * 0.4);
    page.setViewportSize(1280, 900);

    click(page, "Sign as the chair", "Approve", "Enrol as a nurse", "Enrol");
    assertThat(page.innerText(".notice.done")).contains("Give DL4 (65 mg)");
    assertThat(page.innerText(".advice .sentence")).contains("DL4 (65 mg)");
    click(page, "Report it as the nurse", "Record");
    assertThat(page.innerText(".advice .sentence")).contains("DL3 (40 mg)");
    assertThat(page.innerText(".demo-guide")).contains("changed from DL4 (65 mg) to DL3 (40 mg)");

    String before = page.innerText(".demo-roles p");
    click(page, "Let the sites send their next reports");
    assertThat(page.innerText(".notice.done")).contains("sent 3 reports through Kafka");
    assertThat(page.innerText(".demo-roles p")).isNotEqualTo(before);

    click(page, "Nurse, Lancaster");
    page.navigate("/trials/PRACTICE-2/patients");
    assertThat(page.innerText("main")).contains("P-012", "No outcome is awaited");
    assertThat(page.innerText("main")).doesNotContain("P-011");

    click(page, "Look back before a late DLT");
    assertThat(page.locator(".advice .sentence").allInnerTexts())
        .satisfiesExactly(
            then -> assertThat(then).contains("DL4 (65 mg)"),
            now -> assertThat(now).contains("DL2 (20 mg)"));
    click(page, "See the decisions in hindsight");
    assertThat(page.innerText(".banner")).contains("auditor");
    assertThat(page.innerText(".hindsight")).contains("P-008");

    click(page, "Design a trial in the workbench");
    assertThat(page.innerText("h1")).containsIgnoringCase("workbench");
    page.navigate("/trials/PRACTICE-2/protocol");
    assertThat(page.innerText("main")).contains("Amend");
    click(page, "Administrator");
    page.navigate("/access-log");
    assertThat(page.innerText("main")).contains("by the demo's role switch");

    // The guide's first button alone leads on to the trial's end, on a clock that has moved on.
    page.navigate("/trials/PRACTICE-2");
    for (int step = 0; !page.innerText(".demo-guide").contains("Close the trial"); step++) {
      assertThat(step).as(page.innerText("#trial")).isLessThan(20);
      page.click(".demo-guide .primary");
      page.waitForLoadState();
      if (page.url().contains("/forms/")) {
        page.locator("main .form .primary").first().click();
        page.waitForLoadState();
      }
      assertThat(page.innerText("main")).doesNotContain("Not done");
    }
    assertThat(page.innerText(".advice .sentence")).contains("as the MTD");
    assertThat(faults).isEmpty();
    page.close();
  }

  @Test
  void itsFalseClockNeverTouchesARealStore(@TempDir Path real) {
    CliRun.titrate("submit", CliRun.EXAMPLES.resolve("illustration-trial.jsonl"), "--data", real);

    CliRun refused = CliRun.titrate("demo", "--exit", "--data", real);

    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("no demo made");
  }

  private static void click(Page page, String... buttons) {
    for (String name : buttons) {
      page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true))
          .click();
      page.waitForLoadState();
    }
  }

  private static int signIn(String name, String password) throws Exception {
    String body = Json.write(Map.of("name", name, "password", password));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + "/api/v1/login"))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    return HttpClient.newHttpClient()
        .send(request, HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }
}
