package org.titrate.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.Media;
import com.microsoft.playwright.options.SelectOption;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliBrowser;
import org.titrate.cli.CliRun;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Role;
import org.titrate.trial.protocol.Protocol;
import org.titrate.web.Probes;
import org.titrate.web.WebServer;
import org.titrate.web.WebSettings;
import org.titrate.web.account.Grant;
import org.titrate.web.account.User;

/**
 * From an empty form to an open trial in Chromium, with the downloaded files run on the command
 * line. With {@code -Dtitrate.screenshots=DIR} it also saves pictures of the pages.
 */
@Tag("integration")
class WorkbenchBrowserTest {
  private static final String SCREENSHOTS = System.getProperty("titrate.screenshots");
  private static final String FLAWS =
      """
      () => [
        ...(document.documentElement.scrollWidth > innerWidth ? ["it scrolls sideways"] : []),
        ...[...document.querySelectorAll("[id]")].map((one) => one.id).filter((id, i, ids) => ids.indexOf(id) !== i),
        ...[...document.querySelectorAll("input:not([type=hidden]), select, textarea")]
          .filter((control) => !control.labels.length).map((control) => "no label on " + control.name),
      ].join()
      """;
  private static final User USER =
      new User("stat", "Sam Statistician", List.of(Grant.of(Role.STATISTICIAN, "*")));
  private static final List<String> FAULTS = new ArrayList<>();

  @TempDir static Path folder;
  private static Engine engine;
  private static WebServer server;
  private static Page page;

  @BeforeAll
  static void start() {
    CliBrowser.require();
    engine = Engine.open(EngineSettings.in(folder.resolve("data")));
    server = WebServer.start(engine, WebSettings.loopback(0), Probes.none());

    server.accounts().createReady(USER.name(), USER.fullName(), USER.grants());
    page = CliBrowser.window(server.uri().toString(), FAULTS);
    signIn();
    page.onConsoleMessage(
        message ->
            Optional.of(message.text())
                .filter(text -> text.contains("Content Security Policy"))
                .ifPresent(FAULTS::add));
  }

  @AfterAll
  static void stop() {
    if (page != null) {
      page.close();
      server.close();
      engine.close();
    }
    assertThat(FAULTS).isEmpty();
  }

  @Test
  void boinFromAnEmptyFormToAnOpenTrial() throws IOException {
    startDraft("boin", "WB-BOIN");
    page.getByLabel("Target DLT rate").fill("25");
    page.getByLabel("Sites").fill("paris, leeds");
    press("Save and check");
    assertThat(page.locator("[id='field-design.target-error']").innerText())
        .isEqualTo("Target DLT rate must be at least 0.05 and at most 0.6, not 25.");
    inspect("errors");
    page.getByLabel("Target DLT rate").fill("0.25");
    page.getByLabel("Target DLT rate").press("Enter");
    press("Follow 0 DLTs in 3 on d1");
    assertThat(page.locator("#pathways").innerText())
        .containsPattern("0 DLTs in 3 on d2: .*d3")
        .containsPattern("3 DLTs in 3 on d2: .*d1");
    assertThat(page.locator("#tables").innerText()).containsIgnoringCase("escalate");
    inspect("design-boin");
    press("Save and go on");

    List<String> rates = List.of("0.05", "12%", "0.25", "0.5");
    for (int i = 0; i < rates.size(); i++) {
      page.getByLabel("DLT rate on d" + (i + 1)).fill(rates.get(i));
    }
    press("Save and draw");
    assertThat(page.locator("figure svg").count()).isOne();
    press("Save and go on");
    String simulate = page.url();
    page.getByLabel("Design of the copy").selectOption(new SelectOption().setLabel("TITE-BOIN"));
    press("Copy the draft");
    page.navigate(simulate);
    page.getByLabel("WB-BOIN (TITE-BOIN)").check();
    page.getByLabel("Seed").fill("7");
    inspect("simulate");
    press("Simulate");
    assertSameOnTheCommandLine("results.csv");
    inspect("results");
    assertThat(open("WB-BOIN").sites()).containsExactly("paris", "leeds");
  }

  @Test
  void weFromAnEmptyFormToACalibratedOpenTrial() throws IOException {
    startDraft("we", "WB-WE");
    page.getByLabel("Safety review").selectOption("advisory");
    press("Save and check");
    inspect("design-we");
    press("Apply the remedy : review=required");
    assertThat(page.getByLabel("Safety review").inputValue()).isEqualTo("required");
    press("Save and go on");
    page.getByLabel("Paste from a spreadsheet")
        .fill(
            """
        scenario\ttox1\ttox2\ttox3\ttox4\teff1\teff2\teff3\teff4\toptimal
        Plateau\t5%\t10%\t20%\t45%\t0.2\t0.55\t0.55\t0.55\t2
        Toxic\t0.5\t0.6\t0.7\t0.8\t0.3\t0.4\t0.5\t0.6\t
        """);
    press("Save and draw");
    inspect("scenarios");
    press("Save and go on");

    page.getByLabel("Trials for each scenario").fill("40");
    press("Calibrate");
    assertSameOnTheCommandLine("calibrated.json");
    inspect("calibration");
    JsonNode calibrated = Documents.read(folder.resolve("calibrated.json"));
    press("Keep as a new draft");
    link("Simulate");
    press("Simulate");
    assertSameOnTheCommandLine("results.csv");
    assertThat(open("WB-WE").json()).isEqualTo(calibrated);
  }

