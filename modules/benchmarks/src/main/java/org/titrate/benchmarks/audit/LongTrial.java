package org.titrate.benchmarks.audit;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.titrate.audit.bundle.Bundle;
import org.titrate.audit.key.EngineKeys;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommandHeader;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.TrialLog;

/**
 * A simulated six-regimen WE(R) trial in cohorts of two, so that one event in five is a decision.
 */
final class LongTrial {
  private static final String ID = "LONG";
  private static final String PROTOCOL =
      """
      {"trial": "LONG", "sites": ["paris"], "maxPatients": %s, "cohortSize": 2,
       "regimens": [{"id": "T1"}, {"id": "T2"}, {"id": "T3"}, {"id": "T4"}, {"id": "T5"}, {"id": "T6"}],
       "design": {"kind": "we", "allocation": "randomised",
         "target": {"toxicity": 0.01, "efficacy": 0.99},
         "prior": {"toxicity": [0.1, 0.14, 0.18, 0.22, 0.26, 0.3],
                   "efficacy": [0.6, 0.62, 0.64, 0.66, 0.68, 0.7]},
         "safety": {"threshold": 0.4, "rate": 0.02, "limit": 0.3},
         "futility": {"threshold": 0.35, "rate": 0.05, "limit": 0.5}}}
      """;
  private static final CommandEnvironment NOW =
      new CommandEnvironment(
          Actor.CENTRE, Instant.parse("2026-01-01T00:00:00Z"), List.of(), () -> "", true);

  private final Trial trial = Trial.unopened(ID);
  private final TrialSecret secret = new TrialSecret(new byte[32], ID);
  private final List<Event> events = new ArrayList<>();
  private MerkleFrontier tree = MerkleFrontier.EMPTY;

  private LongTrial() {}

  /**
   * A bundle of 1 + 2.5 events a patient. Efficacy comes one cohort late, to exercise hindsight.
   */
  static Bundle bundle(int patients) {
    LongTrial run = new LongTrial();
    run.enrol(patients);
    EngineKeys keys = EngineKeys.ephemeral();
    return Bundle.of(
        new TrialLog(ID, run.events, List.of(), List.of()),
        run.events.size(),
        version -> keys.checkpoint(ID, run.tree).toString(),
        keys.verifierKeys());
  }

  private void enrol(int patients) {
    Random random = new Random(1);
    List<Command> late = new ArrayList<>();
    submit(new Command.OpenTrial(header("open"), Json.parse(PROTOCOL.formatted(patients))));
    for (int first = 0; first < patients; first += 2) {
      EventTime day = EventTime.of(LocalDate.of(2000, 1, 1).plusDays(first / 2));
      List<Enrollee> cohort =
          List.of(new Enrollee("p" + first, "paris"), new Enrollee("p" + (first + 1), "paris"));
      submit(new Command.EnrolCohort(header("c" + first), cohort, day, null));
      late.forEach(this::submit);
      late.clear();
      for (Enrollee one : cohort) {
        boolean toxicity = random.nextDouble() < 0.1;
        submit(
            new Command.RecordToxicity(
                header("t" + one.id()), "paris", one.id(), toxicity, day, null, null));
        late.add(
            new Command.RecordEfficacy(
                header("e" + one.id()), "paris", one.id(), random.nextDouble() < 0.7, day));
      }
    }
    late.forEach(this::submit);
  }

  private static CommandHeader header(String id) {
    return CommandHeader.of(id, ID);
  }

  private void submit(Command command) {
    Event event = requireNonNull(TrialRules.decide(trial, command, NOW, secret).event());
    trial.apply(event);
    events.add(event);
    tree = tree.append(event.bytes());
  }
}
