package org.titrate.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Base64;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.titrate.formats.error.BadInputException;

/** Argon2id hashes in the PHC string format, which carries its costs so that they can be raised. */
final class Passwords {
  static final int SHORTEST = 12;
  static final int LONGEST = 256;

  private static final int KIBIBYTES = 19 * 1024;
  private static final int PASSES = 2;
  private static final Pattern PHC =
      Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d+),t=(\\d+),p=(\\d+)\\$([^$]+)\\$([^$]+)");
  // Each hash takes 19 MiB, so a crowd signing in must queue, not exhaust the heap.
  private static final Semaphore HASHING = new Semaphore(2, true);

  /** Checked in place of an unknown user's hash, so that the time taken tells nothing. */
  static final String DUMMY_HASH = format(Secrets.randomBytes(16), Secrets.randomBytes(32));

  private Passwords() {}

  static String hash(String password) {
    byte[] salt = Secrets.randomBytes(16);
    return format(salt, derive(password, salt, KIBIBYTES, PASSES, 1, 32));
  }

  static boolean matches(String password, String stored) {
    Matcher phc = PHC.matcher(stored);
    if (!phc.matches() || password.length() > LONGEST) {
      return false;
    }
    byte[] expected = Base64.getDecoder().decode(phc.group(5));
    byte[] actual =
        derive(
            password,
            Base64.getDecoder().decode(phc.group(4)),
            Integer.parseInt(phc.group(1)),
            Integer.parseInt(phc.group(2)),
            Integer.parseInt(phc.group(3)),
            expected.length);
    return MessageDigest.isEqual(expected, actual);
  }

  static void requireAcceptable(String password, String userName) {
    if (password.codePointCount(0, password.length()) < SHORTEST || password.length() > LONGEST) {
      throw new BadInputException(
          "A password has " + SHORTEST + " to " + LONGEST + " characters. A few words do well.");
    }
    String rest = password.toLowerCase(Locale.ROOT).replace(userName, "").replace("password", "");
    if (rest.codePoints().distinct().count() < 6) {
      throw new BadInputException(
          "That password is too easy to guess. Use a few words that are not your name.");
    }
  }

  private static String format(byte[] salt, byte[] hash) {
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    return "$argon2id$v=19$m="
        + KIBIBYTES
        + ",t="
        + PASSES
        + ",p=1$"
        + base64.encodeToString(salt)
        + "$"
        + base64.encodeToString(hash);
  }

  private static byte[] derive(
      String password, byte[] salt, int kibibytes, int passes, int lanes, int length) {
    byte[] hash = new byte[length];
    HASHING.acquireUninterruptibly();
    try {
      Argon2BytesGenerator argon2 = new Argon2BytesGenerator();
      argon2.init(
          new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
              .withVersion(Argon2Parameters.ARGON2_VERSION_13)
              .withMemoryAsKB(kibibytes)
              .withIterations(passes)
              .withParallelism(lanes)
              .withSalt(salt)
              .build());
      // Keyboards differ in how they send an accented letter.
      argon2.generateBytes(
          Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), hash);
    } finally {
      HASHING.release();
    }
    return hash;
  }
}
