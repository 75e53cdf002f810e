package org.titrate.audit.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import org.titrate.audit.tree.Hash;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.Sha256;

/**
 * What is kept of a received {@code trail.html}.
 *
 * @param leaves the leaf hashes that it lists. If they give the signed root, they show which event
 *     was changed, where the root alone shows only that one was
 */
public record ReceivedTrail(Hash digest, List<Hash> leaves) {
  private static final int HASH_TEXT = 44;
  private static final int HEAD = TrailPage.ROW_START.length() + HASH_TEXT;

  static ReceivedTrail scan(InputStream file, long contentBytes) throws IOException {
    // Past this it cannot be the page of that content, so the rest need not be read.
    long left = (8L << 20) + 32 * contentBytes;
    MessageDigest sha256 = Sha256.create();
    InputStream in = new DigestInputStream(file, sha256);
    List<Hash> leaves = new ArrayList<>();
    byte[] block = new byte[1 << 16];
    byte[] head = new byte[HEAD];
    int filled = 0;
    for (int length = in.read(block); length >= 0 && left > 0; length = in.read(block)) {
      left -= length;
      for (int i = 0; i < length; i++) {
        if (block[i] == '\n') {
          filled = 0;
        } else if (filled < HEAD) {
          head[filled++] = block[i];
          if (filled == HEAD && leaves.size() < JsonLinesSplitter.MAX_LINES) {
            addLeaf(new String(head, ISO_8859_1), leaves);
          }
        }
      }
    }
    return new ReceivedTrail(Hash.of(sha256.digest()), leaves);
  }

  /** Whether it is, byte for byte, the page of this bundle's events and texts. */
  public boolean shows(Bundle bundle) {
    MessageDigest sha256 = Sha256.create();
    try {
      TrailPage.write(bundle, new DigestOutputStream(OutputStream.nullOutputStream(), sha256));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return digest.equals(Hash.of(sha256.digest()));
  }

  private static void addLeaf(String head, List<Hash> leaves) {
    if (head.startsWith(TrailPage.ROW_START)) {
      try {
        leaves.add(Hash.parse(head.substring(TrailPage.ROW_START.length())));
      } catch (BadInputException e) {
        // The list is then of no help, and the page fails its own check.
      }
    }
  }
}
