package org.titrate.web.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.user.MessageDeliveryHandler;
import com.icegreen.greenmail.user.UserException;
import com.icegreen.greenmail.util.GreenMail;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.eclipse.angus.mail.util.PropUtil;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.RecordPosition;
import org.titrate.engine.Submission;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.event.Event;
import org.titrate.trial.view.TrialLog;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Grant;
import org.titrate.web.mail.MailFixture.Received;

/** Mail arrives at least once, whatever happens to the mail server, the engine or the store. */
@Tag("integration")
class DeliveryTest {
  private static final Duration LATER = Duration.ofMinutes(11);
  private static GreenMail server;
  private static int port;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    server = MailFixture.startServer();
    port = server.getSmtp().getPort();
  }

  @AfterAll
  static void stop() {
    server.stop();
  }

  @Test
  void aSilentServerDelaysNoCommandAndAnOutageLosesNothing() throws IOException {
    try (MailFixture fixture = withAssignments()) {
      int away;
      CompletableFuture<Boolean> sending;
      try (ServerSocket silent = listener()) {
        away = silent.getLocalPort();
        sending = CompletableFuture.supplyAsync(() -> fixture.send(away, Duration.ZERO));
        try (Socket waiting = silent.accept()) {
          fixture.report("A", "P-1", "'toxicity':true");
          assertThat(waiting.isConnected() && !sending.isDone()).isTrue();
        }
      }
      assertThat(sending.join()).isFalse();
      assertThat(fixture.send(away, Duration.ZERO)).isFalse();
      assertThat(fixture.log.backlog().messages()).isEqualTo(3);
      assertThat(fixture.records("A")).allMatch(one -> one.failure().contains("refused"));

      fixture.send(port, Duration.ZERO);
      assertThat(readers()).containsExactlyInAnyOrder("paris", "lancaster", "chair");
      assertThat(fixture.log.backlog()).isEqualTo(new MailLog.Backlog(0, 0));
    }
  }

  @Test
  void oneBadAddressStallsNoOtherAndItsMailFollowsTheCorrection() {
    MessageDeliveryHandler usual = server.getUserManager().getMessageDeliveryHandler();
    server
        .getUserManager()
        .setMessageDeliveryHandler(
            (message, address) -> {
              if (address.getEmail().startsWith("paris@")) {
                throw new UserException("no such mailbox");
              }
              return usual.handle(message, address);
            });
    try (MailFixture fixture = withAssignments()) {
      fixture.report("A", "P-1", "'toxicity':true");
      fixture.send(port, Duration.ZERO);
      assertThat(readers()).containsExactlyInAnyOrder("lancaster", "chair");
      assertThat(MailLog.all(fixture.log::page, null, true))
          .singleElement()
          .matches(one -> one.user().equals("paris") && one.failure() != null);

      fixture.users.setMail("paris", "corrected@example.org", null);
      fixture.send(port, LATER);
      assertThat(readers()).containsExactly("corrected");
      assertThat(fixture.records("A").get(0).address()).isEqualTo("corrected@example.org");
    } finally {
      server.getUserManager().setMessageDeliveryHandler(usual);
    }
  }

  @Test
  void whoeverHasLostTheRoleIsNotSentWhatWaited() {
    try (MailFixture fixture = withAssignments()) {
      fixture.users.revoke("paris", Grant.site("*", "paris"));
      fixture.users.disable("lancaster");
      fixture.send(port, Duration.ZERO);
      assertThat(readers()).isEmpty();
      assertThat(fixture.records("A"))
          .extracting(MailRecord::state)
          .containsExactly("cancelled", "cancelled");
    }
  }

  @Test
  void byDefaultNothingGoesToAServerThatCannotEncrypt() {
    MailSettings usual =
        MailSettings.from(
                Json.parse(
                    "{\"host\":\"127.0.0.1\",\"port\":" + port + ",\"from\":\"t@example.org\"}"))
            .orElseThrow();
    assertThatThrownBy(() -> SmtpConnection.sendTest(usual, "chair@example.org"))
        .hasMessageContaining("STARTTLS");
    assertThat(readers()).isEmpty();
  }

  @Test
  void theMailLibraryReadsTheTimeouts() {
    try (SmtpConnection connection = new SmtpConnection(MailFixture.settings(port))) {
      for (String name : List.of("mail.smtp.timeout", "mail.smtp.connectiontimeout")) {
        assertThat(PropUtil.getIntProperty(connection.session.getProperties(), name, -1))
            .isEqualTo(20_000);
      }
    }
  }

  /** Commits a toxicity, and waits to be killed while it sends. */
  public static void main(String[] folderAndPort) {
    MailFixture fixture = new MailFixture(EngineSettings.in(Path.of(folderAndPort[0])), true);
    fixture.report("A", "P-1", "'toxicity':true");
    fixture.send(Integer.parseInt(folderAndPort[1]), Duration.ZERO);
  }

  @Test
  void anEngineKilledWhileSendingSendsAgainUnderTheSameId() throws Exception {
    try (MailFixture fixture = withAssignments()) {
      fixture.send(port, Duration.ZERO);
      readers();
    }
    String firstId;
    try (ServerSocket stalling = listener()) {
      Process engine =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  DeliveryTest.class.getName(),
                  folder.toString(),
                  "" + stalling.getLocalPort())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      try (Socket smtp = stalling.accept()) {
        firstId = readUpToMessageId(smtp);
        assertThat(engine.destroyForcibly().waitFor()).as("SIGKILL").isEqualTo(137);
      } finally {
        engine.destroyForcibly();
      }
    }
    try (MailFixture restarted = new MailFixture(EngineSettings.in(folder), true)) {
      restarted.send(port, MailSender.LEASE);
      assertThat(MailFixture.take(server))
          .singleElement()
          .matches(one -> one.subject().contains("DLT reported") && one.id().equals(firstId));
    }
  }

  @Test
  void twoEnginesSendEachMessageOnceAndAMoveToPostgresKeepsTheQueue() throws IOException {
    try (EmbeddedPostgres postgres =
        EmbeddedPostgres.builder()
            .setPGStartupWait(Duration.ofMinutes(2))
            .setServerConfig("listen_addresses", "127.0.0.1")
            .setLocaleConfig("encoding", "UTF8")
            .start()) {
      StoreLocation shared =
          new StoreLocation.Postgres(
              "jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/postgres",
              "postgres",
              null,
              4);
      try (MailFixture alone = withAssignments();
          Database target = Database.open(shared)) {
        alone.engine.database().copyTo(target);
      }
      EngineSettings settings = EngineSettings.of(shared, folder.resolve("keys"));
      try (MailFixture one = new MailFixture(settings, true);
          MailFixture other = new MailFixture(settings, true)) {
        for (int i = 0; i < 9; i++) {
          one.open(MailFixture.protocol("T" + i));
          other.enrol("T" + i, 1);
        }
        Consumer<MailFixture> work =
            engine -> {
              new OverdueReminders(engine.engine).queueDue(Instant.now());
              engine.send(port, Duration.ZERO);
            };
        CompletableFuture<Void> first = CompletableFuture.runAsync(() -> work.accept(one));
        work.accept(other);
        first.join();

        // An assignment and a reminder for each of two sites in ten trials.
        assertThat(MailFixture.take(server))
            .extracting(Received::id)
            .hasSize(40)
            .doesNotHaveDuplicates();
        assertThat(one.records(null)).hasSize(40).allMatch(sent -> sent.state().equals("sent"));
        assertThat(one.log.backlog().messages()).isZero();
      }
    }
  }

  @Test
  void restoringRecoveringAndRebuildingSendNoHistory(@TempDir Path backup) {
    TrialLog whole;
    try (MailFixture fixture = withAssignments();
        Database copy = Database.open(new StoreLocation.Folder(backup))) {
      fixture.send(port, Duration.ZERO);
      fixture.engine.database().copyTo(copy);
      fixture.report("A", "P-1", "'toxicity':true,'grade':5");
      fixture.report("A", "L-1", "'toxicity':true");
      fixture.send(port, Duration.ZERO);
      assertThat(readers()).contains("chair");
      whole = fixture.engine.log("A");
    }
    try (MailFixture restored =
        new MailFixture(
            EngineSettings.of(new StoreLocation.Folder(backup), folder.resolve("keys")), true)) {
      assertThat(
              restored.engine.recover(
                  "A", whole.events().subList(0, 3).stream().map(Event::bytes).toList()))
          .isEqualTo(1);
      assertThat(restored.engine.restore(whole)).isEqualTo(1);
      restored.engine.submit(
          List.of(
              Submission.fromTopic(
                      new RecordPosition("titrate.commands.paris", 0, 0, "id", 0),
                      "A".getBytes(UTF_8),
                      "{".getBytes(UTF_8),
                      Actor.ofSite("paris"))
                  .refusedBefore("bad-input", "unreadable")));
      restored.engine.rebuildProjection();
      restored.engine.announce("A");

      restored.send(port, LATER);
      assertThat(readers()).isEmpty();
      assertThat(restored.records("A"))
          .extracting(MailRecord::state)
          .containsExactly("sent", "sent");
    }
  }

  @Test
  void mailIsQueuedOnlyBetweenBeingConfiguredAndBeingTurnedOff() {
    try (MailFixture never = new MailFixture(EngineSettings.in(folder), false).withPeople()) {
      never.open(MailFixture.protocol("A"));
      never.enrol("A", 1);
      assertThat(never.records("A")).isEmpty();
    }
    new MailFixture(EngineSettings.in(folder), true).close();
    try (MailFixture unconfigured = new MailFixture(EngineSettings.in(folder), false)) {
      unconfigured.report("A", "P-1", "'toxicity':true");
      assertThat(MailQueue.turnOff(unconfigured.engine.database())).isEqualTo(1);
      unconfigured.report("A", "L-1", "'toxicity':true");
      assertThat(unconfigured.records("A"))
          .extracting(MailRecord::state)
          .containsExactly("cancelled");
    }
  }

  @Test
  void aUserOfRelease1KeepsTheirRoleAndCanBeGivenAnAddress() throws IOException {
    try (Engine old = Engine.open(EngineSettings.in(folder));
        InputStream script = Accounts.class.getResourceAsStream("tables-1.sql")) {
      old.database().migrate("web", List.of(new String(script.readAllBytes(), UTF_8)));
      old.database()
          .change(
              sql -> {
                sql.update("INSERT INTO web_user VALUES ('paris', 'Nurse', 'hash', FALSE, FALSE)");
                sql.update("INSERT INTO web_grant VALUES ('paris', 'site', 'A', 'paris')");
              });
    }
    try (MailFixture upgraded = new MailFixture(EngineSettings.in(folder), true)) {
      assertThat(upgraded.users.setMail("paris", "paris@example.org", null).wantsRoutineMail())
          .isTrue();
      upgraded.open(MailFixture.protocol("A"));
      upgraded.enrol("A", 1);
      upgraded.send(port, Duration.ZERO);
      assertThat(readers()).containsExactly("paris");
    }
  }

  private MailFixture withAssignments() {
    MailFixture fixture = new MailFixture(EngineSettings.in(folder), true).withPeople();
    fixture.open(MailFixture.protocol("A"));
    fixture.enrol("A", 1);
    return fixture;
  }

  private static List<String> readers() {
    return MailFixture.take(server).stream().map(Received::to).toList();
  }

  private static ServerSocket listener() throws IOException {
    ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    socket.setSoTimeout(120_000);
    return socket;
  }

  /** Plays a mail server as far as the message's headers, and then says nothing more. */
  private static String readUpToMessageId(Socket smtp) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(smtp.getInputStream(), UTF_8));
    for (String answer :
        List.of("220 ready", "250 hello", "250 sender", "250 recipient", "354 data")) {
      smtp.getOutputStream().write((answer + "\r\n").getBytes(UTF_8));
      lines.readLine();
    }
    return lines
        .lines()
        .filter(line -> line.startsWith("Message-ID: "))
        .findFirst()
        .orElseThrow()
        .substring("Message-ID: ".length());
  }
}
