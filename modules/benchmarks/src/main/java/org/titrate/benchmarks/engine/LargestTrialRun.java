package org.titrate.benchmarks.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.titrate.benchmarks.engine.LargestTrial.TRIAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.titrate.cli.Titrate;

/**
 * Runs commands on the largest trial allowed, each in its own process with a 256 MB heap. Takes a
 * folder, then steps in order: make, check, status, history, report, hindsight, hindsight-json,
 * export, export-server, verify, backup, store-restore. The baseline is {@code check}, which reads
 * and parses every event and keeps none.
 */
public record LargestTrialRun(Path folder, int heapMegabytes) {
  public static void main(String[] args) throws IOException, InterruptedException {
    LargestTrialRun trial = new LargestTrialRun(Path.of(args[0]), 256);
    for (String step : List.of(args).subList(1, args.length)) {
      long start = System.nanoTime();
      trial.run(step);
      System.out.printf("%-15s %5.1f s%n", step, (System.nanoTime() - start) / 1e9);
    }
  }

  /** Returns what the step printed, and throws unless it succeeded. */
  Path run(String step) throws IOException, InterruptedException {
    String data = in("data");
    return switch (step) {
      case "make" -> finish(step, java(LargestTrial.class, data));
      case "check" -> titrate(step, "store", "check", "--data", data);
      case "status", "history", "hindsight" -> titrate(step, step, TRIAL, "--data", data);
      case "hindsight-json" -> titrate(step, "hindsight", TRIAL, "--json", "--data", data);
      case "report" -> titrate(step, step, TRIAL, "--data", data, "--out", in("report.html"));
      case "export" -> titrate(step, step, TRIAL, "--data", data, "--out", in("bundle"));
      case "export-server" -> exportFromServer(step);
      case "verify" -> titrate(step, step, in("bundle"));
      case "backup" -> titrate(step, "store", step, in("backup"), "--data", data);
      case "store-restore" ->
          titrate(step, "store", "restore", in("backup"), "--data", in("restored"));
      default -> throw new IllegalArgumentException("there is no step " + step);
    };
  }

  /** In place of {@code export}. The server and the client each have the small heap. */
  private Path exportFromServer(String step) throws IOException, InterruptedException {
    Process server = java(LargestTrialServer.class, in("data")).start();
    try {
      String line = server.inputReader(UTF_8).readLine();
      if (line == null) {
        throw new IllegalStateException("the server did not start");
      }
      String[] access = line.split(" ", 2);
      ProcessBuilder client =
          java(Titrate.class, "export", TRIAL, "--server", access[0], "--out", in("bundle"));
      client.environment().put("TITRATE_TOKEN", access[1]);
      return finish(step, client);
    } finally {
      server.getOutputStream().close();
      server.waitFor();
    }
  }

  private String in(String name) {
    return folder.resolve(name).toString();
  }

  private Path titrate(String step, String... args) throws IOException, InterruptedException {
    return finish(step, java(Titrate.class, args));
  }

  private ProcessBuilder java(Class<?> main, String... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx" + heapMegabytes + "m", "-XX:+UseSerialGC"));
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.add(main.getName());
    command.addAll(List.of(args));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  private Path finish(String step, ProcessBuilder process)
      throws IOException, InterruptedException {
    Path printed = Files.createDirectories(folder).resolve(step + ".txt");
    int status = process.redirectOutput(printed.toFile()).start().waitFor();
    if (status != 0) {
      throw new IllegalStateException(step + " ended with status " + status);
    }
    return printed;
  }
}
