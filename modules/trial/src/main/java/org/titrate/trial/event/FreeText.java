package org.titrate.trial.event;

import java.security.SecureRandom;
import java.util.HexFormat;
import org.titrate.formats.text.Sha256;

/**
 * A note or reason, kept beside the event that holds its hash.
 *
 * @param field its key in the event's {@code data.texts}
 * @param salt 32 random hex digits, removed with the text so that the hash tells nothing
 */
public record FreeText(long version, String field, String salt, String text) {
  private static final SecureRandom SALTS = new SecureRandom();

  public static FreeText salted(long version, String field, String text) {
    byte[] salt = new byte[16];
    SALTS.nextBytes(salt);
    return new FreeText(version, field, HexFormat.of().formatHex(salt), text);
  }

  /** SHA-256 of the UTF-8 of the salt followed by the text, in hex. */
  public String hash() {
    return HexFormat.of().formatHex(Sha256.of(salt + text));
  }

  /** Whether this is the very text that {@code event} was recorded with. */
  public boolean belongsTo(Event event) {
    // With any other length, the start of the text could be hidden in the salt.
    return event.version() == version
        && salt.length() == 32
        && hash().equals(event.metadata().texts().get(field));
  }
}
