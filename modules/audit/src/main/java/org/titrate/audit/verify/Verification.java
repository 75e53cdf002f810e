package org.titrate.audit.verify;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The verifier's report.
 *
 * @param trial absent if the first event cannot be read
 * @param version the number of events that the checkpoint signs
 * @param key the key that signed it; absent if no trusted one did
 * @param keyFromBundle whether that key was taken on the bundle's own word
 * @param failure of the failed checks, the one that names the earliest event, or else the first
 * @param findings present only if the bundle is verified
 */
public record Verification(
    boolean verified,
    @Nullable String trial,
    long version,
    String root,
    @Nullable String key,
    boolean keyFromBundle,
    @Nullable CheckResult failure,
    List<CheckResult> checks,
    List<String> warnings,
    @Nullable AuditFindings findings) {}
