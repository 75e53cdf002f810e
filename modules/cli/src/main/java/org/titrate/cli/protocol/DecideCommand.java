package org.titrate.cli.protocol;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;
import org.titrate.report.protocol.DecideText;
import org.titrate.trial.protocol.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a protocol's design advises after some outcomes. Nothing is stored and nothing drawn. */
@Command(
    name = "decide",
    description = "Show the dose decision after the outcomes that you type.",
    footer = {
      "",
      "A history is cohorts such as '1NNN 2NET': the regimen's position from 1, then",
      "a letter for each patient.",
      "  N neither   E response   T toxicity   B both   U toxicity pending",
      "  P no toxicity, efficacy pending       M no toxicity, efficacy missing",
      "Backfill patients follow a +, as in '1NEN 2NNN +1N'. For a time-to-event",
      "design, end with | and each patient's share of the window: '1NNN | 1 .8 .5'."
    })
public final class DecideCommand extends Subcommand {
  private static final int MAX_FILE_BYTES = 32 << 20;

  @Parameters(paramLabel = "PROTOCOL", description = "A protocol in JSON or YAML.")
  Path protocolFile;

  @Option(
      names = "--outcomes",
      paramLabel = "STRING",
      description = "The history so far; '' for none.")
  @Nullable String outcomes;

  @Option(
      names = "--outcomes-file",
      paramLabel = "FILE",
      description =
          "One history a line, up to 32 MiB; - is standard input. An empty line has no patients. If any line is bad, none is answered.")
  @Nullable Path outcomesFile;

  @Override
  public Integer call() throws IOException {
    if (outcomes != null && outcomesFile == null) {
      answer(Protocol.read(protocolFile), outcomes);
    } else if (outcomes == null && outcomesFile != null) {
      answerEach(Protocol.read(protocolFile), outcomesFile);
    } else {
      throw new BadInputException(
          "give either --outcomes STRING or --outcomes-file FILE, as in --outcomes '1NNN 2NTN'");
    }
    return DONE;
  }

  private void answer(Protocol protocol, String text) {
    SafeguardedDesign design = protocol.trialDesign();
    try {
      TrialHistory history = design.parse(text);
      (json
              ? List.of(Json.write(design.decide(history)))
              : DecideText.page(protocol, history).lines())
          .forEach(out()::println);
      int patients = design.counts(history).treated();
      if (patients > protocol.maxPatients()) {
        err()
            .println(
                "Warning: these are "
                    + patients
                    + " patients, and maxPatients is "
                    + protocol.maxPatients()
                    + ".");
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  private void answerEach(Protocol protocol, Path file) throws IOException {
    SafeguardedDesign design = protocol.trialDesign();
    boolean piped = file.toString().equals("-");
    String name = piped ? "standard input" : PrintableText.of(file.toString());
    String text = piped ? standardInput() : TextDecoder.read(file, MAX_FILE_BYTES);
    if (text.isEmpty()) {
      throw new BadInputException(name + ": there is no line to answer");
    }
    // Every line is read before any is answered, so that a fault leaves no half of a result.
    eachHistory(name, text, design, history -> {});
    eachHistory(
        name,
        text,
        design,
        history ->
            out()
                .print(
                    (json
                            ? Json.write(design.decide(history))
                            : DecideText.oneLine(protocol, history))
                        + "\n"));
  }

  private static void eachHistory(
      String name, String text, SafeguardedDesign design, Consumer<TrialHistory> action) {
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      try {
        action.accept(design.parse(lines.next()));
      } catch (IllegalArgumentException e) {
        throw new BadInputException(name + ", line " + number + ": " + e.getMessage(), e);
      }
    }
  }

  private static String standardInput() throws IOException {
    byte[] bytes = System.in.readNBytes(MAX_FILE_BYTES + 1);
    if (bytes.length > MAX_FILE_BYTES) {
      throw new BadInputException("standard input: larger than the limit of 32 MiB");
    }
    return TextDecoder.decode(bytes);
  }
}
