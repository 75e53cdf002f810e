package org.titrate.trial.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.titrate.trial.TrialFixture.CHAIR;
import static org.titrate.trial.TrialFixture.json;
import static org.titrate.trial.TrialFixture.override;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.titrate.design.Bar;
import org.titrate.design.Outcome;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignKinds;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Reply;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.History;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/**
 * Small trials run by the calendar while amendments change their design, safeguards, regimens and
 * size. The status must foretell each enrolment, and every view of the log must still open.
 */
@Tag("slow")
class AmendedDesignsTest {
  private static final int SEEDS = Integer.getInteger("titrate.seeds", 5);
  private static final LocalDate START = LocalDate.parse("2026-01-02");
  private static final List<DesignKind> KINDS =
      DesignKinds.all().stream().filter(DesignKind::live).toList();
  private static final String[] EVERYTHING =
      Stream.concat(
              Arrays.stream(Hold.values()).filter(Hold::passable).map(Hold::label),
              Arrays.stream(Bar.values())
                  .filter(bar -> bar != Bar.WITHDRAWN && bar != Bar.TOO_FEW_PATIENTS)
                  .map(Bar::label))
          .toArray(String[]::new);

  private final Set<String> accepted = new HashSet<>();
  private Random random;
  private TrialFixture fixture;
  private Status status;
  private int patients;

  @Test
  void theStatusForetellsEachEnrolmentAndEveryViewOpens() {
    for (int seed = 0; seed < SEEDS; seed++) {
      int each = seed;
      assertThatCode(() -> run(each)).as("seed %d", seed).doesNotThrowAnyException();
    }
    assertThat(accepted).contains("AmendProtocol", "EnrolCohort", "JoinCohort", "CloseTrial");
  }

  private void run(int seed) {
    random = new Random(seed);
    fixture = TrialFixture.open(protocol -> redesign(protocol.put("maxPatients", 12)));
    fixture.day = START;
    for (int step = 1; step <= 120; step++) {
      fixture.day = fixture.day.plusDays(1 + random.nextInt(4));
      fixture.now = fixture.day.atTime(12, 0).toInstant(ZoneOffset.UTC);
      status = fixture.status();
      int dice = status.patients().isEmpty() ? 0 : random.nextInt(100);
      if (dice < 30) {
        enrol();
      } else if (dice < 82) {
        report();
      } else if (dice < 88) {
        amend();
      } else {
        meet();
      }
      if (step % 40 == 0) {
        lookBack();
      }
    }
    send(CHAIR, "CloseTrial", "'reason': 'x'");
    lookBack();
  }

  private void lookBack() {
    EventTime cut = EventTime.of(START.plusDays(random.nextInt(fixture.day.getDayOfYear())));
    fixture.status(new DataCut(null, null, cut));
    send(
        CHAIR, "LockInterimAnalysis", "'name': 'i" + random.nextInt() + "', 'asOf': '" + cut + "'");
    assertThat(Hindsight.of(fixture.log()).enrolments())
        .hasSameSizeAs(fixture.trial.roster().cohorts());
    assertThat(History.of(fixture.log(), History.Filter.NONE).entries())
        .hasSameSizeAs(fixture.events);
  }

  private void enrol() {
    String id = "s" + patients++;
    boolean today = random.nextInt(5) > 0;
    String at = "'occurredAt': '" + fixture.day.minusDays(today ? 0 : random.nextInt(20)) + "'";
    String one = at + ", 'site': 'paris', 'patient': '" + id + "'";
    String cohort = at + ", 'patients': [{'site': 'paris', 'id': '" + id + "'}]";
    int dice = random.nextInt(10);
    String given;
    List<String> foretold;
    if (dice == 0) {
      given = send(CHAIR, "EnrolCohort", cohort + override(anyRegimen(), EVERYTHING));
      foretold = null;
    } else if (dice == 1 || (dice < 6 && status.backfill() != null)) {
      given = send(Actor.CENTRE, "EnrolBackfill", one);
      foretold = Collections.singletonList(status.backfill());
    } else if (dice == 2 || (dice < 9 && status.joining() != null)) {
      given = send(Actor.CENTRE, "JoinCohort", one);
      foretold = Collections.singletonList(status.joining());
    } else {
      given = send(Actor.CENTRE, "EnrolCohort", cohort);
      foretold =
          status.override() == null
              ? List.copyOf(status.decision().probabilities().keySet())
              : List.of(status.override().regimen());
      foretold = status.holds().isEmpty() ? foretold : Collections.singletonList(null);
    }
    if (today && foretold != null) {
      assertThat(foretold).as("%s under %s", dice, status.holds()).contains(given);
    }
    if (given != null && random.nextInt(6) > 0) {
      send(Actor.CENTRE, "RecordDosing", one);
    }
  }

