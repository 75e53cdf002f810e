package org.titrate.web;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.Cookie;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The machine's own Chromium, started once for all tests. No browser is ever downloaded. */
final class Chromium {
  private static final List<String> QUIET =
      List.of(
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--disable-quic",
          "--no-first-run");

  private static Browser browser;

  private Chromium() {}

  /** Skips the test if there is no Chromium. */
  static void require() {
    assumeTrue(onPath().isPresent(), "chromium is not on the PATH");
  }

  /** A browser of its own, with no cookies, which adds what goes wrong in it to {@code faults}. */
  static Page window(ServerFixture fixture, List<String> faults) {
    String server = fixture.server.uri().toString();
    BrowserContext context =
        browser()
            .newContext(
                new Browser.NewContextOptions()
                    .setBaseURL(server)
                    .setLocale("en-GB")
                    .setViewportSize(1280, 900));
    context.setDefaultTimeout(60_000);
    Page page = context.newPage();
    page.onPageError(faults::add);
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            faults.add(message.text());
          }
        });
    page.onRequest(
        request -> {
          if (!request.url().startsWith(server) && !request.url().startsWith("data:")) {
            faults.add("asked another host for " + request.url());
          }
        });
    return page;
  }

  /** Makes the window that person's, without the sign-in form. */
  static void become(Page page, ServerFixture fixture, ServerFixture.Person person) {
    String secret = person.calls().cookies.get("titrate-session");
    page.context()
        .addCookies(
            List.of(new Cookie("titrate-session", secret).setUrl(fixture.server.uri().toString())));
  }

  private static synchronized Browser browser() {
    if (browser == null) {
      Playwright playwright =
          Playwright.create(
              new Playwright.CreateOptions()
                  .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
      Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
      browser =
          playwright
              .chromium()
              .launch(
                  new BrowserType.LaunchOptions()
                      .setExecutablePath(onPath().orElseThrow())
                      .setArgs(QUIET));
    }
    return browser;
  }

  private static Optional<Path> onPath() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, "chromium"))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
