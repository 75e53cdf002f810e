package org.titrate.report.protocol;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.api.DesignWarning;
import org.titrate.report.words.RegimenMentions;
import org.titrate.simulation.check.ProtocolWarnings;
import org.titrate.trial.protocol.Protocol;

/**
 * What {@code check} finds, as people read it.
 *
 * @param description the protocol in words, then a note on any decision that surprises but is meant
 */
public record ProtocolSummary(List<String> description, List<Finding> findings) {
  /** A warning as whole sentences, and the key and value that remedy it. */
  public record Finding(String text, DesignWarning remedy) {}

  public static ProtocolSummary of(Protocol protocol) {
    List<String> description = new ArrayList<>(protocol.inWords());
    List<Finding> findings = new ArrayList<>();
    for (DesignWarning warning : ProtocolWarnings.of(protocol)) {
      String text = RegimenMentions.labelled(protocol, ProtocolWarnings.inWords(warning));
      if (ProtocolWarnings.isIntended(warning)) {
        description.add("Note: " + text);
      } else {
        findings.add(new Finding(text, warning));
      }
    }
    return new ProtocolSummary(List.copyOf(description), List.copyOf(findings));
  }

  public List<String> warnings() {
    return findings.stream().map(Finding::text).toList();
  }
}
