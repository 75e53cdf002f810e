package org.titrate.web.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.icegreen.greenmail.util.GreenMail;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.RecordPosition;
import org.titrate.engine.Submission;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Role;
import org.titrate.web.account.Grant;
import org.titrate.web.account.User;
import org.titrate.web.mail.MailFixture.Received;

/** Each message, from the command that causes it to a real SMTP server. */
@Tag("integration")
class MessagesTest {
  private static final String TYPED = "Jeanne Dupont";
  private static GreenMail server;
  private static MailFixture fixture;

  @BeforeAll
  static void start(@TempDir Path folder) {
    server = MailFixture.startServer();
    fixture = new MailFixture(EngineSettings.in(folder), true).withPeople();
  }

  @AfterAll
  static void stop() {
    fixture.close();
    server.stop();
  }

  @Test
  void eachSiteHearsOfItsOwnAssignmentsOnly() {
    fixture.open(MailFixture.protocol("ASSIGN"));
    fixture.enrol("ASSIGN", 1);
    List<Received> mail = delivered();

    assertThat(mail).extracting(Received::to).containsExactlyInAnyOrder("paris", "lancaster");
    assertThat(to("paris", mail).subject()).startsWith("[ASSIGN] Patient P-1 is assigned T1 (");
    assertThat(to("paris", mail).body())
        .contains("\nhttps://trials.example.org/trials/ASSIGN/confirmation?patient=P-1\n");
    assertThat(fixture.records("ASSIGN"))
        .hasSize(2)
        .allMatch(one -> one.state().equals("sent") && one.sentAt() != null && one.version() == 2);
  }

  @Test
  void theCommitteeHearsOfEachToxicityAndNothingOfRoutineOutcomes() {
    enrolled("DLT");
    fixture.report(
        "DLT", "P-1", "'toxicity':true,'grade':3,'term':'" + TYPED + "','note':'" + TYPED + "'");
    Received dlt = only("chair");
    assertThat(dlt.subject()).startsWith("[DLT] DLT reported: patient P-1 at paris, on T1");
    assertThat(flat(dlt))
        .contains(
            "(grade 3)", "https://trials.example.org/trials/DLT/committee", "cannot be turned off");

    fixture.report("DLT", "L-1", "'toxicity':false");
    assertThat(delivered())
        .extracting(Received::to, Received::subject)
        .containsExactlyInAnyOrder(
            tuple("paris", "[DLT] Enrolment has reopened"),
            tuple("lancaster", "[DLT] Enrolment has reopened"));

    fixture.accept(
        "DLT",
        "CorrectOutcome",
        MailFixture.about("P-1") + "'endpoint':'toxicity','value':false,'reason':'" + TYPED + "'");
    assertThat(flat(only("chair"))).contains("no longer counts", "patient P-1");
    fixture.accept(
        "DLT",
        "CorrectOutcome",
        MailFixture.about("L-1") + "'endpoint':'toxicity','value':true,'reason':'" + TYPED + "'");
    assertThat(only("chair").subject()).contains("DLT reported by a correction: patient L-1");
  }

  @Test
  void aDeathReachesTheCommitteeAndAlertsTheOtherSiteThoughRoutineMailIsOff() {
    List<String> everyone = List.of("chair", "paris", "lancaster");
    everyone.forEach(name -> fixture.users.setMail(name, null, false));
    try {
      fixture.open(MailFixture.protocol("DEATH"));
      fixture.enrol("DEATH", 1);
      assertThat(delivered()).isEmpty();

      fixture.report("DEATH", "P-1", "'toxicity':false,'grade':5,'term':'" + TYPED + "'");
      List<Received> mail = delivered();
      assertThat(mail).extracting(Received::to).containsExactlyInAnyOrder("chair", "lancaster");
      assertThat(to("chair", mail).subject()).startsWith("[DEATH] Death reported: patient P-1");
      assertThat(to("lancaster", mail).subject())
          .startsWith("[DEATH] Safety alert: patient L-1, assigned T1");
      assertThat(flat(to("lancaster", mail)))
          .contains("A death (grade 5)", "Ask the committee before giving");
    } finally {
      everyone.forEach(name -> fixture.users.setMail(name, null, true));
    }
  }

