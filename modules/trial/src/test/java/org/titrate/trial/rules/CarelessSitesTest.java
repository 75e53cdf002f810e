package org.titrate.trial.rules;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.trial.TrialFixture.CHAIR;
import static org.titrate.trial.TrialFixture.MEMBER;
import static org.titrate.trial.TrialFixture.json;
import static org.titrate.trial.TrialFixture.override;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.design.Bar;
import org.titrate.design.Figures;
import org.titrate.design.Outcome;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignKinds;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Fact;
import org.titrate.trial.rules.NaiveSafetyModel.Item;
import org.titrate.trial.rules.NaiveSafetyModel.Person;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.state.TrialState;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/**
 * Sites report late, correct, misdose, withdraw, void and dispute at random, while the protocol is
 * amended and several members sign. After every step the trial is held to a naive model.
 */
@Tag("slow")
class CarelessSitesTest {
  private static final int SEEDS = Integer.getInteger("titrate.seeds", 12);
  private static final int STEPS = 150;
  private static final List<String> REGIMENS = List.of("A", "B", "C", "D");
  private static final String[] EVERYTHING =
      Stream.concat(
              Arrays.stream(Hold.values()).map(Hold::label),
              Stream.of(
                  "unsafe",
                  "above-unsafe",
                  "futile",
                  "skip",
                  "incoherent",
                  "eliminated",
                  "above-ceiling",
                  "step"))
          .toArray(String[]::new);

  private final Set<String> seen = new HashSet<>();
  private Random random;
  private TrialFixture fixture;
  private NaiveSafetyModel model;
  private Status status;
  private int patients;
  private boolean anyDesign;

  /** The override that some member has signed, or "declined", until it is used or replaced. */
  private String committeeSaid;

  @Test
  void nobodyIsAssignedPastBadNewsAndNoneIsLostAndTheTrialIsNeverStuck() {
    for (int seed = 0; seed < SEEDS; seed++) {
      random = new Random(seed);
      String approval = seed % 3 == 0 ? "required" : "none";
      int signatures = 1 + seed % 2;
      fixture =
          TrialFixture.open(
              protocol -> {
                protocol
                    .put("review", "required")
                    .put("reviewGrade", 4)
                    .put("approval", approval)
                    .put("signatures", signatures)
                    .put("minEvaluable", 2);
                protocol.withObject("/design/safety").put("rate", 0.2).put("limit", 0.5);
                protocol.withObject("/design").put("allocation", "randomised");
              });
      model = new NaiveSafetyModel((ObjectNode) fixture.trial.protocol().json());
      status = fixture.status();
      committeeSaid = null;
      for (int step = 0; step < STEPS; step++) {
        long version = fixture.trial.version();
        step();
        if (fixture.trial.version() > version) {
          check("seed " + seed + ", version " + fixture.trial.version());
          moveOn(fixture.copy());
        }
      }
    }
    assertThat(seen)
        .containsAll(Arrays.stream(ReviewItem.Kind.values()).map(ReviewItem.Kind::label).toList())
        .contains("safety-review", "proposal-stands", "approval", "dispute", "cohort-toxic")
        .contains(
            "EnrolCohort",
            "JoinCohort",
            "VoidEnrolment",
            "CorrectEnrolment",
            "DismissReport",
            "DeclineDecision");
  }

  static Stream<String> liveDesigns() {
    return DesignKinds.all().stream().filter(DesignKind::live).map(DesignKind::kind);
  }

