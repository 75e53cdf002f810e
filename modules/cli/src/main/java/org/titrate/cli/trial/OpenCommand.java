package org.titrate.cli.trial;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.source.StoreOrServerOptions;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Reply;
import org.titrate.trial.protocol.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Sends {@code OpenTrial}, so that nobody has to copy a checked protocol into a line of JSON. */
@Command(name = "open", description = "Open a live trial from a protocol file.")
final class OpenCommand extends Subcommand {
  @Parameters(paramLabel = "PROTOCOL", description = "A protocol in JSON or YAML.")
  Path protocolFile;

  @Mixin StoreOrServerOptions source;

  @Override
  public Integer call() {
    Protocol protocol = Protocol.read(protocolFile);
    ObjectNode command =
        Json.mapper()
            .createObjectNode()
            .put("id", "open-" + UUID.randomUUID())
            .put("type", "OpenTrial")
            .put("trial", protocol.trial())
            .set("protocol", protocol.json());
    Reply reply;
    try (TrialSource trials = source.openOrCreate()) {
      reply = trials.submit(List.of(Json.write(command).getBytes(UTF_8))).get(0);
    }
    Reply.Fault error = reply.error();
    if (json) {
      out().println(Json.write(reply));
      return error == null ? DONE : REFUSED;
    }
    if (error != null) {
      throw new RefusedException(error.code(), error.message());
    }
    out().println("Trial " + protocol.trial() + " is open.");
    reply.warnings().forEach(warning -> out().println("Warning: " + warning));
    return DONE;
  }
}
