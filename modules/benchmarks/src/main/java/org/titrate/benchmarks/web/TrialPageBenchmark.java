package org.titrate.benchmarks.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.titrate.benchmarks.engine.LargestTrial;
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
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
import org.titrate.web.account.User;

/**
 * The trial page of a six-regimen trial over real HTTP on H2: session, log, replay, charts, outlook
 * and HTML. The last cohort's toxicities and two cohorts' responses are pending, so that the
 * outlook has work to do. The baseline is the same round trip for the trial's change mark.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 3)
@Measurement(iterations = 3, time = 2)
@Fork(1)
public class TrialPageBenchmark {
  private static final String TRIAL = "SINGLE-WE";
  private static final int COHORTS = 20;
  private static final LocalDate START = LocalDate.of(2024, 1, 8);

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** The larger trial is at the limit, in cohorts of two. */
  @Param({"60", "10000"})
  public int patients;

  private Path folder;
  private Engine engine;
  private WebServer server;
  private String cookie;

  @Setup
  public void start() throws IOException, InterruptedException {
    folder = Files.createTempDirectory("titrate-page");
    engine = Engine.open(EngineSettings.in(folder));
    server = WebServer.start(engine, WebSettings.loopback(0), Probes.none());
    Accounts accounts = server.accounts();
    Credential chair =
        accounts.createReady("chair", "Chair", List.of(Grant.of(Role.COMMITTEE, TRIAL)));
    User user = accounts.authenticate(chair.name(), chair.password(), "here").orElseThrow();
    cookie = "titrate-session=" + accounts.sessions(Duration.ofHours(1)).start(user);
    if (patients == 60) {
      play();
    } else {
      LargestTrial.run(engine, TRIAL, 6, patients / 2, 2);
    }
    if (!page().replace(",", "").contains(patients + " of " + patients)) {
      throw new IllegalStateException("the page does not show " + patients + " patients");
    }
  }

  @Benchmark
  public String page() throws IOException, InterruptedException {
    return get("");
  }

  /** Two whole pictures: as known then, beside as now known. */
  @Benchmark
  public String lookingBack() throws IOException, InterruptedException {
    return get("?date=2999-01-01");
  }

  @Benchmark
  public String baseline() throws IOException, InterruptedException {
    return get("/change");
  }

  @TearDown
  public void stop() throws IOException {
    server.close();
    engine.close();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private String get(String rest) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(server.uri().resolve("/trials/" + TRIAL + rest))
            .header("Cookie", cookie)
            .build();
    HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() != 200) {
      throw new IllegalStateException("the server answered " + response.statusCode());
    }
    return response.body();
  }

  private void play() {
    Path examples = Path.of(System.getProperty("titrate.root", "."), "docs/examples");
    send(
        command("OpenTrial")
            .set("protocol", Documents.read(examples.resolve("protocols/single-agent-we.json"))));
    SplittableRandom random = new SplittableRandom(1);
    for (int cohort = 0; cohort < COHORTS; cohort++) {
      LocalDate day = START.plusDays(21L * cohort);
      ObjectNode enrolment = command("EnrolCohort").put("occurredAt", day.toString());
      ArrayNode members = enrolment.putArray("patients");
      for (int place = 0; place < 3; place++) {
        members.addObject().put("id", cohort + "-" + place).put("site", "paris");
      }
      send(enrolment);
      for (int place = 0; place < 3 && cohort < COHORTS - 1; place++) {
        String id = cohort + "-" + place;
        send(
            report("RecordToxicity", id, day.plusDays(21)).put("toxicity", random.nextInt(8) == 0));
        if (cohort < COHORTS - 2) {
          send(
              report("RecordEfficacy", id, day.plusDays(42)).put("response", random.nextBoolean()));
        }
      }
    }
  }

  private static ObjectNode report(String type, String patient, LocalDate day) {
    return command(type)
        .put("site", "paris")
        .put("patient", patient)
        .put("occurredAt", day.toString());
  }

  private static ObjectNode command(String type) {
    ObjectNode command = Json.mapper().createObjectNode();
    return command.put("id", UUID.randomUUID().toString()).put("type", type).put("trial", TRIAL);
  }

  private void send(ObjectNode command) {
    Reply reply = engine.submit(command.toString().getBytes(UTF_8), Actor.CENTRE);
    if (reply.error() != null) {
      throw new IllegalStateException(String.valueOf(reply.error()));
    }
  }
}
