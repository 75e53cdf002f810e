package org.titrate.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;

class DemoTest {
  @TempDir Path folder;

  @Test
  void theDemoRunsAWholeTrialTwiceInOneFolderAndWritesNothingElsewhere() throws Exception {
    Path data = folder.resolve("data");
    CliRun first = CliRun.titrate("demo", "--exit", "--data", data);

    assertThat(first.status()).as(first.err()).isZero();
    assertThat(first.out())
        .contains("cohort 18 gets")
        .containsPattern("Recommended regimen: T\\d\n$");
    assertThat(first.out().lines()).allMatch(line -> line.length() <= 80);
    JsonNode status = Json.parse(CliRun.titrate("status", "DEMO", "--data", data, "--json").out());
    assertThat(status.path("patients")).hasSize(36);
    assertThat(status.path("simulated").asBoolean()).isTrue();
    assertThat(status.at("/decision/action").asText()).isEqualTo("recommend");

    staysUpWithItsPages(data);
  }

  /** A real process, because Axon keeps quiet under JUnit. */
  private void staysUpWithItsPages(Path data) throws Exception {
    Path home = Files.createDirectory(folder.resolve("home"));
    Path out = folder.resolve("out");
    Process demo =
        CliRun.process(List.of("-Duser.home=" + home), "demo", "--data", data, "--port", 0)
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    try {
      String url = Shell.awaitReady(demo, out).get(1);
      String printed = Files.readString(out);
      Matcher chair = Pattern.compile("chair +(\\S+)").matcher(printed);

      assertThat(printed).contains(url + "/trials/DEMO-2").doesNotContainIgnoringCase("axon");
      assertThat(chair.find()).isTrue();
      assertThat(signIn(url, "chair", chair.group(1))).isBetween(200, 201);
      assertThat(Shell.stop(demo)).isZero();
      assertThat(home).isEmptyDirectory();
    } finally {
      demo.destroyForcibly().onExit().join();
    }
  }

  @Test
  void itsFalseClockNeverTouchesARealStore() {
    CliRun.titrate("submit", CliRun.EXAMPLES.resolve("illustration-trial.jsonl"), "--data", folder);

    CliRun demo = CliRun.titrate("demo", "--exit", "--data", folder);

    assertThat(demo.status()).isEqualTo(1);
    assertThat(demo.err()).contains("no demo made");
  }

  private static int signIn(String url, String name, String password) throws Exception {
    String body = Json.write(Map.of("name", name, "password", password));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + "/api/v1/login"))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    return HttpClient.newHttpClient()
        .send(request, HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }
}
