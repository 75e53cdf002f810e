package org.titrate.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What one run of {@code titrate} printed and returned. */
public record CliRun(int status, String out, String err) {
  public static final Path ROOT = Path.of(System.getProperty("titrate.root"));
  public static final Path EXAMPLES = ROOT.resolve("docs/examples");

  /** Runs in this JVM, which is far quicker than a process. */
  public static CliRun titrate(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Titrate.run(new PrintWriter(out), new PrintWriter(err), words(args));
    return new CliRun(status, out.toString(), err.toString());
  }

  /** A real process on this build's classes, not yet started. */
  public static ProcessBuilder process(List<String> jvmOptions, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Titrate.class.getName()));
    command.addAll(List.of(words(args)));
    return new ProcessBuilder(command);
  }

  private static String[] words(Object... args) {
    return Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
  }
}
