package org.titrate.web.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.icegreen.greenmail.store.FolderException;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Grant;
import org.titrate.web.account.Users;

/** An engine that queues mail, the people of its trials, and commands for them. */
final class MailFixture implements AutoCloseable {
  static final URI SERVER = URI.create("https://trials.example.org");

  /** A message as its reader sees it. {@code to} is the part of the address before the @. */
  record Received(String to, String id, String subject, String body, MimeMessage mime) {}

  final Engine engine;
  final Users users;
  final MailLog log;

  MailFixture(EngineSettings settings, boolean configured) {
    engine = MailQueue.listenTo(Engine.open(settings), configured);
    users = Accounts.in(engine).asOperator("test");
    log = new MailLog(engine.database());
  }

  static GreenMail startServer() {
    GreenMail server =
        new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort());
    server.start();
    return server;
  }

  static MailSettings settings(int port) {
    return new MailSettings(
        "127.0.0.1", port, MailSettings.Security.NONE, null, null, "Titrate <titrate@example.org>");
  }

  /** Takes all that the server has received since the last call. */
  static List<Received> take(GreenMail server) {
    try {
      List<Received> received = new ArrayList<>();
      for (MimeMessage one : server.getReceivedMessages()) {
        String to = ((InternetAddress) one.getAllRecipients()[0]).getAddress();
        received.add(
            new Received(
                to.replace("@example.org", ""),
                one.getMessageID(),
                one.getSubject(),
                one.getContent().toString().replace("\r\n", "\n"),
                one));
      }
      server.purgeEmailFromAllMailboxes();
      return received;
    } catch (MessagingException | IOException | FolderException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A chair, a nurse at each of two sites and an auditor, in every trial. */
  MailFixture withPeople() {
    person("chair", Grant.of(Role.COMMITTEE, "*"));
    person("paris", Grant.site("*", "paris"));
    person("lancaster", Grant.site("*", "lancaster"));
    person("auditor", Grant.of(Role.AUDITOR, "*"));
    return this;
  }

  void person(String name, Grant grant) {
    users.add(name, "User " + name, name + "@example.org", List.of(grant));
  }

  /** Sends what is due, as it would be after {@code later}. */
  boolean send(int port, Duration later) {
    return new MailSender(
            engine.database(), settings(port), SERVER, Clock.offset(Clock.systemUTC(), later))
        .sendDue(() -> false);
  }

  List<MailRecord> records(String trial) {
    return MailLog.all(log::page, trial, false);
  }

  static ObjectNode protocol(String trial) {
    Path file =
        Path.of(System.getProperty("titrate.root"), "docs/examples/protocols/illustration.json");
    return ((ObjectNode) Json.parse(Documents.read(file).toString())).put("trial", trial);
  }

  void open(ObjectNode protocol) {
    accept(protocol.get("trial").asText(), "OpenTrial", "'protocol':" + protocol);
  }

  /** Cohort n is patient P-n at Paris and L-n at Lancaster. */
  void enrol(String trial, int n) {
    accept(
        trial,
        "EnrolCohort",
        "'patients':[{'id':'P-%1$d','site':'paris'},{'id':'L-%1$d','site':'lancaster'}],'occurredAt':'2025-0%1$d-01'"
            .formatted(n));
  }

  void report(String trial, String patient, String fields) {
    accept(trial, "RecordToxicity", about(patient) + fields);
  }

  static String about(String patient) {
    return "'site':'%s','patient':'%s','occurredAt':'2025-0%s-25',"
        .formatted(patient.startsWith("P") ? "paris" : "lancaster", patient, patient.substring(2));
  }

  void accept(String trial, String type, String fields) {
    assertThat(submit(trial, type, fields, Actor.CENTRE).error()).isNull();
  }

  /** {@code fields} is JSON with single quotes. */
  Reply submit(String trial, String type, String fields, Actor actor) {
    return engine.submit(command(trial, type, fields), actor);
  }

  static byte[] command(String trial, String type, String fields) {
    return "{'id':'%s','type':'%s','trial':'%s',%s}"
        .formatted(UUID.randomUUID(), type, trial, fields)
        .replaceAll("(?<![a-z])'|'(?![a-z])", "\"")
        .getBytes(UTF_8);
  }

  long version(String trial) {
    return engine.trial(trial).orElseThrow().version();
  }

  @Override
  public void close() {
    engine.close();
  }
}
