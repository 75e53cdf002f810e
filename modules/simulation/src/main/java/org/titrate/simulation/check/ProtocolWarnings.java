package org.titrate.simulation.check;

import java.util.ArrayList;
import java.util.List;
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
    protocol.trialDesign().warnings().forEach(warning -> found.add(warning.message()));
    return found;
  }
}
