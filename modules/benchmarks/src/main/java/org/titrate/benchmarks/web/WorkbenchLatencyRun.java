package org.titrate.benchmarks.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.web.Probes;
import org.titrate.web.WebServer;
import org.titrate.web.WebSettings;
import org.titrate.web.account.Grant;
import org.titrate.web.account.User;

/**
 * The time from sending the toxicity outcome that completes a cohort to reading the recommendation
 * that follows it, over HTTP on H2. Periods with the server idle, which are the baseline, alternate
 * with periods in which its workbench simulates. The periods last 36 seconds in all.
 */
public final class WorkbenchLatencyRun {
  private static final int ROUNDS = 4;
  private static final Duration PERIOD = Duration.ofSeconds(3);

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Engine engine;
  private final WebServer server;
  private final String cookie;
  private final String token;
  private final ObjectNode protocol =
      (ObjectNode)
          Documents.read(
              Path.of(
                  System.getProperty("titrate.root", "."),
                  "docs/examples/protocols/illustration.json"));
  private int trials;

  private WorkbenchLatencyRun(Engine engine, WebServer server) {
    this.engine = engine;
    this.server = server;
    User user =
        new User(
            "bench", "Bench", List.of(Grant.of(Role.STATISTICIAN, "*"), Grant.site("*", "paris")));
    server.accounts().createReady(user.name(), user.fullName(), user.grants());
    cookie = "titrate-session=" + server.accounts().sessions(Duration.ofHours(1)).start(user);
    token = server.accounts().asOperator("bench").issueToken(user.name(), "bench", 1).secret();
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("titrate-workbench");
    try (Engine engine = Engine.open(EngineSettings.in(folder));
        WebServer server = WebServer.start(engine, WebSettings.loopback(0), Probes.none())) {
      new WorkbenchLatencyRun(engine, server).run();
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private void run() throws IOException, InterruptedException {
    // EffTox is the slowest design, so the run outlasts every period.
    String draft = form("/workbench", "kind=efftox&trial=LOAD&doses=5");
    form(draft + "/scenarios", "action=examples");
    List<Double> idle = new ArrayList<>();
    List<Double> busy = new ArrayList<>();
    for (int round = -2; round < ROUNDS; round++) {
      measure(round < 0 ? new ArrayList<>() : idle);
      form(draft + "/simulate", "trials=500000");
      measure(round < 0 ? new ArrayList<>() : busy);
      require(
          send(request(draft + "/results")).body().contains("of 2,000,000 trials"),
          "the simulation was not running");
      form(draft + "/cancel", "");
    }
    System.out.println("Outcome to recommendation, ms   outcomes   median      p90      p99");
    print("No simulation", idle);
    print("A simulation running", busy);
    System.out.printf(
        Locale.ROOT,
        "With a simulation, the median takes %.2f times as long and the 99th percentile %.2f times.%n",
        percentile(busy, 50) / percentile(idle, 50),
        percentile(busy, 99) / percentile(idle, 99));
  }

  private void measure(List<Double> milliseconds) throws IOException, InterruptedException {
    long end = System.nanoTime() + PERIOD.toNanos();
    while (System.nanoTime() < end) {
      String trial = "T" + ++trials;
      submit(command("OpenTrial", trial).set("protocol", protocol.put("trial", trial)));
      ObjectNode enrolment = command("EnrolCohort", trial).put("occurredAt", "2025-01-06");
      for (String patient : List.of("001", "002")) {
        enrolment.withArrayProperty("patients").addObject().put("id", patient).put("site", "paris");
      }
      submit(enrolment);
      submit(outcome(trial, "001"));

      long start = System.nanoTime();
      send(
          request("/api/v1/commands")
              .header("Content-Type", "application/json")
              .POST(BodyPublishers.ofString(outcome(trial, "002").toString())));
      String status = send(request("/api/v1/trials/" + trial)).body();
      milliseconds.add((System.nanoTime() - start) / 1e6);
      require(
          Json.parse(status).findValuesAsText("action").contains("allocate"),
          "no dose is recommended: " + status);
    }
  }

  private static ObjectNode outcome(String trial, String patient) {
    return command("RecordToxicity", trial)
        .put("site", "paris")
        .put("patient", patient)
        .put("toxicity", false)
        .put("occurredAt", "2025-01-27");
  }

  private static ObjectNode command(String type, String trial) {
    return Json.mapper()
        .createObjectNode()
        .put("id", UUID.randomUUID().toString())
        .put("type", type)
        .put("trial", trial);
  }

  private void submit(ObjectNode command) {
    Reply reply = engine.submit(command.toString().getBytes(StandardCharsets.UTF_8), Actor.CENTRE);
    require(reply.error() == null, String.valueOf(reply.error()));
  }

  /** Returns the address that the form leads to. */
  private String form(String path, String fields) throws IOException, InterruptedException {
    Matcher csrf =
        Pattern.compile("name=\"csrf\" value=\"(\\w+)\"").matcher(send(request("/account")).body());
    require(csrf.find(), "the page has no form");
    return send(request(path)
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(BodyPublishers.ofString("csrf=" + csrf.group(1) + "&" + fields)))
        .headers()
        .firstValue("Location")
        .orElseThrow();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(server.uri().resolve(path))
        .header("Cookie", cookie)
        .header("Authorization", "Bearer " + token);
  }

  private HttpResponse<String> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    HttpResponse<String> response =
        http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    require(response.statusCode() < 400, response.body());
    return response;
  }

  private static void print(String name, List<Double> times) {
    System.out.printf(
        Locale.ROOT,
        "%-31s %8d %8.1f %8.1f %8.1f%n",
        name,
        times.size(),
        percentile(times, 50),
        percentile(times, 90),
        percentile(times, 99));
  }

  private static double percentile(List<Double> times, int percent) {
    return times.stream().sorted().toList().get((times.size() - 1) * percent / 100);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalStateException(otherwise);
    }
  }
}
