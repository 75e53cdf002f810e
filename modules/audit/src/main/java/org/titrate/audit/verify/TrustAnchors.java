package org.titrate.audit.verify;

import java.util.List;
import org.titrate.audit.note.VerifierKey;

/**
 * What the person verifying got from somewhere other than the bundle.
 *
 * @param keys the engine's public keys; if there are none, the bundle's own are used
 */
public record TrustAnchors(List<VerifierKey> keys, List<Witness> witnesses) {
  public static final TrustAnchors NOTHING = new TrustAnchors(List.of(), List.of());
}
