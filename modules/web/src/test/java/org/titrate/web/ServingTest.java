package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.UnavailableException;
import org.titrate.web.account.Grant;

/** The listener, a proxy in front of it, and what monitoring sees. */
@Tag("integration")
class ServingTest {
  private static final ServerFixture STAGE = ServerFixture.shared();
  private static final Duration IDLE = Duration.ofMinutes(30);

  @Test
  void aPlainListenerOffLoopbackNeedsItsFlag() {
    assertThatThrownBy(
            () -> start(new WebSettings("0.0.0.0", 0, null, false, null, List.of(), IDLE)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("http.allowPlain");
  }

  @Test
  void aPortInUseIsOneClearMessage() {
    assertThatThrownBy(() -> start(WebSettings.loopback(STAGE.server.uri().getPort())))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining("cannot listen on 127.0.0.1");
  }

  @Test
  void overTlsTheCookieIsSecure(@TempDir Path folder) throws Exception {
    Path keys = folder.resolve("server.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Process making =
        new ProcessBuilder(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-storepass",
                "changeit",
                "-keystore",
                keys.toString())
            .start();
    assertThat(making.waitFor()).isZero();
    assertThatThrownBy(() -> start(tls(keys, "wrong"))).hasMessageStartingWith("http.tls.keyStore");
    try (WebServer server = start(tls(keys, "changeit"))) {
      HttpResponse<String> page =
          HttpClient.newBuilder()
              .sslContext(trusting(keys))
              .build()
              .send(
                  HttpRequest.newBuilder(server.uri().resolve("/sign-in")).build(),
                  HttpResponse.BodyHandlers.ofString());
      assertThat(page.headers().firstValue("Set-Cookie").orElseThrow())
          .startsWith("__Host-titrate-session=")
          .contains("; Secure");
      assertThat(page.headers().firstValue("Strict-Transport-Security")).isPresent();
    }
  }

  @Test
  void aForwardedAddressIsBelievedOnlyFromANamedProxy() {
    ServerFixture.Person person = STAGE.person("proxied");
    WebSettings proxied =
        new WebSettings(
            "127.0.0.1",
            0,
            null,
            false,
            URI.create("https://titrate.example"),
            List.of("127.0.0.0/8"),
            IDLE);
    try (WebServer server = start(proxied)) {
      assertThat(signInFrom(server, person)).isEqualTo("from 192.0.2.7");
      assertThat(new TestClient(server.uri(), null).get("/sign-in").header("Set-Cookie"))
          .contains("; Secure");
    }
    assertThat(signInFrom(STAGE.server, person)).isEqualTo("from 127.0.0.1");
  }

  @Test
  void readinessFollowsItsChecksAndTheStore(@TempDir Path folder) {
    AtomicBoolean broker = new AtomicBoolean(true);
    Probes probes = Probes.none().check("kafka", broker::get).gauge("titrate_lag", "Lag", () -> 7);
    Engine engine = Engine.open(EngineSettings.in(folder));
    try (WebServer server = WebServer.start(engine, WebSettings.loopback(0), probes)) {
      TestClient monitor = new TestClient(server.uri(), "any");
      assertThat(monitor.get("/ready").status()).isEqualTo(200);
      broker.set(false);
      assertThat(monitor.get("/ready", "Accept", "*/*").body()).contains("Not ready: kafka.");
      assertThat(monitor.send("HEAD", "/ready", BodyPublishers.noBody()).status()).isEqualTo(503);
      engine.close();
      assertThat(monitor.get("/ready", "Accept", "*/*").body()).contains("store");
      assertThat(monitor.get("/health").status()).isEqualTo(200);
      assertThat(monitor.get("/metrics").body()).contains("titrate_store_up 0", "titrate_lag 7");
      assertThat(monitor.get("/api/v1/me").body())
          .contains("\"status\":503")
          .doesNotContain(folder.toString());
    }
  }

  @Test
  void metricsCountRoutesAndNameNoTrial() {
    STAGE.openWith("METERED", "P1", "L1");
    STAGE.person("metered", Grant.admin()).calls().get("/trials/METERED");
    assertThat(STAGE.stranger().get("/metrics").body())
        .containsPattern("titrate_overdue_toxicity [1-9]")
        .containsPattern("titrate_commands_total\\{status=\"accepted\"} [1-9]")
        .contains("titrate_http_requests_seconds_count", "titrate_unread_reports")
        .doesNotContain("METERED");
  }

  private static String signInFrom(WebServer server, ServerFixture.Person person) {
    String body = "{\"name\": \"proxied\", \"password\": \"" + person.password() + "\"}";
    new TestClient(server.uri(), null)
        .send(
            "POST",
            "/api/v1/login",
            BodyPublishers.ofString(body),
            "Content-Type",
            "application/json",
            "X-Forwarded-For",
            "203.0.113.9, 192.0.2.7");
    return server.accounts().asOperator("test").log(null).stream()
        .filter(change -> change.change().equals("signed-in"))
        .findFirst()
        .orElseThrow()
        .detail();
  }

  private static WebServer start(WebSettings settings) {
    return WebServer.start(STAGE.engine, settings, Probes.none());
  }

  private static WebSettings tls(Path keys, String password) {
    return new WebSettings(
        "127.0.0.1", 0, new WebSettings.Tls(keys, password), false, null, List.of(), IDLE);
  }

  private static SSLContext trusting(Path keys) throws Exception {
    KeyStore store = KeyStore.getInstance("PKCS12");
    try (InputStream in = Files.newInputStream(keys)) {
      store.load(in, "changeit".toCharArray());
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return context;
  }
}