  @Test
  void aLongRunShowsItsProgressAndCanBeCancelled() {
    startDraft("efftox", "WB-SLOW");
    saveAfterTheSessionHasEnded();
    press("Add examples");
    inspect("examples");
    press("Save and go on");
    page.getByLabel("Trials for each scenario").fill("100000");
    press("Simulate");
    String first = page.locator("#progress p").innerText();
    page.waitForCondition(() -> !page.locator("#progress p").innerText().equals(first));
    assertThat(page.locator("#progress p").innerText()).endsWith("of 400,000 trials.");
    inspect("progress");
    press("Cancel the run");
    assertThat(page.locator(".notice").innerText()).startsWith("The run was cancelled.");
    link("Delete");
    inspect("delete");
    press("Delete the draft");
    assertThat(page.locator("main").innerText())
        .contains("The draft is deleted.")
        .doesNotContain("WB-SLOW");
  }

  private static void saveAfterTheSessionHasEnded() {
    page.getByLabel("Note on this draft").fill("Typed before lunch");
    page.context().clearCookies();
    page.evaluate("() => { const now = Date.now; Date.now = () => now() + 3600000; }");
    press("Save and go on");
    page.getByText("you are signed out").waitFor();
    signIn();
    press("Save and go on");
    page.waitForURL("**/scenarios");
    assertThat(page.locator("h1").innerText()).contains("Typed before lunch");
  }

  private static void signIn() {
    String secret = server.accounts().sessions(Duration.ofHours(1)).start(USER);
    page.context()
        .addCookies(List.of(new Cookie("titrate-session", secret).setUrl(server.uri().toString())));
  }

  private static void startDraft(String kind, String trial) {
    page.navigate(server.uri().toString());
    link("Design a trial");
    if (kind.equals("we")) {
      inspect("drafts");
    }
    page.getByLabel("Trial id").fill(trial);
    page.getByLabel("Number of dose levels").fill("4");
    page.locator("input[value=" + kind + "]").check();
    press("Start a draft");
  }

  private static Protocol open(String trial) {
    link("Go on to open it");
    inspect("open");
    press("Review and open the trial");
    press("Open trial " + trial);
    page.getByText("The trial is open.").waitFor();
    return Protocol.of(
        Json.parse(
            page.request().get(server.uri() + "/trials/" + trial + "/protocol.json").text()));
  }

  /** Runs the command that the page shows, and compares the files that it writes, byte for byte. */
  private static void assertSameOnTheCommandLine(String figures) throws IOException {
    page.locator("#summary").waitFor();
    for (Locator link : page.locator("#files a").all()) {
      var download = page.waitForDownload(link::click);
      download.saveAs(folder.resolve(download.suggestedFilename()));
    }
    Map<Path, String> downloaded = new HashMap<>();
    for (Path output : List.of(folder.resolve(figures), folder.resolve("report.html"))) {
      downloaded.put(output, Files.readString(output));
      Files.delete(output);
    }
    CliRun run =
        CliRun.titrate(
            Stream.of(page.locator("#command").innerText().split(" ", -1))
                .skip(1)
                .map(word -> word.matches(".*\\.[a-z]+") ? folder.resolve(word).toString() : word)
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    downloaded.forEach(
        (output, text) -> assertThat(output).content(StandardCharsets.UTF_8).isEqualTo(text));
  }

  private static void press(String name) {
    follow(AriaRole.BUTTON, name);
  }

  private static void link(String name) {
    follow(AriaRole.LINK, name);
  }

  private static void follow(AriaRole role, String name) {
    page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true)).click();
    page.waitForLoadState();
  }

  private static void inspect(String name) {
    for (int width : new int[] {375, 1280}) {
      page.setViewportSize(width, 900);
      assertThat(page.evaluate(FLAWS)).as(name + " at " + width).isEqualTo("");
      screenshot(name + "-" + width);
    }
    if (SCREENSHOTS != null) {
      page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
      screenshot(name + "-print");
      page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.SCREEN));
    }
  }

  private static void screenshot(String name) {
    if (SCREENSHOTS != null) {
      page.screenshot(
          new Page.ScreenshotOptions()
              .setFullPage(true)
              .setPath(Path.of(SCREENSHOTS, "workbench-" + name + ".png")));
    }
  }
}
