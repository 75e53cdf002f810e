package org.titrate.cli.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.cli.CliRun;
import org.titrate.cli.trial.NaiveTrialModel.Line;
import org.titrate.cli.trial.NaiveTrialModel.Person;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Reply;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.trial.view.CurrentRecommendation;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;
import org.titrate.trial.view.TrialReplay;

/**
 * Two-site trials with late, doubled, reordered, missing and corrected reports and restarts, run on
 * a real store and held to the {@link NaiveTrialModel} after every step.
 */
@Tag("slow")
class UntidyTrialsTest {
  private static final List<String> SITES = List.of("paris", "lancaster");
  private static final String TRIAL = "COMBINATION";
  private static final LocalDate FIRST_DAY = LocalDate.parse("2020-01-06");

  private record Post(LocalDate arrives, int order, Runnable delivery) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sent(Actor actor, byte[] bytes, Reply reply) {}

  @TempDir Path data;
  private final NaiveTrialModel ledger = new NaiveTrialModel();
  private final PriorityQueue<Post> post =
      new PriorityQueue<>(Comparator.comparing(Post::arrives).thenComparingInt(Post::order));
  private final List<Sent> sent = new ArrayList<>();
  private final List<Status> live = new ArrayList<>();
  private final Clock clock = new Ticking().withZone(ZoneOffset.UTC);
  private final ObjectNode protocol =
      (ObjectNode) Documents.read(CliRun.EXAMPLES.resolve("protocols/combination-wer.json"));
  private LocalDate today = FIRST_DAY;
  private Random random;
  private Engine engine;

  private final class Ticking implements InstantSource {
    private long ticks;

    @Override
    public synchronized Instant instant() {
      return today.atStartOfDay(ZoneOffset.UTC).toInstant().plusMillis(++ticks);
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("titrate.seeds", 4));
  }

