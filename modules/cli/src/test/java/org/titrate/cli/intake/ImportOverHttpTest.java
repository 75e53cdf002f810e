package org.titrate.cli.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.design.Outcome;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Role;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import org.titrate.web.Probes;
import org.titrate.web.WebServer;
import org.titrate.web.WebSettings;
import org.titrate.web.account.Grant;
import org.titrate.web.account.Users;
import org.titrate.web.client.RemoteTrials;

/** A site user hands files in to a running engine, from a process of their own. */
@Tag("integration")
class ImportOverHttpTest {
  private static final String TRIAL = "ILLUSTRATION";

  @TempDir Path folder;

  @Test
  void aSiteSeesOnlyItsOwnPatientsAndItsToxicityIsHeldUntilRecorded() throws Exception {
    try (Engine engine = Engine.open(EngineSettings.in(folder.resolve("data")));
        WebServer server = WebServer.start(engine, WebSettings.loopback(0), Probes.none())) {
      Users users = server.accounts().asOperator("test");
      Grant paris = Grant.site(TRIAL, "paris");
      String centre =
          token(
              users,
              "centre",
              Grant.of(Role.STATISTICIAN, "*"),
              Grant.of(Role.COMMITTEE, "*"),
              paris,
              Grant.site(TRIAL, "lancaster"));
      List<String> lines = Files.readAllLines(CliRun.EXAMPLES.resolve("illustration-trial.jsonl"));
      new RemoteTrials(server.uri(), centre)
          .submit(
              lines.stream()
                  .limit(5)
                  .map(
                      line ->
                          line.replace("\"title\"", "\"review\": \"required\", \"title\"")
                              .getBytes(UTF_8))
                  .toList());
      String nurse = token(users, "paris-nurse", paris);

      JsonNode refused =
          importFile(server.uri(), nurse, "003,yes,2025-02-01\n004,no,2025-02-17\n", 1);
      assertThat(refused.at("/rows/1/findings/0/message").asText())
          .contains("is not a patient")
          .doesNotContain("lancaster");
      assertThat(status(engine).version()).isEqualTo(5);
      assertThat(status(engine).holds()).contains(Hold.UNREAD_REPORT);

      importFile(server.uri(), nurse, "003,yes,2025-02-01\n", 0);
      assertThat(status(engine).patients().get(2).toxicity()).isEqualTo(Outcome.YES);
      assertThat(status(engine).holds()).doesNotContain(Hold.UNREAD_REPORT);

      importFile(server.uri(), nurse, "003,yes,\0", 2);
      assertThat(status(engine).holds()).contains(Hold.UNREAD_REPORT);
    }
  }

  private JsonNode importFile(URI server, String token, String rows, int exit) throws Exception {
    Path receipt = folder.resolve("receipt.json");
    ProcessBuilder builder =
        CliRun.process(List.of(), "import", "-", "--trial", TRIAL, "--server", server, "--json");
    builder.environment().put("TITRATE_TOKEN", token);
    Path file =
        Files.writeString(folder.resolve("in.csv"), "patient,toxicity,toxicity_date\n" + rows);
    Process process =
        builder
            .redirectInput(file.toFile())
            .redirectOutput(receipt.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).isEqualTo(exit);
    } finally {
      process.destroyForcibly();
    }
    return Json.mapper().readTree(receipt.toFile());
  }

  private static Status status(Engine engine) {
    return Status.of(engine.log(TRIAL), DataCut.NONE, Instant.now());
  }

  private static String token(Users users, String name, Grant... grants) {
    users.add(name, name, List.of(grants));
    return users.issueToken(name, "test", 1).secret();
  }
}
