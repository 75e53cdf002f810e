package org.titrate.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.trial.command.Actor;
import org.titrate.web.Probes;
import org.titrate.web.WebServer;
import org.titrate.web.WebSettings;
import org.titrate.web.account.Grant;

/** A real {@code serve} on a small file system of its own. */
@Tag("integration")
class FullDiskTest {
  @TempDir Path folder;

  private final HttpClient http = HttpClient.newHttpClient();
  private String url;
  private String token;

  @Test
  void aFullDiskIsAnOutageThatEndsWhenThereIsRoom() throws Exception {
    Path disk = Files.createDirectory(folder.resolve("disk"));
    String mount = "mount -t tmpfs -o size=96m none " + disk;
    assumeTrue(
        Shell.has("unshare")
            && Shell.run(folder, "unshare", "-rm", "sh", "-c", mount).status() == 0,
        "a file system cannot be mounted in a namespace here");
    List<String> commands = Files.readAllLines(CliRun.EXAMPLES.resolve("illustration-trial.jsonl"));
    prepareStore(commands);
    ProcessBuilder builder =
        CliRun.process(
            List.of(), "serve", "--data", disk.resolve("data"), "--port", 0, "--kafka-port", 0);
    builder
        .command()
        .addAll(
            0,
            List.of(
                "unshare", "-rm", "sh", "-c", mount + " && cp -a data disk && exec \"$@\"", "sh"));
    Path out = folder.resolve("out");
    Process serve =
        builder
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    try {
      List<String> ready = Shell.awaitReady(serve, out);
      url = ready.get(1);
      soon(serve).until(() -> send("/metrics", null).body().contains("titrate_damaged_trials 1"));

      Path filler = Path.of("/proc/" + serve.pid() + "/root" + disk, "filler");
      assertThat(Shell.run(folder, "sh", "-c", "cat /dev/zero >" + filler).err())
          .contains("No space");
      soon(serve).until(() -> Files.readString(out).contains("is full"));

      assertThat(send("/api/v1/commands", commands.get(2)).statusCode()).isEqualTo(503);

      soon(serve).until(() -> send("/ready", null).statusCode() == 503);
      failTheController(ready.get(3), serve, out);

      Files.delete(filler);
      soon(serve).until(() -> send("/ready", null).statusCode() == 200);
      assertThat(send("/api/v1/commands", commands.get(2)).body()).contains("\"accepted\"");
      soon(serve).until(() -> send("/metrics", null).body().contains("titrate_unpublished 0"));
      assertThat(Shell.stop(serve)).isZero();
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(Files.readString(out).replaceAll("(?m)^\\s+at .*\\n", ""), e);
    } finally {
      serve.destroyForcibly().onExit().join();
    }
  }

  /** Its log otherwise needs a new block of the disk only every half minute. */
  private static void failTheController(String broker, Process serve, Path out) {
    Admin admin = Admin.create(Map.of("bootstrap.servers", broker));
    try {
      admin.createTopics(List.of(new NewTopic("many-partitions", 200, (short) 1)));
      soon(serve).until(() -> Files.readString(out).contains("The broker stops"));
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /** One trial with its first cohort, and one that was damaged before this start. */
  private void prepareStore(List<String> commands) {
    try (Engine engine = Engine.open(EngineSettings.in(folder.resolve("data")))) {
      for (String command :
          List.of(
              commands.get(0),
              commands.get(1),
              commands.get(0).replace("ILLUSTRATION", "DAMAGED"))) {
        engine.submit(command.getBytes(UTF_8), Actor.CENTRE);
      }
      engine
          .database()
          .change(sql -> sql.update("DELETE FROM trial_event WHERE trial = 'DAMAGED'"));
      try (WebServer server = WebServer.start(engine, WebSettings.loopback(0), Probes.none())) {
        server
            .accounts()
            .createReady("nurse", "Nurse", List.of(Grant.site("ILLUSTRATION", "paris")));
        token = server.accounts().asOperator("test").issueToken("nurse", "test", 1).secret();
      }
    }
  }

  private HttpResponse<String> send(String path, String body) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path)).header("Authorization", "Bearer " + token);
    return http.send(
        (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(body))).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private static ConditionFactory soon(Process serve) {
    return await().atMost(Duration.ofSeconds(90)).failFast(() -> !serve.isAlive());
  }
}
