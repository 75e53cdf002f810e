package org.titrate.simulation.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.titrate.design.Design;
import org.titrate.simulation.study.ProtocolDesigns;
import org.titrate.trial.protocol.Protocol;

/** Settings that are valid, but seldom what a team meant. */
final class ProtocolWarnings {
  private ProtocolWarnings() {}

  static List<String> of(Protocol protocol) {
    List<String> found = new ArrayList<>();
    int over = protocol.maxPatients() % protocol.cohortSize();
    if (over > 0) {
      found.add(
          "maxPatients is not a multiple of cohortSize, so the last cohort has only " + over + ".");
    }
    if (!ProtocolDesigns.isLive(protocol)) {
      return found;
    }
    Design design = protocol.design();
    if (design.safety().isEmpty()) {
      found.add("Without design.safety, no number of toxicities stops the trial for safety.");
    }
    if (design.coherenceThreshold() > design.cohortSize()) {
      found.add(
          "coherenceThreshold is above cohortSize, so no cohort's toxicities forbid going up.");
    }
    if (design.rules().finalMinPatients() > design.maxPatients()) {
      found.add("finalMinPatients is above maxPatients, so no regimen can be recommended.");
    }
    if (design.targetToxicity() > design.targetEfficacy()) {
      found.add("The target's toxicity is above its efficacy: are the two the wrong way round?");
    }
    priorAgainstOrder(design).ifPresent(found::add);
    return found;
  }

  private static Optional<String> priorAgainstOrder(Design design) {
    double[] guesses = design.priorToxicity();
    for (int high = 0; high < guesses.length; high++) {
      for (int low = 0; low < guesses.length; low++) {
        if (design.ordering().moreToxic(high, low) && guesses[high] < guesses[low]) {
          return Optional.of(
              design.regimens().get(high)
                  + " is known to be more toxic than "
                  + design.regimens().get(low)
                  + ", but has the lower prior guess of toxicity.");
        }
      }
    }
    return Optional.empty();
  }
}
