package org.titrate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.titrate.cli.common.Subcommand;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;
import org.titrate.trial.rules.TrialRules;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: picks the subcommand, and turns each failure into a message and a status. */
@Command(
    name = "titrate",
    mixinStandardHelpOptions = true,
    description = "Designs, runs and audits Phase I and I/II dose-finding trials.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nExit status: 0 done, 1 refused or not verified, 2 bad input, 3 unavailable.")
public final class Titrate {
  Titrate() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true);
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    System.exit(run(out, err, args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine titrate = new CommandLine(new Titrate());
    Subcommands.addTo(titrate, args.length == 0 ? "" : args[0]);
    titrate.getCommandSpec().version("titrate " + TrialRules.RELEASE);
    titrate
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Titrate::badUsage)
        .setExecutionExceptionHandler(Titrate::failed);
    try {
      if (args.length == 0) {
        titrate.usage(err);
        return Subcommand.BAD_INPUT;
      }
      return titrate.execute(args);
    } catch (OutOfMemoryError e) {
      // Left alone it would be status 1, which says that something was refused or failed its check.
      err.println("titrate: out of memory; give Java more, as with TITRATE_JAVA_OPTS=-Xmx2g");
      return Subcommand.UNAVAILABLE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int badUsage(ParameterException fault, String[] args) {
    CommandLine command = fault.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("titrate: " + fault.getMessage());
    UnmatchedArgumentException.printSuggestions(fault, err);
    if (fault instanceof UnmatchedArgumentException stray
        && command.getCommandSpec().findOption("--outcomes") != null
        && stray.getUnmatched().stream().anyMatch(word -> word.matches("\\d+\\p{Alpha}+.*"))) {
      err.println("Put the whole history in quotes, as in --outcomes '1NNN 2NTN'.");
    }
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return Subcommand.BAD_INPUT;
  }

  private static int failed(Exception fault, CommandLine command, ParseResult parsed)
      throws Exception {
    Throwable cause =
        fault instanceof UncheckedIOException
            ? Objects.requireNonNullElse(fault.getCause(), fault)
            : fault;
    int status = Subcommand.BAD_INPUT;
    String message = cause.getMessage();
    if (cause instanceof RefusedException) {
      status = Subcommand.REFUSED;
    } else if (cause instanceof UnavailableException) {
      status = Subcommand.UNAVAILABLE;
    } else if (cause instanceof NoSuchFileException) {
      message += ": no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      message += ": permission denied";
    } else if (!(cause instanceof BadInputException || cause instanceof IOException)) {
      throw fault;
    }
    command.getErr().println("titrate: " + message);
    return status;
  }
}
