package org.titrate.simulation.check;

import java.util.ArrayList;
import java.util.List;
import org.titrate.simulation.pathways.EarlyPathwayWarnings;
import org.titrate.trial.protocol.Protocol;

/** A valid protocol read back in words, with warnings; in JSON, what {@code check} prints. */
public record ProtocolCheck(
    String trial, String title, String kind, List<String> description, List<String> warnings) {

  public static ProtocolCheck of(Protocol protocol) {
    List<String> description = protocol.inWords();
    List<String> warnings = new ArrayList<>(ProtocolWarnings.of(protocol));
    warnings.addAll(EarlyPathwayWarnings.of(protocol.trialDesign()));
    return new ProtocolCheck(
        protocol.trial(), protocol.title(), protocol.kind(), description, warnings);
  }
}
