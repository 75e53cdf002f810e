package org.titrate.trial.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.titrate.formats.text.Sha256;

/**
 * A trial's hash chain of draws, in which {@code s[k-1] = SHA-256(s[k])}. The trial opens with
 * {@code s[0]} and cohort k reveals {@code s[k]}, so a draw can be checked at once and can be
 * neither foreseen nor rolled again.
 */
@FunctionalInterface
public interface DrawChain {
  int LENGTH = 10_000;

  /** {@code s[k]} in hex. */
  String link(int k);

  /** The link that {@code link} must follow. */
  static String before(String link) {
    return HexFormat.of().formatHex(Sha256.create().digest(HexFormat.of().parseHex(link)));
  }

  /** The top 53 bits of {@code SHA-256("draw" || link)} over 2^53. */
  static double uniform(String link) {
    MessageDigest sha = Sha256.create();
    sha.update("draw".getBytes(UTF_8));
    long top = ByteBuffer.wrap(sha.digest(HexFormat.of().parseHex(link))).getLong();
    return (double) (top >>> 11) * 0x1p-53;
  }
}
