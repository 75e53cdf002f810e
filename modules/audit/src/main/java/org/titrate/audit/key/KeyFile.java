package org.titrate.audit.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.titrate.audit.note.Signer;
import org.titrate.audit.note.VerifierKey;
import org.titrate.audit.tree.Hash;
import org.titrate.formats.error.BadInputException;

/**
 * The text of the key file. Everything is in one file so that one rename makes or rotates it, and
 * it ends with a digest because any 32 bytes would pass for a secret.
 */
final class KeyFile {
  private static final String HEADER = "titrate private keys, format 1";
  private static final String SIGNER_NAME = "titrate";
  private static final String SECRET = "secret ";
  private static final String SIGNING = "signing ";
  private static final String PUBLIC = "public ";
  private static final int SECRET_LENGTH = 32;

  private final byte[] secret;
  private final byte[] seed;
  private final List<VerifierKey> verifiers;

  private KeyFile(byte[] secret, byte[] seed, List<VerifierKey> verifiers) {
    this.secret = secret;
    this.seed = seed;
    this.verifiers = List.copyOf(verifiers);
  }

  static KeyFile generate() {
    return withNewSigner(random(SECRET_LENGTH), List.of());
  }

  static KeyFile parse(String text) {
    List<String> lines = text.lines().toList();
    if (lines.size() < 5 || !lines.get(0).equals(HEADER)) {
      throw new BadInputException("not a Titrate key file of format 1");
    }
    List<String> body = lines.subList(0, lines.size() - 1);
    if (!lines.get(body.size()).equals(checkLine(body))) {
      throw new BadInputException("the file is damaged; put it back from a backup");
    }
    return new KeyFile(
        bytes(body.get(1), SECRET, SECRET_LENGTH),
        bytes(body.get(2), SIGNING, Signer.SEED_LENGTH),
        body.stream().skip(3).map(line -> VerifierKey.parse(value(line, PUBLIC))).toList());
  }

  /** The old private key is dropped: a leak of this file cannot then sign in its name. */
  KeyFile rotated() {
    return withNewSigner(secret, verifiers);
  }

  byte[] secret() {
    return secret.clone();
  }

  Signer signer() {
    return new Signer(SIGNER_NAME, seed);
  }

  List<VerifierKey> verifiers() {
    return verifiers;
  }

  String text() {
    Base64.Encoder base64 = Base64.getEncoder();
    List<String> lines = new ArrayList<>();
    lines.add(HEADER);
    lines.add(SECRET + base64.encodeToString(secret));
    lines.add(SIGNING + base64.encodeToString(seed));
    verifiers.forEach(key -> lines.add(PUBLIC + key));
    lines.add(checkLine(lines));
    return String.join("\n", lines) + "\n";
  }

  private static KeyFile withNewSigner(byte[] secret, List<VerifierKey> retired) {
    byte[] seed = random(Signer.SEED_LENGTH);
    List<VerifierKey> verifiers = new ArrayList<>(retired);
    verifiers.add(0, new Signer(SIGNER_NAME, seed).verifierKey());
    return new KeyFile(secret, seed, verifiers);
  }

  private static String checkLine(List<String> body) {
    return "check " + Hash.digest(String.join("\n", body).getBytes(UTF_8));
  }

  private static byte[] bytes(String line, String label, int length) {
    try {
      byte[] bytes = Base64.getDecoder().decode(value(line, label));
      if (bytes.length == length) {
        return bytes;
      }
    } catch (IllegalArgumentException e) {
      // Its message would quote the key.
    }
    throw new BadInputException("the " + label + "line is not " + length + " bytes in base64");
  }

  private static String value(String line, String label) {
    if (!line.startsWith(label)) {
      throw new BadInputException("a " + label + "line is missing");
    }
    return line.substring(label.length());
  }

  private static byte[] random(int length) {
    byte[] bytes = new byte[length];
    new SecureRandom().nextBytes(bytes);
    return bytes;
  }
}
