package org.titrate.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Json;

/** One real {@code serve} process with no configuration, from its first start to its stop. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("integration")
class ServeTest {
  private static final int LAST = Integer.MAX_VALUE;

  @TempDir static Path folder;
  private static Path home;
  private static Path data;
  private static Process serve;
  private static String url;
  private static String kafka;

  @BeforeAll
  static void start() throws IOException {
    home = Files.createDirectory(folder.resolve("home"));
    data = folder.resolve("trial data");
    serve =
        CliRun.process(
                List.of("-Duser.home=" + home),
                "serve",
                "--data",
                data,
                "--port",
                0,
                "--kafka-port",
                0)
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    List<String> ready = Shell.awaitReady(serve, folder.resolve("out"));
    url = ready.get(1);
    kafka = ready.get(3);
  }

  @AfterAll
  static void kill() {
    serve.destroyForcibly().onExit().join();
  }

  @Test
  void kcatPlaysTheCentreAndASiteAsTheGuideShows() throws Exception {
    assumeTrue(Shell.has("kcat"), "kcat is not installed");
    String typed = Shell.block("site.md", "console", "127.0.0.1:9092");

    List<String> lines =
        Shell.type(CliRun.ROOT, typed.replace("127.0.0.1:9092", kafka)).lines().toList();

    List<String> shown = Shell.block("site.md", "text", "Assignment").lines().toList();
    assertThat(lines).hasSize(7);
    assertThat(lines.get(2)).isEqualTo(shown.get(0));
    assertThat(lines.get(3)).startsWith(shown.get(1).replace("...\"}", ""));
    JsonNode advice = Json.parse(lines.get(6));
    assertThat(advice.path("version").asInt()).isEqualTo(3);
    assertThat(advice.at("/holds/0").asText()).isEqualTo("toxicity-pending");
  }

  @Test
  void everyMetricThatAnAlertUsesIsExposed() throws Exception {
    List<String> used =
        Pattern.compile("titrate_\\w+")
            .matcher(Files.readString(CliRun.ROOT.resolve("ops/alerts.yml")))
            .results()
            .map(MatchResult::group)
            .toList();

    assertThat(get("/ready").statusCode()).isEqualTo(200);
    assertThat(used).contains("titrate_kafka_lag");
    assertThat(get("/metrics").body().lines().map(line -> line.split(" ", -1)[0]))
        .containsAll(used);
  }

  @Test
  void theBrokerListensOnOneLoopbackAddressAlone() {
    assertThat(kafka).startsWith("127.0.0.1:");
    int port = URI.create("kafka://" + kafka).getPort();

    assumeTrue(System.getProperty("os.name").equals("Linux"), "127.0.0.2 may not be local");
    assertThatThrownBy(() -> new Socket("127.0.0.2", port).close())
        .isInstanceOf(ConnectException.class);
  }

  @Test
  void onlyItsOwnerCanOpenTheDataFolder() throws IOException {
    for (Path held : List.of(data, data.resolve("kafka"))) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(held)))
          .isEqualTo("rwx------");
    }
  }

  @Test
  void theStoreIsBackedUpWhileItIsServed() throws IOException {
    Path backup = folder.resolve("backup");
    CliRun run = CliRun.titrate("store", "backup", backup, "--data", data);
    assertThat(run.status()).as(run.err()).isZero();
    try (Engine copy = Engine.open(EngineSettings.in(backup))) {
      assertThat(copy.offsets()).isNotEmpty();
      assertThat(copy.database().<Long>read(sql -> sql.number("SELECT COUNT(*) FROM web_user")))
          .isOne();
    }
    assertThat(data).isDirectoryNotContaining("glob:**/snapshot-*");
    assertThat(CliRun.titrate("doctor", "--data", data).out())
        .contains("last backup was taken 0 h ago");
  }

  @Test
  void aWrongMethodIsToldWhichAreAllowed() throws Exception {
    HttpResponse<String> refused = get("/api/v1/commands");
    assertThat(refused.statusCode()).isEqualTo(405);
    assertThat(refused.headers().firstValue("Allow")).contains("POST");
  }

  @Test
  void aSecondServerOnTheSameFolderSaysWhatToDo() {
    CliRun second = CliRun.titrate("serve", "--data", data, "--port", 0, "--kafka-port", 0);

    assertThat(second.status()).isEqualTo(3);
    assertThat(second.err()).contains("in use", "--server").doesNotContain("\tat ");
  }

  @Test
  @Order(LAST)
  void itStopsCleanlyHavingPrintedTheAdminsPassword() throws Exception {
    assertThat(Shell.stop(serve)).isZero();

    assertThat(folder.resolve("out")).content().containsPattern("admin\n +password +\\S{12,}");
    assertThat(folder.resolve("err")).content().doesNotContain("\tat ");
    assertThat(home).isEmptyDirectory();
    try (Engine stopped = Engine.open(EngineSettings.in(data))) {
      assertThat(stopped.offsets().keySet()).anyMatch(name -> name.startsWith(Engine.BACKED_UP));
    }
  }

  private static HttpResponse<String> get(String path) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(url + path)).build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
  }
}
