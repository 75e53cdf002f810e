package org.titrate.audit.verify;

import java.nio.file.Path;
import java.util.function.Function;
import org.titrate.audit.bundle.ReceivedBundle;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.view.TrialLog;

/**
 * Checks a bundle, with no database, broker or network. One that cannot be read at all is a {@link
 * BadInputException}.
 */
public final class Verifier {
  private Verifier() {}

  public static Verification verify(Path bundle, TrustAnchors trust) {
    return examine(bundle, trust, BundleChecks::report);
  }

  /** The trial in a bundle that verifies under its own key; otherwise {@code RefusedException}. */
  public static TrialLog logOf(Path bundle) {
    return examine(bundle, TrustAnchors.NOTHING, BundleChecks::log);
  }

  /** Makes every check, and gives what {@code reading} takes from the result. */
  public static <T> T examine(Path bundle, TrustAnchors trust, Function<BundleChecks, T> reading) {
    try {
      return reading.apply(new BundleChecks(ReceivedBundle.from(bundle), trust));
    } catch (OutOfMemoryError e) {
      // Bytes are counted as they are read, but not what a zip's index or JSON swells to. All that
      // was allocated is unreachable from here.
      throw new BadInputException(
          PrintableText.of(bundle.toString())
              + ": too large for this Java heap. If the bundle should be that large, raise the"
              + " heap, for example with TITRATE_JAVA_OPTS=-Xmx4g",
          e);
    }
  }
}
