package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.titrate.engine.EngineSettings;
import org.titrate.trial.command.Role;
import org.titrate.trial.view.TrialLog;
import org.titrate.web.account.Grant;
import org.titrate.web.signin.OidcSettings;

/** A committee member signs in and signs, in Chromium, through a real OpenID provider. */
@Tag("integration")
class RealProviderTest {
  @Test
  void aMemberIsLinkedSignsInAndSignsWithAFreshSignIn() throws Exception {
    Chromium.require();
    List<String> faults = new ArrayList<>();
    try (LemonLdap provider = new LemonLdap();
        ServerFixture fixture =
            new ServerFixture(
                EngineSettings.in(ServerFixture.folder()),
                WebSettings.loopback(0)
                    .with(
                        new OidcSettings(
                            provider.issuer, "titrate", "secret", "Example Hospital", false),
                        null))) {
      provider.start(ServerFixture.folder(), fixture.server.uri() + "/sign-in/oidc/callback");
      fixture.open(ServerFixture.protocol("SSO").put("approval", "required"));
      fixture.users().add("chair", "Dr Ann Example", List.of(Grant.of(Role.COMMITTEE, "SSO")));
      Page page = Chromium.window(fixture, faults);

      page.navigate("/trials/SSO/forms/approve");
      page.getByText("Sign in with Example Hospital").click();
      enterCredentials(page);
      fixture.users().link("chair", null, page.locator("code.secret").textContent());

      // This provider takes a sign-in of the last five seconds for a new one.
      Instant noLongerNew = Instant.now().plusSeconds(6);

      page.navigate("/sign-in?next=/trials/SSO/forms/approve");
      page.getByText("Sign in with Example Hospital").click();
      await().until(() -> Instant.now().isAfter(noLongerNew));
      page.locator("button:text-is('Approve')").click();
      // The provider knows this browser, and must ask for the password all the same.
      page.locator("#upgrd button[type=submit]").click();
      page.locator("input[name=password]").waitFor();
      assertThat(page.url()).startsWith(provider.issuer);
      assertThat(fixture.version("SSO")).isEqualTo(1);
      enterCredentials(page);
      page.locator("main:has(.notice.done, .notice.fault, a:text-is('Back to your trials'))")
          .waitFor();

      assertThat(page.locator("main").innerText()).contains("Recorded.");
      TrialLog log = fixture.engine.log("SSO");
      assertThat(log.latest().type()).isEqualTo("DecisionApproved");
      assertThat(log.texts().toString()).contains("Signed by Dr Ann Example");
      page.context().close();
      assertThat(faults).allMatch(fault -> fault.contains(provider.issuer));
    }
  }

  private static void enterCredentials(Page page) {
    page.locator("input[name=password]").fill("dwho");
    if (page.locator("input[name=user]").isEditable()) {
      page.locator("input[name=user]").fill("dwho");
    }
    page.locator("input[name=password]").press("Enter");
  }
}
