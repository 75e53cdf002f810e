package org.titrate.cli.common;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import org.titrate.formats.json.Json;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** One job of the command line. {@code call} returns the exit status. */
public abstract class Subcommand extends WithHelp implements Callable<Integer> {
  public static final int DONE = 0;
  public static final int REFUSED = 1;
  public static final int BAD_INPUT = 2;
  public static final int UNAVAILABLE = 3;

  @Option(names = "--json", description = "Print only JSON on standard output.")
  protected boolean json;

  @Spec CommandSpec spec;

  /** For results. */
  protected final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Prints a result as JSON without holding its text, which can be larger than the heap. */
  protected final void printJson(Object result) {
    try {
      Json.pretty(result, out());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out().println();
  }

  /** For progress and warnings. */
  protected final PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
