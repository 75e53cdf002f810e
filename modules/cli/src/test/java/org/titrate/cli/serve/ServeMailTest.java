package org.titrate.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;

/** The mail settings, from the configuration file and the command line to a real SMTP server. */
@Tag("integration")
class ServeMailTest {
  private static GreenMail smtp;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    smtp = new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort());
    smtp.start();
    smtp.setUser("titrate@example.org", "titrate", "right");
  }

  @AfterAll
  static void stop() {
    smtp.stop();
  }

  @Test
  void mailTestSaysWhetherTheServerTookTheMessage() throws Exception {
    CliRun refused =
        CliRun.titrate("mail", "test", "tester@example.org", "--config", config("wrong"));
    assertThat(refused.status()).isEqualTo(3);
    assertThat(refused.err()).contains("535").doesNotContain("wrong");
    assertThat(
            CliRun.titrate(
                    "mail", "test", "a@example.org, b@example.org", "--config", config("right"))
                .status())
        .isEqualTo(2);
    assertThat(CliRun.titrate("mail", "test", "tester@example.org").err()).contains("mail section");

    assertThat(
            CliRun.titrate("mail", "test", "tester@example.org", "--config", config("right"))
                .status())
        .isZero();
    assertThat(subjects("tester")).containsExactly("Test message from Titrate");
  }

  @Test
  void commandsByFileAndByKafkaAreMailedByTheServer() throws Exception {
    Path data = folder.resolve("data");
    Path config = config("right");
    List<String> trial = Files.readAllLines(CliRun.EXAMPLES.resolve("illustration-trial.jsonl"));
    CliRun added =
        CliRun.titrate(
            "user",
            "add",
            "nurse",
            "--full-name",
            "Nurse",
            "--email",
            "nurse@example.org",
            "--role",
            "site",
            "--trial",
            "ILLUSTRATION",
            "--site",
            "paris",
            "--data",
            data);
    assertThat(added.err()).contains("warning", "no effect yet");
    CliRun.titrate(
        "user",
        "add",
        "chair",
        "--full-name",
        "Chair",
        "--role",
        "committee",
        "--trial",
        "*",
        "--data",
        data);
    assertThat(
            CliRun.titrate(
                    "user",
                    "set",
                    "chair",
                    "--email",
                    "chair@example.org",
                    "--no-routine-mail",
                    "--data",
                    data)
                .out())
        .contains("email chair@example.org, safety mail only");
    CliRun.titrate(
        "submit",
        Files.writeString(folder.resolve("open"), trial.get(0)),
        "--data",
        data,
        "--config",
        config);
    // The store now knows that mail is on, so a command without the configuration queues it too.
    CliRun.titrate(
        "submit", Files.writeString(folder.resolve("enrol"), trial.get(1)), "--data", data);
    assertThat(CliRun.titrate("mail", "list", "--unsent", "--data", data).out())
        .contains("is assigned T1", "to nurse <nurse@example.org>, waiting");
    assertThat(
            CliRun.titrate(
                    "user",
                    "grant",
                    "nurse",
                    "--role",
                    "site",
                    "--trial",
                    "ILLUSTRATION",
                    "--site",
                    "pariss",
                    "--data",
                    data)
                .err()
                .replaceAll("\\s+", " "))
        .contains("there is no site pariss. The sites are lancaster and paris.");

    Process serve =
        CliRun.process(
                List.of(),
                "serve",
                "--data",
                data,
                "--config",
                config,
                "--port",
                0,
                "--kafka-port",
                0)
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    try {
      String kafka = Shell.awaitReady(serve, folder.resolve("out")).get(3);
      try (var centre =
          new KafkaProducer<>(
              Map.<String, Object>of("bootstrap.servers", kafka),
              new StringSerializer(),
              new StringSerializer())) {
        String suspend =
            "{\"id\":\"s\",\"type\":\"SuspendEnrolment\",\"trial\":\"ILLUSTRATION\",\"reason\":\"x\"}";
        centre.send(new ProducerRecord<>("titrate.commands", "ILLUSTRATION", suspend)).get();
      }
      await()
          .atMost(Duration.ofMinutes(2))
          .untilAsserted(
              () -> {
                assertThat(subjects("chair")).containsExactly("[ILLUSTRATION] Enrolment suspended");
                assertThat(String.join("\n", subjects("nurse")))
                    .contains("is assigned T1", "Safety alert", "Overdue");
              });
      assertThat(Shell.stop(serve)).isZero();
    } finally {
      serve.destroyForcibly();
    }
    assertThat(
            Json.parse(CliRun.titrate("mail", "list", "--json", "--data", data).out())
                .findValuesAsText("state"))
        .containsExactly("sent", "sent", "sent", "sent");
  }

  private Path config(String password) throws IOException {
    return Files.writeString(
        folder.resolve("titrate.yaml"),
        "mail: {host: 127.0.0.1, port: %d, security: none, user: titrate, password: %s, from: titrate@example.org}"
            .formatted(smtp.getSmtp().getPort(), password));
  }

  private static List<String> subjects(String reader) throws Exception {
    List<String> subjects = new ArrayList<>();
    for (MimeMessage message : smtp.getReceivedMessages()) {
      if (message.getHeader("To", "").contains(reader + "@")) {
        subjects.add(message.getSubject());
      }
    }
    return subjects;
  }
}
