package org.titrate.cli.protocol;

import java.nio.file.Path;
import org.titrate.cli.common.Subcommand;
import org.titrate.formats.json.Json;
import org.titrate.report.protocol.ProtocolSummary;
import org.titrate.report.table.TextPage;
import org.titrate.simulation.check.ProtocolCheck;
import org.titrate.trial.protocol.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Validates a protocol and reads it back in words. Warnings do not change the exit status. */
@Command(name = "check", description = "Validate a protocol, and describe its design in words.")
public final class CheckCommand extends Subcommand {

  @Parameters(paramLabel = "PROTOCOL", description = "A protocol in JSON or YAML.")
  Path protocolFile;

  @Override
  public Integer call() {
    Protocol protocol = Protocol.read(protocolFile);
    if (json) {
      out().println(Json.write(ProtocolCheck.of(protocol)));
      return DONE;
    }
    String title = protocol.title().equals(protocol.trial()) ? "" : " (" + protocol.title() + ")";
    TextPage page =
        new TextPage().line("Protocol " + protocol.trial() + title + " is valid.").blank();
    ProtocolSummary summary = ProtocolSummary.of(protocol);
    summary.description().forEach(sentence -> page.item("- ", sentence));
    summary.warnings().forEach(sentence -> page.blank().item("Warning: ", sentence));
    page.printTo(out());
    return DONE;
  }
}
