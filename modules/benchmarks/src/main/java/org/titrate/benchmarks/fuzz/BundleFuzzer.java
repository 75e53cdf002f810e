package org.titrate.benchmarks.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.titrate.audit.verify.TrustAnchors;
import org.titrate.audit.verify.Verifier;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.event.Event;

/** Any zip is refused or reported on, and one that verifies is the sample trial. */
public final class BundleFuzzer {
  private static final Path ZIP = FuzzSamples.scratchFile();

  private BundleFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Files.write(ZIP, input);
    try {
      if (Verifier.verify(ZIP, TrustAnchors.NOTHING).verified()) {
        List<Event> events = Verifier.logOf(ZIP).events();
        if (!events.equals(FuzzSamples.LOG.events().subList(0, events.size()))) {
          throw new AssertionError("another log verifies");
        }
      }
    } catch (BadInputException refused) {
      // As it should.
    }
  }
}
