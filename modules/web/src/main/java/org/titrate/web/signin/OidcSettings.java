package org.titrate.web.signin;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.web.account.SignInPolicy;

/**
 * The OpenID provider, and Titrate's registration with it.
 *
 * @param name what users call the provider, for the sign-in button
 * @param clientSecret null for a public client
 * @param localPasswords whether users who are not linked to the provider may still use a password
 */
public record OidcSettings(
    String issuer,
    String clientId,
    @Nullable String clientSecret,
    String name,
    boolean localPasswords) {

  public OidcSettings {
    try {
      if (!isProtected(new URI(issuer))) {
        throw new BadInputException("oidc.issuer: give an address that starts with https://");
      }
    } catch (URISyntaxException e) {
      throw new BadInputException("oidc.issuer: " + e.getReason(), e);
    }
  }

  /** From the configuration's {@code oidc} section, which its schema has checked. */
  public static Optional<OidcSettings> from(JsonNode section) {
    return section.isMissingNode()
        ? Optional.empty()
        : Optional.of(
            new OidcSettings(
                section.path("issuer").asText(),
                section.path("clientId").asText(),
                section.path("clientSecret").textValue(),
                section.path("name").asText("your work account"),
                section.path("localPasswords").asBoolean(true)));
  }

  public SignInPolicy policy() {
    return new SignInPolicy(issuer, localPasswords);
  }

  /** Whether codes and secrets sent to this address are encrypted or stay on this machine. */
  static boolean isProtected(@Nullable URI address) {
    if (address == null || address.getHost() == null) {
      return false;
    }
    return "https".equals(address.getScheme())
        || ("http".equals(address.getScheme())
            && List.of("localhost", "127.0.0.1", "[::1]").contains(address.getHost()));
  }

  @Override
  public String toString() {
    return "OidcSettings[" + issuer + "]";
  }
}
