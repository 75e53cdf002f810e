package org.titrate.web.account;

import java.util.regex.Pattern;
import org.titrate.formats.error.BadInputException;

/** An account at an OpenID provider. Only this pair identifies it: names and addresses change. */
public record Identity(String issuer, String subject) {
  private static final Pattern PRINTABLE = Pattern.compile("[\\x20-\\x7E]{1,255}");

  public Identity {
    if (!PRINTABLE.matcher(issuer).matches()) {
      throw new BadInputException("issuer: give the provider's address, as in oidc.issuer");
    }
    if (!PRINTABLE.matcher(subject).matches()) {
      throw new BadInputException(
          "subject: give the provider's identifier for the account, of 1 to 255 ASCII characters");
    }
  }
}
