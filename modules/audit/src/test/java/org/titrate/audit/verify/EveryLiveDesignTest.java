package org.titrate.audit.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.audit.Format1Trial;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignKinds;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Commands;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.CommandResult;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/**
 * Every registered design that may dose patients runs a trial from opening to a verified bundle.
 */
@Tag("slow")
class EveryLiveDesignTest {
  private static final TrialSecret SECRET = new TrialSecret(new byte[32], Format1Trial.TRIAL);
  private static final double[] TOXICITY = {0.05, 0.15, 0.3, 0.5};
  private static final Actor CHAIR = Actor.ofUser("chair", Role.COMMITTEE, null);

  @TempDir Path scratch;
  private final Trial trial = Trial.unopened(Format1Trial.TRIAL);
  private final List<Event> events = new ArrayList<>();
  private final List<FreeText> texts = new ArrayList<>();
  private final Random random = new Random(1);
  private LocalDate day = LocalDate.parse("2020-01-06");
  private Status status;
  private LocalDate statusDay;

  static Stream<Arguments> designs() {
    return DesignKinds.all().stream()
        .filter(DesignKind::live)
        .flatMap(
            kind -> Stream.of(Arguments.of(kind.kind(), false), Arguments.of(kind.kind(), true)));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void runsFromOpeningToAVerifiedBundle(String kind, boolean safeguarded) {
    open(kind, safeguarded);
    for (int week = 0; week < 400 && !isOver(); week++) {
      act(status());
      day = day.plusWeeks(1);
      report();
    }
    Decision last = status().decision();
    Reply closed = send(CHAIR, "'type': 'CloseTrial', 'reason': 'done'");

    assertThat(last.action()).isIn(Action.RECOMMEND, Action.STOP);
    assertThat(closed.regimen())
        .isEqualTo(last.probabilities().keySet().stream().findFirst().orElse(null));
    assertThat(trial.roster().cohorts()).hasSizeGreaterThan(1);
    assertThat(status().overdue()).isEmpty();
    assertThat(events.get(1).line().contains("\"model\"")).isEqualTo(last.model() != null);
    assertThat(kind.equals("we") && last.model() != null).isFalse();
    Schemas.validate("status", Json.parse(Json.write(status())));
    events.forEach(event -> Schemas.validate("event", Json.parse(event.line())));
    Verification report =
        BundleFolder.with(Format1Trial.bundle(log(), trial.version()), scratch).verify();
    assertThat(report.failure()).isNull();
    assertThat(report.findings().hindsight()).isEmpty();
  }

  private void open(String kind, boolean safeguarded) {
    ObjectNode protocol =
        json(
            """
            'trial': 'FORMAT-1', 'sites': ['paris'], 'maxPatients': 15, 'cohortSize': 3,
            'regimens': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}, {'id': 'D'}],
            'windows': {'toxicity': 'P21D', 'efficacy': 'P42D'}, 'review': 'required'
            """);
    protocol.set(
        "design",
        Json.mapper().<ObjectNode>valueToTree(DesignKinds.of(kind).example(4)).put("kind", kind));
    if (safeguarded) {
      protocol.put("approval", "required");
      protocol.set(
          "safeguards",
          json(
              "'oneStep': true, 'ceiling': 0.5, 'sentinel': 'P2D', 'eliminate': [{'toxicities': 3, 'rate': 0.33}]"));
      if (DesignKinds.of(kind).backfills()) {
        protocol.putObject("backfill").put("cap", 6);
      }
    }
    send(Actor.CENTRE, "'type': 'OpenTrial', 'protocol': " + protocol);
  }

  private boolean isOver() {
    Action action = status().decision().action();
    return (action == Action.RECOMMEND || action == Action.STOP)
        && status().patients().stream()
            .noneMatch(one -> awaits(one, Endpoint.TOXICITY) || awaits(one, Endpoint.EFFICACY));
  }

  /** One patient arrives, and gets whatever the status says is open. */
  private void act(Status status) {
    String id = "p" + status.patients().size();
    String patient = "'site': 'paris', 'patient': '%s', 'occurredAt': '%s'".formatted(id, day);
    if (!status.reviews().isEmpty()) {
      send(CHAIR, "'type': 'ReviewSafety', 'reason': 'seen', 'version': " + status.version());
      return;
    } else if (status.joining() != null) {
      assertThat(send(Actor.CENTRE, "'type': 'JoinCohort', " + patient).regimen())
          .isEqualTo(status.joining());
    } else if (Set.of(Hold.APPROVAL).containsAll(status.holds())) {
      if (!status.holds().isEmpty()) {
        send(
            CHAIR,
            "'type': 'ApproveDecision', 'meaning': 'agreed', 'version': " + status.version());
      }
      Reply reply =
          send(
              Actor.CENTRE,
              "'type': 'EnrolCohort', 'occurredAt': '%s', 'patients': [{'site': 'paris', 'id': '%s'}]"
                  .formatted(day, id));
      assertThat(status.decision().probabilities()).containsKey(reply.regimen());
    } else if (status.backfill() != null) {
      assertThat(send(Actor.CENTRE, "'type': 'EnrolBackfill', " + patient).regimen())
          .isEqualTo(status.backfill());
    } else {
      return;
    }
    send(Actor.CENTRE, "'type': 'RecordDosing', " + patient);
  }

  private void report() {
    for (PatientStatus one : status().patients()) {
      String patient =
          "'site': 'paris', 'patient': '%s', 'occurredAt': '%s'".formatted(one.id(), day);
      if (isDue(one, Endpoint.TOXICITY)) {
        boolean toxic = random.nextDouble() < TOXICITY[trial.protocol().indexOf(one.regimen())];
        send(Actor.CENTRE, "'type': 'RecordToxicity', 'toxicity': " + toxic + ", " + patient);
      } else if (isDue(one, Endpoint.EFFICACY)) {
        send(
            Actor.CENTRE,
            "'type': 'RecordEfficacy', 'response': " + (random.nextInt(3) > 0) + ", " + patient);
      }
    }
  }

  private boolean awaits(PatientStatus patient, Endpoint endpoint) {
    // A toxicity-only design waits for no response, but backfill needs to hear of one.
    boolean backfills = trial.protocol().trialDesign().plan().backfillCap() > 0;
    return backfills
        ? patient.outcome(endpoint) == Outcome.PENDING
        : patient.awaits(endpoint, trial.protocol());
  }

  private boolean isDue(PatientStatus patient, Endpoint endpoint) {
    LocalDate due =
        patient.start().day(ZoneOffset.UTC).plusWeeks(endpoint == Endpoint.TOXICITY ? 3 : 6);
    return awaits(patient, endpoint) && !day.isBefore(due);
  }

  private Instant now() {
    return day.atTime(12, 0).toInstant(ZoneOffset.UTC);
  }

  private TrialLog log() {
    return new TrialLog(trial.id(), events, texts, List.of());
  }

  private Status status() {
    if (status == null || status.version() != trial.version() || !day.equals(statusDay)) {
      status = Status.of(log(), DataCut.NONE, now());
      statusDay = day;
    }
    return status;
  }

  private Reply send(Actor actor, String fields) {
    Command command =
        Commands.read(json(fields).put("id", "c" + events.size()).put("trial", trial.id()));
    Supplier<String> root =
        () ->
            MerkleTree.of(events.stream().map(Event::bytes).toList())
                .rootAt(events.size())
                .toString();
    CommandResult result =
        TrialRules.decide(
            trial, command, new CommandEnvironment(actor, now(), List.of(), root, true), SECRET);
    trial.apply(result.event());
    events.add(result.event());
    texts.addAll(result.texts());
    return result.reply();
  }

  private static ObjectNode json(String fields) {
    return (ObjectNode) Json.parse("{" + fields.replace('\'', '"') + "}");
  }
}
