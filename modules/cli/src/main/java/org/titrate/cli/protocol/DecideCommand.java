package org.titrate.cli.protocol;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.design.OutcomeString;
import org.titrate.design.OutcomeString.Cohort;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;
import org.titrate.report.words.DecisionWords;
import org.titrate.trial.protocol.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a protocol's design advises after some outcomes. Nothing is stored and nothing drawn. */
@Command(
    name = "decide",
    description = "Show the decision after some outcomes, with no store.",
    footer = {
      "",
      "A history is cohorts such as '1NNN 2NET': the regimen's position from 1, then",
      "a letter for each patient.",
      "  N neither   E response   T toxicity   B both   U toxicity pending",
      "  P no toxicity, efficacy pending       M no toxicity, efficacy missing"
    })
public final class DecideCommand extends Subcommand {
  private static final int MAX_FILE_BYTES = 32 << 20;
  private static final int HISTORY_SHOWN = 30;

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
      description = "One history a line, answered a line each; - is standard input.")
  @Nullable Path outcomesFile;

  @Override
  public Integer call() throws IOException {
    if (outcomes != null && outcomesFile == null) {
      answer(Protocol.read(protocolFile), outcomes);
    } else if (outcomes == null && outcomesFile != null) {
      answerEach(Protocol.read(protocolFile), outcomesFile);
    } else {
      throw new BadInputException("give either --outcomes STRING or --outcomes-file FILE");
    }
    return DONE;
  }

  private void answer(Protocol protocol, String text) {
    DecideOutput answers = DecideOutput.of(protocol);
    try {
      List<Cohort> history = OutcomeString.parse(text, protocol.regimens().size());
      (json ? List.of(answers.json(history)) : answers.table(protocol, history).lines())
          .forEach(out()::println);
      int patients = history.stream().mapToInt(cohort -> cohort.patients().size()).sum();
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
    DecideOutput answers = DecideOutput.of(protocol);
    boolean piped = file.toString().equals("-");
    String name = piped ? "standard input" : PrintableText.of(file.toString());
    String text = piped ? standardInput() : TextDecoder.read(file, MAX_FILE_BYTES);
    if (text.isEmpty()) {
      throw new BadInputException(name + ": there is no line to answer");
    }
    int regimens = protocol.regimens().size();
    // Every line is read before any is answered, so that a fault leaves no half of a result.
    eachHistory(name, text, regimens, history -> {});
    eachHistory(
        name,
        text,
        regimens,
        history -> out().print((json ? answers.json(history) : oneLine(answers, history)) + "\n"));
  }

  private static String oneLine(DecideOutput answers, List<Cohort> history) {
    String shown = history.isEmpty() ? "(no patients)" : OutcomeString.format(history);
    if (shown.length() > HISTORY_SHOWN) {
      shown = "..." + shown.substring(shown.length() - HISTORY_SHOWN + 3);
    }
    String padding = " ".repeat(HISTORY_SHOWN - shown.length() + 2);
    return shown + padding + PrintableText.of(DecisionWords.headline(answers.decision(history)));
  }

  private static void eachHistory(
      String name, String text, int regimens, Consumer<List<Cohort>> action) {
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      try {
        action.accept(OutcomeString.parse(lines.next(), regimens));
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
