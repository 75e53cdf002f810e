package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.engine.EngineSettings;
import org.titrate.trial.command.Role;
import org.titrate.web.TestClient.Answer;
import org.titrate.web.account.AccessChange;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
import org.titrate.web.signin.OidcSettings;

/** What single sign-on accepts and refuses, against a provider that can be made to misbehave. */
@Tag("integration")
class SingleSignOnTest {
  private static ScriptedProvider provider;
  private static ServerFixture fixture;
  private static Credential chair;

  @BeforeAll
  static void start() throws IOException {
    provider = new ScriptedProvider();
    fixture =
        new ServerFixture(
            EngineSettings.in(ServerFixture.folder()), settings(provider.issuer(), true));
    chair =
        fixture
            .users()
            .add("chair", "Dr Chair", "chair@example.org", List.of(Grant.of(Role.COMMITTEE, "*")));
    fixture.users().link("chair", null, "chair-subject");
  }

  @AfterAll
  static void stop() {
    fixture.close();
    provider.close();
  }

  @Test
  void aLinkedAccountSignsInWithTitratesRolesAndGoesOnToItsPage() {
    TestClient browser = fixture.stranger();
    String asked = browser.get("/sign-in/oidc?next=/account").header("Location");
    assertThat(ScriptedProvider.parameter(asked, "code_challenge_method")).isEqualTo("S256");
    String before = browser.cookies.get("titrate-session");
    String callback =
        provider.callback(
            asked, provider.claims(asked, "chair-subject").claim("roles", List.of("admin")));

    assertThat(browser.follow(browser.get(callback)).body())
        .contains("Dr Chair", "committee in every trial")
        .doesNotContain("Change password");
    assertThat(browser.cookies.get("titrate-session")).isNotEqualTo(before);
    assertThat(browser.get("/users").status()).isEqualTo(403);
    assertThat(browser.get(callback).status()).as("used twice").isEqualTo(403);
  }

