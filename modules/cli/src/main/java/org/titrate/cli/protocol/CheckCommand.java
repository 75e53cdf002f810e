package org.titrate.cli.protocol;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.common.TerminalLayout;
import org.titrate.formats.json.Json;
import org.titrate.simulation.pathways.EarlyPathwayWarnings;
import org.titrate.trial.protocol.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Validates a protocol and reads it back in words. Warnings do not change the exit status. */
@Command(name = "check", description = "Validate a protocol, and describe its design in words.")
public final class CheckCommand extends Subcommand {
  record Checked(
      String trial, String title, String kind, List<String> description, List<String> warnings) {}

  @Parameters(paramLabel = "PROTOCOL", description = "A protocol in JSON or YAML.")
  Path protocolFile;

  @Override
  public Integer call() {
    Protocol protocol = Protocol.read(protocolFile);
    List<String> description = ProtocolDesigns.inWords(protocol);
    List<String> warnings = new ArrayList<>(ProtocolWarnings.of(protocol));
    warnings.addAll(EarlyPathwayWarnings.of(ProtocolDesigns.of(protocol), protocol.ordering()));
    if (json) {
      out()
          .println(
              Json.write(
                  new Checked(
                      protocol.trial(), protocol.title(), protocol.kind(), description, warnings)));
      return DONE;
    }
    String title = protocol.title().equals(protocol.trial()) ? "" : " (" + protocol.title() + ")";
    print("", "Protocol " + protocol.trial() + title + " is valid.");
    out().println();
    description.forEach(sentence -> print("- ", sentence));
    if (!warnings.isEmpty()) {
      out().println();
      warnings.forEach(sentence -> print("Warning: ", sentence));
    }
    return DONE;
  }

  private void print(String lead, String text) {
    TerminalLayout.paragraph(lead, text).forEach(out()::println);
  }
}
