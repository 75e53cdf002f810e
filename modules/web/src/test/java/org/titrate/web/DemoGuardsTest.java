package org.titrate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.trial.command.Role;
import org.titrate.web.TestClient.Answer;
import org.titrate.web.account.Grant;
import org.titrate.web.demo.DemoSettings;
import org.titrate.web.demo.DemoSettings.DemoUser;

/** The demo signs a visitor in without a password. Nothing else may, and no other site. */
@Tag("integration")
class DemoGuardsTest {
  private static final ServerFixture SERVE = ServerFixture.shared();
  private static final String TRIAL = "DEMO-GUARDS";
  private static final AtomicInteger REPORTS = new AtomicInteger();

  private static DemoSettings settings;
  private static WebServer demo;

  @BeforeAll
  static void start() {
    SERVE
        .person("guards-outsider", Grant.of(Role.STATISTICIAN, TRIAL))
        .calls()
        .post(
            "/api/v1/commands",
            ServerFixture.command("OpenTrial", TRIAL, "protocol", ServerFixture.protocol(TRIAL)));
    List<DemoUser> users =
        List.of(
            user("guards-chair", Grant.of(Role.COMMITTEE, TRIAL)),
            user("guards-nurse", Grant.site(TRIAL, "paris")),
            user("guards-statistician", Grant.of(Role.STATISTICIAN, TRIAL)),
            user("guards-auditor", Grant.of(Role.AUDITOR, TRIAL)));
    settings =
        new DemoSettings(
            TRIAL, 1, LocalDate.EPOCH, users, () -> "Sent " + REPORTS.incrementAndGet());
    demo = WebServer.start(SERVE.engine, WebSettings.demo(0, settings), Probes.none());
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/demo/role", "/demo/reports"})
  void aServerThatIsNoDemoHasNoSuchRouteOrPanel(String path) {
    TestClient visitor = SERVE.stranger();

    assertThat(SERVE.server.routes()).noneMatch(route -> route.path().startsWith("/demo"));
    assertThat(visitor.submit(path, "user", "guards-chair").status()).isEqualTo(404);
    assertThat(visitor.get("/sign-in").body()).doesNotContain("/demo/");
    assertThat(isSignedIn(visitor)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/demo/role", "/demo/reports"})
  void itsButtonsAreProtectedAsEveryOtherFormIs(String path) {
    TestClient visitor = visitor();
    String own = "user=guards-chair&csrf=" + visitor.csrf();
    int reports = REPORTS.get();

    assertThat(
            List.of(
                post(visitor, path, "user=guards-chair", "Sec-Fetch-Site", "same-origin"),
                post(visitor, path, "user=guards-chair&csrf=" + visitor().csrf(), "DNT", "1"),
                post(visitor, path, own, "Sec-Fetch-Site", "cross-site"),
                post(visitor, path, own, "Sec-Fetch-Site", "same-site"),
                post(visitor, path, own, "X-Forwarded-For", "192.0.2.1")))
        .extracting(Answer::status)
        .containsOnly(403);
    assertThat(visitor.get(path + "?" + own).status()).isEqualTo(405);
    assertThat(isSignedIn(visitor)).isFalse();
    assertThat(REPORTS).hasValue(reports);

    assertThat(post(visitor, path, own, "Sec-Fetch-Site", "same-origin").status()).isEqualTo(303);
    assertThat(isSignedIn(visitor)).isTrue();
  }

  @Test
  void itSwitchesOnlyToItsOwnUsersAndItsOwnPages() {
    TestClient visitor = visitor();

    assertThat(visitor.submit("/demo/role", "user", "guards-outsider").status()).isEqualTo(403);
    assertThat(isSignedIn(visitor)).isFalse();
    Answer switched = visitor.submit("/demo/role", "user", "guards-nurse", "next", "//other.test");
    assertThat(switched.header("Location")).isEqualTo("/");
  }

  @Test
  void itAnswersOnlyToALoopbackName() throws IOException {
    assertThat(switchRoleAt("localhost")).startsWith("HTTP/1.1 303");
    assertThat(switchRoleAt("localhost.other.test")).startsWith("HTTP/1.1 403");
  }

  @Test
  void itCannotListenElsewhere() {
    assertThatThrownBy(
            () ->
                new WebSettings(
                    "0.0.0.0",
                    0,
                    null,
                    true,
                    null,
                    List.of(),
                    Duration.ofHours(1),
                    null,
                    null,
                    settings))
        .hasMessageContaining("127.0.0.1 alone");
  }

  @Test
  void onlyTheDemoFillsInThePassword() {
    String form = "/trials/" + TRIAL + "/forms/approve";
    String password = settings.users().get(0).credential().password();
    TestClient inDemo = visitor();
    inDemo.submit("/demo/role", "user", "guards-chair");
    TestClient inServe = SERVE.stranger();
    inServe.cookies.putAll(inDemo.cookies);

    assertThat(inDemo.get(form).body()).contains(password);
    assertThat(inServe.get(form).body()).contains("Your password").doesNotContain(password);
  }

  private static String switchRoleAt(String host) throws IOException {
    TestClient visitor = visitor();
    String body = "user=guards-chair&csrf=" + visitor.csrf();
    String request =
        String.join(
            "\r\n",
            "POST /demo/role HTTP/1.1",
            "Host: " + host,
            "Cookie: titrate-session=" + visitor.cookies.get("titrate-session"),
            "Content-Type: " + TestClient.FORM,
            "Content-Length: " + body.length(),
            "Connection: close",
            "",
            body);
    try (Socket socket = new Socket(demo.uri().getHost(), demo.uri().getPort())) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static DemoUser user(String name, Grant grant) {
    return new DemoUser(
        name, grant, SERVE.server.accounts().createReady(name, name, List.of(grant)));
  }

  private static TestClient visitor() {
    return new TestClient(demo.uri(), null);
  }

  private static boolean isSignedIn(TestClient visitor) {
    return visitor.get("/account").status() == 200;
  }

  private static Answer post(TestClient who, String path, String body, String name, String value) {
    return who.send(
        "POST", path, BodyPublishers.ofString(body), "Content-Type", TestClient.FORM, name, value);
  }
}
