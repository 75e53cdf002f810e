package org.titrate.simulation.check;

import java.util.ArrayList;
import java.util.List;
import org.titrate.simulation.pathways.EarlyPathwayWarnings;
import org.titrate.simulation.study.ProtocolDesigns;
import org.titrate.trial.protocol.Protocol;

/** A valid protocol read back in words, with warnings; in JSON, what {@code check} prints. */
public record ProtocolCheck(
    String trial, String title, String kind, List<String> description, List<String> warnings) {

  public static ProtocolCheck of(Protocol protocol) {
    List<String> description = ProtocolDesigns.inWords(protocol);
    List<String> warnings = new ArrayList<>(ProtocolWarnings.of(protocol));
    warnings.addAll(EarlyPathwayWarnings.of(ProtocolDesigns.of(protocol), protocol.ordering()));
    return new ProtocolCheck(
        protocol.trial(), protocol.title(), protocol.kind(), description, warnings);
  }
}