  @Test
  void aDisputeAndAnUnrecordedReportReachTheCommittee() {
    enrolled("HELD");
    fixture.report("HELD", "P-1", "'toxicity':false");
    fixture.report("HELD", "P-1", "'toxicity':true,'grade':3");
    assertThat(only("chair").subject()).contains("Disputed DLT: patient P-1");

    fixture.submit(
        "HELD",
        "RecordToxicity",
        "'site':'paris','patient':'" + TYPED + "','toxicity':true,'occurredAt':'2025-01-20'",
        Actor.ofSite("paris"));
    assertThat(only("chair").subject()).isEqualTo("[HELD] Report not recorded");

    fixture.engine.submit(
        List.of(
            Submission.fromTopic(
                new RecordPosition("titrate.commands.paris", 0, 0, "id", 0),
                "HELD".getBytes(UTF_8),
                ("{" + TYPED).getBytes(UTF_8),
                Actor.ofSite("paris"))));
    assertThat(flat(only("chair"))).contains("A report from site paris");
  }

  @Test
  void aSuspensionAResumptionAndAClosingAreTold() {
    enrolled("STOP");
    fixture.report("STOP", "P-1", "'toxicity':false");
    fixture.accept("STOP", "SuspendEnrolment", "'reason':'" + TYPED + "'");
    List<Received> mail = delivered();
    assertThat(mail).extracting(Received::to).containsExactlyInAnyOrder("chair", "lancaster");
    assertThat(to("chair", mail).subject()).isEqualTo("[STOP] Enrolment suspended");

    fixture.report("STOP", "L-1", "'toxicity':false");
    assertThat(delivered()).isEmpty();
    fixture.accept("STOP", "ResumeEnrolment", "'reason':'" + TYPED + "'");
    assertThat(delivered())
        .extracting(Received::subject)
        .containsExactly("[STOP] Enrolment has reopened", "[STOP] Enrolment has reopened");
    fixture.accept("STOP", "CloseTrial", "'reason':'" + TYPED + "'");
    assertThat(only("chair").subject()).isEqualTo("[STOP] Trial closed");
  }

  @Test
  void theDesignsStopIsTold() {
    ObjectNode protocol = MailFixture.protocol("TOXIC");
    protocol
        .withObject("/design")
        .putObject("safety")
        .put("threshold", 0.3)
        .put("limit", 0.8)
        .put("rate", 0.1);
    fixture.open(protocol);
    fixture.enrol("TOXIC", 1);
    fixture.report("TOXIC", "P-1", "'toxicity':true");
    fixture.report("TOXIC", "L-1", "'toxicity':true");
    assertThat(delivered())
        .filteredOn(one -> one.to().equals("chair"))
        .extracting(Received::subject)
        .anyMatch(subject -> subject.contains("The design advises stopping"));
  }

  @Test
  void theCommitteeIsAskedForEachSignatureAndTheSitesHearWhenItIsComplete() {
    fixture.open(MailFixture.protocol("SIGN").put("approval", "required").put("signatures", 2));
    assertThat(flat(only("chair"))).contains("signature is needed", "The design advises T1");

    sign("first", 1);
    assertThat(flat(only("chair"))).contains("a further signature is needed");
    sign("second", 2);
    assertThat(delivered())
        .extracting(Received::to)
        .containsExactlyInAnyOrder("paris", "lancaster");
  }

  @Test
  void eachSiteIsRemindedOnceADayOfWhatIsOverdue() {
    enrolled("LATE");
    fixture.report("LATE", "L-1", "'toxicity':true");
    delivered();
    Instant morning = Instant.parse("2025-02-01T09:00:00Z");
    List<Integer> counts = new ArrayList<>();
    for (int hours : List.of(0, 1, 20, 24)) {
      new OverdueReminders(fixture.engine).queueDue(morning.plus(Duration.ofHours(hours)));
      List<Received> late =
          delivered().stream().filter(one -> one.subject().startsWith("[LATE]")).toList();
      late.forEach(
          one ->
              assertThat(one.to() + ": " + flat(one))
                  .startsWith("paris")
                  .contains("The DLT assessment of patient P-1 on T1", "was due on 22 Jan 2025"));
      counts.add(late.size());
    }
    assertThat(counts).containsExactly(1, 0, 0, 1);
  }

  @Test
  void aReminderDoesNotAskForTheEfficacyOfAPatientWhoHasDied() {
    enrolled("DIED");
    fixture.report("DIED", "P-1", "'toxicity':true");
    fixture.report("DIED", "L-1", "'toxicity':false,'grade':5");
    delivered();
    new OverdueReminders(fixture.engine)
        .queueDue(Instant.parse("2025-01-31T09:00:00Z").plus(Duration.ofDays(30)));
    assertThat(delivered().stream().filter(one -> one.subject().startsWith("[DIED]")))
        .isNotEmpty()
        .allSatisfy(
            one ->
                assertThat(flat(one))
                    .contains("Patient L-1 has died. Mark efficacy missing")
                    .doesNotContain("was due on"));
  }

