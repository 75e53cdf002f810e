package org.titrate.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.titrate.formats.text.Sha256;

/** Random secrets, and the hashes stored in their place. They are too long to need a slow hash. */
public final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();
  // No i, l, o, 0 or 1, which people misread.
  private static final String LEGIBLE = "abcdefghjkmnpqrstuvwxyz23456789";

  private Secrets() {}

  public static String randomHex(int bytes) {
    return HexFormat.of().formatHex(randomBytes(bytes));
  }

  public static String hash(String secret) {
    return HexFormat.of().formatHex(Sha256.of(secret));
  }

  /** Compares in a time that does not tell where the two differ. */
  public static boolean same(String one, String other) {
    return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
  }

  static byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  /** Four groups of five characters: 99 bits that can be read out over the telephone. */
  static String randomPassword() {
    StringBuilder password = new StringBuilder();
    for (int i = 0; i < 20; i++) {
      if (i > 0 && i % 5 == 0) {
        password.append('-');
      }
      password.append(LEGIBLE.charAt(RANDOM.nextInt(LEGIBLE.length())));
    }
    return password.toString();
  }
}
