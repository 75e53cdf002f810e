package org.titrate.cli.trial;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.source.StoreOrServerOptions;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.report.text.TrailText;
import org.titrate.trial.command.Reply;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "submit", description = "Send commands, as JSON Lines, and print one reply a line.")
final class SubmitCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The commands; - is standard input.")
  Path file;

  @Mixin StoreOrServerOptions source;

  @Override
  public Integer call() throws IOException {
    if (file.toString().equals("-")) {
      return submit(System.in);
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": this is a folder, not a file");
    }
    // On a pipe, only a FileInputStream can say how much has arrived.
    boolean pipe = Files.exists(file) && !Files.isRegularFile(file);
    try (InputStream in = pipe ? new FileInputStream(file.toFile()) : Files.newInputStream(file)) {
      return submit(in);
    }
  }

  private int submit(InputStream in) throws IOException {
    CommandFileReader lines =
        CommandFileReader.of(in, warning -> err().println("titrate: " + warning));
    List<CommandFileReader.Line> first = lines.nextBatch();
    if (first.isEmpty()) {
      err().println("titrate: " + file + " holds no command");
      return DONE;
    }
    boolean refused = false;
    try (TrialSource trials = source.openOrCreate()) {
      for (List<CommandFileReader.Line> batch = first;
          !batch.isEmpty();
          batch = lines.nextBatch()) {
        List<Reply> replies = trials.submit(batch.stream().map(line -> line.bytes).toList());
        RegimenLabels labels = new RegimenLabels(trials);
        for (int i = 0; i < replies.size(); i++) {
          Reply reply = replies.get(i);
          out()
              .println(
                  json
                      ? Json.write(reply)
                      : TrailText.reply(reply, batch.get(i).place, labels.of(reply)));
          refused |= reply.error() != null;
        }
      }
    }
    if (refused && !json) {
      // Otherwise a repeated refusal reads as if its cause, such as a hold, still stood.
      err()
          .println(
              "titrate: an id keeps its first answer; to try a refused command again, give it a new id");
    }
    return refused ? REFUSED : DONE;
  }
}