  /** The naive model knows only WE's bars, so here it just keeps the list of patients. */
  @ParameterizedTest
  @MethodSource("liveDesigns")
  void underAnyDesignAndSafeguardsNobodyGetsABarredDoseAndTheTrialIsNeverStuck(String kind) {
    for (int seed = 0; seed < Math.max(1, SEEDS / 12); seed++) {
      random = new Random(seed + kind.hashCode());
      anyDesign = true;
      fixture =
          TrialFixture.open(
              protocol -> design(protocol.put("review", "required").put("minEvaluable", 2), kind));
      model = new NaiveSafetyModel((ObjectNode) fixture.trial.protocol().json());
      status = fixture.status();
      committeeSaid = null;
      for (int step = 1; step <= STEPS; step++) {
        step();
        if (step % 30 == 0) {
          moveOn(fixture.copy());
          assertThat(
                  fixture.status(new DataCut(null, null, EventTime.parse("2020-01-20"))).patients())
              .hasSameSizeAs(status.patients());
          assertThat(Hindsight.of(fixture.log()).enrolments()).hasSameSizeAs(status.cohorts());
        }
      }
      assertThat(status.cohorts()).isNotEmpty();
    }
  }

  private void design(ObjectNode protocol, String kind) {
    protocol.set(
        "design",
        Json.mapper().<ObjectNode>valueToTree(DesignKinds.of(kind).example(4)).put("kind", kind));
    ObjectNode safeguards =
        json(
            "{'oneStep': true, 'ceiling': 0.5, 'sentinel': 'P0D', 'stopAtPatients': 6, 'start': 'B', 'finalMinPatients': 3, 'eliminate': [{'toxicities': 2, 'rate': 0.33}]}");
    protocol.set(
        "safeguards",
        safeguards.retain(
            safeguards
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> random.nextInt(3) == 0)
                .toList()));
    if (DesignKinds.of(kind).backfills()) {
      protocol.putObject("backfill").put("cap", 6);
    }
  }

  private void step() {
    int dice = random.nextInt(100);
    if (dice < 16 || model.people.isEmpty()) {
      enrol();
    } else if (dice < 66) {
      siteReports();
    } else if (dice < 77) {
      send(
          CHAIR,
          "ReviewSafety",
          "'reason': 'x', 'version': " + Math.max(1, status.version() - random.nextInt(2)));
    } else if (dice < 90) {
      sign();
    } else if (dice < 91) {
      send(MEMBER, "DeclineDecision", "'reason': 'x', 'version': " + status.version());
    } else if (dice < 94) {
      amend();
    } else if (dice < 98) {
      for (HoldDetail hold : status.holdDetails()) {
        if (hold.report() != null) {
          send(
              pick(List.of(CHAIR, Actor.ofSite(hold.site()))),
              "DismissReport",
              "'reason': 'x', 'report': '" + hold.report() + "'");
          return;
        }
      }
    } else {
      send(CHAIR, "SuspendEnrolment", "'reason': 'x'");
    }
    if (fixture.trial.state() == TrialState.SUSPENDED && random.nextBoolean()) {
      send(CHAIR, "ResumeEnrolment", "'reason': 'x'");
    }
  }

  private void enrol() {
    String site = pick(List.of("paris", "lancaster"));
    String at = "'occurredAt': '2020-01-06'";
    if (random.nextInt(3) == 0) {
      send(
          Actor.ofSite(site),
          status.backfill() == null ? "JoinCohort" : "EnrolBackfill",
          at + ", 'site': '%s', 'patient': 's%d'".formatted(site, patients++));
      return;
    }
    String listed =
        IntStream.rangeClosed(0, random.nextInt(3))
            .mapToObj(i -> "{'site': '%s', 'id': 's%d'}".formatted(site, patients++))
            .collect(joining(","));
    boolean overrides = random.nextInt(4) == 0;
    send(
        overrides ? CHAIR : Actor.ofSite(site),
        "EnrolCohort",
        at
            + ", 'patients': ["
            + listed
            + "]"
            + (overrides ? override(pick(REGIMENS), EVERYTHING) : ""));
  }

  private void siteReports() {
    List<Person> all = List.copyOf(model.people.values());
    List<Person> pending =
        all.stream().filter(one -> !one.voided && one.toxicity.equals("pending")).toList();
    Person person = pick(pending.isEmpty() || random.nextInt(3) == 0 ? all : pending);
    Actor site = Actor.ofSite(person.site);
    String who = "'site': '%s', 'patient': '%s', ".formatted(person.site, person.id);
    String report =
        who
            + "'occurredAt': '2020-01-27'"
            + (random.nextInt(4) == 0 ? ", 'grade': " + (1 + random.nextInt(5)) : "");
    switch (random.nextInt(14)) {
      case 0 ->
          send(site, "RecordMissing", report + ", 'endpoint': 'toxicity', 'reason': 'withdrew'");
      case 1 -> send(site, "VoidEnrolment", who + "'reason': 'x'");
      case 2 ->
          send(
              site,
              "RecordDosing",
              who
                  + "'reason': 'x', 'occurredAt': '2020-01-06', 'regimen': '"
                  + pick(REGIMENS)
                  + "'");
      case 3, 4 ->
          send(
              site,
              "CorrectOutcome",
              report
                  + ", 'endpoint': 'toxicity', 'reason': 'x', 'value': "
                  + pick(List.of("true", "false", "'missing'", "'pending'")));
      case 5, 6 ->
          send(
              site,
              "RecordEfficacy",
              who + "'occurredAt': '2020-02-17', 'response': " + random.nextBoolean());
      case 7 ->
          send(
              CHAIR,
              "CorrectEnrolment",
              who + "'reason': 'x', 'newSite': '" + pick(List.of("paris", "lancaster")) + "'");
      default -> send(site, "RecordToxicity", report + ", 'toxicity': " + (random.nextInt(4) == 0));
    }
  }

  private void sign() {
    Status.Approval standing = status.approval();
    String proposal = random.nextInt(3) == 0 ? override(pick(REGIMENS), EVERYTHING) : "";
    if (standing != null && standing.override() != null && random.nextBoolean()) {
      proposal = override(standing.override().regimen(), EVERYTHING);
    }
    String replaces =
        standing != null && random.nextInt(3) == 0 ? ", 'replaces': " + standing.version() : "";
    send(
        pick(List.of(CHAIR, MEMBER)),
        "ApproveDecision",
        "'meaning': 'x', 'version': " + status.version() + proposal + replaces);
  }

  private void amend() {
    ObjectNode protocol = (ObjectNode) fixture.trial.protocol().json();
    switch (random.nextInt(4)) {
      case 0 -> protocol.put("title", "Title " + status.version());
      case 1 ->
          protocol.withObject("/design/safety").put("threshold", pick(List.of(0.3, 0.5, 0.7)));
      case 2 -> protocol.put("approval", pick(List.of("none", "required")));
      default ->
          protocol
              .withObject("/regimens/" + (1 + random.nextInt(3)))
              .put(pick(List.of("withdrawn", "withdrawnForSafety")), random.nextBoolean());
    }
    send(Actor.CENTRE, "AmendProtocol", "'reason': 'x', 'protocol': " + protocol);
  }

  private void send(Actor actor, String type, String fields) {
    ObjectNode command = json("{" + fields + "}").put("type", type);
    List<Figures> barsBefore =
        fixture.trial.decision(EventTime.parse("2020-01-06").end(ZoneOffset.UTC)).regimens();
    Reply reply;
    try {
      reply = fixture.send(actor, command);
    } catch (RefusedException e) {
      seen.add(e.code());
      return;
    }
    Status before = status;
    status = fixture.status();
    if (reply.status() == Reply.Status.DUPLICATE) {
      if (command.path("grade").asInt() == 5) {
        assertThat(status.patients())
            .anyMatch(one -> one.id().equals(command.path("patient").asText()) && one.died());
      }
      return;
    }
    seen.add(type);
    if (reply.cohort() != null) {
      assertThat(anyDesign ? before.reviews() : model.open)
          .as("open when %s was accepted", command)
          .isEmpty();
      if (!type.equals("EnrolCohort")
          || fixture.last(Fact.CohortEnrolled.class).override() == null) {
        assertThat(barsBefore.get(fixture.trial.protocol().indexOf(reply.regimen())).barredBy())
            .noneMatch(bar -> bar.forSafety() || bar == Bar.WITHDRAWN);
      }
    }
    boolean complete = status.approval() != null && status.approval().complete();
    followCommittee(command, reply, complete);
    model.accept(actor, command, reply, complete);
  }

  /** What a member has signed or declined binds until a member says otherwise in so many words. */
  private void followCommittee(ObjectNode command, Reply reply, boolean complete) {
    String proposed = command.at("/override/regimen").textValue();
    boolean overridden = committeeSaid != null && !committeeSaid.equals("declined");
    switch (command.path("type").asText()) {
      case "DeclineDecision" -> committeeSaid = "declined";
      case "ApproveDecision" -> {
        assertThat(!overridden || committeeSaid.equals(proposed) || command.has("replaces"))
            .isTrue();
        committeeSaid = proposed != null || complete || overridden ? proposed : committeeSaid;
      }
      case "EnrolCohort" -> {
        assertThat(committeeSaid).isIn(null, reply.regimen());
        if (proposed != null && fixture.trial.protocol().signatures() > 1) {
          assertThat(committeeSaid).as("an override that nobody signed").isNotNull();
        }
        committeeSaid = null;
      }
      case "JoinCohort", "EnrolBackfill" ->
          assertThat(
                  committeeSaid == null
                      || (overridden && reply.regimen().compareTo(committeeSaid) <= 0))
              .isTrue();
      default -> {}
    }
  }

  private void check(String where) {
    status.reviews().forEach(item -> seen.add(item.kind().label()));
    assertThat(status.decision()).as(where).isEqualTo(model.decision());
    assertThat(
            status.reviews().stream()
                .map(item -> new Item(item.kind().label(), item.version(), item.patient())))
        .as(where)
        .containsExactlyInAnyOrderElementsOf(model.open);
    for (PatientStatus patient : status.patients()) {
      List<String> kinds =
          status.reviews().stream()
              .filter(item -> patient.id().equals(item.patient()))
              .map(item -> item.kind().label())
              .toList();
      boolean disputed =
          status.holdDetails().stream().anyMatch(hold -> patient.id().equals(hold.patient()));
      if (model.toxicities.contains(patient.id())) {
        assertThat(
                patient.toxicity() == Outcome.YES || disputed || kinds.contains("toxicity-removed"))
            .as("%s: the DLT of %s", where, patient.id())
            .isTrue();
      }
      if (model.deaths.contains(patient.id())) {
        assertThat(kinds).as(where).contains("death");
      }
    }
  }

  /** Lifts each hold by a legal command, until a site has enrolled or the full trial is closed. */
  private static void moveOn(TrialFixture trial) {
    trial.day = LocalDate.ofInstant(trial.now, ZoneOffset.UTC);
    for (int attempt = 0; attempt < 30; attempt++) {
      Status now = trial.status();
      HoldDetail hold = now.holdDetails().isEmpty() ? null : now.holdDetails().get(0);
      if (hold == null) {
        assertThat(trial.enrol(1).regimen()).isNotNull();
        return;
      }
      switch (hold.hold()) {
        case SUSPENDED -> trial.send("ResumeEnrolment", "'reason': 'x'");
        case DISPUTE ->
            trial.send("DismissReport", "'reason': 'x', 'report': '" + hold.report() + "'");
        case SAFETY_REVIEW -> trial.review();
        case SENTINEL ->
            now.patients().stream()
                .filter(one -> !one.voided() && one.dosedAt() == null)
                .forEach(
                    one ->
                        trial.send(
                            "RecordDosing",
                            "'site': '%s', 'patient': '%s', 'occurredAt': '2020-01-06'"
                                .formatted(one.site(), one.id())));
        case SAMPLE_SIZE -> {
          trial.send("CloseTrial", "'reason': 'x'");
          return;
        }
        default ->
            trial.approve(
                attempt % 2 == 0 ? CHAIR : MEMBER,
                override("A", EVERYTHING)
                    + (now.approval() == null ? "" : ", 'replaces': " + now.approval().version()));
      }
    }
    throw new AssertionError("stuck under " + trial.status().holdDetails());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
