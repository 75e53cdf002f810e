package org.titrate.benchmarks.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.titrate.cli.Titrate;

/**
 * Runs commands on the largest trial allowed, each in its own process with a 256 MB heap. Takes a
 * folder, then steps in order: make, status, history, export, verify, backup. The baseline is
 * {@code check}, which reads and parses every event and keeps none.
 */
public final class LargestTrialRun {
  private LargestTrialRun() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    for (String step : List.of(args).subList(1, args.length)) {
      long start = System.nanoTime();
      run(Path.of(args[0]), step, 256);
      System.out.printf("%-8s %5.1f s%n", step, (System.nanoTime() - start) / 1e9);
    }
  }

  /** Returns what the step printed, and throws unless it succeeded. */
  static Path run(Path folder, String step, int heapMegabytes)
      throws IOException, InterruptedException {
    String data = folder.resolve("data").toString();
    String bundle = folder.resolve("bundle").toString();
    String titrate = Titrate.class.getName();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx" + heapMegabytes + "m", "-XX:+UseSerialGC"));
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(
        switch (step) {
          case "make" -> List.of(LargestTrial.class.getName(), data);
          case "status", "history" -> List.of(titrate, step, LargestTrial.TRIAL, "--data", data);
          case "export" ->
              List.of(titrate, step, LargestTrial.TRIAL, "--data", data, "--out", bundle);
          case "verify" -> List.of(titrate, step, bundle);
          case "check" -> List.of(titrate, "store", step, "--data", data);
          case "backup" ->
              List.of(titrate, "store", step, folder.resolve("backup").toString(), "--data", data);
          default -> throw new IllegalArgumentException("there is no step " + step);
        });
    Path printed = Files.createDirectories(folder).resolve(step + ".txt");
    ProcessBuilder process = new ProcessBuilder(command).redirectOutput(printed.toFile());
    int status = process.redirectError(ProcessBuilder.Redirect.INHERIT).start().waitFor();
    if (status != 0) {
      throw new IllegalStateException(step + " ended with status " + status);
    }
    return printed;
  }
}
