package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.web.ServerFixture.command;
import static org.titrate.web.ServerFixture.toxicity;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Fact;
import org.titrate.trial.view.TrialLog;
import org.titrate.web.TestClient.Answer;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;

@Tag("integration")
class ApiTest {
  private static final String COMMANDS = "/api/v1/commands";
  private static final ServerFixture STAGE = ServerFixture.shared();
  private static final TestClient PARIS =
      STAGE.person("api-paris", Grant.site("*", "paris")).calls();
  private static final ServerFixture.Person CHAIR =
      STAGE.person("api-chair", Grant.of(Role.COMMITTEE, "*"));

  @Test
  void theOpenApiDocumentListsExactlyTheRoutes() {
    List<String> documented = new ArrayList<>();
    OpenApi.DOCUMENT
        .path("paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry(
                    (m, op) -> documented.add(m.toUpperCase(Locale.ROOT) + " " + path)));
    assertThat(STAGE.server.routes().stream().filter(OpenApi::covers).map(Object::toString))
        .containsExactlyInAnyOrderElementsOf(documented);
    for (JsonNode reference : OpenApi.DOCUMENT.findValues("$ref")) {
      String[] place = (reference.asText() + "#").split("#", -1);
      JsonNode file =
          STAGE
              .stranger()
              .get("/api/v1/" + (place[0].isEmpty() ? "openapi.json" : place[0]))
              .json();
      assertThat(file.at(place[1]).has("code") || file.at(place[1]).isMissingNode())
          .as("%s", reference)
          .isFalse();
    }
  }

  @Test
  void theActorComesFromTheTokenAndAResendIsADuplicate() {
    STAGE.openWith("API-1", "P1", "L1");
    ObjectNode report = toxicity("API-1", "paris", "P1", true, "2025-01-10");
    Answer first = PARIS.post(COMMANDS, report);
    assertThat(first.json().path("status").asText()).isEqualTo("accepted");
    assertThat(first.json().path("checkpoint").asText()).contains("API-1");
    assertThat(PARIS.post(COMMANDS, report).json().path("status").asText()).isEqualTo("duplicate");
    assertThat(STAGE.engine.log("API-1").latest().actor())
        .isEqualTo(Actor.ofUser("api-paris", Role.SITE, "paris"));
    ObjectNode posing = command("SuspendEnrolment", "API-1", "reason", "why", "actor", "centre");
    assertThat(PARIS.post(COMMANDS, posing).code()).isEqualTo("invalid-command");
  }

  @Test
  void aRefusalIsAProblemThatHoldsTheReply() {
    STAGE.openWith("API-2", "P1", "L1");
    Answer answer = PARIS.post(COMMANDS, toxicity("API-2", "paris", "P1", false, "2025-01-07"));
    assertThat(answer.status()).isEqualTo(422);
    assertThat(answer.header("Content-Type")).startsWith("application/problem+json");
    assertThat(answer.code()).isEqualTo("window-open");
    assertThat(answer.json().at("/reply/status").asText()).isEqualTo("refused");
  }

  @Test
  void aSitesRefusedToxicityHoldsTheTrialButAReadersDoesNot() {
    STAGE.openWith("API-3", "P1", "L1");
    ObjectNode misdated = toxicity("API-3", "paris", "P1", true, "10/01/2025");
    TestClient auditor = STAGE.person("api-auditor", Grant.of(Role.AUDITOR, "API-3")).calls();
    assertThat(auditor.post(COMMANDS, misdated).status()).isEqualTo(403);
    assertThat(STAGE.engine.trial("API-3").orElseThrow().unreadReports()).isZero();
    assertThat(PARIS.post(COMMANDS, misdated).status()).isEqualTo(422);
    assertThat(STAGE.engine.trial("API-3").orElseThrow().unreadReports()).isOne();
  }

  @Test
  void aSignatureTakesThePasswordAndKeepsNoneOfIt() {
    STAGE.open(ServerFixture.protocol("API-4").put("approval", "required"));
    ObjectNode approval = command("ApproveDecision", "API-4", "version", 1, "meaning", "Approved");
    assertThat(CHAIR.calls().post(COMMANDS, approval).code()).isEqualTo("password-required");
    assertThat(sign(approval, "not the password").code()).isEqualTo("wrong-password");
    assertThat(STAGE.version("API-4")).isOne();
    assertThat(sign(approval, CHAIR.password()).status()).isEqualTo(200);
    assertThat(sign(approval, CHAIR.password()).json().path("status").asText())
        .isEqualTo("duplicate");
    TrialLog log = STAGE.engine.log("API-4");
    String rootAtOne = STAGE.engine.checkpoint("API-4", 1).lines().toList().get(2);
    assertThat(((Fact.DecisionApproved) log.latest().fact()).root()).isEqualTo(rootAtOne);
    assertThat(log.texts()).extracting("text").containsOnly("Approved", "Signed by Api chair");
    assertThat(log + " " + STAGE.users().log(null)).doesNotContain(CHAIR.password());
    Answer garbled = CHAIR.calls().post("/api/v1/signatures", "{\"password\": hunter2}");
    assertThat(garbled.status()).isEqualTo(400);
    assertThat(garbled.body()).doesNotContain("hunter2");
  }

  @Test
  void aUserOfTwoSitesActsForEachAndSeesNoThird() {
    ObjectNode protocol = ServerFixture.protocol("API-5").put("cohortSize", 3);
    protocol.withArray("sites").add("oslo");
    STAGE.open(protocol);
    STAGE.accept(
        ServerFixture.enrolment("API-5", "2025-01-06", "P1", "L1").put("note", "L1 is frail"));
    TestClient both =
        STAGE.person("api-two", Grant.site("API-5", "paris"), Grant.site("API-5", "oslo")).calls();
    ObjectNode join = command("JoinCohort", "API-5", "site", "oslo", "patient", "O1");
    assertThat(both.post(COMMANDS, join.put("occurredAt", "2025-01-07")).status()).isEqualTo(200);
    assertThat(both.post(COMMANDS, toxicity("API-5", "paris", "P1", true, "2025-01-09")).status())
        .isEqualTo(200);
    assertThat(both.get("/api/v1/trials/API-5").json().path("patients").findValuesAsText("id"))
        .containsExactly("P1", "O1");
    assertThat(both.get("/api/v1/trials/API-5/history").body())
        .contains("P1", "O1")
        .doesNotContain("L1");
    assertThat(both.get("/trials/API-5?date=2999-01-01").body())
        .contains(">O1<")
        .doesNotContain(">L1<", "lancaster");
    assertThat(both.get("/api/v1/trials/API-5/history?site=lancaster").status()).isEqualTo(403);
    assertThat(both.get("/api/v1/trials/API-5/history?patient=L1").json().path("entries"))
        .isEmpty();
  }

  @Test
  void aTrialWithoutARoleLooksLikeNoTrial() {
    STAGE.openWith("API-6", "P1", "L1");
    TestClient elsewhere = STAGE.person("api-oslo", Grant.site("*", "nowhere")).calls();
    assertThat(elsewhere.get("/api/v1/trials/API-6").body())
        .isEqualTo(elsewhere.get("/api/v1/trials/NONE").body());
    assertThat(elsewhere.get("/api/v1/trials").json()).isEmpty();
  }

  @Test
  void aOneTimePasswordBuysATokenOnlyWithANewPassword() {
    Credential given = STAGE.users().add("api-new", "Newcomer", List.of());
    Map<String, String> once = Map.of("name", "API-New", "password", given.password());
    assertThat(STAGE.stranger().post("/api/v1/login", once).code()).isEqualTo("one-time-password");
    var noDays =
        Map.of(
            "name",
            "api-new",
            "password",
            given.password(),
            "newPassword",
            "not to be kept at all",
            "days",
            0);
    assertThat(STAGE.stranger().post("/api/v1/login", noDays).status()).isEqualTo(400);
    Answer login =
        STAGE
            .stranger()
            .post(
                "/api/v1/login",
                Map.of(
                    "name",
                    "api-new",
                    "password",
                    given.password(),
                    "newPassword",
                    "a long new phrase"));
    TestClient holder = new TestClient(STAGE.server.uri(), login.json().path("secret").asText());
    assertThat(STAGE.stranger().post("/api/v1/login", once).status()).isEqualTo(401);
    assertThat(holder.post("/api/v1/users/api-new/tokens", Map.of("label", "more")).status())
        .isEqualTo(403);
    String own = "/api/v1/users/api-new/tokens/" + login.json().at("/token/id").asText();
    assertThat(holder.send("DELETE", own, BodyPublishers.noBody()).status()).isEqualTo(204);
    assertThat(holder.get("/api/v1/me").status()).isEqualTo(401);
  }

  @Test
  void guessingGetsATooManyRequestsWithItsWait() {
    Map<String, String> guess = Map.of("name", "api-nobody", "password", "x".repeat(300));
    for (int i = 0; i < 5; i++) {
      assertThat(STAGE.stranger().post("/api/v1/login", guess).status()).isEqualTo(401);
    }
    Answer sixth = STAGE.stranger().post("/api/v1/login", guess);
    assertThat(sixth.status()).isEqualTo(429);
    assertThat(Integer.parseInt(sixth.header("Retry-After"))).isBetween(1, 31);
  }

  @Test
  void aSessionCookieOpensNoApiRoute() {
    TestClient browser = STAGE.stranger();
    browser.cookies.putAll(PARIS.cookies);
    assertThat(browser.get("/api/v1/me").header("WWW-Authenticate")).isEqualTo("Bearer");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "[]", "7", "{", "{}", "{\"trial\": 7}", "{\"trial\":\"a\",\"trial\":\"b\"}"})
  void aBodyThatIsNoCommandIsBadInput(String body) {
    assertThat(PARIS.post(COMMANDS, body).code()).isEqualTo("bad-input");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/api/v1/none",
        "/api/v1/config.schema.json",
        "/api/v1/commands",
        "/api/v1/trials/a%00b",
        "/api/v1/trials/%2e%2e/x"
      })
  void aWrongAddressIsAProblemToo(String path) {
    Answer answer = PARIS.get(path);
    assertThat(answer.header("Content-Type")).startsWith("application/problem+json");
    assertThat(answer.json().path("status").asInt()).isEqualTo(answer.status()).isIn(400, 404, 405);
  }

  @Test
  void aBadCutNamesItsParameter() {
    STAGE.openWith("API-7", "P1", "L1");
    assertThat(PARIS.get("/api/v1/trials/API-7?asOf=yesterday").json().path("detail").asText())
        .startsWith("asOf:");
    assertThat(PARIS.get("/api/v1/trials/API-7?atVersion=9").code()).isEqualTo("unknown-version");
    assertThat(PARIS.get("/api/v1/trials/API-7?atVersion=1").json().path("patients")).isEmpty();
  }

  @Test
  void aBodyWithNoStatedLengthIsStillBounded() {
    byte[] body = new byte[(1 << 20) + 4097];
    Answer answer =
        PARIS.send(
            "POST", COMMANDS, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)));
    assertThat(answer.code()).isEqualTo("too-large");
  }

  private static Answer sign(ObjectNode command, String password) {
    return CHAIR
        .calls()
        .post("/api/v1/signatures", Map.of("command", command, "password", password));
  }
}
