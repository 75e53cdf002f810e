package org.titrate.web.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.web.account.User;

/** The mail server, and the address that messages come from. */
public record MailSettings(
    String host,
    int port,
    Security security,
    @Nullable String user,
    @Nullable String password,
    String from) {

  /** How the connection is protected. With TLS of either kind, the certificate is checked. */
  public enum Security {
    STARTTLS(587),
    TLS(465),
    NONE(25);

    private final int usualPort;

    Security(int usualPort) {
      this.usualPort = usualPort;
    }
  }

  public MailSettings {
    sender(from);
    if ((user == null) != (password == null)) {
      throw new BadInputException("mail: give both user and password, or neither");
    }
  }

  /** From the configuration's {@code mail} section, which its schema has checked. */
  public static Optional<MailSettings> from(JsonNode section) {
    if (section.isMissingNode()) {
      return Optional.empty();
    }
    Security security =
        Security.valueOf(section.path("security").asText("starttls").toUpperCase(Locale.ROOT));
    return Optional.of(
        new MailSettings(
            section.path("host").asText(),
            section.path("port").asInt(security.usualPort),
            security,
            section.path("user").textValue(),
            section.path("password").textValue(),
            section.path("from").asText()));
  }

  InternetAddress sender() {
    return sender(from);
  }

  private static InternetAddress sender(String from) {
    try {
      InternetAddress parsed = new InternetAddress(Notification.oneLine(from), true);
      // Made again, so that a name with accents is encoded.
      return new InternetAddress(
          User.validEmail("mail.from", parsed.getAddress()), parsed.getPersonal(), UTF_8.name());
    } catch (AddressException | IOException e) {
      throw new BadInputException(
          "mail.from: give one address, such as Titrate <titrate@example.org>", e);
    }
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
