package org.titrate.audit.verify;

import static java.util.stream.Collectors.joining;
import static org.titrate.audit.verify.CheckResult.Subject.SIGNATURE;
import static org.titrate.audit.verify.CheckResult.Subject.TEXTS;
import static org.titrate.audit.verify.CheckResult.Subject.TRAIL;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.bundle.Bundle;
import org.titrate.audit.bundle.ReceivedBundle;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.VerifierKey;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.view.TrialLog;

/** One bundle, put through every check. */
public final class BundleChecks {
  private static final int MAX_NAMED = 10;

  private final ReceivedBundle received;
  private final Bundle bundle;
  private final TrustAnchors trust;
  private final Checkpoint signed;
  private final Optional<VerifierKey> signer;
  private final RulesCheck replay;
  private final FreeTextCheck texts;
  private final List<CheckResult> checks = new ArrayList<>();

  BundleChecks(ReceivedBundle received, TrustAnchors trust) {
    this.received = received;
    this.trust = trust;
    bundle = received.bundle();
    signed = Checkpoint.in(bundle.checkpoint());
    signer = bundle.checkpoint().signedBy(trustedKeys());
    MerkleTree tree = MerkleTree.of(bundle.events());
    replay = new RulesCheck(tree);
    CheckResult replayed = replay.run(bundle.events());
    texts = new FreeTextCheck(bundle, replay.events(), trustedKeys());
    checks.add(signature());
    checks.add(tree.check(signed, received.trail().leaves(), trial()));
    // An earlier checkpoint may be signed by a key that only the bundle lists. That trusts the key
    // with nothing: the checkpoint can only make the bundle fail.
    List<VerifierKey> known = Stream.concat(trust.keys().stream(), bundle.keys().stream()).toList();
    checks.add(WitnessCheck.check(trust.witnesses(), signed.origin(), tree, known));
    checks.add(replayed);
    checks.add(failure().isEmpty() ? texts.check() : notReached(TEXTS));
    checks.add(failure().isEmpty() ? trail() : notReached(TRAIL));
  }

  public Verification report() {
    CheckResult failure = failure().orElse(null);
    return new Verification(
        failure == null,
        trial(),
        signed.size(),
        signed.root().toString(),
        signer.map(VerifierKey::toString).orElse(null),
        trust.keys().isEmpty(),
        failure,
        List.copyOf(checks),
        warnings(),
        failure == null ? AuditFindings.of(log(), replay.trial()) : null);
  }

  /** The trial in the bundle. Throws {@link RefusedException} unless every check passed. */
  public TrialLog log() {
    CheckResult failure = failure().orElse(null);
    if (failure != null) {
      throw new RefusedException(
          "not-verified", "The bundle fails verification. " + failure.message());
    }
    return new TrialLog(replay.trial().id(), replay.events(), texts.all(), List.of());
  }

  /** The bundle as it was read, whether or not it verified. */
  public Bundle bundle() {
    return bundle;
  }

  /** Whether the bundle itself shows that the trial went on after its last event. */
  public boolean isKnownToBePartial() {
    return !texts.redactedLater().isEmpty();
  }

  private Optional<CheckResult> failure() {
    return checks.stream()
        .filter(CheckResult::hasFailed)
        .min(
            Comparator.comparingLong(
                check -> check.version() == null ? Long.MAX_VALUE : check.version()));
  }

  private @Nullable String trial() {
    return replay.events().isEmpty() ? null : replay.trial().id();
  }

  private List<VerifierKey> trustedKeys() {
    return trust.keys().isEmpty() ? bundle.keys() : trust.keys();
  }

  private CheckResult signature() {
    String whose = trust.keys().isEmpty() ? "the bundle's own key" : "the key given";
    if (signer.isPresent()) {
      return CheckResult.passed(
          SIGNATURE, "Signed by " + whose + ", " + PrintableText.of(signer.get().label()) + ".");
    }
    List<String> claimed = bundle.checkpoint().claimedSigners();
    if (trustedKeys().stream().map(VerifierKey::label).anyMatch(claimed::contains)) {
      return CheckResult.failed(
          SIGNATURE, "The signature is wrong: the checkpoint was changed after signing.");
    }
    return CheckResult.failed(
        SIGNATURE,
        "The checkpoint is not signed by "
            + whose
            + " but names "
            + some(claimed)
            + ". If the key was rotated, get the new one from its holder, not from the bundle.");
  }

  private CheckResult trail() {
    return received.trail().shows(bundle)
        ? CheckResult.passed(TRAIL, Bundle.TRAIL + " shows exactly these events and texts.")
        : CheckResult.failed(
            TRAIL, Bundle.TRAIL + " is not the page of these events: do not rely on it.");
  }

  private static CheckResult notReached(CheckResult.Subject subject) {
    return CheckResult.skipped(subject, "Not checked, since an earlier check failed.");
  }

  /** What a pass does not cover. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (trust.keys().isEmpty()) {
      warnings.add(
          "The key came from the bundle itself, so nothing shows who signed it. Get the key from its holder and give it with --key.");
    }
    if (signer.isPresent() && !bundle.keys().contains(signer.get())) {
      warnings.add(Bundle.KEY + " does not list the key that signed; do not rely on it.");
    }
    if (signer.isPresent() && trustedKeys().indexOf(signer.get()) > 0) {
      warnings.add(
          "The key that signed is not the first listed, so it may have been retired since.");
    }
    if (!replay.otherReleases().isEmpty()) {
      warnings.add(
          "Some decisions are from another release ("
              + some(replay.otherReleases())
              + "). Their figures were checked, but not their sentences of reason.");
    }
    if (isKnownToBePartial()) {
      warnings.add(
          "The trial went on after this bundle, and redacted the text of event "
              + texts.redactedLater().stream().map(String::valueOf).collect(joining(", "))
              + ".");
    }
    if (!received.otherFiles().isEmpty()) {
      warnings.add("Not part of a bundle, and not checked: " + some(received.otherFiles()) + ".");
    }
    return warnings;
  }

  private static String some(Collection<String> names) {
    return names.stream().limit(MAX_NAMED).map(PrintableText::quoted).collect(joining(", "))
        + (names.size() > MAX_NAMED ? " and others" : "");
  }
}
