package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.trial.command.Role;
import org.titrate.web.TestClient.Answer;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;

@Tag("integration")
class BrowserGuardsTest {
  private static final ServerFixture STAGE = ServerFixture.shared();
  private static final ServerFixture.Person CHAIR =
      STAGE.person("guard-chair", Grant.of(Role.COMMITTEE, "*"));

  @Test
  void aFormNeedsItsOwnBrowsersTokenAndMustComeFromThisSite() {
    STAGE.openWith("GUARD-1", "P1", "L1");
    String own = CHAIR.calls().csrf();
    assertThat(suspend("", "same-origin")).isEqualTo(403);
    assertThat(suspend(STAGE.stranger().csrf(), "same-origin")).isEqualTo(403);
    assertThat(suspend(own, "cross-site")).isEqualTo(403);
    assertThat(suspend(own, "same-site")).isEqualTo(403);
    assertThat(STAGE.version("GUARD-1")).isEqualTo(2);
    assertThat(suspend(own, "same-origin")).isEqualTo(303);
    assertThat(STAGE.version("GUARD-1")).isEqualTo(3);
  }

  @Test
  void signingInNeedsTheTokenToo() {
    String body = TestClient.encoded("name", CHAIR.name(), "password", CHAIR.password());
    Answer answer =
        STAGE
            .stranger()
            .send(
                "POST", "/sign-in", BodyPublishers.ofString(body), "Content-Type", TestClient.FORM);
    assertThat(answer.status()).isEqualTo(403);
  }

  @Test
  void signingInReplacesTheCookieAndSigningOutEndsItOnTheServer() {
    TestClient browser = STAGE.stranger();
    browser.csrf();
    String planted = browser.cookies.get("titrate-session");
    Answer in = browser.submit("/sign-in", "name", CHAIR.name(), "password", CHAIR.password());
    assertThat(in.header("Set-Cookie"))
        .contains("HttpOnly", "SameSite=Lax")
        .doesNotContain(planted);
    TestClient copy = STAGE.stranger();
    copy.cookies.putAll(browser.cookies);
    assertThat(copy.get("/").status()).isEqualTo(200);
    browser.submit("/sign-out");
    assertThat(copy.get("/").header("Location")).startsWith("/sign-in");
  }

  @ParameterizedTest
  @CsvSource({
    "/trials/A?date=1,/trials/A?date=1",
    "//example.org,/",
    "/\\example.org,/",
    "https://example.org,/"
  })
  void signingInLeadsOnlyToThisServer(String asked, String given) {
    assertThat(STAGE.stranger().get("/sign-in?" + TestClient.encoded("next", asked)).hidden("next"))
        .isEqualTo(given);
  }

  @Test
  void aOneTimePasswordOpensOnlyThePageThatChangesIt() {
    Credential given = STAGE.users().add("guard-new", "Newcomer", List.of(Grant.admin()));
    TestClient browser = STAGE.stranger();
    browser.submit("/sign-in", "name", given.name(), "password", given.password());
    assertThat(browser.get("/users").header("Location")).isEqualTo("/password");
    Answer weak =
        browser.submit(
            "/password", "current", given.password(), "chosen", "too short", "again", "too short");
    assertThat(weak.body()).contains("12 to 256 characters").doesNotContain(given.password());
  }

  @Test
  void aFormSentAfterTheSessionEndedIsSaidToBeLost() {
    TestClient browser = STAGE.stranger();
    Answer sent = browser.submit("/trials/GUARD-1/forms/toxicity?patient=P1", "toxicity", "true");
    assertThat(browser.follow(sent).body()).contains("was NOT saved");
  }

  @Test
  void aNoticeFromAnyoneElseIsNotShown() {
    TestClient browser = STAGE.stranger();
    browser.cookies.put(
        "titrate-notice",
        Base64.getUrlEncoder().encodeToString(new byte[] {'T', '6', '!'}) + ".00");
    assertThat(browser.get("/sign-in").body()).doesNotContain("T6!");
  }

  @Test
  void everyAnswerCarriesAStrictPolicy() {
    STAGE.openWith("GUARD-2", "P1", "L1");
    for (String path : List.of("/", "/none", "/api/v1/me", "/trials/GUARD-2/report")) {
      Answer answer = CHAIR.calls().get(path);
      assertThat(answer.headers().allValues("Content-Security-Policy"))
          .singleElement()
          .asString()
          .contains("default-src 'none'", "frame-ancestors 'none'")
          .doesNotContain("unsafe");
      assertThat(answer.header("Cache-Control")).isEqualTo("no-store");
      assertThat(answer.header("Server")).isEmpty();
    }
  }

  @Test
  void aStrangersFormIsBoundedAndMayBeGarbled() {
    byte[] endless = new byte[(1 << 20) + 5000];
    TestClient stranger = STAGE.stranger();
    assertThat(
            stranger
                .send(
                    "POST",
                    "/sign-in",
                    BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(endless)),
                    "Content-Type",
                    TestClient.FORM)
                .status())
        .isEqualTo(413);
    assertThat(stranger.upload("/sign-in", "file", "a", new byte[1]).status()).isEqualTo(415);
    assertThat(
            stranger
                .send(
                    "POST",
                    "/sign-in",
                    BodyPublishers.ofString("csrf=%zz&%"),
                    "Content-Type",
                    TestClient.FORM)
                .status())
        .isIn(400, 403);
    assertThat(stranger.submit("/sign-in", "name", "a\0b", "password", "x").status())
        .isEqualTo(403);
  }

  private static int suspend(String token, String from) {
    return CHAIR
        .calls()
        .send(
            "POST",
            "/trials/GUARD-1/forms/suspend",
            BodyPublishers.ofString("reason=why&csrf=" + token),
            "Content-Type",
            TestClient.FORM,
            "Sec-Fetch-Site",
            from)
        .status();
  }
}