  @Test
  void itNeverSendsTheBrowserOnToAnotherHost() {
    TestClient browser = fixture.stranger();
    String asked = browser.get("/sign-in/oidc?next=//example.org").header("Location");
    assertThat(
            browser
                .get(provider.callback(asked, provider.claims(asked, "chair-subject")))
                .header("Location"))
        .isEqualTo("/");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state",
        "browser",
        "nonce",
        "no nonce",
        "issuer",
        "response issuer",
        "audience",
        "expired",
        "key",
        "unsigned",
        "code",
        "denied"
      })
  void aFaultyAnswerSignsNobodyIn(String fault) {
    TestClient browser = fixture.stranger();
    String asked = browser.get("/sign-in/oidc").header("Location");
    JWTClaimsSet.Builder claims = provider.claims(asked, "chair-subject");
    String sound = provider.callback(asked, claims);
    String callback =
        switch (fault) {
          case "state" -> sound + "0";
          case "browser" -> {
            browser.cookies.clear();
            yield sound;
          }
          case "nonce" -> provider.callback(asked, claims.claim("nonce", "another"));
          case "no nonce" -> provider.callback(asked, claims.claim("nonce", null));
          case "issuer" -> provider.callback(asked, claims.issuer("https://example.org"));
          case "response issuer" -> sound + "&iss=https://example.org";
          case "audience" -> provider.callback(asked, claims.audience("another-client"));
          case "expired" ->
              provider.callback(
                  asked, claims.expirationTime(Date.from(Instant.now().minusSeconds(90))));
          case "key" ->
              provider.callback(asked, ScriptedProvider.signed(claims, ScriptedProvider.newKey()));
          case "unsigned" -> provider.callback(asked, new PlainJWT(claims.build()).serialize());
          case "code" -> sound.replace("code=", "code=0");
          default -> sound.replace("code=", "error=access_denied&was=");
        };

    Answer answer = browser.get(callback);

    assertThat(answer.status()).isEqualTo(403);
    assertThat(answer.body()).contains("could not be accepted");
    assertThat(browser.get("/account").header("Location")).startsWith("/sign-in?");
  }

  @Test
  void theSameEmailAddressLinksNothingUntilAnAdministratorDoes() {
    fixture.users().add("nurse", "Nurse", "nurse@example.org", List.of());
    TestClient browser = fixture.stranger();
    String asked = browser.get("/sign-in/oidc").header("Location");
    Answer refused =
        browser.get(
            provider.callback(
                asked,
                provider
                    .claims(asked, "nurse-subject")
                    .claim("email", "nurse@example.org")
                    .claim("email_verified", true)
                    .claim("preferred_username", "nurse")
                    .claim("name", "<b>N</b>")));
    assertThat(refused.status()).isEqualTo(403);
    assertThat(refused.body()).contains("not linked", "nurse-subject");

    TestClient admin = fixture.person("linking-admin", Grant.admin()).calls();
    assertThat(admin.get("/users").body()).contains("nurse-subject", "&lt;b&gt;N");
    assertThat(admin.submit("/users/nurse", "operation", "link", "subject", "chair-subject").body())
        .contains("already signs in as chair");
    admin.submit("/users/nurse", "operation", "link", "subject", "nurse-subject");
    assertThat(admin.get("/users").body()).doesNotContain("nurse-subject");
    TestClient nurse = signIn("nurse-subject");
    assertThat(nurse.get("/account").status()).isEqualTo(200);

    fixture.users().disable("nurse");
    assertThat(signIn("nurse-subject").get("/account").status()).isEqualTo(303);
    fixture.users().enable("nurse");
    nurse = signIn("nurse-subject");
    admin.submit("/users/nurse", "operation", "unlink");
    assertThat(nurse.get("/account").status()).isEqualTo(303);
  }

  @Test
  void theSameSubjectAtAnotherIssuerIsSomebodyElse() {
    fixture.users().add("elsewhere", "Elsewhere", List.of());
    fixture.users().link("elsewhere", "https://login.example.org", "shared-subject");
    assertThat(signIn("shared-subject").get("/account").status()).isEqualTo(303);
  }

  @Test
  void aSignatureNeedsAFreshSignInByTheSameSubject() {
    fixture.open(ServerFixture.protocol("SIGNED").put("approval", "required"));
    TestClient browser = signIn("chair-subject");
    String form = "/trials/SIGNED/forms/approve";
    assertThat(browser.get(form).body()).doesNotContain("type=\"password\"");
    String[] answers = {
      "meaning", "I approve", "seen", "1", "nonce", "n", "password", chair.password()
    };
    long aMomentAgo = Instant.now().minusSeconds(20).getEpochSecond();

    String asked = askedBy(browser.submit(form, answers));
    assertThat(ScriptedProvider.parameter(asked, "prompt")).isEqualTo("login");
    assertThat(ScriptedProvider.parameter(asked, "max_age")).isNotEmpty();
    assertThat(
            browser
                .get(
                    provider.callback(
                        asked,
                        provider.claims(asked, "chair-subject").claim("auth_time", aMomentAgo)))
                .body())
        .contains("enter your credentials again");
    asked = askedBy(browser.submit(form, answers));
    assertThat(
            browser
                .get(
                    provider.callback(
                        asked, provider.claims(asked, "chair-subject").claim("auth_time", null)))
                .body())
        .contains("enter your credentials again");
    asked = askedBy(browser.submit(form, answers));
    assertThat(browser.get(provider.callback(asked, provider.claims(asked, "someone-else"))).body())
        .contains("a different account");

    String forOtherWords = confirmation(browser, form, answers);
    askedBy(
        browser.submit(
            form,
            "meaning",
            "I do not approve",
            "seen",
            "1",
            "nonce",
            "n",
            "confirmation",
            forOtherWords));
    String forThisBrowser = confirmation(browser, form, answers);
    String[] confirmed = {
      "meaning", "I approve", "seen", "1", "nonce", "n", "confirmation", forThisBrowser
    };
    askedBy(signIn("chair-subject").submit(form, confirmed));
    assertThat(fixture.version("SIGNED")).isEqualTo(1);

    assertThat(browser.submit(form, confirmed).status()).isEqualTo(303);
    assertThat(fixture.engine.log("SIGNED").latest().actor().id()).isEqualTo("user:chair");
    askedBy(browser.submit(form, confirmed));
    assertThat(fixture.users().wholeLog())
        .extracting(AccessChange::change)
        .contains("wrong-signer", "identity-confirmed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"approve", "close"})
  void eachFormThatAskedForAPasswordAsksTheProvider(String name) {
    fixture.openWith(name, "P-1", "L-1");
    fixture.accept(
        ServerFixture.toxicity(name, "paris", "P-1", true, "2025-01-10").put("grade", 5));
    fixture.accept(ServerFixture.toxicity(name, "lancaster", "L-1", false, "2025-01-27"));
    TestClient browser = signIn("chair-subject");
    String form = "/trials/" + name + "/forms/" + name;
    String[] answers = {"meaning", "I approve", "reason", "Why", "sure", "true", "seen", "4"};

    String code = confirmation(browser, form, answers);
    assertThat(fixture.version(name)).isEqualTo(4);
    browser.submit(
        form,
        Stream.concat(Stream.of(answers), Stream.of("confirmation", code)).toArray(String[]::new));
    assertThat(fixture.version(name)).isEqualTo(5);
  }

  /** These two routes exist only with a provider, so the table of all routes cannot have them. */
  @Test
  void bothRoutesTreatEveryRoleAsTheyTreatNobody() {
    List<TestClient> browsers = new ArrayList<>(List.of(fixture.stranger()));
    for (Grant grant :
        List.of(
            Grant.admin(),
            Grant.of(Role.STATISTICIAN, "*"),
            Grant.of(Role.COMMITTEE, "*"),
            Grant.of(Role.AUDITOR, "*"),
            Grant.site("*", "paris"))) {
      browsers.add(fixture.person("as-" + grant.role().label(), grant).calls());
    }
    for (TestClient browser : browsers) {
      assertThat(browser.get("/sign-in/oidc").header("Location")).startsWith(provider.issuer());
      assertThat(browser.get("/sign-in/oidc/callback?code=a&state=b").status()).isEqualTo(403);
    }
  }

  @Test
  void aLinkedUsersPasswordNeitherSignsInNorSigns() {
    fixture.open(ServerFixture.protocol("BY-API"));
    ServerFixture.Person member = fixture.person("member", Grant.of(Role.COMMITTEE, "BY-API"));
    assertThat(withPassword(fixture.server, "member", member.password())).isEqualTo(303);
    fixture.users().link("member", null, "member-subject");

    assertThat(withPassword(fixture.server, "member", member.password())).isEqualTo(403);
    Object signature =
        ServerFixture.command("ApproveDecision", "BY-API", "version", 1, "meaning", "Yes");
    assertThat(
            member
                .calls()
                .post(
                    "/api/v1/signatures",
                    Map.of("command", signature, "password", member.password()))
                .code())
        .isEqualTo("single-sign-on");
  }

  @Test
  void withPasswordsOffAndTheProviderDownOnlyTheAdministratorGetsIn() throws IOException {
    ServerFixture.Person auditor = fixture.person("auditor", Grant.of(Role.AUDITOR, "*"));
    ServerFixture.Person admin = fixture.person("admin", Grant.admin());
    ScriptedProvider stopped = new ScriptedProvider();
    String issuer = stopped.issuer();
    stopped.close();
    try (WebServer strict =
        WebServer.start(fixture.engine, settings(issuer, false), Probes.none())) {
      TestClient stranger = new TestClient(strict.uri(), null);
      assertThat(stranger.get("/sign-in/oidc").status()).isEqualTo(503);
      assertThat(withPassword(strict, "auditor", auditor.password())).isEqualTo(403);
      assertThat(
              stranger
                  .post("/api/v1/login", Map.of("name", "auditor", "password", auditor.password()))
                  .code())
          .isEqualTo("single-sign-on");
      assertThat(withPassword(strict, "admin", admin.password())).isEqualTo(303);
    }
  }

  @Test
  void anIssuerWithoutTlsIsRefusedOffLoopback() {
    assertThatThrownBy(() -> settings("http://login.example.org", true))
        .hasMessageContaining("oidc.issuer");
  }

  private static WebSettings settings(String issuer, boolean localPasswords) {
    return WebSettings.loopback(0)
        .with(
            new OidcSettings(
                issuer, ScriptedProvider.CLIENT, "secret", "Example ID", localPasswords),
            null);
  }

  private static int withPassword(WebServer server, String name, String password) {
    return new TestClient(server.uri(), null)
        .submit("/sign-in", "name", name, "password", password)
        .status();
  }

  private static TestClient signIn(String subject) {
    TestClient browser = fixture.stranger();
    String asked = browser.get("/sign-in/oidc").header("Location");
    browser.get(provider.callback(asked, provider.claims(asked, subject)));
    return browser;
  }

  private static String confirmation(TestClient browser, String form, String... answers) {
    String asked = askedBy(browser.submit(form, answers));
    return browser
        .get(provider.callback(asked, provider.claims(asked, "chair-subject")))
        .hidden("confirmation");
  }

  /** Asserts that the form was sent on to the provider, and returns the address. */
  private static String askedBy(Answer posted) {
    assertThat(posted.header("Refresh"))
        .as(posted.body())
        .startsWith("0; url=" + provider.issuer());
    return posted.header("Refresh").substring("0; url=".length());
  }
}
