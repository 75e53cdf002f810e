package org.titrate.audit.note;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.tree.Hash;
import org.titrate.formats.error.BadInputException;

/** The public half of an Ed25519 note key, written {@code name+id+base64(0x01 || key)}. */
public final class VerifierKey {
  /** The most keys that one list may hold. */
  public static final int MAX_KEYS = 500;

  static final int ID_LENGTH = 4;
  private static final int KEY_LENGTH = 32;
  private static final byte[] ED25519 = {1};
  private static final String X509_HEADER = "302a300506032b6570032100";
  private static final HexFormat HEX = HexFormat.of();

  private final String name;
  private final byte[] key;
  private final String id;

  VerifierKey(String name, byte[] key) {
    this.name = checkedName(name);
    this.key = key;
    byte[] hash = Hash.digest((name + "\n").getBytes(UTF_8), ED25519, key).bytes();
    this.id = HEX.formatHex(hash, 0, ID_LENGTH);
  }

  public static VerifierKey parse(String line) {
    String[] parts = line.split("\\+", 3);
    if (parts.length != 3) {
      throw new BadInputException("not a verifier key, which reads name+id+key");
    }
    byte[] typed = StrictBase64.decode(parts[2], "the key");
    if (typed.length != 1 + KEY_LENGTH || typed[0] != ED25519[0]) {
      throw new BadInputException("the key is not an Ed25519 key");
    }
    VerifierKey key = new VerifierKey(parts[0], Arrays.copyOfRange(typed, 1, typed.length));
    if (!key.id.equalsIgnoreCase(parts[1])) {
      throw new BadInputException("the key does not match its id, so one of them was altered");
    }
    return key;
  }

  /** One key a line, at least one. Blank lines and lines that start with # are passed over. */
  public static List<VerifierKey> parseAll(String text) {
    List<VerifierKey> keys = new ArrayList<>();
    int number = 0;
    for (String line : text.lines().map(String::strip).toList()) {
      number++;
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (keys.size() == MAX_KEYS) {
        throw new BadInputException("more than " + MAX_KEYS + " keys");
      }
      try {
        keys.add(parse(line));
      } catch (BadInputException e) {
        throw e.in("line " + number);
      }
    }
    if (keys.isEmpty()) {
      throw new BadInputException("holds no verifier key");
    }
    return List.copyOf(keys);
  }

  /** The form that {@link #parseAll} reads. */
  public static String format(List<VerifierKey> keys) {
    return keys.stream().map(key -> key + "\n").collect(Collectors.joining());
  }

  static String checkedName(String name) {
    if (name.isEmpty()
        || name.codePoints()
            .anyMatch(c -> c == '+' || Character.isSpaceChar(c) || Character.isISOControl(c))) {
      throw new BadInputException("a key name is empty or holds a space or a plus sign");
    }
    return name;
  }

  /** The name and id, which tell keys apart but are too short to prove which key is meant. */
  public String label() {
    return name + "+" + id;
  }

  String name() {
    return name;
  }

  String id() {
    return id;
  }

  /** By the JDK's Ed25519: it starts sooner than the signer's, and is a second implementation. */
  boolean verifies(byte[] message, byte[] signature) {
    byte[] encoded = HEX.parseHex(X509_HEADER + HEX.formatHex(key));
    try {
      Signature ed25519 = Signature.getInstance("Ed25519");
      ed25519.initVerify(
          KeyFactory.getInstance("Ed25519").generatePublic(new X509EncodedKeySpec(encoded)));
      ed25519.update(message);
      // JDK 17 accepts some signatures with zero bytes added.
      return signature.length == Signer.SIGNATURE_LENGTH && ed25519.verify(signature);
    } catch (InvalidKeySpecException | InvalidKeyException | SignatureException e) {
      return false;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no Ed25519", e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VerifierKey that
        && name.equals(that.name)
        && Arrays.equals(key, that.key);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(key);
  }

  @Override
  public String toString() {
    byte[] typed = Arrays.copyOf(ED25519, 1 + KEY_LENGTH);
    System.arraycopy(key, 0, typed, 1, KEY_LENGTH);
    return label() + "+" + StrictBase64.encode(typed);
  }
}
