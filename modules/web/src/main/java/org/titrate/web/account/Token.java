package org.titrate.web.account;

import java.time.Instant;
import org.titrate.formats.error.BadInputException;

/** What is known of an API token, which is everything but its secret. */
public record Token(
    String id, String user, String label, Instant createdAt, Instant expiresAt, boolean revoked) {
  public static final int DEFAULT_DAYS = 365;

  private static final int MOST_DAYS = 3650;

  /** Throws {@link BadInputException} unless a token can have this label and life. */
  public static void checkRequest(String label, int days) {
    UserRows.validLine("label", label);
    if (days < 1 || days > MOST_DAYS) {
      throw new BadInputException("days: a token lasts 1 to " + MOST_DAYS + " days");
    }
  }

  /** A token just made. {@code secret} goes after "Bearer", and is shown only this once. */
  public record Issued(Token token, String secret) {
    @Override
    public String toString() {
      return "Issued[" + token + "]";
    }
  }

  /** "active", "expired" or "revoked". */
  public String stateAt(Instant now) {
    return revoked ? "revoked" : now.isBefore(expiresAt) ? "active" : "expired";
  }
}
