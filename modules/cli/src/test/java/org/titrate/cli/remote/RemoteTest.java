package org.titrate.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.History;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;
import org.titrate.web.Probes;
import org.titrate.web.WebServer;
import org.titrate.web.WebSettings;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
import org.titrate.web.account.Token;
import org.titrate.web.account.Users;
import org.titrate.web.client.RemoteTrials;
import org.titrate.web.client.RemoteUsers;

/** {@code --server} against a real engine gives what the store itself gives. */
@Tag("integration")
class RemoteTest {
  private static final String TRIAL = "ILLUSTRATION";

  @TempDir static Path folder;
  private static Engine engine;
  private static WebServer server;
  private static Users users;
  private static RemoteTrials centre;
  private static String parisToken;

  @BeforeAll
  static void sendThePapersTrial() throws IOException {
    engine = Engine.open(EngineSettings.in(folder.resolve("data")));
    server = WebServer.start(engine, WebSettings.loopback(0), Probes.none());
    users = server.accounts().asOperator("test");
    Grant paris = Grant.site(TRIAL, "paris");
    String all =
        token(
            "all",
            Grant.of(Role.STATISTICIAN, "*"),
            Grant.of(Role.COMMITTEE, "*"),
            paris,
            Grant.site(TRIAL, "lancaster"));
    centre = new RemoteTrials(URI.create(server.uri() + "/"), all + "\n");
    parisToken = token("paris", paris);
    List<String> lines = Files.readAllLines(CliRun.EXAMPLES.resolve("illustration-trial.jsonl"));
    assertThat(centre.submit(lines.stream().map(line -> line.getBytes(UTF_8)).toList()))
        .extracting(Reply::status)
        .containsOnly(Reply.Status.ACCEPTED);
  }

  @AfterAll
  static void stop() {
    server.close();
    engine.close();
  }

  @Test
  void everyQueryEqualsTheStoresOwnAnswer() {
    TrialLog log = engine.log(TRIAL);
    assertThat(centre.log(TRIAL)).isEqualTo(log);
    DataCut cut =
        new DataCut(
            EventTime.parse("2999-01-01T00:00:00+01:00"), 40L, EventTime.parse("2025-04-01"));
    assertThat(Json.write(centre.status(TRIAL, cut)))
        .isEqualTo(Json.write(Status.of(log, cut, Instant.now())));
    History.Filter filter =
        new History.Filter(
            null,
            Set.of("paris"),
            EventTime.parse("2025-02-01"),
            EventTime.parse("2025-05-01"),
            true);
    assertThat(centre.history(TRIAL, filter)).isEqualTo(History.of(log, filter));
    assertThat(centre.hindsight(TRIAL)).isEqualTo(Hindsight.of(log));
    assertThat(centre.checkpoint(TRIAL, 5)).isEqualTo(engine.checkpoint(TRIAL, 5));
    assertThat(centre.verifierKeys()).isEqualTo(engine.verifierKeys());
  }

  @Test
  void eachRefusalIsAReplyAndTheRestAreStillSent() {
    String suspend =
        "{\"id\":\"s\",\"type\":\"SuspendEnrolment\",\"trial\":\"ILLUSTRATION\",\"reason\":\"r\"}";
    String stranger =
        "{\"id\":\"v\",\"type\":\"VoidEnrolment\",\"trial\":\"ILLUSTRATION\",\"site\":\"paris\",\"patient\":\"x\",\"reason\":\"r\"}";
    List<byte[]> commands =
        List.of("{".getBytes(UTF_8), suspend.getBytes(UTF_8), stranger.getBytes(UTF_8));
    assertThat(new RemoteTrials(server.uri(), parisToken).submit(commands))
        .extracting(reply -> reply.id() + " " + reply.error().code())
        .containsExactly("null unreadable", "s forbidden", "v unknown-patient");
  }

