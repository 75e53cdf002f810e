package org.titrate.simulation.check;

import java.util.List;
import org.titrate.design.api.DesignWarning;
import org.titrate.trial.protocol.Protocol;

/**
 * A valid protocol read back in words; in JSON, what {@code check} prints.
 *
 * @param warnings whole sentences, which end in the remedy
 * @param remedies the same warnings, with each remedy's key and value apart
 */
public record ProtocolCheck(
    String trial,
    String title,
    String kind,
    List<String> description,
    List<String> warnings,
    List<DesignWarning> remedies) {

  public static ProtocolCheck of(Protocol protocol) {
    List<DesignWarning> found = ProtocolWarnings.of(protocol);
    return new ProtocolCheck(
        protocol.trial(),
        protocol.title(),
        protocol.kind(),
        protocol.inWords(),
        found.stream().map(ProtocolWarnings::inWords).toList(),
        found);
  }
}
