package org.titrate.web.signin;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.web.account.Secrets;

/**
 * What Titrate remembers while a browser is at the provider.
 *
 * @param next the address on this server to go back to
 * @param form the fields to post there once the signer is confirmed; null for a plain sign-in
 */
record OidcRequest(
    String nonce,
    String verifier,
    Instant startedAt,
    String next,
    @Nullable Map<String, List<String>> form) {

  static OidcRequest start(Instant now, String next, @Nullable Map<String, List<String>> form) {
    return new OidcRequest(Secrets.randomHex(32), Secrets.randomHex(32), now, next, form);
  }
}