  @Test
  void eachFaultHasItsOwnExitStatus() {
    assertThatThrownBy(() -> new RemoteTrials(server.uri(), null))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("TITRATE_TOKEN");
    assertThatThrownBy(() -> new RemoteTrials(URI.create("localhost:8080"), "t"))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> new RemoteTrials(server.uri(), "wrong").log(TRIAL))
        .isInstanceOf(RefusedException.class);
    assertThatThrownBy(() -> new RemoteTrials(server.uri(), parisToken).log(TRIAL))
        .hasMessageContaining("only its own");
    URI gone;
    try (WebServer brief = WebServer.start(engine, WebSettings.loopback(0), Probes.none())) {
      gone = brief.uri();
    }
    assertThatThrownBy(() -> new RemoteTrials(gone, "t").log(TRIAL))
        .isInstanceOf(UnavailableException.class);
  }

  @Test
  void aLogThatIsCutShortOrAStatusOfALaterReleaseIsNotBelieved() throws IOException {
    String first = Json.write(engine.log(TRIAL).events().get(0).line());
    String status = Json.write(centre.status(TRIAL, DataCut.NONE));
    HttpServer other =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    other.createContext(
        "/",
        exchange -> {
          String body =
              exchange.getRequestURI().getPath().endsWith("/log")
                  ? "{\"events\":[" + first
                  : "{\"recall\":true," + status.substring(1);
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(body.getBytes(UTF_8));
          exchange.close();
        });
    other.start();
    try {
      RemoteTrials remote =
          new RemoteTrials(URI.create("http://127.0.0.1:" + other.getAddress().getPort()), "t");
      assertThatThrownBy(() -> remote.log(TRIAL)).isInstanceOf(UnavailableException.class);
      assertThatThrownBy(() -> remote.status(TRIAL, DataCut.NONE))
          .hasMessageContainingAll("same release", "recall");
    } finally {
      other.stop(0);
    }
  }

  @Test
  void anEmptyMailListSaysSo() throws Exception {
    assertThat(output("", parisToken, "mail", "list", "--unsent", "--trial", TRIAL))
        .isEqualToIgnoringNewLines("There is no such mail.");
  }

  @Test
  void usersAreManagedAsOnTheStore() {
    Users remote = new RemoteUsers(server.uri(), token("keeper", Grant.admin()));
    Grant auditor = Grant.of(Role.AUDITOR, TRIAL);
    Credential first = remote.add("a.b@site", "Zoë Auditor", List.of(Grant.site(TRIAL, "paris")));
    assertThat(remote.grant(first.name(), auditor).grants()).hasSize(2);
    assertThat(remote.revoke(first.name(), auditor).grants()).hasSize(1);
    Token token = remote.issueToken(first.name(), "feed", 7).token();
    remote.revokeToken(first.name(), token.id());
    assertThat(remote.tokens(first.name())).singleElement().matches(Token::revoked);
    assertThat(remote.resetPassword(first.name()).password()).isNotEqualTo(first.password());
    assertThat(remote.setMail(first.name(), "zoe@example.org", null).email())
        .isEqualTo("zoe@example.org");
    assertThat(remote.setMail(first.name(), null, false))
        .matches(user -> "zoe@example.org".equals(user.email()) && !user.wantsRoutineMail());
    assertThat(remote.link(first.name(), "https://login.example.org", "a|1").identity().subject())
        .isEqualTo("a|1");
    assertThat(remote.unlink(first.name()).identity()).isNull();
    assertThat(remote.disable(first.name()).disabled()).isTrue();
    assertThat(remote.enable(first.name()).disabled()).isFalse();
    assertThat(remote.list()).isEqualTo(users.list());
    assertThat(remote.log(null)).isEqualTo(users.log(null));
    assertThat(remote.log(remote.log(null).get(0).recordedAt()).get(0).change())
        .isEqualTo("disabled");
  }

  @Test
  void aNewUserLogsInAndThenSeesOnlyTheirOwnSite() throws Exception {
    Credential given = users.add("nurse", "Nurse", List.of(Grant.site(TRIAL, "lancaster")));
    String typed = given.password() + "\nfive quiet herons\n";
    String token = output(typed, "", "user", "login", "nurse", "--password-stdin");
    Status status =
        Json.bind(Json.parse(output("", token, "status", TRIAL, "--json")), Status.class);
    assertThat(status.patients())
        .isNotEmpty()
        .allMatch(patient -> patient.site().equals("lancaster"));
  }

  @Test
  void aSiteIsRefusedPathwaysWhichItsOwnPatientsAloneWouldGetWrong() throws Exception {
    ProcessBuilder builder =
        CliRun.process(
            List.of(), "pathways", TRIAL, "--at-version", "20", "--server", server.uri());
    builder.environment().put("TITRATE_TOKEN", parisToken);
    Process process = builder.redirectErrorStream(true).start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("a site sees only its own");
    assertThat(process.waitFor()).isOne();
  }

  @Test
  void aServerGoesWithNoFolderAndNeedsItsScheme() {
    assertThat(CliRun.titrate("status", TRIAL, "--server", server.uri(), "--data", folder).err())
        .contains("not both");
    assertThat(CliRun.titrate("status", TRIAL, "--server", "127.0.0.1:8080").err())
        .contains("such as http://");
  }

  @Test
  void anUnreadableCommandHoldsAsItDoesOnTheStoreAndUnderRequiredReviewAnyDoes()
      throws IOException {
    String open = Files.readAllLines(CliRun.EXAMPLES.resolve("illustration-trial.jsonl")).get(0);
    for (String trial : List.of("LAX", "STRICT", "STRICT-OTHER")) {
      String review = trial.equals("LAX") ? "advisory" : "required";
      centre.submit(
          List.of(
              open.replace(TRIAL, trial)
                  .replace("\"maxPatients", "\"review\":\"" + review + "\",\"maxPatients")
                  .getBytes(UTF_8)));
    }
    RemoteTrials site =
        new RemoteTrials(
            server.uri(), token("both", Grant.site("LAX", "paris"), Grant.site("STRICT", "paris")));
    Function<String, Reply> send = text -> site.submit(List.of(text.getBytes(UTF_8))).get(0);
    Supplier<List<Integer>> holds =
        () ->
            Stream.of("LAX", "STRICT", "STRICT-OTHER")
                .map(trial -> engine.trial(trial).orElseThrow().unreadReports())
                .toList();
    String cutShort =
        "{\"type\":\"RecordToxicity\",\"trial\":\"LAX\",\"toxicity\":true,\"note\":\"";

    assertThat(send.apply(cutShort).error().code()).isEqualTo("unreadable");
    assertThat(holds.get()).containsExactly(1, 0, 0);
    assertThat(send.apply(cutShort + "x".repeat(1 << 20) + "\"}").error().message())
        .contains("1 MiB");
    assertThat(holds.get()).containsExactly(2, 0, 0);
    assertThat(send.apply("not JSON").warnings()).singleElement().asString().contains("on hold");
    assertThat(holds.get()).containsExactly(2, 1, 0);
    // A trial in which the user has no role cannot be held by naming it.
    assertThat(send.apply("{\"trial\":\"STRICT-OTHER\",").status()).isEqualTo(Reply.Status.REFUSED);
    assertThat(holds.get()).containsExactly(2, 2, 0);
    assertThat(send.apply("{\"command\":{},\"password\":\"sent to the wrong address\"}").status())
        .isEqualTo(Reply.Status.REFUSED);
    assertThat(site.reportUnreadableFile("LAX", "paris", "a.csv", "no header")).isEmpty();
    assertThat(site.reportUnreadableFile("STRICT", "paris", "a.csv", "no header")).isPresent();
    assertThat(holds.get()).containsExactly(2, 3, 0);
  }

  private static String output(String input, String token, Object... args) throws Exception {
    ProcessBuilder builder =
        CliRun.process(List.of(), args).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.command().addAll(List.of("--server", server.uri().toString()));
    builder.environment().put("TITRATE_TOKEN", token);
    Process process = builder.start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return out;
  }

  private static String token(String name, Grant... grants) {
    users.add(name, name, List.of(grants));
    return users.issueToken(name, "test", 1).secret();
  }
}