  @Test
  void lineBreaksInATitleALabelOrANameMakeNoHeader() throws MessagingException {
    String injected = "\r\nBcc: other@example.org\r\n\r\n\t/evil";
    assertThatThrownBy(() -> fixture.users.setMail("paris", "paris@example.org" + injected, null))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> fixture.users.add("broken", "A" + injected, List.of()))
        .isInstanceOf(BadInputException.class);
    fixture.users.add(
        "accent",
        "Zoë \"Z\", <x@example.org>\u2028Bcc: other@example.org",
        "accent@example.org",
        List.of(Grant.site("BREAKS", "paris")));
    ObjectNode protocol = MailFixture.protocol("BREAKS").put("title", "Étude" + injected);
    ((ObjectNode) protocol.at("/regimens/0")).put("label", "10 µg" + injected);
    fixture.open(protocol);
    fixture.enrol("BREAKS", 1);

    List<Received> mail = delivered();
    assertThat(mail)
        .extracting(Received::to)
        .containsExactlyInAnyOrder("paris", "lancaster", "accent");
    Received one = to("accent", mail);
    assertThat(one.mime().getHeader("Bcc")).isNull();
    assertThat(one.mime().getAllRecipients()).hasSize(1);
    assertThat(one.subject()).contains("10 µg", "Bcc: other").doesNotContain("\n");
    assertThat(one.body()).contains("Étude").doesNotContain("example.org/evil");
  }

  @Test
  void aSiteIsListedOnlyItsOwnMail() {
    enrolled("LISTED");
    MailLog.Filter filter = new MailLog.Filter("LISTED", false, null);
    assertThat(
            fixture.log.visibleTo(new User("paris", "", List.of(Grant.site("*", "paris"))), filter))
        .extracting(MailRecord::user)
        .containsExactly("paris");
    assertThat(
            fixture.log.visibleTo(
                new User("other", "", List.of(Grant.of(Role.AUDITOR, "LISTED"))), filter))
        .hasSize(2);
    assertThat(
            fixture.log.visibleTo(
                new User("other", "", List.of(Grant.of(Role.COMMITTEE, "DLT"))), filter))
        .isEmpty();
  }

  private static void sign(String member, long version) {
    assertThat(
            fixture
                .submit(
                    "SIGN",
                    "ApproveDecision",
                    "'meaning':'" + TYPED + "','version':" + version,
                    Actor.ofUser(member, Role.COMMITTEE, null))
                .error())
        .isNull();
  }

  private static void enrolled(String trial) {
    fixture.open(MailFixture.protocol(trial));
    fixture.enrol(trial, 1);
    delivered();
  }

  /** Also asserts what holds of every message. {@code -Dtitrate.screenshots=DIR} saves each. */
  private static List<Received> delivered() {
    assertThat(fixture.send(server.getSmtp().getPort(), Duration.ZERO)).isTrue();
    List<Received> mail = MailFixture.take(server);
    for (Received one : mail) {
      String all = one.subject() + flat(one);
      assertThat(all).doesNotContain("Dupont").contains("https://trials.example.org/trials/");
      assertThat(one.to()).isNotEqualTo("auditor");
      if (!one.to().equals("chair")) {
        assertThat(all)
            .doesNotContainPattern(one.to().equals("lancaster") ? "\\bP-\\d" : "\\bL-\\d");
      }
      save(one);
    }
    return mail;
  }

  private static void save(Received one) {
    String folder = System.getProperty("titrate.screenshots");
    if (folder != null) {
      try {
        Files.writeString(
            Path.of(folder, one.id().substring(1, 9) + ".txt"),
            "To: " + one.to() + "\nSubject: " + one.subject() + "\n\n" + one.body());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static Received only(String reader) {
    List<Received> mail = delivered();
    assertThat(mail).extracting(Received::to).containsExactly(reader);
    return mail.get(0);
  }

  private static Received to(String reader, List<Received> mail) {
    return mail.stream().filter(one -> one.to().equals(reader)).findFirst().orElseThrow();
  }

  private static String flat(Received one) {
    return one.body().replace('\n', ' ');
  }
}
