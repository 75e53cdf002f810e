package org.titrate.web;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.web.demo.DemoSettings;
import org.titrate.web.mail.MailSettings;
import org.titrate.web.signin.OidcSettings;

/**
 * Where and how the server listens.
 *
 * @param port 0 lets the system choose
 * @param allowPlain permits a listener without TLS off loopback
 * @param publicUrl the address of a proxy in front; if it is https, cookies are marked secure
 * @param trustedProxies addresses or CIDR blocks whose X-Forwarded-For header is believed
 * @param sessionIdle how long an unattended browser stays signed in
 * @param oidc the provider for single sign-on, if there is one
 * @param mail the mail server, if there is one
 * @param demo set by {@code titrate demo} alone, whose visitors sign in without a password
 */
public record WebSettings(
    String host,
    int port,
    @Nullable Tls tls,
    boolean allowPlain,
    @Nullable URI publicUrl,
    List<String> trustedProxies,
    Duration sessionIdle,
    @Nullable OidcSettings oidc,
    @Nullable MailSettings mail,
    @Nullable DemoSettings demo) {

  private static final String LOOPBACK = "127.0.0.1";
  private static final Duration DEFAULT_IDLE = Duration.ofMinutes(30);

  /** A PKCS #12 file with the server's key and certificate chain. */
  public record Tls(Path keyStore, String password) {
    @Override
    public String toString() {
      return "Tls[" + keyStore + "]";
    }
  }

  public WebSettings {
    trustedProxies = List.copyOf(trustedProxies);
    if ((oidc != null || mail != null)
        && publicUrl == null
        && List.of("0.0.0.0", "::").contains(host)) {
      throw new BadInputException(
          "http.publicUrl: single sign-on and mail need the address at which users reach Titrate");
    }
    if (demo != null && !host.equals(LOOPBACK)) {
      throw new IllegalArgumentException("a demo listens on " + LOOPBACK + " alone");
    }
    if (port < 0 || port > 65_535) {
      throw new BadInputException("http.port: " + port + " is not from 0 to 65535");
    }
    if (sessionIdle.compareTo(Duration.ofMinutes(1)) < 0) {
      throw new BadInputException("http.sessionIdle: give a minute or more, such as PT30M");
    }
  }

  public WebSettings(
      String host,
      int port,
      @Nullable Tls tls,
      boolean allowPlain,
      @Nullable URI publicUrl,
      List<String> trustedProxies,
      Duration sessionIdle) {
    this(host, port, tls, allowPlain, publicUrl, trustedProxies, sessionIdle, null, null, null);
  }

  public WebSettings with(@Nullable OidcSettings provider, @Nullable MailSettings smtp) {
    return new WebSettings(
        host, port, tls, allowPlain, publicUrl, trustedProxies, sessionIdle, provider, smtp, demo);
  }

  /** The only settings with a role switch, which is why they take no host. */
  public static WebSettings demo(int port, DemoSettings demo) {
    return new WebSettings(
        LOOPBACK, port, null, false, null, List.of(), DEFAULT_IDLE, null, null, demo);
  }

  public static WebSettings loopback(int port) {
    return new WebSettings(LOOPBACK, port, null, false, null, List.of(), DEFAULT_IDLE);
  }

  /** Whether browsers reach the server over TLS, its own or a proxy's. */
  boolean secure() {
    return tls != null || (publicUrl != null && "https".equalsIgnoreCase(publicUrl.getScheme()));
  }
}
