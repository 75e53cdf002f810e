package org.titrate.audit.tree;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.Sha256;

/** A SHA-256 value. Its text form is standard base64. */
public final class Hash {
  /** The length in bytes. */
  public static final int LENGTH = 32;

  private static final byte[] LEAF = {0};
  private static final byte[] NODE = {1};

  /** The root of a tree with no leaves. */
  public static final Hash EMPTY = digest();

  private final byte[] bytes;

  private Hash(byte[] bytes) {
    this.bytes = bytes;
  }

  /** The hash whose value is these 32 bytes. */
  public static Hash of(byte[] bytes) {
    if (bytes.length != LENGTH) {
      throw new IllegalArgumentException("a hash has 32 bytes, not " + bytes.length);
    }
    return new Hash(bytes.clone());
  }

  /** Reads the text form. */
  public static Hash parse(String base64) {
    try {
      return of(Base64.getDecoder().decode(base64));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("a hash is not 32 bytes in base64", e);
    }
  }

  /** SHA-256 of the parts, one after another. */
  public static Hash digest(byte[]... parts) {
    MessageDigest sha256 = Sha256.create();
    for (byte[] part : parts) {
      sha256.update(part);
    }
    return new Hash(sha256.digest());
  }

  /** SHA-256(0x00 || data). */
  public static Hash leaf(byte[] data) {
    return digest(LEAF, data);
  }

  /** SHA-256(0x01 || left || right). */
  static Hash node(Hash left, Hash right) {
    return digest(NODE, left.bytes, right.bytes);
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hash hash && Arrays.equals(bytes, hash.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