  @AfterEach
  void close() {
    engine.close();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theEngineAgreesWithTheLedgerAtEveryStep(int seed) {
    random = new Random(seed);
    protocol.put("maxPatients", 24).withObject("/design/rules").put("preset", "guarded");
    engine = Engine.open(EngineSettings.in(data).simulatedBy(clock));
    send(Actor.CENTRE, command("OpenTrial").set("protocol", protocol), "accepted");

    while (today.isBefore(FIRST_DAY.plusYears(2)) || !post.isEmpty()) {
      today = today.plusDays(1);
      while (!post.isEmpty() && !post.element().arrives().isAfter(today)) {
        post.remove().delivery().run();
      }
      if (random.nextInt(9) == 0) {
        offerPatient();
      }
      if (random.nextInt(40) == 0) {
        resendSomething();
        dismissReports();
      }
      if (random.nextInt(250) == 0) {
        engine.close();
        engine = Engine.open(EngineSettings.in(data).simulatedBy(clock));
      }
    }

    TrialLog log = engine.log(TRIAL);
    assertThat(ledger.cohorts()).isGreaterThan(2);
    for (Status then : live) {
      assertThat(Status.of(log, new DataCut(null, then.version(), null), Instant.now()))
          .isEqualTo(then);
    }
    for (Hindsight.Review review : Hindsight.of(log).enrolments()) {
      assertCounts(review.inHindsight(), review.cohort(), review.occurredAt().day(ZoneOffset.UTC));
    }
    CurrentRecommendation standing = engine.standing(TRIAL);
    engine.rebuildProjection();
    assertThat(engine.standing(TRIAL)).isEqualTo(standing);
    assertThat(inAnotherOrder())
        .isEqualTo(Status.of(log, DataCut.NONE, clock.instant()).posterior());
  }

  private void offerPatient() {
    String id = "p" + (ledger.people.size() + 1);
    String site = SITES.get(random.nextInt(2));
    boolean joins = random.nextBoolean();
    ObjectNode command =
        command(joins ? "JoinCohort" : "EnrolCohort").put("occurredAt", today.toString());
    if (joins) {
      command.put("patient", id).put("site", site);
    } else {
      command.putArray("patients").addObject().put("id", id).put("site", site);
    }
    Decision advice = engine.standing(TRIAL).decision();
    List<Person> evaluable = ledger.evaluable();
    List<String> latest =
        evaluable.stream()
            .filter(one -> one.cohort() == ledger.cohorts())
            .map(one -> ledger.value(one.id(), "toxicity"))
            .toList();
    Reply reply = submit(Actor.ofSite(site), Json.write(command).getBytes(UTF_8));
    if (reply.status() == Reply.Status.ACCEPTED) {
      assertThat(ledger.disputed).isEmpty();
      assertThat(ledger.refusedToxicity).isEmpty();
      assertThat(evaluable).hasSizeLessThan(24);
      if (joins) {
        assertThat(latest).hasSizeLessThan(2).doesNotContain("yes");
      } else {
        assertThat(evaluable)
            .noneMatch(one -> ledger.value(one.id(), "toxicity").equals("pending"));
        assertThat(advice.probabilities()).containsKey(reply.regimen());
      }
      Person person =
          new Person(id, site, ledger.cohorts() + (joins ? 0 : 1), reply.regimen(), today);
      assertThat(reply.cohort()).isEqualTo(person.cohort());
      ledger.people.add(person);
      follow(person);
    }
    check();
  }

  /** Posts everything that the site will ever say of this patient. */
  private void follow(Person person) {
    if (random.nextInt(12) == 0) {
      later(today, 3, () -> place(person, "VoidEnrolment", "void", "yes"));
      return;
    }
    if (random.nextInt(8) == 0) {
      later(
          today,
          60,
          () ->
              place(
                  person, "RecordDosing", "regimen", person.regimen().equals("T1") ? "T2" : "T1"));
    }
    for (String endpoint : List.of("toxicity", "efficacy")) {
      boolean ofToxicity = endpoint.equals("toxicity");
      boolean happened = random.nextInt(100) < (ofToxicity ? 15 : 60);
      LocalDate end = person.enrolled().plusDays(ofToxicity ? 21 : 42);
      Line truth =
          new Line(
              person.id(),
              endpoint,
              happened ? "yes" : "no",
              happened ? end.minusDays(random.nextInt(20)) : end);
      switch (random.nextInt(8)) {
        case 0 ->
            later(end, 10, () -> report(person, new Line(person.id(), endpoint, "missing", end)));
        case 1 -> {
          later(
              end,
              10,
              () -> report(person, new Line(person.id(), endpoint, happened ? "no" : "yes", end)));
          later(end, 60, () -> correct(person, truth));
        }
        case 2 -> later(end, 30, () -> report(person, truth));
        default -> {}
      }
      later(truth.occurred(), 15, () -> report(person, truth));
    }
  }

  private void later(LocalDate from, int withinDays, Runnable delivery) {
    post.add(new Post(from.plusDays(1 + random.nextInt(withinDays)), random.nextInt(), delivery));
  }

  private void place(Person person, String type, String subject, String value) {
    Line line = new Line(person.id(), subject, value, person.enrolled());
    ledger.lines.add(line);
    send(Actor.ofSite(person.site()), placing(command(type), person, line), "accepted");
  }

  private static ObjectNode placing(ObjectNode command, Person person, Line line) {
    command.put("site", person.site()).put("patient", person.id()).put("reason", "see notes");
    return line.subject().equals("void")
        ? command
        : command.put("regimen", line.value()).put("occurredAt", line.occurred().toString());
  }

  private void report(Person person, Line line) {
    send(Actor.ofSite(person.site()), reporting(person, line), ledger.report(line));
  }

  private ObjectNode reporting(Person person, Line line) {
    boolean yes = line.value().equals("yes");
    ObjectNode command;
    if (line.value().equals("missing")) {
      command =
          command("RecordMissing").put("endpoint", line.subject()).put("reason", "did not attend");
    } else if (line.subject().equals("toxicity")) {
      command = command("RecordToxicity").put("toxicity", yes);
    } else {
      command = command("RecordEfficacy").put("response", yes);
    }
    return command
        .put("site", person.site())
        .put("patient", person.id())
        .put("occurredAt", line.occurred().toString());
  }

  private void correct(Person person, Line line) {
    ObjectNode command =
        command("CorrectOutcome")
            .put("site", person.site())
            .put("patient", person.id())
            .put("endpoint", line.subject())
            .put("value", line.value().equals("yes"))
            .put("reason", "source check")
            .put("occurredAt", line.occurred().toString());
    send(Actor.ofSite(person.site()), command, ledger.correct(line));
  }

  private void resendSomething() {
    Sent first = sent.get(random.nextInt(sent.size()));
    Reply again = engine.submit(first.bytes(), first.actor());
    assertThat(again.withCheckpoint(null)).isEqualTo(first.reply().repeated().withCheckpoint(null));
    check();
  }

  private void dismissReports() {
    List<HoldDetail> holds =
        Status.of(engine.log(TRIAL), DataCut.NONE, clock.instant()).holdDetails();
    for (HoldDetail hold : holds.stream().filter(one -> one.report() != null).toList()) {
      if (hold.hold() == Hold.DISPUTE) {
        ledger.disputed.remove(0);
      } else {
        ledger.refusedToxicity.remove(hold.patient());
      }
      send(
          Actor.CENTRE,
          command("DismissReport").put("report", hold.report()).put("reason", "reviewed"),
          "accepted");
    }
  }

  /** Gives a second trial the same patients, then each one's final reports in a shuffled order. */
  private List<Status.Posterior> inAnotherOrder() {
    List<ObjectNode> commands = new ArrayList<>(List.of(command("OpenTrial")));
    commands
        .get(0)
        .set("protocol", protocol.deepCopy().put("trial", "AGAIN").put("maxPatients", 100));
    List<ObjectNode> reports = new ArrayList<>();
    for (Person person : ledger.people.stream().filter(one -> !ledger.voided(one.id())).toList()) {
      ObjectNode enrol = command("EnrolCohort").put("occurredAt", person.enrolled().toString());
      enrol.putArray("patients").addObject().put("id", person.id()).put("site", person.site());
      enrol
          .putObject("override")
          .put("regimen", person.regimen())
          .put("reason", "as given")
          .putArray("passes")
          .add("toxicity-pending")
          .add("cohort-incomplete")
          .add("skip");
      commands.add(enrol);
      ledger
          .latest(person.id(), "regimen")
          .ifPresent(line -> reports.add(placing(command("RecordDosing"), person, line)));
      Stream.of("toxicity", "efficacy")
          .forEach(
              subject ->
                  ledger
                      .latest(person.id(), subject)
                      .ifPresent(line -> reports.add(reporting(person, line))));
    }
    Collections.shuffle(reports, random);
    commands.addAll(reports);
    for (int i = 0; i < commands.size(); i++) {
      byte[] bytes =
          Json.write(commands.get(i).put("trial", "AGAIN").put("id", "a" + i)).getBytes(UTF_8);
      assertThat(engine.submit(bytes, Actor.CENTRE).error()).isNull();
    }
    return Status.of(engine.log("AGAIN"), DataCut.NONE, clock.instant()).posterior();
  }

  private ObjectNode command(String type) {
    return Json.mapper()
        .createObjectNode()
        .put("id", "c" + sent.size())
        .put("type", type)
        .put("trial", TRIAL);
  }

  private void send(Actor actor, ObjectNode command, String expected) {
    Reply reply = submit(actor, Json.write(command).getBytes(UTF_8));
    assertThat(reply.status().label()).as("%s gave %s", command, reply).isEqualTo(expected);
    check();
  }

  private Reply submit(Actor actor, byte[] bytes) {
    Reply reply = engine.submit(bytes, actor);
    sent.add(new Sent(actor, bytes, reply));
    return reply;
  }

  private void check() {
    TrialLog log = engine.log(TRIAL);
    Status status = Status.of(log, DataCut.NONE, clock.instant());
    if (status.version() > live.size()) {
      live.add(status);
    }
    assertCounts(status.decision(), Integer.MAX_VALUE, LocalDate.MAX);
    assertThat(engine.standing(TRIAL)).isEqualTo(status.standing());
    assertThat(status.holds().contains(Hold.DISPUTE)).isEqualTo(!ledger.disputed.isEmpty());
    assertThat(status.holds().contains(Hold.UNREAD_REPORT))
        .isEqualTo(!ledger.refusedToxicity.isEmpty());
    LocalDate day = today.minusDays(random.nextInt(120));
    assertCounts(
        new TrialReplay(log, new DataCut(null, null, EventTime.of(day)), clock.instant())
            .trial()
            .decision(),
        Integer.MAX_VALUE,
        day);
  }

  private void assertCounts(Decision decision, int beforeCohort, LocalDate asOf) {
    for (Figures figures : decision.regimens()) {
      assertThat(
              new NaiveTrialModel.Counts(
                  figures.toxicityKnown(),
                  figures.toxicities(),
                  figures.efficacyKnown(),
                  figures.responses()))
          .as("%s before cohort %d as of %s", figures.id(), beforeCohort, asOf)
          .isEqualTo(ledger.counts(figures.id(), beforeCohort, asOf));
    }
  }
}
