package org.titrate.engine.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.titrate.audit.tree.MerkleFrontier;

/** Keyed hashes of each log's root: whoever can write the database but not read the keys shows. */
public final class RootHmacs {
  private static final String ALGORITHM = "HmacSHA256";

  private final Mac mac;

  public RootHmacs(byte[] secret) {
    try {
      mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(secret, ALGORITHM));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has " + ALGORITHM, e);
    }
  }

  public synchronized byte[] of(String trial, MerkleFrontier tree) {
    mac.update(("titrate seal\n" + trial + "\n").getBytes(UTF_8));
    return mac.doFinal(tree.root().bytes());
  }

  /** Tells this secret from another without showing it. */
  public synchronized String fingerprint() {
    return HexFormat.of().formatHex(mac.doFinal("titrate store\n".getBytes(UTF_8)));
  }

  public boolean match(TrialHead head, MerkleFrontier tree) {
    return MessageDigest.isEqual(head.seal(), of(head.trial(), tree));
  }

  /**
   * Throws {@link DamagedTrialException} unless {@code tree} is the log that the head was written
   * for.
   */
  public void check(TrialHead head, MerkleFrontier tree) {
    if (head.quarantine() != null) {
      throw new DamagedTrialException(head.quarantine());
    }
    if (tree.size() < head.version()) {
      throw EventRows.missing(tree.size() + 1);
    }
    if (tree.size() > head.version()) {
      throw new DamagedTrialException(
          "event " + (head.version() + 1) + " is not covered by the trial's seal");
    }
    if (head.exists() && !match(head, tree)) {
      throw new DamagedTrialException(
          "its events do not match their seal, so one was changed or removed");
    }
  }

  public static MerkleFrontier tree(List<byte[]> lines) {
    MerkleFrontier tree = MerkleFrontier.EMPTY;
    for (byte[] line : lines) {
      tree = tree.append(line);
    }
    return tree;
  }
}
