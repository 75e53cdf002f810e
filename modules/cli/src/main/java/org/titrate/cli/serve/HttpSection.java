package org.titrate.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.error.BadInputException;
import org.titrate.web.WebSettings;
import org.titrate.web.mail.MailSettings;
import org.titrate.web.signin.OidcSettings;

/** The configuration's {@code http} section. */
final class HttpSection {
  static final int DEFAULT_PORT = 8080;

  private HttpSection() {}

  static WebSettings read(Configuration configuration, @Nullable Integer port) {
    JsonNode http = configuration.section("http");
    WebSettings usual = WebSettings.loopback(DEFAULT_PORT);
    JsonNode tls = http.path("tls");
    return new WebSettings(
            http.path("host").asText(usual.host()),
            port == null ? http.path("port").asInt(usual.port()) : port,
            tls.isMissingNode()
                ? null
                : new WebSettings.Tls(
                    Path.of(tls.path("keyStore").asText()), tls.path("password").asText()),
            http.path("allowPlain").asBoolean(usual.allowPlain()),
            http.has("publicUrl") ? address(http.path("publicUrl").asText()) : null,
            http.path("trustedProxies").valueStream().map(JsonNode::asText).toList(),
            Duration.parse(http.path("sessionIdle").asText(usual.sessionIdle().toString())))
        .with(
            OidcSettings.from(configuration.section("oidc")).orElse(null),
            MailSettings.from(configuration.section("mail")).orElse(null));
  }

  private static URI address(String text) {
    try {
      return new URI(text);
    } catch (URISyntaxException e) {
      throw new BadInputException("http.publicUrl: " + e.getReason(), e);
    }
  }
}
