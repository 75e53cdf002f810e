package org.titrate.trial.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.security.DigestException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.Sha256;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Commands;

/** What the engine derives for one trial from its secret. Keep it, since it caches the chain. */
public final class TrialSecret implements DrawChain {
  // Walking the chain takes 10,000 hashes, so one walk keeps the links for this many cohorts.
  private static final int KEPT = 32;
  private static final int BYTES = 32;

  private final byte[] secret;
  private final String trial;
  private byte @Nullable [] kept;
  private int firstKept;

  public TrialSecret(byte[] engineSecret, String trial) {
    this.secret = engineSecret.clone();
    this.trial = trial;
  }

  @Override
  public synchronized String link(int k) {
    Objects.checkIndex(k, LENGTH + 1);
    byte[] links = kept;
    if (links == null || k < firstKept || k >= firstKept + KEPT) {
      links = walkDownTo(k);
      kept = links;
      firstKept = k;
    }
    int at = (k - firstKept) * BYTES;
    return HexFormat.of().formatHex(links, at, at + BYTES);
  }

  private byte[] walkDownTo(int first) {
    byte[] links = new byte[KEPT * BYTES];
    byte[] link = Sha256.hmac(secret, "titrate draws\n" + trial);
    MessageDigest sha = Sha256.create();
    try {
      for (int k = LENGTH; k >= first; k--) {
        if (k < first + KEPT) {
          System.arraycopy(link, 0, links, (k - first) * BYTES, BYTES);
        }
        sha.update(link);
        sha.digest(link, 0, BYTES);
      }
    } catch (DigestException e) {
      throw new IllegalStateException("a link holds one digest", e);
    }
    return links;
  }

  /**
   * Tells whether two commands have the same content, whatever their spacing or key order. It is
   * keyed, so that a removed text cannot be guessed from it.
   */
  public String digest(Command command) {
    return digest(Commands.toJson(command));
  }

  /** The same, for JSON that is not a valid command. */
  public String digest(JsonNode json) {
    String content = "titrate command\n" + trial + "\n" + Json.write(sorted(json));
    return HexFormat.of().formatHex(Sha256.hmac(secret, content));
  }

  private static Object sorted(JsonNode json) {
    if (json.isArray()) {
      return json.valueStream().map(TrialSecret::sorted).toList();
    }
    if (!json.isObject()) {
      return json;
    }
    Map<String, Object> fields = new TreeMap<>();
    json.forEachEntry((key, value) -> fields.put(key, sorted(value)));
    return fields;
  }
}
