package org.titrate.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The machine's own Chromium, for the pages of a server that a command started. */
public final class CliBrowser {
  private static Browser browser;

  private CliBrowser() {}

  /** Skips the test if there is no Chromium. None is ever downloaded. */
  public static void require() {
    assumeTrue(onPath().isPresent(), "chromium is not on the PATH");
  }

  /** A window with no cookies, which adds what goes wrong in it to {@code faults}. */
  public static Page window(String server, List<String> faults) {
    Page page =
        browser()
            .newPage(new Browser.NewPageOptions().setBaseURL(server).setViewportSize(1280, 900));
    page.setDefaultTimeout(60_000);
    page.onPageError(faults::add);
    page.onRequest(
        request -> {
          if (!request.url().startsWith(server) && !request.url().startsWith("data:")) {
            faults.add("asked another host for " + request.url());
          }
        });
    return page;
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
                      .setArgs(
                          List.of(
                              "--disable-background-networking", "--disable-component-update")));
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
