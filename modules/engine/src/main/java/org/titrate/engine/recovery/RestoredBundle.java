package org.titrate.engine.recovery;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.key.EngineKeys;
import org.titrate.audit.verify.BundleChecks;
import org.titrate.audit.verify.TrustAnchors;
import org.titrate.audit.verify.Verifier;
import org.titrate.engine.Engine;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.view.TrialLog;

/**
 * The outcome of putting an audit bundle's trial into a store.
 *
 * @param sameSecret whether the store can continue the trial's draws
 */
public record RestoredBundle(
    String trial, long version, int added, boolean sameSecret, List<String> warnings) {
  /** Verifies the bundle first. The private keys in {@code keyFolder} are copied into the store. */
  public static RestoredBundle restore(
      Path bundle, TrustAnchors trust, @Nullable Path keyFolder, Configuration configuration) {
    Path storeKeys = configuration.engine().keys();
    if (keyFolder != null && !EngineKeys.existIn(keyFolder)) {
      throw new BadInputException("--key-folder: there are no keys in " + keyFolder);
    }
    BundleChecks examined = Verifier.examine(bundle, trust, Function.identity());
    TrialLog log = examined.log();
    if (examined.isKnownToBePartial()) {
      throw new RefusedException(
          "partial-bundle",
          "This bundle is of an earlier date, and shows that the trial went on. Restore the whole one.");
    }
    List<String> warnings =
        new ArrayList<>(warnings(examined, trust, keyFolder != null ? keyFolder : storeKeys));
    if (keyFolder != null) {
      if (!opened(EngineKeys.open(keyFolder, true), log)) {
        throw new RefusedException(
            "other-keys", "The keys in " + keyFolder + " are not those that opened this trial.");
      }
      EngineKeys.copy(keyFolder, storeKeys);
    }
    int added;
    try (Engine engine = configuration.open()) {
      added = engine.restore(log);
    }
    boolean sameSecret = opened(EngineKeys.open(storeKeys, true), log);
    if (!sameSecret) {
      warnings.add(
          "This store has other keys than the one that opened the trial, so it cannot enrol a cohort. To go on with the trial, restore into a new store with --key-folder.");
    }
    warnings.add(
        "A bundle holds no accounts, no refused or unreadable reports, and no events after its last. Have the sites send again whatever is not in it before anyone is dosed.");
    return new RestoredBundle(log.trial(), log.version(), added, sameSecret, warnings);
  }

  /** The store will sign what it restores, so a stranger's word is not taken for its own trial. */
  private static List<String> warnings(BundleChecks examined, TrustAnchors trust, Path folder) {
    if (!trust.keys().isEmpty() || !EngineKeys.existIn(folder)) {
      return examined.warnings();
    }
    EngineKeys keys = EngineKeys.open(folder, true);
    if (examined.bundle().checkpoint().signedBy(keys.verifierKeys()).isPresent()) {
      return List.of();
    }
    if (opened(keys, examined.log())) {
      throw new RefusedException(
          "not-verified",
          "These keys opened the trial, but none of them signed the bundle. If it was signed after a rotation that they lack, give that key with --key.");
    }
    return examined.warnings();
  }

  private static boolean opened(EngineKeys keys, TrialLog log) {
    return log.events().get(0).fact() instanceof Fact.TrialOpened opening
        && opening.commitment().equals(new TrialSecret(keys.secret(), log.trial()).link(0));
  }
}