  private void report() {
    List<PatientStatus> pending =
        status.patients().stream()
            .filter(one -> !one.voided() && one.toxicity() == Outcome.PENDING)
            .toList();
    boolean anyone = pending.isEmpty() || random.nextBoolean();
    PatientStatus patient = anyone ? pick(status.patients()) : pending.get(0);
    String who = "'site': 'paris', 'patient': '" + patient.id() + "', ";
    String dated = who + "'occurredAt': '" + fixture.day + "', ";
    String graded = random.nextInt(5) > 0 ? "" : "'grade': " + (1 + random.nextInt(5)) + ", ";
    String named = graded + (random.nextInt(5) > 0 ? "" : "'term': 'rash', ");
    String because = "'reason': 'x'";
    switch (random.nextInt(16)) {
      case 0 ->
          send(
              Actor.CENTRE,
              "RecordMissing",
              dated
                  + graded
                  + because
                  + ", 'endpoint': "
                  + pick(List.of("'toxicity'", "'efficacy'")));
      case 1 -> send(Actor.CENTRE, "VoidEnrolment", who + because);
      case 2 ->
          send(
              Actor.CENTRE,
              "RecordDosing",
              "%s%s, 'occurredAt': '%s', 'regimen': '%s'"
                  .formatted(
                      who,
                      because,
                      patient.enrolledAt().day(ZoneOffset.UTC).plusDays(random.nextInt(3)),
                      anyRegimen()));
      case 3, 4 ->
          send(
              Actor.CENTRE,
              "CorrectOutcome",
              (random.nextBoolean() ? who : dated)
                  + named
                  + because
                  + ", 'endpoint': 'toxicity', 'value': "
                  + pick(List.of("true", "false", "'missing'", "'pending'")));
      case 5 ->
          send(
              CHAIR,
              "CorrectEnrolment",
              "%s%s, 'occurredAt': '%s'"
                  .formatted(
                      who,
                      because,
                      patient.enrolledAt().day(ZoneOffset.UTC).plusDays(random.nextInt(21) - 15)));
      case 6, 7, 8, 9 ->
          send(Actor.CENTRE, "RecordEfficacy", dated + "'response': " + (random.nextInt(3) > 0));
      default ->
          send(
              Actor.CENTRE,
              "RecordToxicity",
              dated + named + "'toxicity': " + (random.nextInt(7) == 0));
    }
  }

  private void meet() {
    String version = "'version': " + status.version();
    HoldDetail dispute =
        status.holdDetails().stream().filter(one -> one.report() != null).findAny().orElse(null);
    if (dispute != null) {
      send(CHAIR, "DismissReport", "'reason': 'x', 'report': '" + dispute.report() + "'");
    } else if (!status.reviews().isEmpty()) {
      send(CHAIR, "ReviewSafety", version + ", 'reason': 'x'");
    } else {
      send(
          CHAIR,
          "ApproveDecision",
          version
              + ", 'meaning': 'x'"
              + (random.nextInt(3) > 0 ? "" : override(anyRegimen(), EVERYTHING))
              + (status.approval() == null ? "" : ", 'replaces': " + status.approval().version()));
    }
  }

  private void amend() {
    ObjectNode protocol = (ObjectNode) fixture.trial.protocol().json();
    var regimens = protocol.withArray("regimens");
    int some = random.nextInt(regimens.size());
    switch (random.nextInt(7)) {
      case 0 -> regimens.insertObject(some).put("id", "N" + status.version());
      case 1 -> regimens.remove(regimens.size() > 2 ? some : -1);
      case 2 -> regimens.add(regimens.remove(some));
      case 3 ->
          ((ObjectNode) regimens.get(some))
              .put(pick(List.of("withdrawn", "withdrawnForSafety")), random.nextBoolean());
      case 4 -> protocol.put("cohortSize", 1 + random.nextInt(3));
      default ->
          protocol.put("maxPatients", fixture.trial.roster().evaluable() + random.nextInt(9));
    }
    redesign(protocol);
    send(Actor.CENTRE, "AmendProtocol", "'reason': 'x', 'protocol': " + protocol);
  }

  private void redesign(ObjectNode protocol) {
    DesignKind kind = random.nextInt(4) == 0 ? DesignKinds.of("boin") : pick(KINDS);
    ObjectNode design = Json.mapper().valueToTree(kind.example(protocol.get("regimens").size()));
    protocol.set("design", design.put("kind", kind.kind()));
    protocol.remove("backfill");
    if (kind.backfills()) {
      protocol.putObject("backfill").put("cap", 6);
    }
    ObjectNode safeguards =
        json(
            "{'oneStep': true, 'ceiling': 0.5, 'sentinel': 'P2D', 'stopAtPatients': 6, 'start': 'B', 'finalMinPatients': 3, 'eliminate': [{'toxicities': 2, 'rate': 0.33}]}");
    List<String> keys = safeguards.propertyStream().map(Map.Entry::getKey).toList();
    protocol.set(
        "safeguards",
        safeguards.retain(keys.stream().filter(key -> random.nextInt(4) == 0).toList()));
  }

  /** The regimen that the reply names; null if it names none, or is a refusal. */
  private String send(Actor actor, String type, String fields) {
    try {
      Reply reply = fixture.send(actor, type, fields);
      accepted.add(type);
      return reply.regimen();
    } catch (RefusedException refused) {
      assertThat(refused.code()).as(refused.getMessage()).isNotEqualTo("override-incomplete");
      return null;
    }
  }

  private String anyRegimen() {
    return pick(fixture.trial.protocol().regimenIds());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
